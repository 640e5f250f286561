package dev.tendril.engine.internal.scan;

import dev.tendril.storage.internal.Rows;

/**
 * Remembers where the rows of recent ids lie. In a join the same few nodes come again and again,
 * and finding a row of a rare predicate is a binary search. It rests while ids do not repeat.
 */
final class RowPlaces {
  private static final int SIZE = 1 << 12;
  private static final int BATCHES_OF_REST = 32;

  /** An id plus one, where its row starts, and where it ends. */
  private final int[] known = new int[3 * SIZE];

  private int[] missing = {};
  private int[] missingIds = {};
  private int[] missingStarts = {};
  private int[] missingEnds = {};
  private int rest;

  /** Does what {@link Rows#locate} does. */
  void locate(Rows rows, int[] ids, int count, int[] starts, int[] ends) {
    if (rest > 0) {
      rest--;
      rows.locate(ids, count, starts, ends);
      return;
    }
    if (missing.length < count) {
      missing = new int[count];
      missingIds = new int[count];
      missingStarts = new int[count];
      missingEnds = new int[count];
    }
    int misses = 0;
    int asked = 0;
    for (int i = 0; i < count; i++) {
      int at = 3 * (ids[i] & (SIZE - 1));
      starts[i] = known[at + 1];
      ends[i] = known[at + 2];
      if (known[at] != ids[i] + 1) {
        missing[misses++] = i;
        if (asked == 0 || missingIds[asked - 1] != ids[i]) {
          missingIds[asked++] = ids[i];
        }
      }
    }
    rows.locate(missingIds, asked, missingStarts, missingEnds);
    for (int i = 0, found = 0; i < misses; i++) {
      int id = ids[missing[i]];
      found += missingIds[found] == id ? 0 : 1;
      int at = 3 * (id & (SIZE - 1));
      starts[missing[i]] = missingStarts[found];
      ends[missing[i]] = missingEnds[found];
      known[at] = id + 1;
      known[at + 1] = missingStarts[found];
      known[at + 2] = missingEnds[found];
    }
    rest = asked > count / 2 ? BATCHES_OF_REST : 0;
  }
}
