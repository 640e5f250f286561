package dev.tendril.storage.internal.commit;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.internal.overlay.Change;
import dev.tendril.storage.internal.overlay.ChangeCodec;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.io.ByteArrayOutputStream;
import java.util.function.Function;

/** A transaction's changes: applied to an overlay, and gathered for the log. */
final class PendingChanges {
  private final long heapShare;
  private final Function<StoreSnapshot, Overlay> spiller;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private Overlay overlay;
  private long spillAt;
  private boolean triedToSpill;
  private boolean broken;
  private boolean ended;

  PendingChanges(Overlay overlay, long heapShare, Function<StoreSnapshot, Overlay> spiller) {
    this.overlay = overlay;
    this.heapShare = heapShare;
    this.spiller = spiller;
    spillAt = overlay.heapBytes() + heapShare;
  }

  /** Returns the store's overlay, or after a spill, one over an unpublished generation. */
  Overlay overlay() {
    return overlay;
  }

  /** Returns the changes that {@link #overlay}'s generation and log do not hold. */
  byte[] bytes() {
    return bytes.toByteArray();
  }

  boolean hasTriedToSpill() {
    return triedToSpill;
  }

  void add(Change change) {
    requireWhole();
    byte[] encoded = ChangeCodec.encode(change);
    broken = true;
    overlay.apply(change);
    if (overlay.heapBytes() <= spillAt) {
      bytes.writeBytes(encoded);
    } else {
      triedToSpill = true;
      overlay = spiller.apply(overlay.snapshot());
      bytes.reset();
      spillAt = heapShare;
    }
    broken = false;
  }

  /** Refuses to go on after a fault in the middle of an edit, even if the caller caught it. */
  void requireWhole() {
    if (ended) {
      throw new ClosedException("transaction");
    }
    if (broken) {
      throw new StoreException("An earlier step of this transaction failed, so it cannot commit.");
    }
  }

  void end() {
    ended = true;
  }
}
