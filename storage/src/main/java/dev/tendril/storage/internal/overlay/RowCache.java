package dev.tendril.storage.internal.overlay;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The far ends of rows that recent changes or a newer segment have edited, so that only the first
 * reader after a change puts one together. Any thread may use it. It stops growing at a few
 * megabytes.
 */
final class RowCache {
  private static final long MOST_BYTES = Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 32);
  private static final int BYTES_PER_ROW = 112;
  private static final int OFTEN = 8;

  /** A row after some recent changes, or none, as one way of reading it gives it. */
  private static final class Row {
    final @Nullable ConsList<RowChange> changes;
    final long way;

    /** Null while the row's reads are only counted. */
    final int @Nullable [] farEnds;

    final AtomicInteger reads = new AtomicInteger();

    Row(@Nullable ConsList<RowChange> changes, long way, int @Nullable [] farEnds) {
      this.changes = changes;
      this.way = way;
      this.farEnds = farEnds;
    }

    long bytes() {
      return BYTES_PER_ROW + (farEnds == null ? 0 : (long) Integer.BYTES * farEnds.length);
    }
  }

  private final Map<Integer, Row> rows = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();

  /** Returns an array that the caller must not change, or null. */
  int @Nullable [] get(int key, @Nullable ConsList<RowChange> changes, long way) {
    Row row = rows.get(key);
    return (row != null && row.changes == changes && row.way == way) ? row.farEnds : null;
  }

  void put(int key, @Nullable ConsList<RowChange> changes, long way, int @Nullable [] farEnds) {
    Row row = new Row(changes, way, farEnds);
    Row old = rows.put(key, row);
    bytes.addAndGet(row.bytes() - (old == null ? 0 : old.bytes()));
  }

  /**
   * Counts a read of a row that is not kept, and tells whether it has had several in this state.
   */
  boolean isReadOften(int key, @Nullable ConsList<RowChange> changes, long way) {
    Row row = rows.get(key);
    if (row != null && row.changes == changes && row.way == way) {
      return row.reads.incrementAndGet() >= OFTEN;
    }
    put(key, changes, way, null);
    return false;
  }

  boolean hasRoomFor(int length) {
    return bytes.get() + (long) Integer.BYTES * length < MOST_BYTES;
  }
}
