package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;
import java.util.List;

/**
 * The {@link ValueCells} of a segment's literals. Text has none, and costs two bits.
 *
 * <p>Fields: the offset of a word (8) for each 32 literals, which has a bit for each that has a
 * cell below the count of the cells before; the {@link PackedColumn} of types; the column of
 * contents; and the strings of the {@link LanguageTags}.
 */
public final class LiteralValues {
  private final MappedFile file;
  private final int first;
  private final long words;
  private final long tags;
  private final PackedColumn types;
  private final PackedColumn contents;

  LiteralValues(MappedFile file, long section, int firstLiteral) {
    this.file = file;
    first = firstLiteral;
    words = file.field(section, 0);
    tags = file.field(section, 3);
    types = new PackedColumn(file, file.field(section, 1));
    contents = new PackedColumn(file, file.field(section, 2));
  }

  /** Returns a literal's cell, or -1 if it has no value. */
  public int cell(int literal) {
    if (types.count() == 0) {
      return -1;
    }
    int place = literal - first;
    long word = file.getLong(words + (long) Long.BYTES * (place >>> 5));
    int bit = 1 << place;
    return ((int) word & bit) == 0
        ? -1
        : (int) (word >>> Integer.SIZE) + Integer.bitCount((int) word & (bit - 1));
  }

  public int type(int cell) {
    return types.getInt(cell);
  }

  public long content(int cell) {
    return contents.get(cell);
  }

  public List<String> languageTags() {
    return file.strings(tags);
  }
}
