package dev.tendril.engine.internal.memory;

import dev.tendril.storage.MemoryBudgetException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The heap that one query's operators may hold, and its temporary files. Any thread may use it. */
public final class Budget implements AutoCloseable {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** A query that holds less than this does not trouble the others. */
  private static final long NOTICEABLE = 1 << 18;

  /** Weak, because an application may drop a result without closing it. */
  private static final Set<Budget> LARGE = Collections.newSetFromMap(new java.util.WeakHashMap<>());

  private final long limit;
  private final List<SpillFile> files = new ArrayList<>(0);
  private volatile long held;
  private boolean listed;

  /** Takes the most bytes that the application allows. The heap sets a limit too. */
  public Budget(long allowed) {
    limit = Math.min(allowed, HEAP / 3);
  }

  /** One operator's part of the budget. */
  public final class Share {
    private long bytes;

    private Share() {}

    /** Notes what the operator holds now, and tells whether it may go on without spilling. */
    public boolean fits(long now) {
      resize(now);
      // Half is left for growing arrays, and for what cannot spill. Nobody is starved outright.
      return now <= limit / 32 || (held <= limit / 2 && heldByAll() <= HEAP / 4);
    }

    /**
     * Notes that an operator that cannot spill holds {@code now} bytes, and refuses the query if
     * that is too much.
     */
    public void require(long now, String what) {
      resize(now);
      if (now > NOTICEABLE && (held > limit || heldByAll() > HEAP / 2)) {
        throw new MemoryBudgetException(
            "%s needs more than the %,d bytes that this query may hold. Raise the memory budget or the heap."
                .formatted(what, limit));
      }
    }

    public void release() {
      resize(0);
    }

    private void resize(long now) {
      synchronized (Budget.this) {
        held += now - bytes;
      }
      bytes = now;
    }
  }

  public Share share() {
    return new Share();
  }

  public long limit() {
    return limit;
  }

  private long heldByAll() {
    if (held < NOTICEABLE) {
      return held;
    }
    synchronized (LARGE) {
      listed = true;
      LARGE.add(this);
      return LARGE.stream().mapToLong(budget -> budget.held).sum();
    }
  }

  /** Returns a new file, which lasts until it or this budget is closed. */
  public synchronized SpillFile newFile() {
    files.removeIf(SpillFile::isClosed);
    SpillFile file = new SpillFile();
    files.add(file);
    return file;
  }

  @Override
  public synchronized void close() {
    for (int i = 0; i < files.size(); i++) {
      files.get(i).close();
    }
    if (listed) {
      synchronized (LARGE) {
        LARGE.remove(this);
      }
    }
  }
}
