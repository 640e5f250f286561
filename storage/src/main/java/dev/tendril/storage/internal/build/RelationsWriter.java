package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static dev.tendril.storage.internal.build.SortedStatements.ENTRY;
import static dev.tendril.storage.internal.build.SortedStatements.FROM;
import static dev.tendril.storage.internal.build.SortedStatements.TO;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.Column;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.Relation;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Writes the {@link Relations} of all edges, or of all values. */
final class RelationsWriter {
  private final FileWriter out;
  private final SortedStatements sorted;
  private final StatementList list;
  private final Scratch scratch;
  private final Monitor monitor;

  /** The nodes if the statements are edges, and null if they are values. */
  private final @Nullable TermTable edgeEnds;

  private final RowIndexWriter index;
  private final ListingWriter predicatesOfSources;
  private final ListingWriter predicatesOfTargets;
  private final IntArray graphCounts;
  private final IntArray undirected;
  private final IntArray mirrored;
  private final BitSet withBlanks = new BitSet();
  private PropertyList.@Nullable Numbers weights;

  RelationsWriter(
      FileWriter out,
      SortedStatements sorted,
      @Nullable TermTable edgeEnds,
      Scratch scratch,
      Monitor monitor) {
    this.out = out;
    this.sorted = sorted;
    this.edgeEnds = edgeEnds;
    this.scratch = scratch;
    this.monitor = monitor;
    list = sorted.list;
    index = new RowIndexWriter(scratch);
    predicatesOfSources = new ListingWriter(scratch, monitor);
    predicatesOfTargets = new ListingWriter(scratch, monitor);
    graphCounts = new IntArray(scratch);
    undirected = new IntArray(scratch);
    mirrored = new IntArray(scratch);
  }

  RelationsWriter withWeights(PropertyList.@Nullable Numbers numbers) {
    weights = numbers;
    return this;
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
    sorted.reverse.clear();
    index.clear();
    return out.writeFields(
        list.size(),
        Column.write(out, predicateLimit, sections::get),
        sole,
        predicatesOfSources.finish(out),
        predicatesOfTargets.finish(out),
        Column.write(out, graphLimit, graphCounts),
        writeSourcesOfGraphs(named));
  }

  /**
   * Counts for each predicate and graph, and returns the source and graph of what is in a named
   * one.
   */
  private Records count() {
    Records named = new Records(scratch, monitor);
    boolean anyBlanks = edgeEnds != null && edgeEnds.mayHaveBlanks();
    for (int row = 0; row < list.size(); row++) {
      int graph = list.graphs.get(row);
      if (graph != DEFAULT_GRAPH) {
        graphCounts.increment(graph);
        named.add(list.sources.get(row), graph, 0);
      }
      if (list.has(row, EdgeTable.UNDIRECTED)) {
        int predicate = list.predicates.get(row);
        undirected.increment(predicate);
        mirrored.set(predicate, mirrored.get(predicate) + (list.isMirrored(row) ? 1 : 0));
      }
      if (anyBlanks && (isBlank(list.sources.get(row)) || isBlank(list.targets.get(row)))) {
        withBlanks.set(list.predicates.get(row));
      }
    }
    graphCounts.set(DEFAULT_GRAPH, list.size() - named.size());
    return named;
  }

  private boolean isBlank(int node) {
    return requireNonNull(edgeEnds).isBlank(node);
  }

  private long writeRelation(int predicate) throws IOException {
    int count = sorted.start(predicate + 1) - sorted.start(predicate) - mirrored.get(predicate);
    return out.writeFields(
        writeCsr(predicate, sorted.forward, FROM, predicatesOfSources),
        writeCsr(predicate, sorted.reverse, TO, predicatesOfTargets),
        count,
        undirected.get(predicate),
        (sorted.hasStatementInSeveralGraphs(predicate) ? Relation.REPEATS : 0)
            | (withBlanks.get(predicate) ? Relation.BLANKS : 0),
        weights == null ? 0 : writeWeights(predicate, weights));
  }

  /** Returns 0 unless every edge of the relation has a weight. */
  private long writeWeights(int predicate, PropertyList.Numbers numbers) throws IOException {
    int start = sorted.start(predicate);
    int end = sorted.start(predicate + 1);
    for (Records.Cursor entry = sorted.forward.read(start, end); entry.advance(); ) {
      int offset = (entry.get(ENTRY) >>> 1) - numbers.firstRow();
      if (offset < 0 || offset >= numbers.count()) {
        return 0;
      }
    }
    Column.Values entries = sorted.forward.column(ENTRY, start);
    Column.Values contents =
        (from, into, count) -> {
          entries.read(from, into, count);
          for (int i = 0; i < count; i++) {
            into[i] = numbers.contents().get((int) (into[i] >>> 1) - numbers.firstRow());
          }
        };
    return out.writeFields(numbers.key(), numbers.type(), Column.write(out, end - start, contents));
  }

  private long writeCsr(int predicate, Records entries, int near, ListingWriter listing)
      throws IOException {
    int start = sorted.start(predicate);
    int end = sorted.start(predicate + 1);
    int far = near == FROM ? TO : FROM;
    long farEnds = out.startSection();
    for (Records.Cursor entry = entries.read(start, end); entry.advance(); ) {
      if (index.add(entry.get(near))) {
        listing.add(entry.get(near), predicate);
      }
      out.writeInt(entry.get(far));
    }
    Column.Values numbers = entries.column(ENTRY, start);
    Column.Values graphs =
        (from, into, count) -> {
          if (graphCounts.get(DEFAULT_GRAPH) == list.size()) {
            Arrays.fill(into, DEFAULT_GRAPH);
            return;
          }
          numbers.read(from, into, count);
          for (int i = 0; i < count; i++) {
            into[i] = list.graphs.get(into[i] >>> 1);
          }
        };
    return out.writeFields(
        index.finish(out),
        farEnds,
        Column.write(out, end - start, edgeEnds != null ? numbers : graphs));
  }

  private long writeSourcesOfGraphs(Records named) throws IOException {
    Records bySource = named.drainSortedBy(0);
    IntArray lastSourcePlusOne = new IntArray(scratch);
    ListingWriter listing = new ListingWriter(scratch, monitor);
    for (Records.Cursor pair = bySource.read(0, bySource.size()); pair.advance(); ) {
      int source = pair.get(0);
      int graph = pair.get(1);
      if (lastSourcePlusOne.get(graph) != source + 1) {
        lastSourcePlusOne.set(graph, source + 1);
        listing.add(graph, source);
      }
    }
    bySource.clear();
    return listing.finish(out);
  }
}
