package dev.tendril.storage.internal.commit;

import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The newest state of a writable store. Whoever has the {@link Turn} may change it. */
final class Head {
  final Folder folder;
  final CommitQueue queue;
  final CommitFeed feed = new CommitFeed();
  final Activity activity = new Activity();
  private final Consumer<Generation> tracker;
  private final Queue<Generation> replaced = new ConcurrentLinkedQueue<>();

  /** With the commits that still wait in the queue. */
  private Overlay overlay;

  private volatile StoreSnapshot committed;
  private volatile @Nullable Merge follower;

  /** Takes over a replay's hold on its generation. */
  Head(Folder folder, Replay replay, boolean sync, Consumer<Generation> tracker) {
    this.folder = folder;
    this.tracker = tracker;
    overlay = replay.overlay();
    committed = replay.snapshot();
    tracker.accept(overlay.generation());
    queue =
        new CommitQueue(
            (changes, state) -> {
              folder.append(changes, sync);
              Merge merge = follower;
              if (merge != null) {
                merge.committed(changes);
              }
              committed = state;
            });
  }

  /** Returns the last durable commit. Any thread may ask. */
  StoreSnapshot committed() {
    return committed;
  }

  /** Returns the overlay, after taking back the commits that have failed. */
  Overlay overlay() {
    if (queue.takeFailure()) {
      overlay.rollBackTo(committed);
    }
    overlay.keep(committed);
    return overlay;
  }

  /** Waits until each queued commit is durable or taken back, and returns the overlay. */
  Overlay settled() {
    try {
      queue.drain();
    } catch (IOException heardByItsCommitters) {
      // Their changes are taken back below.
    }
    return overlay();
  }

  /** Says who hears of later commits. The queue must be empty, unless it is nobody. */
  void follow(@Nullable Merge merge) {
    follower = merge;
  }

  /**
   * Publishes another generation, whose overlay holds these commits, and takes over the hold on it.
   * The queue must be empty.
   */
  void adopt(Overlay next, List<byte[]> commits) throws IOException {
    next.skipEdgeIdsBelow(overlay.nextEdgeId());
    folder.publish(next.generation(), commits);
    tracker.accept(next.generation());
    Generation old = overlay.generation();
    overlay = next;
    committed = next.commit();
    replaced.add(old);
  }

  /** Unmaps and deletes what is no longer needed. That can be slow, and needs no turn. */
  void cleanUp() {
    for (Generation old = replaced.poll(); old != null; old = replaced.poll()) {
      old.users().release();
    }
    folder.tidy();
  }
}
