package dev.tendril.storage.internal.build;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.overlay.Change;
import dev.tendril.storage.internal.overlay.ChangeCodec;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The properties that an import sets on edges that were there before it. They wait in {@link
 * Scratch} pages, and are applied as ordinary changes once the import's segment is written.
 */
public final class EdgeUpdates implements AutoCloseable {
  private final Scratch scratch;
  private final KeyList changes;

  public EdgeUpdates(Disk disk, FileId id, long budget) {
    scratch = new Scratch(disk, id.number(), budget);
    changes = new KeyList(scratch);
  }

  void add(long edge, int key, Literal value) {
    byte[] change = ChangeCodec.encode(new Change.SetEdgeProperty(edge, key, value));
    changes.add(change, 0, change.length);
  }

  public void forEach(Consumer<Change> consumer) {
    for (int i = 0; i < changes.size(); i++) {
      int length = changes.load(i);
      ChangeCodec.decode(Arrays.copyOf(changes.loaded(), length), consumer);
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}
