package dev.tendril.importers.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.apicatalog.rdf.api.RdfConsumerException;
import com.apicatalog.rdf.api.RdfQuadConsumer;
import com.apicatalog.rdf.canon.RdfCanon;
import com.apicatalog.rdf.nquads.NQuadsWriter;
import dev.tendril.importers.Canonical;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.Term;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects statements, and writes them as canonical N-Quads. */
final class CanonicalOutput implements RdfOutput {
  private static final int STEPS_PER_STATEMENT = 50;

  private final RdfCanon canon;
  private final Writer out;
  private final Canonical settings;
  private final Monitor monitor;
  private long steps;

  CanonicalOutput(Canonical settings, Writer out, Monitor monitor) {
    this.settings = settings;
    this.out = out;
    this.monitor = monitor;
    canon = RdfCanon.create(settings.hash(), this::step);
  }

  private void step() {
    if (++steps > settings.workLimit()) {
      throw new TendrilException(
          "The blank nodes are too alike to be told apart within %,d steps; raise the work limit."
              .formatted(settings.workLimit()));
    }
    if (steps % 1024 == 0) {
      monitor.checkCancelled();
    }
  }

  @Override
  public void write(Node subject, Iri predicate, Term object, @Nullable Node graph) {
    steps -= STEPS_PER_STATEMENT;
    Literal literal = object instanceof Literal value ? value : null;
    canon.quad(
        spell(subject),
        predicate.text(),
        spell(object),
        literal == null ? null : literal.datatype(),
        literal == null || literal.language().isEmpty() ? null : literal.language(),
        null,
        graph == null ? null : spell(graph));
  }

  private static String spell(Term term) {
    return term instanceof Blank ? term.toString() : term.text();
  }

  @Override
  public void finish() throws IOException {
    List<byte[]> lines = new ArrayList<>();
    try {
      canon.provide(
          new RdfQuadConsumer() {
            @Override
            public RdfQuadConsumer quad(
                String s, String p, String o, String type, String language, String way, String g) {
              lines.add(NQuadsWriter.nquad(s, p, o, type, language, way, g).getBytes(UTF_8));
              return this;
            }
          });
    } catch (RdfConsumerException e) {
      throw new IllegalStateException("Collecting lines cannot fail", e);
    } catch (StackOverflowError e) {
      // The standard's algorithm recurses along blank nodes that look the same.
      throw new TendrilException(
          "A chain of alike blank nodes is too long to be made canonical.", e);
    }
    // The standard orders by code point, as UTF-8 does; the library orders by UTF-16.
    lines.sort(Arrays::compareUnsigned);
    for (byte[] line : lines) {
      out.write(new String(line, UTF_8));
    }
  }

  /** After {@link #finish}, returns the canonical label of each blank node. */
  Map<String, String> labels() {
    return canon.mapping();
  }
}
