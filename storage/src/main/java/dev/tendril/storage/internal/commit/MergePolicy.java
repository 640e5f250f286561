package dev.tendril.storage.internal.commit;

import dev.tendril.storage.internal.overlay.StoreSnapshot;

/** When recent changes are folded into a new generation, and how memory is shared meanwhile. */
final class MergePolicy {
  /** Fewer changes than this are read back from the log in a moment. */
  private static final long FEW_CHANGES = 10_000;

  /** Keeps a log, and so any one commit, well within one array. */
  private static final long MOST_OVERLAY_BYTES = 1L << 30;

  private final long quarter;

  MergePolicy(long budget) {
    quarter = Math.min(budget, MOST_OVERLAY_BYTES) / 4;
  }

  /** Returns the heap that a transaction's changes may take, and also the writing of a merge. */
  long share() {
    return quarter;
  }

  /** Merging after a fixed fraction keeps the cost of each change constant as the store grows. */
  boolean isDue(StoreSnapshot state) {
    return state.heapBytes() > quarter || exceedsFraction(state, 8);
  }

  /** A closed store is opened often, so it is left with less to replay. */
  boolean isDueOnClose(StoreSnapshot state) {
    return isDue(state) || exceedsFraction(state, 64);
  }

  /** Tells whether the writer must wait for the running merge. */
  boolean isOverdue(StoreSnapshot state) {
    return state.heapBytes() > 2 * quarter;
  }

  private static boolean exceedsFraction(StoreSnapshot state, int divisor) {
    long statements = state.edgeCount() + state.valueCount();
    return state.changeCount() > Math.max(FEW_CHANGES, statements / divisor);
  }
}
