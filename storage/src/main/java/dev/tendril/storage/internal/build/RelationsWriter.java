package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.Column;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.Relation;
import java.io.IOException;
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
  private final IntArray tags;
  private final ListingWriter predicatesOfSources;
  private final ListingWriter predicatesOfTargets;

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
    tags = new IntArray(scratch);
    predicatesOfSources = new ListingWriter(scratch);
    predicatesOfTargets = new ListingWriter(scratch);
  }

  /** Writes everything, and returns the section's offset. */
  long write(int predicateLimit, int graphLimit) throws IOException {
    LongArray sections = new LongArray(scratch);
    int sole = ABSENT;
    for (int start = 0, end; start < sorted.forward.size(); start = end) {
      end = sorted.forward.endOfRun(start, list::predicate);
      int predicate = list.predicate(sorted.forward.get(start));
      sections.set(predicate, writeRelation(predicate, start, end));
      sole = start == 0 ? predicate : ABSENT;
    }
    sorted.forward.clear();
    sorted.reverse.clear();
    index.clear();
    tags.clear();

    IntArray graphCounts = new IntArray(scratch);
    for (int row = 0; row < list.size(); row++) {
      graphCounts.increment(list.graphs.get(row));
    }
    return out.writeFields(
        list.size(),
        Column.write(out, predicateLimit, sections::get),
        sole,
        predicatesOfSources.finish(out, monitor),
        predicatesOfTargets.finish(out, monitor),
        Column.write(out, graphLimit, graphCounts::get),
        writeSourcesOfGraphs());
  }

  private long writeRelation(int predicate, int start, int end) throws IOException {
    int count = end - start;
    long undirected = 0;
    int flags = sorted.hasStatementInSeveralGraphs(predicate) ? Relation.REPEATS : 0;
    for (int i = start; edgeEnds != null && i < end; i++) {
      int entry = sorted.forward.get(i);
      if ((entry & 1) != 0) {
        count--;
        continue;
      }
      undirected += list.has(entry >>> 1, EdgeTable.UNDIRECTED) ? 1 : 0;
      if (edgeEnds.isBlank(list.from(entry)) || edgeEnds.isBlank(list.to(entry))) {
        flags |= Relation.BLANKS;
      }
    }
    return out.writeFields(
        writeCsr(predicate, start, end, false),
        writeCsr(predicate, start, end, true),
        count,
        undirected,
        flags);
  }

  private long writeCsr(int predicate, int start, int end, boolean reversed) throws IOException {
    Order order = reversed ? sorted.reverse : sorted.forward;
    ListingWriter listing = reversed ? predicatesOfTargets : predicatesOfSources;
    long farEnds = out.startSection();
    for (int i = start; i < end; i++) {
      int entry = order.get(i);
      int key = reversed ? list.to(entry) : list.from(entry);
      if (index.add(key)) {
        listing.add(key, predicate);
      }
      out.writeInt(reversed ? list.from(entry) : list.to(entry));
      tags.set(i - start, edgeEnds != null ? entry : list.graph(entry));
    }
    return out.writeFields(
        index.finish(out),
        farEnds,
        Column.write(out, end - start, i -> Integer.toUnsignedLong(tags.get(i))));
  }

  private long writeSourcesOfGraphs() throws IOException {
    Order named = new Order(scratch);
    for (int row = 0; row < list.size(); row++) {
      if (list.graphs.get(row) != DEFAULT_GRAPH) {
        named.add(row);
      }
    }
    Order bySource = named.drainSortedBy(list.sources::get, monitor);
    IntArray lastSourcePlusOne = new IntArray(scratch);
    ListingWriter listing = new ListingWriter(scratch);
    for (int i = 0; i < bySource.size(); i++) {
      int source = list.sources.get(bySource.get(i));
      int graph = list.graphs.get(bySource.get(i));
      if (lastSourcePlusOne.get(graph) != source + 1) {
        lastSourcePlusOne.set(graph, source + 1);
        listing.add(graph, source);
      }
    }
    bySource.clear();
    return listing.finish(out, monitor);
  }
}
