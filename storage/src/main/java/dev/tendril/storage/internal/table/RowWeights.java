package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;

/**
 * A second copy of the property {@code weight}, in the order of a relation's forward entries. A
 * search reads it along with a row, where the {@link PropertyColumn} would cost a cache miss an
 * edge.
 *
 * <p>Fields: the property's key, the type of all its cells, and the {@link Column} of contents.
 */
public record RowWeights(int key, int type, Column contents) {
  static RowWeights read(MappedFile file, long section) {
    return new RowWeights(
        (int) file.field(section, 0),
        (int) file.field(section, 1),
        new Column(file, file.field(section, 2)));
  }

  public double decode(long content) {
    return type == PropertyColumn.LONG ? (double) content : Double.longBitsToDouble(content);
  }
}
