package dev.tendril.storage.internal.commit;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.internal.CommitCheck;
import dev.tendril.storage.internal.Index;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.build.EdgeUpdates;
import dev.tendril.storage.internal.build.SegmentWriter;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.overlay.Change;
import dev.tendril.storage.internal.overlay.ChangeCodec;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.table.Segment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's changes: applied to an overlay, and gathered for the log. When they outgrow their
 * share of the heap they <em>spill</em> into a segment, which only the commit will publish.
 */
final class PendingChanges {
  /** Beyond this many, the generations of earlier spills are left to the collector. */
  private static final int MOST_HELD = 256;

  private final Disk disk;
  private final Head head;
  private final Maintenance maintenance;
  private final MergePolicy policy;
  private final long importBudget;
  private final Monitor monitor;
  private final Overlay shared;
  private final StoreSnapshot start;
  private final Thread owner = Thread.currentThread();

  /** The generations that this transaction has made, which its snapshots may still be reading. */
  private final Deque<Generation> made = new ArrayDeque<>(0);

  private Folder.@Nullable Reservation files;
  private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private Overlay overlay;

  /** What the overlay took on the heap before the changes in {@link #bytes}. */
  private long heapBefore;

  /** Whether the metadata is known to have no entry that lasts until a change. */
  private boolean swept;

  private final @Nullable CommitCheck check;
  private ChangedNodes changed;
  final TouchedNodes touched;
  private boolean declaresIndexes;
  private boolean broken;
  private boolean ended;

  PendingChanges(
      Disk disk,
      Head head,
      Maintenance maintenance,
      MergePolicy policy,
      long importBudget,
      Monitor monitor,
      @Nullable CommitCheck check) {
    this.check = check;
    this.disk = disk;
    this.head = head;
    this.maintenance = maintenance;
    this.policy = policy;
    this.importBudget = importBudget;
    this.monitor = monitor;
    shared = head.overlay();
    overlay = shared;
    start = shared.snapshot();
    heapBefore = start.heapBytes();
    changed = new ChangedNodes(check, start);
    touched = new TouchedNodes(head.feed.hasListeners());
  }

  /** Returns the store's overlay, or after a spill, one over an unpublished generation. */
  Overlay overlay() {
    return overlay;
  }

  boolean declaresIndexes() {
    return declaresIndexes;
  }

  boolean isEmpty() {
    return overlay == shared && bytes.size() == 0;
  }

  boolean hasWrittenFiles() {
    return files != null;
  }

  void add(Change change) {
    requireWhole();
    if (change instanceof Change.SetMetadata entry) {
      swept &= entry.value() == null;
      declaresIndexes |= entry.key().startsWith(Index.KEY);
    } else if (change instanceof Change.PutEdge
        || change instanceof Change.RemoveEdge
        || change instanceof Change.SetValue) {
      sweep();
    }
    byte[] encoded = ChangeCodec.encode(change);
    broken = true;
    touched.note(change, overlay);
    overlay.apply(change);
    changed.note(change);
    if (overlay.heapBytes() - heapBefore <= policy.transactionShare()) {
      bytes.writeBytes(encoded);
    } else {
      spill();
      head.activity.spills.incrementAndGet();
    }
    broken = false;
  }

  private void sweep() {
    if (!swept) {
      swept = true;
      for (String key : overlay.peek().untilChanged()) {
        add(new Change.SetMetadata(key, null));
      }
    }
  }

  /** Implements {@link Edit#atomically}. */
  <T> T atomically(Supplier<T> work) {
    requireWhole();
    Overlay before = overlay;
    StoreSnapshot state = before.snapshot();
    ByteArrayOutputStream log = bytes;
    int logged = log.size();
    long heap = heapBefore;
    ChangedNodes earlier = changed;
    changed = new ChangedNodes(check, state);
    boolean done = false;
    try {
      T result = work.get();
      changed.check(overlay.peek(), monitor);
      done = true;
      return result;
    } finally {
      changed = earlier.goingOnAfter(changed);
      // A spill may have replaced the segments of an earlier one.
      broken |= !done && before != shared && before != overlay;
      if (!done && !broken) {
        long nextEdge = overlay.nextEdgeId();
        overlay = before;
        overlay.rollBackTo(state);
        overlay.skipEdgeIdsBelow(nextEdge);
        heapBefore = heap;
        swept = false;
        bytes = new ByteArrayOutputStream();
        bytes.write(log.toByteArray(), 0, logged);
      }
    }
  }

  private void spill() {
    StoreSnapshot state = overlay.snapshot();
    int keepable = state.generation().countKeptOn(disk);
    int kept =
        Math.min(keepable, MergePolicy.firstToMerge(state, start.generation().countKeptOn(disk)));
    writeSegment(state, kept, policy.share());
  }

  /** Writes everything as one segment. */
  void compact() {
    writeSegment(overlay.snapshot(), 0, importBudget);
  }

  private void writeSegment(StoreSnapshot state, int kept, long budget) {
    try {
      continueOn(Merge.write(new SegmentWriter(disk, nextId(), budget, monitor), state, kept));
    } catch (IOException e) {
      throw Failures.cannot("write to", disk, e);
    }
    List<Segment> before = state.generation().segments();
    before.subList(kept, before.size()).stream()
        .filter(segment -> segment.isKeptOn(disk))
        .forEach(segment -> requireNonNull(files).release(segment.id()));
    head.folder.tidy();
  }

  /** Adds a segment with what an import brings. */
  void load(Consumer<Loader> work) {
    requireWhole();
    sweep();
    broken = true;
    touched.noteLoad();
    Generation now = overlay.generation();
    if (overlay.peek().changeCount() > 0 || now.countKeptOn(disk) < now.segments().size()) {
      spill();
    }
    try (EdgeUpdates updates = new EdgeUpdates(disk, nextId(), policy.share())) {
      SegmentWriter writer = new SegmentWriter(disk, nextId(), importBudget, monitor);
      continueOn(new Overlay(writer.load(overlay.snapshot(), updates, work)));
      List<Segment> segments = overlay.generation().segments();
      changed.noteLoad(segments.get(segments.size() - 1));
      broken = false;
      updates.forEach(this::add);
    } catch (IOException e) {
      throw Failures.cannot("import into", disk, e);
    }
  }

  /** The number of a transaction's newest segment stays reserved until the transaction ends. */
  private long draftNumber() {
    List<Segment> segments = overlay.generation().segments();
    return segments.get(segments.size() - 1).id().number();
  }

  private FileId nextId() {
    if (files == null) {
      maintenance.cancelFlush();
      files = head.folder.reserve();
    }
    return files.next();
  }

  private void continueOn(Overlay next) {
    if (made.size() == MOST_HELD) {
      made.removeFirst().users().pinForGood();
    }
    made.addLast(next.generation());
    overlay = next;
    bytes = new ByteArrayOutputStream();
    heapBefore = 0;
  }

  /** Refuses to go on after a fault in the middle of an edit, even if the caller caught it. */
  void requireWhole() {
    // Another thread may still be reading when the owner ends the transaction.
    if (ended || (Thread.currentThread() != owner && !overlay.generation().users().pinForGood())) {
      throw new ClosedException("transaction");
    }
    if (broken) {
      throw new StoreException("An earlier step of this transaction failed, so it cannot commit.");
    }
  }

  /** Publishes the segments, or else queues the changes and returns what to wait for. */
  CommitQueue.@Nullable Group commit() throws IOException {
    requireWhole();
    changed.check(overlay.peek(), monitor);
    // The first write to a store of format 1 replaces all of it.
    boolean upgrades = overlay == shared && head.folder.isFormat1() && bytes.size() > 0;
    if (upgrades) {
      compact();
    } else if (overlay.heapBytes() - heapBefore > policy.logShare()
        || (declaresIndexes && bytes.size() > 0)) {
      spill();
    }
    if (overlay != shared) {
      IndexFiles.complete(disk, overlay.snapshot(), 0, draftNumber(), importBudget, monitor);
    }
    monitor.checkCancelled();
    CommitQueue.Group group = null;
    if (overlay == shared) {
      group = head.queue.add(bytes.toByteArray(), overlay.snapshot());
    } else {
      head.queue.drain();
      head.adopt(overlay, bytes.size() == 0 ? List.of() : List.of(bytes.toByteArray()));
      made.removeLast();
      maintenance.published();
    }
    end();
    return group;
  }

  boolean hasEnded() {
    return ended;
  }

  void rollBack() {
    shared.rollBackTo(start);
    shared.skipEdgeIdsBelow(overlay.nextEdgeId());
    end();
  }

  private void end() {
    ended = true;
    made.forEach(generation -> generation.users().release());
    if (files != null) {
      files.release();
    }
  }
}
