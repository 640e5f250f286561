package dev.tendril.storage.internal.overlay;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The far ends of changed rows, so that only the first reader after a change puts one together. Any
 * thread may use it. It stops growing at a few megabytes.
 */
final class RowCache {
  private static final int MOST_BYTES = 8 << 20;
  private static final int BYTES_PER_ROW = 96;

  /** A row after some changes, as one way of reading it gives it. */
  private static final class Row {
    final ConsList<RowChange> changes;
    final long way;
    final int[] farEnds;

    Row(ConsList<RowChange> changes, long way, int[] farEnds) {
      this.changes = changes;
      this.way = way;
      this.farEnds = farEnds;
    }

    long bytes() {
      return BYTES_PER_ROW + (long) Integer.BYTES * farEnds.length;
    }
  }

  private final Map<Integer, Row> rows = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();

  /** Returns an array that the caller must not change, or null. */
  int @Nullable [] get(int key, ConsList<RowChange> changes, long way) {
    Row row = rows.get(key);
    return (row != null && row.changes == changes && row.way == way) ? row.farEnds : null;
  }

  void put(int key, ConsList<RowChange> changes, long way, int[] farEnds) {
    if (bytes.get() + (long) Integer.BYTES * farEnds.length < MOST_BYTES) {
      Row row = new Row(changes, way, farEnds);
      Row old = rows.put(key, row);
      bytes.addAndGet(row.bytes() - (old == null ? 0 : old.bytes()));
    }
  }
}
