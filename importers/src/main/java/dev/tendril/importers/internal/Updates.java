package dev.tendril.importers.internal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongIterators;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.HashMap;
import java.util.Map;

/** Decides what happens where a file says something of what the store held before the import. */
final class Updates {
  /** To point out twins, it is enough to look at this many edges and then at every 64th. */
  private static final int ALL_CHECKED = 10_000;

  private static final int CROWD = 8;

  private final Loader loader;
  private final Snapshot before;
  private final boolean replacing;
  private final int nodeLimit;
  private final int predicateLimit;

  /** The stored edges that have met their like in a file. */
  private final LongOpenHashSet matched = new LongOpenHashSet();

  /** For ends with many parallel edges, those still to match, so that each is looked up once. */
  private final Map<Ends, LongIterator> crowded = new HashMap<>();

  private record Ends(int source, int predicate, int target, int graph, boolean undirected) {}

  Updates(Loader loader, boolean replacing) {
    this.loader = loader;
    this.before = loader.before();
    this.replacing = replacing;
    this.nodeLimit = before.nodeLimit();
    this.predicateLimit = before.predicateLimit();
  }

  boolean isReplacing() {
    return replacing;
  }

  /** Makes room for a file's value. */
  void beforeValue(int node, int predicate) {
    if (replacing && node < nodeLimit && predicate < predicateLimit) {
      loader.removeValues(node, predicate);
    }
  }

  /** Tells whether the store may hold such an edge already. */
  boolean mayHold(int source, int predicate, int target) {
    return source < nodeLimit && target < nodeLimit && predicate < predicateLimit;
  }

  /**
   * Tells whether an edge is worth looking for, after {@code earlier} others that were not there.
   */
  static boolean isSampled(long earlier) {
    return earlier < ALL_CHECKED || earlier % 64 == 0;
  }

  /**
   * Returns the stored edge that a file's edge stands for, or {@link Snapshot#ABSENT}. Parallel
   * edges are matched in their order, each once.
   */
  long match(int source, int predicate, int target, int graph, boolean undirected) {
    boolean swap = undirected && source > target;
    Ends ends =
        new Ends(swap ? target : source, predicate, swap ? source : target, graph, undirected);
    LongIterator rest = crowded.get(ends);
    if (rest == null) {
      long[] ids = stored(ends);
      rest = LongIterators.wrap(ids);
      if (ids.length > CROWD) {
        crowded.put(ends, rest);
      }
    }
    while (rest.hasNext()) {
      long id = rest.nextLong();
      if (!replacing || matched.add(id)) {
        return id;
      }
    }
    return ABSENT;
  }

  private long[] stored(Ends ends) {
    LongArrayList alike =
        LongArrayList.wrap(before.edgesBetween(ends.source, ends.predicate, ends.target));
    if (ends.undirected && ends.source != ends.target) {
      alike.addElements(
          alike.size(), before.edgesBetween(ends.target, ends.predicate, ends.source));
    }
    return alike
        .longStream()
        .filter(
            id -> {
              StoredEdge edge = before.edge(id);
              return edge != null
                  && edge.graph() == ends.graph
                  && edge.undirected() == ends.undirected;
            })
        .sorted()
        .distinct()
        .toArray();
  }
}
