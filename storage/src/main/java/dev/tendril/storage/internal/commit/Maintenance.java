package dev.tendril.storage.internal.commit;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.table.Segment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A store's background work, which whoever has the {@link Turn} steers.
 *
 * <p>A <em>flush</em> turns the recent changes into a segment, and publishes it with a new log. A
 * <em>merge</em> turns the newest segments into one. It may take long, so flushes go on beside it.
 * It gives literals other ids, so it is not published by itself: the next flush builds on it, and
 * takes in the segments that have come meanwhile.
 */
final class Maintenance {
  /** Segments that came during a merge go through another if a flush would be slow with them. */
  private static final long MOST_WEIGHT_FOR_FLUSH = 4 << 20;

  private static final int MOST_ROUNDS = 3;
  private static final int PUBLICATIONS_BEFORE_RETRY = 8;

  private final Disk disk;
  private final Head head;
  private final MergePolicy policy;
  private final Runnable whenEnded;
  private final Folder.Reservation flushFiles;
  private final Folder.Reservation mergeFiles;
  private final List<Background<Overlay>> threads = new ArrayList<>();

  private @Nullable Merge flush;
  private boolean flushTakesMerge;
  private @Nullable Merge merge;

  /** A finished merge, which holds the same as the oldest {@link #covered} segments. */
  private @Nullable Generation merged;

  private int covered;
  private int rounds;
  private long mergeWeight;

  /** After a failed flush, the heap at which to try again. */
  private long retryAt;

  /** After a failed merge, smaller ones go on, and larger ones wait for some publications. */
  private long mostWeight = Long.MAX_VALUE;

  private int retryIn;
  private @Nullable Throwable lastFailure;
  private volatile @Nullable String failureNote;

  /** Takes what a background thread does when its work has ended. */
  Maintenance(Disk disk, Head head, MergePolicy policy, Runnable whenEnded) {
    this.disk = disk;
    this.head = head;
    this.policy = policy;
    this.whenEnded = whenEnded;
    flushFiles = head.folder.reserve();
    mergeFiles = head.folder.reserve();
  }

  /** Returns why the last flush or merge failed, until one succeeds. Any thread may ask. */
  @Nullable String failureNote() {
    return failureNote;
  }

  /** Publishes what has ended, and starts what is due. */
  void advance() {
    if (flush != null && flush.hasEnded()) {
      finishFlush();
    }
    if (merge != null && merge.hasEnded()) {
      finishMerge();
    }
    if (merged != null && flush == null) {
      useMerged();
    }
    flushIfDue();
    mergeIfDue();
  }

  /** Is quick enough to follow every commit. */
  void flushIfDue() {
    if (flush == null
        && head.overlay().heapBytes() > Math.max(policy.logShare(), retryAt)
        && !head.folder.isFormat1()) {
      startFlush();
    }
  }

  /** Hears that a transaction has published segments of its own. */
  void published() {
    retryAt = 0;
    if (--retryIn <= 0) {
      mostWeight = Long.MAX_VALUE;
      failureNote = null;
    }
  }

  /** Holds the writer back while flushes or merges have fallen behind, and fails if they do. */
  void awaitRoom(Monitor monitor) {
    while (policy.isOverdue(head.overlay()) && !head.folder.isFormat1()) {
      if (!flushNow(monitor)) {
        throw refusal();
      }
    }
    while (segments().size() > MergePolicy.MOST_SEGMENTS) {
      mostWeight = Long.MAX_VALUE;
      if (!mergeNow(monitor)) {
        throw refusal();
      }
    }
  }

  private StoreException refusal() {
    Throwable cause = requireNonNull(lastFailure);
    return cause instanceof DamagedStoreException damage
        ? damage
        : Failures.cannot(
            "commit to",
            disk,
            new IOException(
                cause.getMessage() + ", so that earlier commits cannot be merged", cause));
  }

  /** Ends what is under way or due, so that the next open has little to do. */
  void finishAll() {
    boolean succeeded = flush == null || flushNow(Monitor.NONE);
    if (succeeded && policy.isDueOnClose(head.settled().snapshot()) && !head.folder.isFormat1()) {
      succeeded = flushNow(Monitor.NONE);
    }
    for (mergeIfDue(); succeeded && (merge != null || merged != null); mergeIfDue()) {
      succeeded = mergeNow(Monitor.NONE);
    }
  }

  private boolean flushNow(Monitor monitor) {
    if (flush == null) {
      startFlush();
    }
    requireNonNull(flush).background.awaitEnd(monitor);
    return finishFlush();
  }

  private boolean mergeNow(Monitor monitor) {
    mergeIfDue();
    if (merge != null) {
      merge.background.awaitEnd(monitor);
      if (!finishMerge()) {
        return false;
      }
    }
    return flushNow(monitor);
  }

  private List<Segment> segments() {
    return head.committed().generation().segments();
  }

  private Merge start(Folder.Reservation files, StoreSnapshot state, int kept, Generation base) {
    FileId id = files.next();
    Merge started = new Merge(disk, id, policy.share(), state, kept, base, whenEnded);
    threads.removeIf(thread -> !thread.isThreadAlive());
    threads.add(started.background);
    return started;
  }

  private void startFlush() {
    StoreSnapshot state = head.settled().snapshot();
    Generation now = state.generation();
    flushTakesMerge = merged != null;
    if (merged == null) {
      int kept = now.countKeptOn(disk);
      flush = start(flushFiles, state, kept, now.first(kept));
    } else if (keepsLiteralIds(merged)) {
      flush = start(flushFiles, state, now.segments().size(), merged.with(newer()));
    } else {
      flush = start(flushFiles, state, covered, merged.with(List.of()));
    }
    head.follow(flush);
  }

  /** A merge that drops no literal renumbers none, and so can lie under newer segments. */
  private boolean keepsLiteralIds(Generation result) {
    return rounds == 1
        && result.literals().limit() == segments().get(covered - 1).literals().limit();
  }

  private List<Segment> newer() {
    return segments().subList(covered, segments().size());
  }

  private boolean finishFlush() {
    Merge ending = requireNonNull(flush);
    head.settled();
    head.follow(null);
    flush = null;
    try {
      head.adopt(ending.finish(), ending.applied);
      head.activity.flushes.incrementAndGet();
      published();
      return true;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      ending.discard();
      retryAt = head.committed().heapBytes() * 5 / 4;
      failed(e, flushTakesMerge);
      return false;
    } finally {
      flushFiles.release();
      if (flushTakesMerge) {
        dropMerge();
      }
    }
  }

  private void mergeIfDue() {
    Generation now = head.committed().generation();
    if (merge != null || merged != null || now.countKeptOn(disk) < now.segments().size()) {
      return;
    }
    int first = MergePolicy.firstToMerge(now.segments(), 0, 0, mostWeight);
    if (first < now.segments().size()) {
      mergeWeight = MergePolicy.weight(now.segments().subList(first, now.segments().size()));
      rounds = 0;
      startMerge(first, now.first(first));
    }
  }

  private void startMerge(int kept, Generation base) {
    Generation now = head.committed().generation();
    merge = start(mergeFiles, new Overlay(now).snapshot(), kept, base);
    covered = now.segments().size();
    rounds++;
  }

  private boolean finishMerge() {
    Merge ending = requireNonNull(merge);
    merge = null;
    try {
      merged = ending.finish().generation();
      head.activity.merges.incrementAndGet();
      return true;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      failed(e, true);
      dropMerge();
      return false;
    }
  }

  private void useMerged() {
    Generation result = requireNonNull(merged);
    if (!keepsLiteralIds(result)
        && rounds < MOST_ROUNDS
        && MergePolicy.weight(newer()) > MOST_WEIGHT_FOR_FLUSH) {
      merged = null;
      startMerge(covered, result);
    } else {
      startFlush();
    }
  }

  private void failed(Throwable cause, boolean ofMerge) {
    if (ofMerge) {
      mostWeight = mergeWeight / 2;
      retryIn = PUBLICATIONS_BEFORE_RETRY;
    }
    lastFailure = cause;
    String note =
        "A merge of %s failed and will be tried again; no commit is lost: %s"
            .formatted(disk.location(), cause.getMessage());
    if (!note.equals(failureNote)) {
      System.getLogger("dev.tendril").log(System.Logger.Level.WARNING, note);
    }
    failureNote = note;
  }

  /** Stops the running flush, before a transaction writes the same changes into a segment. */
  void cancelFlush() {
    if (flush != null) {
      head.follow(null);
      flush.discard();
      flush = null;
      flushFiles.release();
    }
  }

  void cancelAll() {
    cancelFlush();
    dropMerge();
  }

  private void dropMerge() {
    if (merge != null) {
      merge.discard();
      merge = null;
    }
    if (merged != null) {
      merged.users().release();
      merged = null;
    }
    mergeFiles.release();
  }

  /** Returns the threads that may still run, for closing to wait for once it has no turn. */
  List<Background<Overlay>> threads() {
    return List.copyOf(threads);
  }
}
