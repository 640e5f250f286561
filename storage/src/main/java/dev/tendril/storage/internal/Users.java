package dev.tendril.storage.internal;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts who needs a generation of segments, and releases its segments after the last.
 *
 * <p>A <em>pin</em> allows reading. A <em>hold</em> only keeps the generation for later pins, so
 * closing the store can revoke all holds, and never a pin. A pin that is not given back leaves the
 * mappings to the collector, which is always safe.
 */
public final class Users {
  private static final long PIN = 1;
  private static final long HOLD = 1L << 31;
  private static final long REVOKED = 1L << 62;
  private static final long ENDED = -1;

  private final Runnable release;
  private final AtomicLong state = new AtomicLong(HOLD);
  private volatile boolean pinnedForGood;

  public Users(Runnable release) {
    this.release = release;
  }

  /** Adds a pin, unless the generation has ended. */
  public boolean pin() {
    return add(PIN);
  }

  public void unpin() {
    add(-PIN);
  }

  /** Adds a pin that is never given back, unless the generation has ended. */
  public boolean pinForGood() {
    if (!pinnedForGood && pin()) {
      pinnedForGood = true;
    }
    return pinnedForGood;
  }

  /** Adds a hold, unless the generation has ended. */
  public boolean hold() {
    return add(HOLD);
  }

  public void release() {
    add(-HOLD);
  }

  /** Makes all holds count for nothing. */
  public void revokeHolds() {
    change(0, REVOKED);
  }

  private boolean add(long amount) {
    return change(amount, 0);
  }

  private boolean change(long amount, long flag) {
    while (true) {
      long before = state.get();
      if (before == ENDED) {
        return false;
      }
      long after = (before + amount) | flag;
      // Pins that were never given back must not overflow into the holds, nor those into the flag.
      if (isSaturated(before, amount)) {
        return true;
      }
      boolean unused = after == 0 || ((after & REVOKED) != 0 && after % HOLD == 0);
      if (state.compareAndSet(before, unused ? ENDED : after)) {
        if (unused) {
          release.run();
        }
        return true;
      }
    }
  }

  /** A count that reaches its largest value stays there. */
  private static boolean isSaturated(long state, long amount) {
    long count = Math.abs(amount) == HOLD ? state / HOLD : state;
    return amount != 0 && (count & (HOLD - 1)) == HOLD - 1;
  }
}
