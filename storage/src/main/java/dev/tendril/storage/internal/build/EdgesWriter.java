package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.FileWriter;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/** Writes a draft's file of edges: their table, their properties, their relations and removals. */
final class EdgesWriter {
  /** The sections that list the edges in the order added. */
  private record InOrder(long table, PropertyList.Sections properties) {}

  private final FileWriter out;
  private final Draft.Source source;
  private final Draft.Terms terms;
  private final LiteralKeys keys;
  private final Scratch scratch;
  private final Monitor monitor;

  EdgesWriter(
      FileWriter out,
      Draft.Source source,
      Draft.Terms terms,
      LiteralKeys keys,
      Scratch scratch,
      Monitor monitor) {
    this.out = out;
    this.source = source;
    this.terms = terms;
    this.keys = keys;
    this.scratch = scratch;
    this.monitor = monitor;
  }

  /** Returns the root's offset. */
  long write(int weightKey, boolean parallel) throws IOException {
    Draft draft = source.draft();
    long removed =
        draft.removedEdges.list.size() == 0 ? 0 : write(draft.removedEdges, ABSENT, false, 0);
    return write(draft.edges, weightKey, parallel, removed);
  }

  private long write(Draft.Edges edges, int weightKey, boolean parallel, long removed)
      throws IOException {
    SortedStatements sorted;
    InOrder inOrder;
    if (!parallel || edges.list.mayHaveRepeats()) {
      sorted = sort(edges);
      inOrder = writeInOrder(edges, sorted::rowNow, weightKey);
    } else {
      // The sort will remove no row, so what is in the order added need not wait for it.
      Background<SortedStatements> sorting = Background.start("tendril-sort", () -> sort(edges));
      try {
        inOrder = writeInOrder(edges, row -> row, weightKey);
        sorted = sorting.result();
      } finally {
        sorting.awaitEnd();
      }
    }
    PropertyList.Sections properties = inOrder.properties();
    RelationsWriter writer = new RelationsWriter(out, sorted, true, scratch, newSort());
    if (edges == source.draft().edges) {
      writer.forAddedEdges(source.blankNodes(), properties.weights(), newSort());
    }
    long relations = writer.write(terms.predicates().limit(), terms.graphs().limit());
    sorted.clear();
    return out.writeFields(
        relations, inOrder.table(), properties.keys(), properties.columns(), removed);
  }

  private SortedStatements sort(Draft.Edges edges) {
    return new SortedStatements(edges.list, terms.predicates().limit(), scratch, newSort());
  }

  private InOrder writeInOrder(Draft.Edges edges, IntUnaryOperator rowNow, int weightKey)
      throws IOException {
    StatementList list = edges.list;
    return new InOrder(
        out.writeFields(
            edges.ids.write(out),
            ColumnWriter.write(out, list.size(), list.sources),
            ColumnWriter.write(out, list.size(), list.predicates),
            ColumnWriter.write(out, list.size(), list.targets),
            ColumnWriter.write(out, list.size(), list.graphs),
            list.writeFlags(out)),
        edges.properties.write(out, newSort(), rowNow, weightKey, keys));
  }

  private RadixSort newSort() {
    return new RadixSort(scratch, monitor);
  }
}
