package dev.tendril.storage.internal.commit;

import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.Segment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When recent changes become a segment, which segments are merged, and how memory is shared. */
final class MergePolicy {
  /** With more segments than this, merges have fallen behind, and the writer waits for them. */
  static final int MOST_SEGMENTS = 40;

  /** Fewer changes than this are read back from the log in a moment. */
  private static final long FEW_CHANGES = 2_000;

  // Every reader replays the log, so it stays short whatever the writer's budget.
  private static final long MOST_BYTES_BEFORE_FLUSH = 16 << 20;
  private static final long MOST_OVERLAY_BYTES = 128 << 20;

  /** A segment is merged once those above it weigh this fraction of it. */
  private static final int RATIO = 2;

  /** What a removal weighs beside its own bytes, for the statement and terms that it hides. */
  private static final long BYTES_PER_REMOVAL = 64;

  private static final long BYTES_PER_CHANGE = 32;

  private final long quarter;

  MergePolicy(long budget) {
    quarter = budget / 4;
  }

  /** Returns the heap that writing a segment may take beside the store's other work. */
  long share() {
    return quarter;
  }

  /** Returns the heap that a transaction's changes may take before they spill. */
  long transactionShare() {
    return Math.min(quarter, MOST_OVERLAY_BYTES / 2);
  }

  /** Returns the heap that changes may take before they should leave the log for a segment. */
  long logShare() {
    return Math.min(quarter, MOST_BYTES_BEFORE_FLUSH);
  }

  /** A closed store is opened often, so it is left with less to replay. */
  boolean isDueOnClose(StoreSnapshot state) {
    return state.heapBytes() > logShare() || state.changeCount() > FEW_CHANGES;
  }

  /** Tells whether the writer must wait until recent changes have become a segment. */
  boolean isOverdue(Overlay overlay) {
    return overlay.heapBytes() > Math.min(2 * quarter, MOST_OVERLAY_BYTES);
  }

  /** Returns the first segment, from {@code floor} on, to merge along with the recent changes. */
  static int firstToMerge(StoreSnapshot state, int floor) {
    return firstToMerge(
        state.generation().segments(),
        floor,
        BYTES_PER_CHANGE * state.changeCount(),
        Long.MAX_VALUE);
  }

  /**
   * Returns the first of the newest segments that are due to become one, or their count if none
   * are. Sizes so grow threefold from each segment to the one below, which keeps both their number
   * and the times that a statement is rewritten logarithmic.
   *
   * @param more the weight of what comes on top of the segments
   * @param most the greatest weight to merge
   */
  static int firstToMerge(List<Segment> segments, int floor, long more, long most) {
    int first = segments.size();
    long above = more;
    for (int i = segments.size() - 1; i >= floor; i--) {
      long weight = weight(segments.get(i));
      first = weight <= RATIO * above && weight + above <= most ? i : first;
      above += weight;
    }
    return first;
  }

  static long weight(List<Segment> segments) {
    return segments.stream().mapToLong(MergePolicy::weight).sum();
  }

  private static long weight(Segment segment) {
    long removals = count(segment.removed(true)) + count(segment.removed(false));
    return segment.bytes() + segment.hiddenObjectBytes() + BYTES_PER_REMOVAL * removals;
  }

  private static long count(Segment.@Nullable Statements statements) {
    return statements == null ? 0 : statements.relations().count();
  }
}
