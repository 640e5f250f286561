package dev.tendril.storage.internal.commit;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.build.SegmentWriter;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.overlay.ChangeCodec;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Writes the newer part of a snapshot as one segment in the background, and then follows the
 * commits that it has heard of since.
 */
final class Merge implements Monitor {
  private static final int MOST_ROUNDS = 4;

  /** The commits since the snapshot that {@link #finish} has applied. */
  final List<byte[]> applied = new ArrayList<>();

  final Background<Overlay> background;
  private final Queue<byte[]> waiting = new ConcurrentLinkedQueue<>();
  private volatile boolean cancelled;

  /**
   * Starts a merge, whose thread runs {@code whenEnded} when it has ended in any way.
   *
   * @param base holds the same as the oldest {@code covered} segments; the merge takes over the
   *     hold
   */
  Merge(
      Disk disk,
      FileId id,
      long budget,
      StoreSnapshot state,
      int covered,
      Generation base,
      Runnable whenEnded) {
    state.users().pin();
    boolean nothingNewer =
        covered == state.generation().segments().size() && state.changeCount() == 0;
    background =
        Background.start(
            "tendril-merge",
            () -> {
              try {
                return catchUp(
                    new Overlay(
                        nothingNewer
                            ? base.with(List.of())
                            : writeIndexed(disk, id, budget, this, state, covered, base)));
              } finally {
                base.users().release();
                state.users().unpin();
              }
            },
            whenEnded);
  }

  /** Writes all that a snapshot has above its oldest {@code kept} segments now, on top of those. */
  static Overlay write(SegmentWriter writer, StoreSnapshot state, int kept) throws IOException {
    Generation base = state.generation().first(kept);
    try {
      return new Overlay(writer.merge(state, kept, base));
    } finally {
      base.users().release();
    }
  }

  /** Does what {@link SegmentWriter#merge} does, and writes the new segment's indexes too. */
  static Generation writeIndexed(
      Disk disk,
      FileId id,
      long budget,
      Monitor monitor,
      StoreSnapshot state,
      int covered,
      Generation base)
      throws IOException {
    Generation written = new SegmentWriter(disk, id, budget, monitor).merge(state, covered, base);
    try {
      IndexFiles.complete(
          disk,
          new Overlay(written).snapshot(),
          written.segments().size() - 1,
          id.number(),
          budget,
          monitor);
      return written;
    } catch (IOException | RuntimeException | Error e) {
      written.users().release();
      throw e;
    }
  }

  void committed(byte[] commit) {
    waiting.add(commit);
  }

  /** Follows the commits that come meanwhile too, since the writer waits for {@link #finish}. */
  private Overlay catchUp(Overlay overlay) {
    for (int round = 0; round < MOST_ROUNDS && !waiting.isEmpty() && !cancelled; round++) {
      follow(overlay);
    }
    return overlay;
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

  /** Waits for the generation, and returns it, held, with all commits so far. */
  Overlay finish() throws IOException {
    return follow(background.result());
  }

  /** Stops the merge, and releases what it has made. */
  void discard() {
    cancelled = true;
    try {
      background.result().generation().users().release();
    } catch (IOException | RuntimeException | OutOfMemoryError nothingMade) {
      // Its files go with the next tidying.
    }
  }

  @Override
  public void checkCancelled() {
    if (cancelled) {
      throw new CancelledException("The merge was given up.");
    }
  }
}
