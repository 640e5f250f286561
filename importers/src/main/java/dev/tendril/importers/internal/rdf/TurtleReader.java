package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RioSetting;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.eclipse.rdf4j.rio.trig.TriGParser;
import org.eclipse.rdf4j.rio.turtle.TurtleUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads Turtle and TriG with Rio's parser, to which it adds a limit on nesting and a way to skip a
 * bad statement. Turtle is read as TriG without graphs.
 */
public final class TurtleReader extends TriGParser {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+|\\d*\\.\\d+|(\\d+\\.?\\d*|\\.\\d+)[eE][+-]?\\d+)");
  private static final Pattern KEYWORD = Pattern.compile("(?i)(@?prefix|@?base|graph)");

  /** Room for a text's quotes and for what the parser reads twice. */
  private static final int DELIMITERS = 16;

  private static final Pattern VERSION = Pattern.compile("@version|(?i:version)");

  private interface Step {
    void run() throws IOException;
  }

  private final Input input;
  private final RdfTerms terms;
  private final boolean allowsGraphs;
  private int depth;
  private boolean enteredGraph;
  private int lastRead;

  /** Characters read since the last white space or comment between tokens. */
  private int tokenLength;

  private @Nullable StringBuilder recording;

  private TurtleReader(Input input, RdfTerms terms, boolean allowsGraphs) {
    this.input = input;
    this.terms = terms;
    this.allowsGraphs = allowsGraphs;
  }

  public static void readTurtle(Input input, Target target) throws IOException {
    RioReader rio = new RioReader(input, target);
    rio.read(new TurtleReader(input, rio.terms(), false), input.utf8Text());
  }

  public static void readTrig(Input input, Target target) throws IOException {
    RioReader rio = new RioReader(input, target);
    rio.read(new TurtleReader(input, rio.terms(), true), input.utf8Text());
  }

  @Override
  protected void parseStatement() throws IOException {
    enteredGraph = false;
    skipIfBad(false, this::parseDirectiveOrData);
  }

  /** Rio would take a name such as {@code base:x} or {@code graph:x} for a keyword. */
  private void parseDirectiveOrData() throws IOException {
    StringBuilder word = new StringBuilder();
    int next = readCodePoint();
    while (word.length() < 8 && (next == '@' || Character.isLetter(next))) {
      word.appendCodePoint(next);
      next = readCodePoint();
    }
    unread(next);
    unread(word.toString());
    boolean isName = next == ':' || next == '_' || next == '-' || next == '.';
    if (VERSION.matcher(word).matches() && !isName && !Character.isDigit(next)) {
      parseVersion(word.toString());
    } else if (word.indexOf("@") == 0
        || (KEYWORD.matcher(word).matches() && !isName && !Character.isDigit(next))) {
      super.parseStatement();
    } else {
      parseGraph();
    }
  }

  /** RDF 1.2 lets a file announce its version, which changes nothing in what we can read. */
  private void parseVersion(String keyword) throws IOException {
    for (int i = 0; i < keyword.length(); i++) {
      readCodePoint();
    }
    skipWSC();
    parseQuotedString();
    if (keyword.startsWith("@")) {
      skipWSC();
      verifyCharacterOrFail(readCodePoint(), ".");
    }
  }

  @Override
  protected void parseGraph() throws IOException {
    if (allowsGraphs) {
      super.parseGraph();
      return;
    }
    super.parseTriples();
    skipWSC();
    verifyCharacterOrFail(readCodePoint(), ".");
  }

  /** Is called only between the braces of a graph. */
  @Override
  protected void parseTriples() throws IOException {
    enteredGraph = true;
    skipIfBad(true, super::parseTriples);
  }

  /** Holds a statement's triples back until all of it has parsed. */
  private void skipIfBad(boolean inGraph, Step statement) throws IOException {
    if (!input.options().lenient()) {
      statement.run();
      return;
    }
    RDFHandler outer = rdfHandler;
    StatementCollector held = new StatementCollector();
    int firstLine = getLineNumber();
    rdfHandler = held;
    try {
      statement.run();
      held.getNamespaces().forEach(outer::handleNamespace);
      for (Statement triple : held.getStatements()) {
        outer.handleStatement(triple);
      }
    } catch (RDFParseException e) {
      int line = getLineNumber();
      if ((enteredGraph && !inGraph) || !skipToFinalDot() || (inGraph && peekCodePoint() == -1)) {
        throw e;
      }
      String extent = " Lines %d to %d are left out.".formatted(firstLine, getLineNumber());
      input.reject(line, RioReader.reason(e) + (firstLine == getLineNumber() ? "" : extent));
      if (inGraph) {
        unread('.');
      }
    } finally {
      rdfHandler = outer;
      depth = 0;
    }
  }

  /** Moves to the end of a line that ends in a dot. Passing a brace would misplace what follows. */
  private boolean skipToFinalDot() throws IOException {
    int last = lastRead;
    int c = readCodePoint();
    while (c != -1 && (last != '.' || (c != '\n' && c != '\r' && c != '#'))) {
      if (allowsGraphs && (last == '{' || last == '}')) {
        return false;
      }
      if (c == '\n') {
        unread(c);
        skipWSC();
      } else if (c > ' ') {
        last = c;
      }
      c = readCodePoint();
    }
    unread(c);
    return true;
  }

  @Override
  protected int readCodePoint() throws IOException {
    if (++tokenLength > InputLimits.TEXT + DELIMITERS) {
      throw input.error(getLineNumber(), InputLimits.TOO_LONG);
    }
    lastRead = super.readCodePoint();
    if (recording != null && lastRead >= 0) {
      recording.appendCodePoint(lastRead);
    }
    return lastRead;
  }

  @Override
  protected int skipWSC() throws IOException {
    tokenLength = 0;
    int next = super.skipWSC();
    tokenLength = 0;
    return next;
  }

  @Override
  protected void processComment() throws IOException {
    tokenLength = 0;
    super.processComment();
  }

  /** Rio would replace half of a surrogate pair while it resolves a relative IRI. */
  @Override
  protected IRI parseURI() throws IOException {
    StringBuilder written = new StringBuilder();
    recording = written;
    try {
      IRI iri = super.parseURI();
      BadRecord.requireWhole(TurtleUtil.decodeString(written.toString()));
      return iri;
    } catch (BadRecord bad) {
      throw new RDFParseException(bad.reason(), getLineNumber(), -1);
    } finally {
      recording = null;
    }
  }

  @Override
  protected IRI createURI(String iri) {
    return terms.check(iri, super::createURI);
  }

  /** Rio files a bad escape under the checks of values, which are off so that spellings stay. */
  @Override
  protected void reportError(String message, RioSetting<Boolean> setting) {
    if (setting.equals(BasicParserSettings.VERIFY_DATATYPE_VALUES)) {
      reportFatalError(message);
    }
    super.reportError(message, setting);
  }

  /**
   * Rio would make a number of a lone sign or dot, and take the final dot of {@code 1.} for its
   * own.
   */
  @Override
  protected org.eclipse.rdf4j.model.Literal parseNumber() throws IOException {
    org.eclipse.rdf4j.model.Literal number = super.parseNumber();
    String text = number.getLabel();
    if (text.endsWith(".") && Numbers.isInteger(text.substring(0, text.length() - 1))) {
      unread('.');
      return terms.createLiteral(
          text.substring(0, text.length() - 1), terms.createIRI(Vocabulary.INTEGER));
    }
    if (!NUMBER.matcher(text).matches()) {
      reportFatalError("Expected a value, found " + BadRecord.quote(text));
    }
    return number;
  }

  @Override
  protected Resource parseImplicitBlank() throws IOException {
    descend();
    Resource blank = super.parseImplicitBlank();
    depth--;
    return blank;
  }

  @Override
  protected Resource parseCollection() throws IOException {
    descend();
    Resource list = super.parseCollection();
    depth--;
    return list;
  }

  private void descend() {
    if (++depth > InputLimits.NESTING) {
      throw input.error(getLineNumber(), InputLimits.TOO_DEEP);
    }
  }

  @Override
  protected Triple parseTripleValue() {
    throw new RDFParseException(RdfTerms.NO_TRIPLE_TERMS, getLineNumber(), -1);
  }

  @Override
  protected void parseAnnotation() throws IOException {
    readCodePoint();
    reportFatalError(
        peekCodePoint() == '|'
            ? RdfTerms.NO_TRIPLE_TERMS
            : "Found '{' after an object; graphs need the format trig");
  }

  /** A tilde after an object starts a reifier of RDF 1.2. */
  @Override
  protected void parseObject() throws IOException {
    super.parseObject();
    if (skipWSC() == '~') {
      reportFatalError(RdfTerms.NO_TRIPLE_TERMS);
    }
  }
}
