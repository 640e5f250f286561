package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows a store that another process, or another handle, may be writing. */
final class ReadOnlyStore extends OpenStore {
  private final List<String> notes;
  private Replay replay;

  ReadOnlyStore(Disk disk, StoreOptions options) throws IOException {
    super(disk, options);
    replay = Replay.of(disk);
    notes = replay.notes();
    for (String name : disk.list()) {
      if (Folder.isLeftover(name, replay.manifest.id().number())) {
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
            Folder.deleteLeftovers(disk, Manifest.read(disk).id().number());
          });
    } catch (IOException readOnlyFolder) {
      // The next writer will do it.
    }
  }

  @Override
  public synchronized StoreSnapshot snapshot() {
    requireOpen();
    try {
      if (!replay.catchUp()) {
        replay = Replay.of(disk);
      }
      return replay.snapshot();
    } catch (IOException e) {
      throw Failures.cannot("read", disk, e);
    }
  }

  @Override
  public <T extends @Nullable Object> T load(Monitor monitor, Function<Loader, T> work) {
    throw refusal();
  }

  @Override
  public <T extends @Nullable Object> T write(Monitor monitor, Function<Edit, T> work) {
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
  public void close() {
    closed = true;
  }
}
