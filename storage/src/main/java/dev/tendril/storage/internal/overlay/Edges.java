package dev.tendril.storage.internal.overlay;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.table.EdgeEntry;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.Generation;
import dev.tendril.storage.internal.table.PropertyColumn;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The edges by id, with their properties: a generation's tables, and the changes since. */
public final class Edges {
  /** Receives edge properties. */
  public interface PropertyVisitor {
    /** Takes a cell of a {@link PropertyColumn}. */
    void visit(long edge, int key, int type, long content);

    void visit(long edge, int key, Literal value);
  }

  private record PropertyOf(long edge, int key) {}

  private final Generation generation;
  private final EdgeTable table;
  private final History<Long, Optional<EdgeEntry>> changed;
  private final History<PropertyOf, Optional<Literal>> properties;
  private final History<Integer, Boolean> changedKeys;

  Edges(Generation generation, Clock clock) {
    this.generation = generation;
    table = generation.edgeTable();
    changed = new History<>(clock);
    properties = new History<>(clock);
    changedKeys = new History<>(clock);
  }

  void put(long id, @Nullable EdgeEntry edge) {
    changed.put(id, Optional.ofNullable(edge));
  }

  @Nullable EdgeEntry get(long id, int version) {
    Optional<EdgeEntry> change = changed.get(id, version);
    if (change != null) {
      return change.orElse(null);
    }
    long index = table.indexOf(id);
    return index < 0 ? null : table.get(index);
  }

  /** Returns the edges with ids below a limit, ascending. */
  Iterator<EdgeEntry> iterator(long idLimit, int version) {
    return new Iterator<>() {
      private final boolean anyChanged = !changed.keys().isEmpty();
      private long index;
      private long newId = generation.catalog().nextEdgeId();
      private @Nullable EdgeEntry next;

      @Override
      public boolean hasNext() {
        while (next == null && index < table.count()) {
          EdgeEntry stored = table.get(index++);
          Optional<EdgeEntry> change = anyChanged ? changed.get(stored.id(), version) : null;
          next = change == null ? stored : change.orElse(null);
        }
        while (next == null && newId < idLimit) {
          next = get(newId++, version);
        }
        return next != null;
      }

      @Override
      public EdgeEntry next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        EdgeEntry edge = requireNonNull(next);
        next = null;
        return edge;
      }
    };
  }

  void setProperty(long edge, int key, @Nullable Literal value) {
    if (changedKeys.latest(key) == null) {
      changedKeys.put(key, true);
    }
    properties.put(new PropertyOf(edge, key), Optional.ofNullable(value));
  }

  boolean hasChangedProperty(int key, int version) {
    return changedKeys.get(key, version) != null;
  }

  int[] propertyKeys(int version) {
    IntStream added =
        changedKeys.keys().stream().mapToInt(k -> k).filter(k -> hasChangedProperty(k, version));
    return IntStream.concat(Arrays.stream(generation.propertyKeys()), added)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Returns a property of an edge that is there. */
  @Nullable Literal property(long edge, int key, int version) {
    Optional<Literal> change = properties.get(new PropertyOf(edge, key), version);
    if (change != null) {
      return change.orElse(null);
    }
    PropertyColumn column = generation.property(key);
    long cell = column == null ? -1 : column.cell(table.indexOf(edge));
    return column == null || cell < 0 ? null : literal(column, cell);
  }

  Literal literal(PropertyColumn column, long cell) {
    long content = column.content(cell);
    return switch (column.type(cell)) {
      case PropertyColumn.LONG -> Literal.of(content);
      case PropertyColumn.DOUBLE -> Literal.of(Double.longBitsToDouble(content));
      default -> (Literal) generation.literals().term((int) content);
    };
  }

  /** Visits each property once, and also those that removed edges had. */
  void forEachProperty(int version, PropertyVisitor visitor) {
    for (int key : generation.propertyKeys()) {
      PropertyColumn column = requireNonNull(generation.property(key));
      boolean keyChanged = hasChangedProperty(key, version);
      for (int slot = 0; slot < column.index().slots(); slot++) {
        int index = column.index().key(slot);
        long cell = column.cell(index);
        long edge = table.id(index);
        if (cell >= 0
            && !(keyChanged && properties.get(new PropertyOf(edge, key), version) != null)) {
          visitor.visit(edge, key, column.type(cell), column.content(cell));
        }
      }
    }
    for (PropertyOf property : properties.keys()) {
      Optional<Literal> change = properties.get(property, version);
      if (change != null && change.isPresent()) {
        visitor.visit(property.edge, property.key, change.get());
      }
    }
  }
}
