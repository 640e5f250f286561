package dev.tendril.storage.internal.stack;

import dev.tendril.storage.internal.RowStatistics;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.RowIndex;
import dev.tendril.storage.internal.table.Segment;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One predicate's edges, or its values, across a generation's segments. The largest {@link
 * Relation} is the <em>main</em> one, and holds the whole of any row that no other layer mentions.
 */
public final class RelationStack {
  static final RelationStack EMPTY = new RelationStack(List.of());

  /** Reading a row of another layer into a filter costs this fraction of a search for one. */
  private static final int ROWS_PER_SEARCH = 8;

  /** What one segment removes from the layers below, and what it then adds. */
  public record Layer(Segment segment, @Nullable Relation removed, @Nullable Relation added) {}

  private final List<Layer> layers;
  private final @Nullable Relation main;
  private final List<Relation> others = new ArrayList<>();
  private final long count;
  private final long undirectedCount;
  private final int flags;
  private final boolean anyRemoved;
  private final boolean anyUndirected;
  private final OtherRows forward;
  private final OtherRows reverse;

  private RelationStack(List<Layer> layers) {
    this.layers = layers;
    Relation largest = null;
    long statements = 0;
    long undirected = 0;
    int anyFlags = 0;
    boolean removals = false;
    boolean mirrors = false;
    for (Layer layer : layers) {
      if (layer.added != null) {
        others.add(layer.added);
        largest = largest == null || layer.added.count() > largest.count() ? layer.added : largest;
        statements += layer.added.count();
        undirected += layer.added.undirectedCount();
        anyFlags |= layer.added.flags();
        mirrors |= layer.added.undirectedCount() > 0;
      }
      if (layer.removed != null) {
        others.add(layer.removed);
        statements -= layer.removed.count();
        undirected -= layer.removed.undirectedCount();
        removals = true;
      }
    }
    for (int i = others.size() - 1; largest != null && i >= 0; i--) {
      if (others.get(i).forward() == largest.forward()) {
        others.remove(i);
      }
    }
    main = largest;
    count = statements;
    undirectedCount = undirected;
    flags = anyFlags;
    anyRemoved = removals;
    anyUndirected = mirrors;
    forward = new OtherRows(false);
    reverse = new OtherRows(true);
  }

  static RelationStack of(List<Segment> segments, boolean ofEdges, int predicate) {
    List<Layer> layers = new ArrayList<>();
    for (Segment segment : segments) {
      Segment.Statements gone = segment.removed(ofEdges);
      Relation removed = gone == null ? null : gone.relations().get(predicate);
      Relation added = segment.added(ofEdges).relations().get(predicate);
      if (removed != null || added != null) {
        layers.add(new Layer(segment, removed, added));
      }
    }
    return layers.isEmpty() ? EMPTY : new RelationStack(layers);
  }

  /** Returns the layers, oldest first. */
  public List<Layer> layers() {
    return layers;
  }

  public @Nullable Relation main() {
    return main;
  }

  public long count() {
    return count;
  }

  public long undirectedCount() {
    return undirectedCount;
  }

  /** Tells whether any layer has a flag of {@link Relation}. */
  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  public boolean hasRemovals() {
    return anyRemoved;
  }

  public boolean mayHaveUndirected() {
    return anyUndirected;
  }

  /**
   * Returns the rows that layers beside the main one mention, or null if there is no such layer.
   */
  public @Nullable OtherRows otherRows(boolean reversed) {
    return others.isEmpty() ? null : reversed ? reverse : forward;
  }

  /** Returns the first key from this one on that may have a row, or {@link Rows#END}. */
  public int nextKey(int from, boolean reversed) {
    int next = main == null ? Rows.END : main.rows(reversed).index().nextKey(from);
    for (int i = 0; i < layers.size() && next > from; i++) {
      Relation added = layers.get(i).added;
      next = added == null ? next : Math.min(next, added.rows(reversed).index().nextKey(from));
    }
    return next;
  }

  /**
   * Returns, in any order, the ids of the edges between two ends, or the graphs of such a value.
   */
  public long[] between(int source, int target) {
    LongArrayList found = new LongArrayList(0);
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      if (layer.removed != null && !found.isEmpty()) {
        LongArrayList gone = new LongArrayList(0);
        addBetween(layer.removed, source, target, gone);
        found.removeAll(new LongOpenHashSet(gone));
      }
      if (layer.added != null) {
        addBetween(layer.added, source, target, found);
      }
    }
    return found.toLongArray();
  }

  private static void addBetween(Relation relation, int source, int target, LongArrayList into) {
    Csr rows = relation.reverse();
    long bounds = rows.between(target, source);
    for (int at = RowIndex.startOf(bounds); at < (int) bounds; at++) {
      into.add(rows.edges() != null ? rows.edge(target, at) : rows.graph(target, at));
    }
  }

  /** Adds up the layers as if no two shared a row. */
  public RowStatistics statistics(boolean reversed) {
    RowStatistics sum = RowStatistics.EMPTY;
    for (Layer layer : layers) {
      if (layer.added != null) {
        RowStatistics more = layer.added.rows(reversed).index().statistics();
        sum =
            new RowStatistics(
                sum.entries() + more.entries(),
                sum.rows() + more.rows(),
                Math.max(sum.longest(), more.longest()),
                sum.squares() + more.squares());
      }
    }
    return sum;
  }

  /**
   * Tells which rows the main relation does not hold whole. At first that takes a search of each
   * other layer. Once there have been enough to pay for it, a {@link KeyFilter} is built.
   */
  public final class OtherRows {
    private final boolean reversed;
    private final long slots;
    private long searches;
    private volatile long @Nullable [] filter;

    private OtherRows(boolean reversed) {
      this.reversed = reversed;
      long all = 0;
      for (Relation other : others) {
        all += other.rows(reversed).index().slots();
      }
      slots = all;
    }

    public boolean has(int key) {

      for (Relation other : others) {
        if (RowIndex.lengthOf(other.rows(reversed).index().bounds(key)) > 0) {
          return true;
        }
      }
      return false;
    }

    /**
     * Counts {@code questions} more look-ups, and returns the filter if it is worth having by now.
     */
    public long @Nullable [] filter(int questions) {
      long[] bits = filter;
      if (bits == null) {
        searches += questions;
        if (searches * ROWS_PER_SEARCH > slots) {
          bits = build();
          filter = bits;
        }
      }
      return bits;
    }

    private long[] build() {
      int limit = 0;
      for (Layer layer : layers) {
        limit = Math.max(layer.segment.nodes().limit(), layer.segment.literals().limit());
      }
      long[] bits = KeyFilter.create(Math.min(limit, 256 * slots));
      for (Relation other : others) {
        RowIndex index = other.rows(reversed).index();
        for (int slot = 0; slot < index.slots(); slot++) {
          if (index.start(slot) < index.start(slot + 1)) {
            KeyFilter.add(bits, index.key(slot));
          }
        }
      }
      return bits;
    }
  }
}
