package dev.tendril.storage.internal.build;

import java.util.Arrays;

/** Records of a few ints, each field in an array of its own. */
final class Records {
  private final IntArray[] fields;
  private int size;

  Records(int width, Scratch scratch) {
    fields = new IntArray[width];
    Arrays.setAll(fields, unused -> new IntArray(scratch));
  }

  private Records(IntArray[] fields) {
    this.fields = fields;
  }

  /** Returns a view of the first {@code width} fields, for sorting a range into other records. */
  Records firstFields(int width) {
    return new Records(Arrays.copyOf(fields, width));
  }

  int width() {
    return fields.length;
  }

  IntArray field(int field) {
    return fields[field];
  }

  int get(int index, int field) {
    return fields[field].get(index);
  }

  /** Counts the records that have been added, and not merely set. */
  int size() {
    return size;
  }

  /** Adds records whose fields the caller sets, and returns the first one's index. */
  int extend(int count) {
    size += count;
    return size - count;
  }

  void add(int first, int second) {
    fields[0].set(size, first);
    fields[1].set(size++, second);
  }

  void set(int index, int first, int second, int third) {
    fields[0].set(index, first);
    fields[1].set(index, second);
    fields[2].set(index, third);
  }

  void clear() {
    for (IntArray field : fields) {
      field.clear();
    }
    size = 0;
  }
}
