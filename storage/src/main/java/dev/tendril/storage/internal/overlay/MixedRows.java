package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.stack.KeyFilter;
import dev.tendril.storage.internal.stack.RelationStack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells which of a cursor's rows may owe something to another segment or to a recent change. */
final class MixedRows {
  private final List<RelationStack.OtherRows> searched = new ArrayList<>(2);
  private long[][] filters = new long[0][];

  /** Returns null if no row does. */
  static @Nullable MixedRows of(RowSource source) {
    if (!source.changed && source.single.otherRows(false) == null) {
      return null;
    }
    MixedRows mixed = new MixedRows();
    mixed.addSide(source, source.reversed);
    if (source.bothWays) {
      mixed.addSide(source, true);
    }
    return mixed;
  }

  private void addSide(RowSource source, boolean reversed) {
    if (source.changed) {
      addFilter(source.statements.changes(reversed).touched());
    }
    RelationStack.OtherRows others = source.single.otherRows(reversed);
    if (others != null) {
      searched.add(others);
    }
  }

  private void addFilter(long[] filter) {
    filters = Arrays.copyOf(filters, filters.length + 1);
    filters[filters.length - 1] = filter;
  }

  /**
   * Counts {@code questions} more look-ups, and takes over the filters that have been built by now.
   */
  private void prepare(int questions) {
    for (int i = searched.size() - 1; i >= 0; i--) {
      long[] filter = searched.get(i).filter(questions);
      if (filter != null) {
        addFilter(filter);
        searched.remove(i);
      }
    }
  }

  boolean mayHave(int key) {
    return (!searched.isEmpty() && search(key)) || isInFilter(key);
  }

  private boolean search(int key) {
    prepare(1);
    for (RelationStack.OtherRows others : searched) {
      if (others.has(key)) {
        return true;
      }
    }
    return false;
  }

  private boolean isInFilter(int key) {
    for (long[] filter : filters) {
      if (KeyFilter.mayHave(filter, key)) {
        return true;
      }
    }
    return false;
  }

  /** Moves the keys of mixed rows behind the others, and returns how many those others are. */
  int moveToBack(int[] keys) {
    prepare(keys.length);
    int plain = keys.length;
    long[] only = searched.isEmpty() && filters.length == 1 ? filters[0] : null;
    for (int i = keys.length - 1; i >= 0; i--) {
      int key = keys[i];
      if (only != null ? KeyFilter.mayHave(only, key) : mayHave(key)) {
        keys[i] = keys[--plain];
        keys[plain] = key;
      }
    }
    return plain;
  }
}
