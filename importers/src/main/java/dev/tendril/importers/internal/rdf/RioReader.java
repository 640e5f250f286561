package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;

/** Runs one of Rio's parsers over a file and stores what it finds. */
final class RioReader extends AbstractRDFHandler {
  private static final Pattern POSITION = Pattern.compile("\\s*\\[line -?\\d+(, column -?\\d+)?]");

  private final Input input;
  private final Target target;
  private final RdfTerms terms;
  private final StatementLoader statements;
  private long line;

  RioReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.terms = new RdfTerms(target.blankScope(), new IriExpander());
    this.statements = new StatementLoader(input, target);
  }

  RdfTerms terms() {
    return terms;
  }

  static RDFParser configure(RDFParser parser, RdfTerms terms) {
    parser.setValueFactory(terms);
    parser.set(BasicParserSettings.PRESERVE_BNODE_IDS, true);
    parser.set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
    // Rio would otherwise accept dozens of prefixes that the file never declared.
    parser.set(BasicParserSettings.NAMESPACES, Set.of());
    parser.set(BasicParserSettings.VERIFY_LANGUAGE_TAGS, false);
    return parser;
  }

  void read(RDFParser parser, Reader text) throws IOException {
    configure(parser, terms).setRDFHandler(this);
    parser.setParseLocationListener((lineNumber, column) -> line = lineNumber);
    try (text) {
      parser.parse(text, input.base());
    } catch (RDFParseException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof TendrilException ours) {
          throw ours;
        }
      }
      throw input.error(e.getLineNumber() > 0 ? e.getLineNumber() : line, reason(e));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      // Rio lets these out for some malformed escapes and IRIs.
      throw input.error(line, reason(e));
    }
    statements.finish();
    terms.report(input);
  }

  /** Words Rio's complaint as one sentence, without the position. */
  static String reason(Exception e) {
    Throwable innermost = e;
    while (innermost.getCause() != null && innermost.getCause().getMessage() != null) {
      innermost = innermost.getCause();
    }
    String reason = POSITION.matcher(String.valueOf(innermost.getMessage())).replaceAll("").strip();
    if (reason.length() > 300) {
      return reason.substring(0, 300) + "...";
    }
    return reason.endsWith(".") ? reason : reason.replaceFirst(":$", "") + ".";
  }

  @Override
  public void handleNamespace(String prefix, String namespace) {
    if (RdfSyntax.isIri(namespace)) {
      target.declarePrefix(prefix, namespace);
    }
  }

  @Override
  public void handleStatement(Statement statement) {
    try {
      statements.add(
          terms.node(statement.getSubject()),
          terms.node(statement.getPredicate()),
          terms.term(statement.getObject()),
          statement.getContext() == null ? null : terms.node(statement.getContext()));
    } catch (BadRecord bad) {
      input.reject(line, bad.reason());
    }
  }
}
