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
  private final List<RowChange> removed = new ArrayList<>();
  private boolean addsUndirected;

  RowDelta(@Nullable ConsList<RowChange> newestFirst, Selection selection) {
    Map<Integer, LongSet> gone = null;
    for (var link = newestFirst; link != null; link = link.tail) {
      RowChange change = link.head;
      if (!selection.includes(change.predicate())) {
        continue;
      }
      if (!change.present()) {
        gone = gone == null ? new HashMap<>() : gone;
        if (gone.computeIfAbsent(change.predicate(), unused -> new LongOpenHashSet(2))
            .add(change.identity())) {
          removed.add(change);
        }
      } else if (gone == null
          || !gone.getOrDefault(change.predicate(), LongSet.of()).contains(change.identity())) {
        added.add(change);
        addsUndirected |= change.undirected();
      }
    }
    sort(added);
    sort(removed);
  }

  private static void sort(List<RowChange> newestFirst) {
    if (newestFirst.size() > 1) {
      Collections.reverse(newestFirst);
      newestFirst.sort(Comparator.comparingInt(RowChange::predicate));
    }
  }

  /** Returns the new entries by predicate, and then oldest first. */
  List<RowChange> added() {
    return added;
  }

  /** Returns the entries that have gone, of which some may have been added since. */
  List<RowChange> removed() {
    return removed;
  }

  List<RowChange> added(int predicate) {
    return added.subList(firstOf(added, predicate), firstOf(added, predicate + 1));
  }

  List<RowChange> removed(int predicate) {
    return removed.subList(firstOf(removed, predicate), firstOf(removed, predicate + 1));
  }

  boolean addsUndirected() {
    return addsUndirected;
  }

  private static int firstOf(List<RowChange> changes, int predicate) {
    int low = 0;
    for (int high = changes.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (changes.get(middle).predicate() < predicate) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
