package dev.tendril.importers.internal.write;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes N-Triples and N-Quads, so that RDF can be exported without RDF4J. */
final class NQuadsOutput implements RdfOutput {
  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  NQuadsOutput(Writer out) {
    this.out = out;
  }

  @Override
  public void write(Node subject, Iri predicate, Term object, @Nullable Node graph)
      throws IOException {
    line.setLength(0);
    append(subject);
    append(predicate);
    append(object);
    if (graph != null) {
      append(graph);
    }
    out.append(line.append(".\n"));
  }

  private void append(Term term) {
    if (term instanceof Literal literal) {
      quote(literal.text());
      if (!literal.language().isEmpty()) {
        line.append('@').append(literal.language());
      } else if (!literal.isText()) {
        line.append("^^<").append(literal.datatype()).append('>');
      }
    } else if (term instanceof Blank) {
      line.append("_:").append(term.text());
    } else {
      line.append('<').append(term.text()).append('>');
    }
    line.append(' ');
  }

  private void quote(String text) {
    line.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> line.append('\\').append(c);
        case '\n' -> line.append("\\n");
        case '\r' -> line.append("\\r");
        case '\t' -> line.append("\\t");
        default -> line.append(c);
      }
    }
    line.append('"');
  }

  @Override
  public void finish() {}
}
