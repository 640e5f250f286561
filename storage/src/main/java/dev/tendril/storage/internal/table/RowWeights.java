package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;

/**
 * A second copy of the property {@code weight}, in the order of a relation's forward entries. A
 * search reads it along with a row, where the {@link PropertyColumn} would cost a cache miss an
 * edge.
 *
 * <p>Fields: the property's key, the type of all its cells, and the {@link PackedColumn} of
 * contents.
 */
public record RowWeights(int key, int type, PackedColumn contents) {
  static RowWeights read(MappedFile file, long section) {
    return new RowWeights(
        (int) file.field(section, 0),
        (int) file.field(section, 1),
        new PackedColumn(file, file.field(section, 2)));
  }

  public double get(int position) {
    return decode(contents.get(position));
  }

  /** Copies the weights at {@code first + offsets[0..count)}. */
  public void copy(int first, int[] offsets, int count, double[] into) {
    if (contents.prepare(count)) {
      for (int i = 0; i < count; i++) {
        into[i] = decode(contents.getVerified((long) first + offsets[i]));
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = get(first + offsets[i]);
      }
    }
  }

  private double decode(long content) {
    return type == PropertyColumn.LONG ? (double) content : Double.longBitsToDouble(content);
  }
}
