package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.Index;
import dev.tendril.storage.internal.IndexFile;
import dev.tendril.storage.internal.Slice;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.stack.SortedIds;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.Relations;
import dev.tendril.storage.internal.table.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts a snapshot's values into {@link Slice}s. */
final class Slices {
  private Slices() {}

  static List<Slice> of(StoreSnapshot snapshot) {
    List<Slice> slices = new ArrayList<>();
    for (Segment segment : snapshot.generation().segments()) {
      slices.add(new Stored(snapshot, segment));
    }
    if (snapshot.changeCount() > 0) {
      slices.add(new Recent(snapshot));
    }
    return slices;
  }

  private record Stored(Snapshot snapshot, Segment segment) implements Slice {
    @Override
    public int[] predicates() {
      Relations values = segment.added(false).relations();
      return IntStream.range(0, values.predicateLimit())
          .filter(id -> values.get(id) != null)
          .toArray();
    }

    @Override
    public void forEach(int predicate, Visitor visitor) {
      Relation relation = segment.added(false).relations().get(predicate);
      if (relation == null) {
        return;
      }
      Csr rows = relation.forward();
      for (int slot = 0, at = 0; slot < rows.index().slots(); slot++) {
        for (long end = rows.index().start(slot + 1); at < end; at++) {
          visitor.visit(rows.index().key(slot), rows.farEnd(at));
        }
      }
    }

    @Override
    public @Nullable IndexFile file(Index index) {
      return segment.index(index.token());
    }
  }

  private record Recent(StoreSnapshot snapshot) implements Slice {
    @Override
    public int[] predicates() {
      return IntStream.range(0, snapshot.predicateLimit()).filter(this::hasChanged).toArray();
    }

    private boolean hasChanged(int predicate) {
      return snapshot.overlay.valueRows.hasChanged(predicate, snapshot.version);
    }

    @Override
    public void forEach(int predicate, Visitor visitor) {
      ChangedRows rows = snapshot.overlay.valueRows.changes(false);
      for (int node : hasChanged(predicate) ? rows.keys() : SortedIds.EMPTY) {
        for (var link = rows.get(node, snapshot.version); link != null; link = link.tail) {
          if (link.head.present() && link.head.predicate() == predicate) {
            visitor.visit(node, link.head.farEnd());
          }
        }
      }
    }

    @Override
    public @Nullable IndexFile file(Index index) {
      return null;
    }
  }
}
