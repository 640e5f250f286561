package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.table.PropertyColumn;
import org.jspecify.annotations.Nullable;

/** Reads one edge property as numbers: NaN where it is missing or no number. */
final class Weights {
  private final StoreSnapshot snapshot;
  private final int key;
  private final @Nullable PropertyColumn column;
  private final boolean changed;

  Weights(StoreSnapshot snapshot, int key) {
    this.snapshot = snapshot;
    this.key = key;
    column = snapshot.generation().property(key);
    changed = snapshot.overlay.edges.hasChangedProperty(key, snapshot.version);
  }

  /** Returns the weight of the edge at an index of the generation's table. */
  double atIndex(long index) {
    if (changed) {
      return ofEdge(snapshot.generation().edgeTable().id(index));
    }
    long cell = column == null ? -1 : column.cell(index);
    if (column == null || cell < 0) {
      return Double.NaN;
    }
    return switch (column.type(cell)) {
      case PropertyColumn.LONG -> (double) column.content(cell);
      case PropertyColumn.DOUBLE -> Double.longBitsToDouble(column.content(cell));
      default -> number(snapshot.overlay.edges.literal(column, cell));
    };
  }

  double ofEdge(long id) {
    Literal value = snapshot.overlay.edges.property(id, key, snapshot.version);
    return value == null ? Double.NaN : number(value);
  }

  private static double number(Literal value) {
    Literal numeric = value.isText() ? Literal.typed(value.text(), Vocabulary.DOUBLE) : value;
    return numeric.number().map(Number::doubleValue).orElse(Double.NaN);
  }
}
