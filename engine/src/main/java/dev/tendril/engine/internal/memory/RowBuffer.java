package dev.tendril.engine.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some slots of many rows, on the heap. */
public final class RowBuffer {
  private final int[] slots;
  private final int width;
  private final Column[] columns;
  private long @Nullable [] weights;
  private int capacity = 8;
  private int size;
  private long valueBytes;

  /** Takes the slots to keep, and how many slots a batch has. */
  public RowBuffer(int[] slots, int width) {
    this.slots = slots;
    this.width = width;
    columns = new Column[slots.length];
    for (int i = 0; i < slots.length; i++) {
      columns[i] = new Column(new long[capacity]);
    }
  }

  public int size() {
    return size;
  }

  public long bytes() {
    return valueBytes + (long) capacity * Long.BYTES * (slots.length + 1);
  }

  /** Returns the cells so far of the slot at an index. */
  public Column column(int index) {
    return columns[index];
  }

  public long weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  public void addAll(Batch batch) {
    int count = batch.size();
    reserve(count);
    for (int i = 0; i < slots.length; i++) {
      Column from = batch.column(slots[i]);
      System.arraycopy(from.cells, 0, columns[i].cells, size, count);
      for (int row = 0; from.values != null && row < count; row++) {
        setValue(i, size + row, from.computed(row));
      }
    }
    for (int row = 0; batch.weights() != null && row < count; row++) {
      setWeight(size + row, batch.weight(row));
    }
    size += count;
  }

  public void add(Batch batch, int row) {
    reserve(1);
    for (int i = 0; i < slots.length; i++) {
      copy(i, batch.column(slots[i]), row);
    }
    setWeight(size++, batch.weight(row));
  }

  /** Adds a row of weight 1, from a column for each slot. */
  public void add(Column[] from, int row) {
    reserve(1);
    for (int i = 0; i < from.length; i++) {
      copy(i, from[i], row);
    }
    size++;
  }

  public void setWeight(int row, long weight) {
    if (weights == null && weight != 1) {
      weights = new long[capacity];
      Arrays.fill(weights, 1);
    }
    if (weights != null) {
      weights[row] = weight;
    }
  }

  /** Returns the rows so far, without copying them. */
  public Batch toBatch() {
    Batch batch = Batch.blank(size, width, weights);
    for (int i = 0; i < slots.length; i++) {
      batch.set(slots[i], columns[i]);
    }
    return batch;
  }

  private void copy(int index, Column from, int row) {
    columns[index].cells[size] = from.cells[row];
    setValue(index, size, from.computed(row));
  }

  private void setValue(int index, int row, @Nullable Object value) {
    if (value != null) {
      if (columns[index].values == null) {
        columns[index] = new Column(columns[index].cells, new Object[capacity]);
      }
      requireNonNull(columns[index].values)[row] = value;
      valueBytes += Long.BYTES + Values.bytes(value);
    }
  }

  private void reserve(int more) {
    if (size + more <= capacity) {
      return;
    }
    int before = capacity;
    capacity =
        Math.max(Math.addExact(size, more), (int) Math.min(Integer.MAX_VALUE - 8, 2L * capacity));
    for (int i = 0; i < columns.length; i++) {
      Column old = columns[i];
      columns[i] =
          new Column(
              Arrays.copyOf(old.cells, capacity),
              old.values == null ? null : Arrays.copyOf(old.values, capacity));
    }
    if (weights != null) {
      weights = Arrays.copyOf(weights, capacity);
      Arrays.fill(weights, before, capacity, 1);
    }
  }
}
