package dev.tendril.storage.internal.commit;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.build.GenerationWriter;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.MemoryDisk;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.Generation;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one writer of a store. Whoever holds its turn owns all but the volatile fields. */
final class WritableStore extends OpenStore {
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Closeable folderLock;
  private final MergePolicy policy;
  private final Folder folder;
  private final List<String> notes;
  private Overlay overlay;
  private @Nullable Merge merge;

  /** After a failed merge, the count of changes at which to try again. */
  private long retryAt;

  private volatile StoreSnapshot committed;
  private volatile @Nullable String mergeFailure;

  WritableStore(Disk disk, StoreOptions options, Closeable folderLock) throws IOException {
    super(disk, options);
    this.folderLock = folderLock;
    policy = new MergePolicy(options.memoryBudget());
    Replay replay = Replay.of(disk);
    folder = Folder.recover(disk, replay);
    notes = replay.notes();
    overlay = replay.overlay;
    committed = replay.snapshot();
  }

  @Override
  public StoreSnapshot snapshot() {
    requireOpen();
    return committed;
  }

  @Override
  public <T extends @Nullable Object> T write(Monitor monitor, Function<Edit, T> work) {
    takeTurn();
    try {
      monitor.checkCancelled();
      if (policy.isOverdue(committed)) {
        finishMerge();
      }
      T result = transact(work);
      if (merge == null && policy.isDue(committed) && committed.changeCount() >= retryAt) {
        merge = new Merge(disk, folder.nextId(), committed, policy.share(), this::mergeEnded);
      }
      return result;
    } catch (IOException e) {
      throw Failures.cannot("commit to", disk, e);
    } finally {
      turn.unlock();
    }
  }

  private <T extends @Nullable Object> T transact(Function<Edit, T> work) throws IOException {
    PendingChanges changes = new PendingChanges(overlay, policy.share(), this::spill);
    boolean done = false;
    try {
      T result = work.apply(new OverlayEdit(changes));
      changes.requireWhole();
      if (Thread.currentThread().isInterrupted()) {
        throw interrupted();
      }
      commit(changes);
      done = true;
      return result;
    } finally {
      changes.end();
      if (!done) {
        overlay.rollback();
        overlay.skipEdgeIdsBelow(changes.overlay().nextEdgeId());
      }
      if (changes.hasTriedToSpill()) {
        folder.tidy();
      }
    }
  }

  private void commit(PendingChanges changes) throws IOException {
    byte[] commit = changes.bytes();
    if (changes.overlay() != overlay) {
      adopt(changes.overlay(), commit.length == 0 ? List.of() : List.of(commit));
    } else if (commit.length > 0) {
      folder.append(commit, !options.hasRelaxedSync());
      committed = overlay.commit();
      if (merge != null) {
        merge.committed(commit);
      }
    }
  }

  /** Moves a transaction's changes so far into a generation that only its commit will publish. */
  private Overlay spill(StoreSnapshot state) {
    cancelMerge();
    try {
      Generation spilled =
          new GenerationWriter(disk, folder.nextId(), policy.share(), interruptible(Monitor.NONE))
              .write(state);
      if (state.generation() != overlay.generation()) {
        folder.discard(state.generation().id());
      }
      return new Overlay(spilled);
    } catch (IOException e) {
      throw Failures.cannot("write to", disk, e);
    }
  }

  /** Publishes another generation, whose overlay holds these commits. */
  private void adopt(Overlay next, List<byte[]> commits) throws IOException {
    next.skipEdgeIdsBelow(overlay.nextEdgeId());
    folder.publish(next.generation().id(), commits);
    overlay = next;
    committed = next.commit();
    retryAt = 0;
    mergeFailure = null;
  }

  @Override
  public <T extends @Nullable Object> T load(Monitor monitor, Function<Loader, T> work) {
    takeTurn();
    try {
      List<T> result = new ArrayList<>();
      rewrite(monitor, loader -> result.add(work.apply(loader)));
      return result.get(0);
    } catch (IOException e) {
      throw Failures.cannot("import into", disk, e);
    } finally {
      turn.unlock();
    }
  }

  @Override
  public void compact(Monitor monitor) {
    takeTurn();
    try {
      if (committed.changeCount() > 0) {
        rewrite(monitor, loader -> {});
      }
    } catch (IOException e) {
      throw Failures.cannot("compact", disk, e);
    } finally {
      turn.unlock();
    }
  }

  private void rewrite(Monitor monitor, Consumer<Loader> more) throws IOException {
    cancelMerge();
    Monitor watcher = interruptible(monitor);
    try {
      // The overlay's own snapshot also knows the edge ids that rolled-back transactions used.
      Generation next =
          new GenerationWriter(disk, folder.nextId(), options.memoryBudget(), watcher)
              .write(overlay.snapshot(), more);
      watcher.checkCancelled();
      adopt(new Overlay(next), List.of());
    } finally {
      folder.tidy();
    }
  }

  private void mergeEnded() {
    turn.lock();
    try {
      if (merge != null && merge.hasEnded()) {
        finishMerge();
      }
    } finally {
      turn.unlock();
    }
  }

  /** Waits for the running merge, if any, and publishes it. Its failure fails no commit. */
  private void finishMerge() {
    Merge ending = merge;
    if (ending == null) {
      return;
    }
    merge = null;
    try {
      adopt(ending.finish(), ending.applied);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      mergeFailed(e);
    } finally {
      folder.tidy();
    }
  }

  private void mergeFailed(Throwable cause) {
    retryAt = committed.changeCount() * 3 / 2;
    String note =
        "A merge of %s failed and will be tried again; no commit is lost: %s"
            .formatted(disk.location(), cause.getMessage());
    mergeFailure = note;
    System.getLogger("dev.tendril").log(System.Logger.Level.WARNING, note);
  }

  private void cancelMerge() {
    if (merge != null) {
      merge.cancel();
      folder.discard(merge.id);
      merge = null;
    }
  }

  private void takeTurn() {
    refuseNesting();
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    }
    if (closed) {
      turn.unlock();
      throw new ClosedException("store");
    }
  }

  private void refuseNesting() {
    if (turn.isHeldByCurrentThread()) {
      throw new IllegalStateException(
          "This thread is in a transaction on the store; use that one, or let it end first.");
    }
  }

  @Override
  public List<String> recoveryNotes() {
    return Stream.concat(notes.stream(), Stream.ofNullable(mergeFailure)).toList();
  }

  @Override
  public void close() {
    refuseNesting();
    turn.lock();
    try {
      if (!closed) {
        closed = true;
        try (folderLock) {
          mergeBeforeClosing();
          folder.seal();
        }
      }
    } catch (IOException e) {
      throw Failures.cannot("close", disk, e);
    } finally {
      turn.unlock();
    }
  }

  private void mergeBeforeClosing() {
    if (disk instanceof MemoryDisk || Thread.currentThread().isInterrupted()) {
      cancelMerge();
      return;
    }
    finishMerge();
    if (policy.isDueOnClose(committed) && mergeFailure == null) {
      merge = new Merge(disk, folder.nextId(), committed, options.memoryBudget(), () -> {});
      finishMerge();
    }
  }
}
