package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Commit;
import dev.tendril.storage.Counters;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.CommitCheck;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.OpenEdit;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.MemoryDisk;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.Segment;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one writer of a store. */
final class WritableStore extends OpenStore {
  private final Turn turn = new Turn();
  private final Closeable folderLock;
  private final MergePolicy policy;
  private final Head head;
  private final Maintenance maintenance;
  private final List<String> notes;
  private volatile @Nullable CommitCheck commitCheck;

  WritableStore(Disk disk, StoreOptions options, Closeable folderLock) throws IOException {
    super(disk, options);
    this.folderLock = folderLock;
    policy = new MergePolicy(options.memoryBudget());
    Replay replay = Replay.of(disk, options.memoryBudget(), List.of());
    try {
      head = new Head(Folder.recover(disk, replay), replay, !options.hasRelaxedSync(), this::track);
    } catch (IOException | RuntimeException e) {
      replay.release();
      throw e;
    }
    maintenance = new Maintenance(disk, head, policy, this::workEnded);
    notes = replay.notes();
    IndexFiles.deleteUndeclared(disk, head.committed());
  }

  @Override
  public StoreSnapshot pinnedSnapshot() {
    while (true) {
      requireOpen();
      StoreSnapshot last = head.committed();
      // A generation ends only once another has replaced it, or the store is closed.
      if (last.users().pin()) {
        return last;
      }
    }
  }

  @Override
  public OpenEdit begin(Monitor monitor) {
    return begin(interruptible(monitor), true);
  }

  private Transaction begin(Monitor monitor, boolean addsChanges) {
    turn.take(monitor);
    try {
      requireOpen();
      monitor.checkCancelled();
      if (addsChanges) {
        maintenance.awaitRoom(monitor);
      }
      return new Transaction(
          new PendingChanges(
              disk, head, maintenance, policy, options.memoryBudget(), monitor, commitCheck));
    } catch (RuntimeException | Error e) {
      turn.giveUp();
      head.cleanUp();
      throw e;
    }
  }

  private final class Transaction implements OpenEdit {
    final PendingChanges changes;
    private final Edit edit;
    private boolean hasTurn = true;

    Transaction(PendingChanges changes) {
      this.changes = changes;
      edit = new OverlayEdit(changes);
    }

    @Override
    public Edit edit() {
      return edit;
    }

    @Override
    public void whileOthersWait(Runnable check) {
      turn.whileOthersWait(check);
    }

    @Override
    public void commit() {
      commit(!changes.isEmpty());
    }

    void commit(boolean changesData) {
      CommitFeed.Ticket ticket = null;
      boolean durable = false;
      try {
        CommitQueue.Group group;
        try {
          group = changes.commit();
          ticket = changesData ? head.feed.enqueue(changes.touched.nodes()) : null;
        } finally {
          close();
        }
        head.queue.await(group);
        durable = true;
      } catch (IOException e) {
        throw Failures.cannot("commit to", disk, e);
      } finally {
        if (ticket != null) {
          head.activity.commits.addAndGet(durable ? 1 : 0);
          head.feed.settle(ticket, durable);
        }
      }
    }

    @Override
    public void close() {
      if (!hasTurn) {
        return;
      }
      hasTurn = false;
      try {
        if (!changes.hasEnded()) {
          changes.rollBack();
        }
        if (changes.declaresIndexes()) {
          IndexFiles.deleteUndeclared(disk, head.committed());
        }
        if (changes.hasWrittenFiles()) {
          maintenance.advance();
        } else {
          maintenance.flushIfDue();
        }
      } finally {
        turn.giveUp();
      }
      if (changes.hasWrittenFiles()) {
        head.cleanUp();
      }
    }
  }

  @Override
  public void compact(Monitor monitor) {
    try (Transaction transaction = begin(interruptible(monitor), false)) {
      StoreSnapshot now = transaction.changes.overlay().peek();
      List<Segment> segments = now.generation().segments();
      if (now.changeCount() > 0
          || segments.size() > 1
          || now.generation().countKeptOn(disk) < segments.size()) {
        maintenance.cancelAll();
        transaction.changes.compact();
        transaction.commit(false);
        head.activity.merges.incrementAndGet();
      }
    }
  }

  /** Runs on the thread of a flush or a merge, so that no commit pays for publishing it. */
  private void workEnded() {
    turn.take(Monitor.NONE);
    try {
      if (!closed) {
        maintenance.advance();
      }
    } finally {
      turn.giveUp();
    }
    head.cleanUp();
  }

  @Override
  public void requireOfCommits(CommitCheck check) {
    commitCheck = check;
  }

  @Override
  public void addListener(Consumer<? super Commit> listener) {
    requireOpen();
    head.feed.add(listener);
  }

  @Override
  public void removeListener(Consumer<? super Commit> listener) {
    head.feed.remove(listener);
  }

  @Override
  public Counters counters() {
    return head.activity;
  }

  @Override
  public List<String> recoveryNotes() {
    return Stream.concat(notes.stream(), Stream.ofNullable(maintenance.failureNote())).toList();
  }

  @Override
  public void close() {
    // Listeners may use the store, so it stays open until they have heard of the earlier commits.
    turn.requireNotHeld();
    head.feed.catchUp();
    turn.take(Monitor.NONE);
    List<Background<Overlay>> threads = List.of();
    try {
      if (!closed) {
        closed = true;
        try (folderLock) {
          finishWork();
          threads = maintenance.threads();
          head.cleanUp();
          head.folder.seal();
        } finally {
          revokeHolds();
        }
      }
    } catch (IOException e) {
      throw Failures.cannot("close", disk, e);
    } finally {
      turn.giveUp();
      threads.forEach(Background::awaitThread);
      head.feed.close();
    }
  }

  private void finishWork() {
    try {
      head.settled();
      if (!(disk instanceof MemoryDisk) && !Thread.currentThread().isInterrupted()) {
        maintenance.finishAll();
      }
    } finally {
      maintenance.cancelAll();
    }
  }
}
