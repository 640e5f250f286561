package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Lines;
import dev.tendril.storage.internal.Library;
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
  private final IriExpander iris = new IriExpander();

  // Made when first needed, since RDF4J is slow to start and most files never need it.
  private @Nullable Parser parser;

  RioLines(boolean quads, String blankScope) {
    this.quads = quads;
    this.blankScope = blankScope;
  }

  IriExpander iris() {
    return iris;
  }

  /** Adds the statement on the block's current line, or a fault. */
  void parse(Block block, int from, int to) {
    try {
      // Files joined by `cat` carry byte-order marks in the middle.
      String line = Lines.decode(block.text, from, to).replaceFirst("^\uFEFF", "").strip();
      if (line.isEmpty() || line.startsWith("#") || VERSION.matcher(line).matches()) {
        return;
      }
      if (parser == null) {
        String lack = Library.RIO_NQUADS.whyUnusable("This line is malformed or unusual, so it");
        if (lack != null) {
          throw new BadRecord(lack);
        }
        parser = new Parser();
      }
      parser.add(line, block);
    } catch (BadRecord bad) {
      block.faults.add(new Block.Fault(block.lines, bad.reason()));
    }
  }

  private final class Parser {
    private final List<Statement> found = new ArrayList<>();
    private final RdfTerms terms = new RdfTerms(blankScope, iris);
    private final RDFParser rio =
        RioReader.configure(quads ? new NQuadsParser() : new NTriplesParser(), terms);

    Parser() {
      rio.setRDFHandler(new StatementCollector(found));
    }

    void add(String line, Block block) {
      Statement statement = statement(line);
      block.add(
          terms.node(statement.getSubject()),
          terms.node(statement.getPredicate()),
          terms.term(statement.getObject()),
          statement.getContext() == null ? null : terms.node(statement.getContext()));
    }

    private Statement statement(String line) {
      if (TRIPLE_TERM.matcher(line).lookingAt()) {
        throw new BadRecord(RdfTerms.NO_TRIPLE_TERMS);
      }
      found.clear();
      try {
        rio.parse(new StringReader(line));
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
}
