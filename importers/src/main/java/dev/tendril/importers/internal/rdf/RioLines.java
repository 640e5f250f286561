package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.StatementCollector;
import org.eclipse.rdf4j.rio.nquads.NQuadsParser;
import org.eclipse.rdf4j.rio.ntriples.NTriplesParser;
import org.jspecify.annotations.Nullable;

/** Has Rio parse single lines of N-Triples or N-Quads. It belongs to one thread at a time. */
final class RioLines {
  private static final String UNFINISHED = "The statement is unfinished, or lacks its final dot.";

  private static final Pattern VERSION = Pattern.compile("VERSION\\s*+\"[^\"]*+\"\\s*+(#.*)?");
  private static final Pattern TRIPLE_TERM = Pattern.compile("[^\"]*?<<");

  private final boolean quads;
  private final String blankScope;
  private final List<Statement> found = new ArrayList<>();

  // Made when first needed, since RDF4J is slow to start and most files never need it.
  private @Nullable RdfTerms terms;
  private @Nullable RDFParser parser;

  RioLines(boolean quads, String blankScope) {
    this.quads = quads;
    this.blankScope = blankScope;
  }

  RdfTerms terms() {
    if (terms == null) {
      terms = new RdfTerms(blankScope);
    }
    return terms;
  }

  void report(Input input) {
    if (terms != null) {
      terms.report(input);
    }
  }

  /** Adds the statement on the block's current line, or a fault. */
  void parse(Block block, int from, int to) {
    try {
      // Files joined by `cat` carry byte-order marks in the middle.
      String line = Lines.decode(block.text, from, to).replaceFirst("^\uFEFF", "").strip();
      if (line.isEmpty() || line.startsWith("#") || VERSION.matcher(line).matches()) {
        return;
      }
      Statement statement = statement(line);
      block.add(
          terms().node(statement.getSubject()),
          terms().node(statement.getPredicate()),
          terms().term(statement.getObject()),
          statement.getContext() == null ? null : terms().node(statement.getContext()));
    } catch (BadRecord bad) {
      block.faults.add(new Block.Fault(block.lines, bad.reason()));
    }
  }

  private Statement statement(String line) {
    if (parser == null) {
      parser = RioReader.configure(quads ? new NQuadsParser() : new NTriplesParser(), terms());
      parser.setRDFHandler(new StatementCollector(found));
    }
    if (TRIPLE_TERM.matcher(line).lookingAt()) {
      throw new BadRecord(RdfTerms.NO_TRIPLE_TERMS);
    }
    found.clear();
    try {
      parser.parse(new StringReader(line));
    } catch (IndexOutOfBoundsException ranOffTheLine) {
      throw new BadRecord(UNFINISHED);
    } catch (RDFParseException | IllegalArgumentException | IOException e) {
      String reason = RioReader.reason(e);
      throw new BadRecord(reason.startsWith("Unexpected end of file") ? UNFINISHED : reason);
    }
    // Rio passes over a line of one character, and lets a comment stand in for the dot.
    if (found.isEmpty() || !line.matches("(?s).*\\.\\s*(#.*)?")) {
      throw new BadRecord(UNFINISHED);
    }
    return found.get(0);
  }
}
