package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Monitor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The right to change a store, given in order of arrival. Unlike a lock, waiting for it can be
 * cancelled without losing one's place before that, and another thread may give it up.
 */
final class Turn {
  private static final long NANOS_BETWEEN_CHECKS = 5_000_000;

  /** A small transaction ends sooner than this, and sooner than a thread that sleeps could wake. */
  private static final long SPIN_NANOS = 20_000;

  private final Deque<Thread> waiting = new ArrayDeque<>();
  private volatile @Nullable Thread holder;
  private volatile @Nullable Runnable holdersCheck;

  /** Waits for the turn, unless the monitor throws first. */
  void take(Monitor monitor) {
    Thread self = Thread.currentThread();
    boolean next;
    synchronized (this) {
      requireNotHeld();
      if (holder == null) {
        holder = self;
        return;
      }
      next = waiting.isEmpty();
      waiting.addLast(self);
    }
    for (long start = System.nanoTime();
        next && holder != self && System.nanoTime() - start < SPIN_NANOS; ) {
      Thread.onSpinWait();
    }
    boolean interrupted = false;
    try {
      while (holder != self) {
        monitor.checkCancelled();
        Runnable check = holdersCheck;
        if (check != null) {
          check.run();
        }
        // A monitor that ignores an interrupt must not make this loop spin.
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(this, NANOS_BETWEEN_CHECKS);
        if (interrupted) {
          self.interrupt();
        }
      }
    } catch (RuntimeException | Error cancelled) {
      leave(self);
      throw cancelled;
    }
  }

  void requireNotHeld() {
    if (holder == Thread.currentThread()) {
      throw new IllegalStateException(
          "This thread is in a transaction on the store; use that one, or let it end first.");
    }
  }

  /** Lets the holder name what the waiting threads run now and then, until it gives the turn up. */
  void whileOthersWait(Runnable check) {
    holdersCheck = check;
  }

  private synchronized void leave(Thread self) {
    if (!waiting.remove(self)) {
      giveUp();
    }
  }

  void giveUp() {
    Thread next;
    synchronized (this) {
      holdersCheck = null;
      next = waiting.pollFirst();
      holder = next;
    }
    LockSupport.unpark(next);
  }
}
