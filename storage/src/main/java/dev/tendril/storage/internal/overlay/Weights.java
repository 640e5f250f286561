package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.table.Column;
import dev.tendril.storage.internal.table.PropertyColumn;
import org.jspecify.annotations.Nullable;

/** Reads one edge property as numbers: NaN where it is missing or no number. */
final class Weights {
  private final StoreSnapshot snapshot;
  private final int key;
  private final @Nullable PropertyColumn column;
  private final boolean changed;

  /** The weights of a run of edges, if one lookup gives them, as it does for most imports. */
  private final @Nullable Column numbers;

  private final long firstIndex;
  private final boolean integers;

  Weights(StoreSnapshot snapshot, int key) {
    this.snapshot = snapshot;
    this.key = key;
    column = snapshot.generation().property(key);
    changed = snapshot.overlay.edges.hasChangedProperty(key, snapshot.version);
    numbers = column == null || changed ? null : column.uniformNumbers();
    firstIndex = column == null || numbers == null ? 0 : column.index().key(0);
    integers = column != null && numbers != null && column.type(0) == PropertyColumn.LONG;
  }

  /** Returns the weight of the edge at an index of the generation's table. */
  double atIndex(long index) {
    long cell = index - firstIndex;
    if (numbers == null || cell < 0 || cell >= numbers.count()) {
      return lookUp(index);
    }
    return decode(numbers.get(cell));
  }

  /** Does the same for the first so many of these tags, which it overwrites. */
  void atTags(long[] tags, int count, double[] into) {
    long outside = numbers == null ? -1 : 0;
    long last = numbers == null ? 0 : numbers.count() - 1;
    for (int i = 0; i < count; i++) {
      tags[i] = (tags[i] >>> 1) - firstIndex;
      outside |= tags[i] | (last - tags[i]);
    }
    if (numbers == null || outside < 0) {
      for (int i = 0; i < count; i++) {
        into[i] = lookUp(tags[i] + firstIndex);
      }
      return;
    }
    numbers.replaceByValues(tags, count);
    for (int i = 0; i < count; i++) {
      into[i] = decode(tags[i]);
    }
  }

  private double decode(long content) {
    return integers ? (double) content : Double.longBitsToDouble(content);
  }

  private double lookUp(long index) {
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

  /** Tells whether these are the generation's own values of a property. */
  boolean areStoredAs(int storedKey) {
    return key == storedKey && !changed;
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
