package dev.tendril.storage.internal.commit;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Group commit. A transaction joins the queue, gives up its turn and waits. One of those who wait
 * writes all their changes as one record, and syncs once for all.
 *
 * <p>Each transaction has seen the changes of those before it. So when a record cannot be written,
 * all in the queue fail, and so does each that joins until {@link #takeFailure}.
 */
final class CommitQueue {
  /** Makes changes durable, after which the store is in a given state. */
  interface Log {
    void append(byte[] changes, StoreSnapshot state) throws IOException;
  }

  /** The commits that share one record. */
  static final class Group {
    private final List<byte[]> commits = new ArrayList<>();
    private @Nullable StoreSnapshot state;
    private long bytes;
    private @Nullable Throwable failure;
    private volatile boolean ended;

    /** The threads that sleep until it has ended, or until it may be written. */
    private final List<Thread> sleepers = new ArrayList<>();
  }

  /** Waiting for more commits makes sense only before a sync that takes much longer than one. */
  private static final long SHORTEST_SYNC_NANOS = 50_000;

  private static final long LONGEST_GATHERING_NANOS = 2_000_000;
  private static final long MOST_GROUP_BYTES = 1 << 20;

  private final Log log;
  private final ReentrantLock lock = new ReentrantLock();

  private Group open = new Group();
  private @Nullable Group writing;
  private @Nullable Throwable failure;

  /** How many threads were committing when the last record was done, and how long it took. */
  private int expected;

  private long lastNanos;

  CommitQueue(Log log) {
    this.log = log;
  }

  /** Adds the turn holder's changes, perhaps none, and returns what it must wait for, if any. */
  @Nullable Group add(byte[] changes, StoreSnapshot state) throws IOException {
    lock.lock();
    try {
      rethrow(failure);
      if (changes.length > 0) {
        open.commits.add(changes);
        open.bytes += changes.length;
        open.state = state;
      }
      return open.commits.isEmpty() ? writing : open;
    } finally {
      lock.unlock();
    }
  }

  /** Waits, even if interrupted, until a group is durable, and throws if it will never be. */
  void await(@Nullable Group group) throws IOException {
    if (group != null) {
      finish(group, true);
      rethrow(group.failure);
    }
  }

  /** Lets the turn holder wait until the queue is empty, and throws if a commit has failed. */
  void drain() throws IOException {
    Group last;
    lock.lock();
    try {
      rethrow(failure);
      last = open.commits.isEmpty() ? writing : open;
    } finally {
      lock.unlock();
    }
    if (last != null) {
      finish(last, false);
      rethrow(last.failure);
    }
  }

  /** Tells the turn holder whether commits have failed, whose changes it must take back. */
  boolean takeFailure() {
    lock.lock();
    try {
      boolean failed = failure != null;
      failure = null;
      return failed;
    } finally {
      lock.unlock();
    }
  }

  private void finish(Group group, boolean mayGather) {
    boolean interrupted = false;
    long deadline = 0;
    Thread self = Thread.currentThread();
    while (!group.ended) {
      long patience = Long.MAX_VALUE;
      Group taken = null;
      lock.lock();
      try {
        if (group.ended) {
          break;
        } else if (writing == null) {
          deadline = deadline == 0 ? System.nanoTime() + gatheringNanos() : deadline;
          patience = (mayGather && expectsMore()) ? deadline - System.nanoTime() : 0;
        }
        if (patience <= 0) {
          taken = open;
          writing = taken;
          open = new Group();
        } else if (!group.sleepers.contains(self)) {
          group.sleepers.add(self);
        }
      } finally {
        lock.unlock();
      }
      if (taken != null) {
        write(taken);
      } else if (patience == Long.MAX_VALUE) {
        LockSupport.park(this);
      } else {
        LockSupport.parkNanos(this, patience);
      }
      interrupted |= Thread.interrupted();
    }
    if (interrupted) {
      self.interrupt();
    }
  }

  private long gatheringNanos() {
    return lastNanos < SHORTEST_SYNC_NANOS ? 0 : Math.min(lastNanos, LONGEST_GATHERING_NANOS);
  }

  /** Those who have just been answered will be back in a moment. */
  private boolean expectsMore() {
    return open.commits.size() < expected && open.bytes < MOST_GROUP_BYTES;
  }

  /** Writes a group without the lock, and wakes its sleepers and one to write the next group. */
  private void write(Group group) {
    Throwable thrown = null;
    long start = System.nanoTime();
    try {
      log.append(join(group), requireNonNull(group.state));
    } catch (IOException | RuntimeException | Error e) {
      thrown = e;
    }
    List<Thread> woken;
    lock.lock();
    try {
      lastNanos = System.nanoTime() - start;
      expected = group.commits.size() + open.commits.size();
      writing = null;
      end(group, thrown);
      woken = group.sleepers;
      woken.addAll(
          thrown != null || open.sleepers.isEmpty() ? open.sleepers : open.sleepers.subList(0, 1));
      if (thrown != null) {
        failure = thrown;
        end(open, thrown);
        open = new Group();
      }
    } finally {
      lock.unlock();
    }
    woken.remove(Thread.currentThread());
    woken.forEach(LockSupport::unpark);
  }

  private static byte[] join(Group group) {
    if (group.commits.size() == 1) {
      return group.commits.get(0);
    }
    ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(group.bytes));
    group.commits.forEach(all::put);
    return all.array();
  }

  private static void end(Group group, @Nullable Throwable thrown) {
    group.failure = thrown;
    group.ended = true;
  }

  private static void rethrow(@Nullable Throwable thrown) throws IOException {
    if (thrown != null) {
      throw thrown instanceof IOException cause
          ? cause
          : new IOException(thrown.toString(), thrown);
    }
  }
}
