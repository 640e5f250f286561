package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static dev.tendril.storage.internal.build.SortedStatements.ENTRY;
import static dev.tendril.storage.internal.build.SortedStatements.FROM;
import static dev.tendril.storage.internal.build.SortedStatements.TO;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.Relation;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Writes the {@link Relations} of all edges, or of all values. */
final class RelationsWriter {
  /** From this many entries on, rows are sorted on another thread while the others are written. */
  private static final int PARALLEL_ENTRIES = 100_000;

  private final FileWriter out;
  private final SortedStatements sorted;
  private final StatementList list;
  private final Scratch scratch;
  private final RadixSort sort;

  private final boolean ofEdges;

  private final RowIndexWriter index;
  private final ListingWriter predicatesOfSources;
  private final ListingWriter predicatesOfTargets;
  private final IntArray graphCounts;
  private final IntArray undirected;
  private final IntArray mirrored;
  private final BitSet withBlanks = new BitSet();
  private PropertyList.@Nullable Numbers weights;
  private @Nullable IntPredicate blankNodes;
  private @Nullable RadixSort rowSort;

  RelationsWriter(
      FileWriter out, SortedStatements sorted, boolean ofEdges, Scratch scratch, RadixSort sort) {
    this.out = out;
    this.sorted = sorted;
    this.ofEdges = ofEdges;
    this.scratch = scratch;
    this.sort = sort;
    list = sorted.list;
    index = new RowIndexWriter(scratch);
    predicatesOfSources = new ListingWriter(scratch, sort);
    predicatesOfTargets = new ListingWriter(scratch, sort);
    graphCounts = new IntArray(scratch);
    undirected = new IntArray(scratch);
    mirrored = new IntArray(scratch);
  }

  /** Asks for what only edges that are read need: the flag for blanks, weights and sorted rows. */
  void forAddedEdges(
      @Nullable IntPredicate blanks, PropertyList.@Nullable Numbers numbers, RadixSort another) {
    blankNodes = blanks;
    weights = numbers;
    rowSort = another;
  }

  /** Writes everything, and returns the section's offset. */
  long write(int predicateLimit, int graphLimit) throws IOException {
    Records named = count();
    LongArray sections = new LongArray(scratch);
    int sole = ABSENT;
    for (int predicate = 0; predicate < predicateLimit; predicate++) {
      if (sorted.start(predicate) < sorted.start(predicate + 1)) {
        sections.set(predicate, writeRelation(predicate));
        sole = sorted.start(predicate) == 0 ? predicate : ABSENT;
      }
    }
    sorted.forward.clear();
    if (ofEdges) {
      sorted.reverse.clear();
    }
    index.clear();
    return out.writeFields(
        list.size(),
        ColumnWriter.write(out, predicateLimit, sections::get),
        sole,
        predicatesOfSources.finish(out),
        predicatesOfTargets.finish(out),
        ColumnWriter.write(out, graphLimit, graphCounts),
        writeSourcesOfGraphs(named));
  }

  /**
   * Counts for each predicate and graph, and returns the source and graph of what is in a named
   * one.
   */
  private Records count() {
    Records named = new Records(2, scratch);
    if (list.graphs.isUntouched()) {
      graphCounts.set(DEFAULT_GRAPH, list.size());
    } else {
      countGraphs(named);
    }
    boolean anyBlanks = blankNodes != null;
    for (int row = 0; (anyBlanks || list.anyUndirected()) && row < list.size(); row++) {
      if (list.has(row, EdgeTable.UNDIRECTED)) {
        int predicate = list.predicates.get(row);
        undirected.getAndAdd(predicate, 1);
        mirrored.getAndAdd(predicate, list.isMirrored(row) ? 1 : 0);
      }
      if (anyBlanks && (isBlank(list.sources.get(row)) || isBlank(list.targets.get(row)))) {
        withBlanks.set(list.predicates.get(row));
      }
    }
    return named;
  }

  private void countGraphs(Records named) {
    int[] graphs = new int[Math.min(IntArray.CHUNK, list.size())];
    int[] sources = new int[graphs.length];
    for (int row = 0, length; row < list.size(); row += length) {
      length = Math.min(graphs.length, list.size() - row);
      list.graphs.read(row, graphs, length);
      list.sources.read(row, sources, length);
      for (int at = 0, run; at < length; at += run) {
        int change = Arrays.mismatch(graphs, at, length - 1, graphs, at + 1, length);
        run = change < 0 ? length - at : change + 1;
        graphCounts.getAndAdd(graphs[at], run);
        if (graphs[at] != DEFAULT_GRAPH) {
          addSources(sources, at, at + run, graphs[at], named);
        }
      }
    }
  }

  /** A source's statements mostly follow each other, and then it is added once. */
  private static void addSources(int[] sources, int from, int to, int graph, Records named) {
    for (int i = from; i < to; i++) {
      if (i == from || sources[i] != sources[i - 1]) {
        named.add(sources[i], graph);
      }
    }
  }

  private boolean isBlank(int node) {
    return requireNonNull(blankNodes).test(node);
  }

  private long writeRelation(int predicate) throws IOException {
    int start = sorted.start(predicate);
    int end = sorted.start(predicate + 1);
    int count = end - start - mirrored.get(predicate);
    boolean inOrder = sorted.hasSortedRows(predicate);
    // The reverse rows of undirected edges are their forward rows, sorted.
    boolean symmetric = undirected.get(predicate) == count;
    boolean needsCopy = rowSort != null && !inOrder && !symmetric;
    Background<Records> sorting =
        needsCopy && end - start >= PARALLEL_ENTRIES
            ? Background.start("tendril-sort", () -> sortRows(start, end))
            : null;
    try {
      long forwardEnds = out.startSection();
      long forward = writeCsr(predicate, sorted.forward, FROM, predicatesOfSources);
      long reverseEnds = out.startSection();
      long reverse = writeCsr(predicate, sorted.reverse, TO, predicatesOfTargets);
      long rowWeights = weights == null ? 0 : writeWeights(predicate, weights);
      long sortedEnds = inOrder ? forwardEnds : symmetric ? reverseEnds : 0;
      if (needsCopy) {
        Records rows = sorting != null ? sorting.result() : sortRows(start, end);
        sortedEnds = out.startSection();
        rows.field(TO).writeTo(out, start, end);
        rows.clear();
      }
      int flags =
          (sorted.hasStatementInSeveralGraphs(predicate) ? Relation.REPEATS : 0)
              | (withBlanks.get(predicate) ? Relation.BLANKS : 0)
              | (sorted.hasDistinctEnds(predicate) ? Relation.DISTINCT : 0);
      return out.writeFields(
          forward, reverse, count, undirected.get(predicate), flags, rowWeights, sortedEnds);
    } finally {
      if (sorting != null) {
        sorting.awaitEnd();
      }
    }
  }

  /** Sorts a range of the reverse entries by their starts, which leaves each row in order. */
  private Records sortRows(int start, int end) {
    Records rows = new Records(2, scratch);
    Records spare = new Records(2, scratch);
    requireNonNull(rowSort).sort(sorted.reverse.firstFields(2), rows, spare, start, end, FROM);
    spare.clear();
    return rows;
  }

  /** Returns 0 unless every edge of the relation has a weight. */
  private long writeWeights(int predicate, PropertyList.Numbers numbers) throws IOException {
    int start = sorted.start(predicate);
    int end = sorted.start(predicate + 1);
    boolean allWeighted = numbers.count() == list.size();
    for (int at = start; !allWeighted && at < end; at++) {
      int offset = (sorted.forward.get(at, ENTRY) >>> 1) - numbers.firstRow();
      if (offset < 0 || offset >= numbers.count()) {
        return 0;
      }
    }
    // The weights lie scattered, so they are fetched once, though a column is read twice.
    LongArray inOrder = new LongArray(scratch);
    int[] rows = new int[Math.min(IntArray.CHUNK, end - start)];
    for (int at = start, length; at < end; at += length) {
      length = Math.min(rows.length, end - at);
      sorted.forward.field(ENTRY).read(at, rows, length);
      for (int i = 0; i < length; i++) {
        rows[i] = (rows[i] >>> 1) - numbers.firstRow();
      }
      numbers.contents().gather(rows, length, inOrder, at - start);
    }
    long contents = ColumnWriter.write(out, end - start, inOrder::get);
    inOrder.clear();
    return out.writeFields(numbers.key(), numbers.type(), contents);
  }

  private long writeCsr(int predicate, Records entries, int near, ListingWriter listing)
      throws IOException {
    int start = sorted.start(predicate);
    int end = sorted.start(predicate + 1);
    int far = near == FROM ? TO : FROM;
    long farEnds = out.startSection();
    entries.field(far).writeTo(out, start, end);
    long rows = index.write(out, entries.field(near), start, end);
    listing.addAll(index.rowKeys(), index.rowCount(), predicate);
    return out.writeFields(rows, farEnds, writeTags(entries.field(ENTRY).from(start), end - start));
  }

  /** An edge's tag is its entry, and a value's its graph. */
  private long writeTags(ColumnWriter.Values entries, int count) throws IOException {
    if (ofEdges) {
      return ColumnWriter.write(out, count, entries);
    }
    if (list.graphs.isUntouched()) {
      return ColumnWriter.writeLine(out, count, DEFAULT_GRAPH, 0);
    }
    return ColumnWriter.write(
        out,
        count,
        (from, into, length) -> {
          entries.read(from, into, length);
          for (int i = 0; i < length; i++) {
            into[i] = list.graphs.get(into[i] >>> 1);
          }
        });
  }

  private long writeSourcesOfGraphs(Records named) throws IOException {
    Records bySource = sort.sorted(named, 0);
    IntArray lastSourcePlusOne = new IntArray(scratch);
    ListingWriter listing = new ListingWriter(scratch, sort);
    for (int i = 0; i < bySource.size(); i++) {
      int source = bySource.get(i, 0);
      int graph = bySource.get(i, 1);
      if (lastSourcePlusOne.get(graph) != source + 1) {
        lastSourcePlusOne.set(graph, source + 1);
        listing.add(graph, source);
      }
    }
    bySource.clear();
    return listing.finish(out);
  }
}
