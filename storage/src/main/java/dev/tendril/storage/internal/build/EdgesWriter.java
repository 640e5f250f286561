package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.FileWriter;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/** Writes a draft's file of edges: their table, their properties and their relations. */
final class EdgesWriter {
  /** The sections that list the edges in the order added. */
  private record InOrder(long table, PropertyList.Sections properties) {}

  private final FileWriter out;
  private final Draft draft;
  private final StatementList edges;
  private final Scratch scratch;
  private final Monitor monitor;

  EdgesWriter(FileWriter out, Draft draft, Scratch scratch, Monitor monitor) {
    this.out = out;
    this.draft = draft;
    this.scratch = scratch;
    this.monitor = monitor;
    edges = draft.edges;
  }

  /** Returns the root's offset. */
  long write(int weightKey, boolean parallel) throws IOException {
    if (!parallel || edges.mayHaveRepeats()) {
      SortedStatements sorted = sort();
      return finish(sorted, writeInOrder(sorted::rowNow, weightKey));
    }
    // The sort will remove no row, so what is in the order added need not wait for it.
    Background<SortedStatements> sorting = Background.start("tendril-sort", this::sort);
    try {
      InOrder inOrder = writeInOrder(row -> row, weightKey);
      return finish(sorting.result(), inOrder);
    } finally {
      sorting.awaitEnd();
    }
  }

  private SortedStatements sort() {
    return new SortedStatements(edges, draft.predicates.limit(), scratch, newSort());
  }

  private InOrder writeInOrder(IntUnaryOperator rowNow, int weightKey) throws IOException {
    return new InOrder(
        out.writeFields(
            draft.edgeIds.write(out),
            ColumnWriter.write(out, edges.size(), edges.sources),
            ColumnWriter.write(out, edges.size(), edges.predicates),
            ColumnWriter.write(out, edges.size(), edges.targets),
            ColumnWriter.write(out, edges.size(), edges.graphs),
            edges.writeFlags(out)),
        draft.properties.write(out, newSort(), rowNow, weightKey));
  }

  private long finish(SortedStatements sorted, InOrder inOrder) throws IOException {
    PropertyList.Sections properties = inOrder.properties();
    long relations =
        new RelationsWriter(out, sorted, draft.nodes, scratch, newSort())
            .withWeights(properties.weights())
            .write(draft.predicates.limit(), draft.graphs.limit());
    edges.clear();
    return out.writeFields(relations, inOrder.table(), properties.keys(), properties.columns());
  }

  private RadixSort newSort() {
    return new RadixSort(scratch, monitor);
  }
}
