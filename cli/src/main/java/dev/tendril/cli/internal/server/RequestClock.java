package dev.tendril.cli.internal.server;

import dev.tendril.storage.CancelledException;
import java.time.Duration;

/**
 * The time that one request has left. Queries stop themselves; this class cuts off a client that
 * sends or reads too slowly, by interrupting the thread, which closes the socket it waits on.
 */
final class RequestClock {
  /** Time past the limit in which a client can still be told that it has passed. */
  private static final long GRACE_NANOS = Duration.ofSeconds(1).toNanos();

  private final Thread worker = Thread.currentThread();
  private final Duration limit;
  private final long startNanos = System.nanoTime();
  private boolean onSocket = true;
  private boolean late;
  private long lateSinceNanos;

  /** Starts the clock for a thread that is about to read a request. */
  RequestClock(Duration limit) {
    this.limit = limit;
  }

  /** Returns the time left, or throws if there is none. */
  Duration remaining() {
    Duration left = left();
    if (left.isNegative() || left.isZero()) {
      throw new CancelledException("The request timed out, and changed nothing.");
    }
    return left;
  }

  private Duration left() {
    return limit.minusNanos(System.nanoTime() - startNanos);
  }

  /** Says whether the thread now waits on its client. A commit is never interrupted from here. */
  synchronized void onSocket(boolean waiting) {
    onSocket = waiting;
  }

  /** Cuts off a client that is overdue. Another thread calls it now and then. */
  synchronized void enforce() {
    if (!onSocket || !left().isNegative()) {
      return;
    }
    if (!late) {
      late = true;
      lateSinceNanos = System.nanoTime();
    } else if (System.nanoTime() - lateSinceNanos > GRACE_NANOS) {
      worker.interrupt();
    }
  }
}
