package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Counters;
import java.util.concurrent.atomic.AtomicLong;

/** The counts behind a store's {@link Counters}. */
final class Activity implements Counters {
  final AtomicLong commits = new AtomicLong();
  final AtomicLong flushes = new AtomicLong();
  final AtomicLong merges = new AtomicLong();
  final AtomicLong spills = new AtomicLong();

  @Override
  public long commits() {
    return commits.get();
  }

  @Override
  public long flushes() {
    return flushes.get();
  }

  @Override
  public long merges() {
    return merges.get();
  }

  @Override
  public long spills() {
    return spills.get();
  }

  @Override
  public String toString() {
    return "commits=%s, flushes=%s, merges=%s, spills=%s"
        .formatted(commits, flushes, merges, spills);
  }
}
