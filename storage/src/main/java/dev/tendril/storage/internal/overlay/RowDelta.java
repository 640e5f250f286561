package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.Selection;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is left of one row's changes once later ones have cancelled earlier ones. */
final class RowDelta {
  static final RowDelta NONE = new RowDelta(null, Selection.ALL);

  private final List<RowChange> added = new ArrayList<>();
  private final Map<Integer, LongSet> removed = new HashMap<>();

  /** A bit for each removed entry's far end, wrapping around. */
  private final long[] removedEnds;

  RowDelta(@Nullable Chain<RowChange> newestFirst, Selection selection) {
    removedEnds = new long[Integer.highestOneBit(Chain.length(newestFirst) | 1)];
    for (var link = newestFirst; link != null; link = link.tail) {
      RowChange change = link.head;
      if (!selection.includes(change.predicate())) {
        continue;
      }
      LongSet gone = removed(change.predicate());
      if (!change.present()) {
        removedEnds[(change.farEnd() >>> 6) & (removedEnds.length - 1)] |= 1L << change.farEnd();
        removed
            .computeIfAbsent(change.predicate(), unused -> new LongOpenHashSet(2))
            .add(change.identity());
      } else if (gone == null || !gone.contains(change.identity())) {
        added.add(change);
      }
    }
    if (added.size() > 1) {
      Collections.reverse(added);
      added.sort(Comparator.comparingInt(RowChange::predicate));
    }
  }

  /** Returns the new entries by predicate, and then oldest first. */
  List<RowChange> added() {
    return added;
  }

  /** Tells most entries that stay from those that have gone, without reading their ids. */
  boolean mayHaveRemoved(int farEnd) {
    return ChangedRows.isSet(removedEnds, farEnd);
  }

  /** Returns the identities of a predicate's entries that have gone, or null if none has. */
  @Nullable LongSet removed(int predicate) {
    return removed.isEmpty() ? null : removed.get(predicate);
  }
}
