package dev.tendril.storage.internal.overlay;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.StoredEdge;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.Segment;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Steps, by ascending id, through the edges that a snapshot's newer segments or its recent changes
 * mention, as added, changed or removed.
 */
public final class EdgeWalk {
  private static final long END = Long.MAX_VALUE;

  /** One segment's added or removed edges, and how far they have been read. */
  private static final class Part {
    final EdgeTable table;
    final boolean removals;
    long index;
    long id;

    Part(EdgeTable table, boolean removals) {
      this.table = table;
      this.removals = removals;
      moveTo(0);
    }

    void moveTo(long next) {
      index = next;
      id = next < table.count() ? table.id(next) : END;
    }
  }

  private final StoreSnapshot snapshot;

  /** Oldest first, so that the last to mention an edge decides. */
  private final List<Part> parts = new ArrayList<>();

  private final long[] recent;
  private int nextRecent;
  private long id;
  private @Nullable EdgeEntry entry;

  EdgeWalk(StoreSnapshot snapshot, int firstSegment) {
    this.snapshot = snapshot;
    List<Segment> segments = snapshot.generation().segments();
    for (Segment segment : segments.subList(firstSegment, segments.size())) {
      Segment.Statements removed = segment.removed(true);
      if (removed != null) {
        parts.add(new Part(removed.edges(), true));
      }
      if (segment.edgeTable().count() > 0) {
        parts.add(new Part(segment.edgeTable(), false));
      }
    }
    recent = snapshot.overlay.edges.changedIds(snapshot.version);
  }

  /** Moves to the next edge, and tells whether there is one. */
  public boolean advance() {
    id = nextRecent < recent.length ? recent[nextRecent] : END;
    for (int i = 0; i < parts.size(); i++) {
      id = Math.min(id, parts.get(i).id);
    }
    if (id == END) {
      return false;
    }
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      if (part.id == id) {
        entry = part.removals ? null : part.table.get(part.index);
        part.moveTo(part.index + 1);
      }
    }
    if (nextRecent < recent.length && recent[nextRecent] == id) {
      nextRecent++;
      entry = snapshot.edgeEntry(id);
    }
    return true;
  }

  public long id() {
    return id;
  }

  /** Returns the edge as the snapshot has it, or null if it has been removed. */
  public @Nullable EdgeEntry entry() {
    return entry;
  }

  /** Returns the rest of the edges that are there. */
  Iterator<StoredEdge> present() {
    return new Iterator<>() {
      private @Nullable EdgeEntry next;

      @Override
      public boolean hasNext() {
        while (next == null && advance()) {
          next = entry;
        }
        return next != null;
      }

      @Override
      public StoredEdge next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        StoredEdge edge = requireNonNull(next).toStoredEdge();
        next = null;
        return edge;
      }
    };
  }
}
