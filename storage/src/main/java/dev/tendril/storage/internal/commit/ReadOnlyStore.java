package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Commit;
import dev.tendril.storage.Counters;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.OpenEdit;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a store that another process, or another handle, may be writing. */
final class ReadOnlyStore extends OpenStore {
  private final List<String> notes;
  private Replay replay;
  private @Nullable Generation tracked;

  ReadOnlyStore(Disk disk, StoreOptions options) throws IOException {
    super(disk, options);
    List<String> names = disk.list();
    replay = Replay.of(disk, options.memoryBudget(), List.of());
    notes = replay.notes();
    for (String name : names) {
      if (Folder.isLeftover(name, replay.manifest)) {
        tidyIfNoWriter(disk);
        break;
      }
    }
  }

  private static void tidyIfNoWriter(Disk disk) {
    try {
      disk.ifUnlocked(
          () -> {
            disk.syncFolder();
            Folder.deleteLeftovers(disk, Manifest.read(disk));
          });
    } catch (IOException readOnlyFolder) {
      // The next writer will do it.
    }
  }

  @Override
  public synchronized StoreSnapshot pinnedSnapshot() {
    requireOpen();
    try {
      if (!replay.catchUp()) {
        Replay old = replay;
        replay = Replay.of(disk, options.memoryBudget(), old.snapshot().generation().segments());
        old.release();
      }
      StoreSnapshot snapshot = replay.snapshot();
      if (snapshot.generation() != tracked) {
        tracked = snapshot.generation();
        track(tracked);
      }
      snapshot.users().pin();
      return snapshot;
    } catch (IOException e) {
      throw Failures.cannot("read", disk, e);
    }
  }

  @Override
  public OpenEdit begin(Monitor monitor) {
    throw refusal();
  }

  @Override
  public void compact(Monitor monitor) {
    throw refusal();
  }

  private StoreException refusal() {
    requireOpen();
    return new StoreException(disk.location() + " was opened read-only.");
  }

  @Override
  public List<String> recoveryNotes() {
    return notes;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      replay.release();
      revokeHolds();
    }
  }

  @Override
  public void addListener(Consumer<? super Commit> listener) {
    throw new StoreException("A read-only handle makes no commits. Listen on the one that writes.");
  }

  @Override
  public void removeListener(Consumer<? super Commit> listener) {}

  @Override
  public Counters counters() {
    return new Activity();
  }
}
