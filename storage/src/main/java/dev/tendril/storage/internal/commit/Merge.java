package dev.tendril.storage.internal.commit;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.build.GenerationWriter;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.GenerationId;
import dev.tendril.storage.internal.overlay.ChangeCodec;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Writes a snapshot as a generation in the background, and then follows the commits made since. */
final class Merge implements Monitor {
  final GenerationId id;

  /** The commits since the snapshot that {@link #finish} has applied. */
  final List<byte[]> applied = new ArrayList<>();

  private final Queue<byte[]> waiting = new ConcurrentLinkedQueue<>();
  private final Background<Overlay> background;
  private volatile boolean cancelled;

  /** Starts a merge. Its thread runs the last argument when the merge has ended in any way. */
  Merge(Disk disk, GenerationId id, StoreSnapshot state, long budget, Runnable whenEnded) {
    this.id = id;
    background =
        Background.start(
            "tendril-merge",
            () -> follow(new Overlay(new GenerationWriter(disk, id, budget, this).write(state))),
            whenEnded);
  }

  void committed(byte[] commit) {
    waiting.add(commit);
  }

  private Overlay follow(Overlay overlay) {
    for (int left = waiting.size(); left > 0; left--) {
      byte[] commit = waiting.remove();
      ChangeCodec.decode(commit, overlay::apply);
      overlay.commit();
      applied.add(commit);
    }
    return overlay;
  }

  boolean hasEnded() {
    return background.hasEnded();
  }

  /** Waits for the generation, and returns it with all commits so far. */
  Overlay finish() throws IOException {
    return follow(background.result());
  }

  void cancel() {
    cancelled = true;
    background.awaitEnd();
  }

  @Override
  public void checkCancelled() {
    if (cancelled) {
      throw new CancelledException("The merge was given up.");
    }
  }
}
