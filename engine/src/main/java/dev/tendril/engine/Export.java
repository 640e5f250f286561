package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.Engine;
import dev.tendril.importers.Canonical;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ExportReport;
import dev.tendril.importers.internal.registry.Exporter;
import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Snapshot;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A graph that is ready to be written: a whole snapshot, or the subgraph on a result's nodes, with
 * their properties and the edges between them. Immutable.
 *
 * <pre>{@code
 * graph.export().to(Path.of("all.nt.gz"));
 * graph.v("GO:0006915").out(zeroOrMore("is_a")).run().export().to(Path.of("ancestors.dot"));
 * }</pre>
 */
public final class Export {
  private final Engine engine;
  private final Snapshot snapshot;
  private final @Nullable BitSet nodes;
  private final ExportOptions options;
  private final Monitor monitor;

  /** An export has no end, so it holds the snapshot's files until the store is closed. */
  static Export of(Engine engine, Snapshot snapshot, @Nullable BitSet nodes) {
    snapshot.users().hold();
    return new Export(engine, snapshot, nodes, ExportOptions.defaults(), Monitor.NONE);
  }

  private Export(
      Engine engine,
      Snapshot snapshot,
      @Nullable BitSet nodes,
      ExportOptions options,
      Monitor monitor) {
    this.engine = engine;
    this.snapshot = snapshot;
    this.nodes = nodes;
    this.options = options;
    this.monitor = monitor;
  }

  static Export ofRows(Engine engine, Snapshot snapshot, Result result) {
    return pinned(snapshot, () -> of(engine, snapshot, nodesOf(result, snapshot)));
  }

  private static <T> T pinned(Snapshot snapshot, Supplier<T> reader) {
    if (!snapshot.users().pin()) {
      throw new ClosedException("snapshot");
    }
    try {
      return reader.get();
    } finally {
      snapshot.users().unpin();
    }
  }

  private static BitSet nodesOf(Result result, Snapshot snapshot) {
    List<String> columns = new ArrayList<>(result.columns());
    columns.removeIf(
        result.columns().contains("node") ? name -> !name.equals("node") : "predicate"::equals);
    BitSet nodes = new BitSet();
    boolean anyRow = false;
    for (Row row : result) {
      anyRow = true;
      for (String column : columns) {
        if (row.term(column).orElse(null) instanceof Node node) {
          int id = snapshot.nodeId(node);
          if (id != ABSENT) {
            nodes.set(id);
          }
        }
      }
    }
    if (anyRow && nodes.isEmpty()) {
      throw new TendrilException(
          "The query yields values and no nodes, so it has no subgraph to export.");
    }
    return nodes;
  }

  public Export with(ExportOptions options) {
    return new Export(engine, snapshot, nodes, requireNonNull(options), monitor);
  }

  /** Lets a monitor watch the writing, and cancel it. */
  public Export withMonitor(Monitor monitor) {
    return new Export(engine, snapshot, nodes, options, requireNonNull(monitor));
  }

  /**
   * Writes a file, in the format and compression that its extension names. The file appears, or
   * replaces an older one, only once it is whole.
   */
  public ExportReport to(Path file) {
    return run(exporter -> exporter.to(file));
  }

  /** Writes text in the format that the options name, and leaves the writer open. */
  public ExportReport to(Writer out) {
    return run(exporter -> exporter.to(out));
  }

  /**
   * Tells whether two graphs hold the same RDF statements, up to the labels of their blank nodes.
   * It compares their canonical N-Quads, within this export's work limit.
   */
  public boolean isIsomorphicTo(Export other) {
    ExportOptions canonical =
        ExportOptions.defaults().withCanonical(options.canonical().orElse(Canonical.DEFAULT));
    StringWriter these = new StringWriter();
    StringWriter those = new StringWriter();
    with(canonical).to(these);
    other.with(canonical).to(those);
    return these.getBuffer().compareTo(those.getBuffer()) == 0;
  }

  private ExportReport run(Function<Exporter, ExportReport> writing) {
    engine.requireOpen();
    return pinned(snapshot, () -> writing.apply(new Exporter(snapshot, nodes, options, monitor)));
  }
}
