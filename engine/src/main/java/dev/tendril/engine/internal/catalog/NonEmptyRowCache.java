package dev.tendril.engine.internal.catalog;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers, for the last few kinds of step on one snapshot, which nodes they lead anywhere from.
 * Most terms of a hierarchy are leaves, and a bit says so much sooner than a row does. Any thread
 * may share it.
 */
public final class NonEmptyRowCache {
  private static final int MOST_KEPT = 4;

  /** A kind of step. */
  public record Key(IntList predicates, int blankFreePredicate, Direction direction) {}

  private final Map<Key, long[]> known = new ConcurrentHashMap<>();

  /** Returns a bit for each node, if some search has gathered them. Nobody may change it. */
  public long @Nullable [] recall(Key key) {
    return known.get(key);
  }

  /** Gathers the bits in one sweep over a step's rows. */
  public long[] gather(Key key, Rows rows, Run run) {
    int limit = run.snapshot().nodeLimit();
    long[] busy = new long[limit / Long.SIZE + 1];
    for (int node = 0; node < limit; node++) {
      busy[node >>> 6] |= (long) Integer.signum(rows.moveTo(node)) << node;
      run.spend(1);
    }
    if (known.size() >= MOST_KEPT) {
      known.clear();
    }
    known.put(key, busy);
    return busy;
  }
}
