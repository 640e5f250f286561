package dev.tendril.formats.internal.parquet;

import dev.tendril.importers.internal.PropertyValue;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/** Decodes each entry of a column's dictionary of texts once, however many rows have it. */
final class DictionaryEntries extends PrimitiveConverter {
  /** About what a short text takes as a value. */
  private static final int ENTRY_BYTES = 128;

  private static final int LONGEST_KEPT = 64;
  private static final int NONE = -1;

  private final long heapShare;
  private @Nullable PropertyValue[] decoded = {};
  private int current = NONE;

  /** A dictionary that would take more than these bytes is decoded row by row. */
  DictionaryEntries(long heapShare) {
    this.heapShare = heapShare;
  }

  PropertyValue decode(ColumnReader reader, Decoders.Decoder decoder) {
    current = NONE;
    if (decoded.length > 0) {
      reader.writeCurrentValueToConverter();
    }
    PropertyValue value = current == NONE ? null : decoded[current];
    if (value == null) {
      value = decoder.decode(reader);
      int length = current == NONE ? 0 : reader.getBinary().length();
      if (length > 0 && length <= LONGEST_KEPT) {
        decoded[current] = value;
      } else {
        current = NONE;
      }
    }
    return value;
  }

  /** Returns the place of the last value in the dictionary, or -1 if it is not kept. */
  int current() {
    return current;
  }

  int size() {
    return decoded.length;
  }

  @Override
  public boolean hasDictionarySupport() {
    return heapShare > 0;
  }

  @Override
  public void setDictionary(Dictionary dictionary) {
    long size = dictionary.getMaxId() + 1L;
    decoded = new PropertyValue[size * ENTRY_BYTES > heapShare ? 0 : (int) size];
  }

  @Override
  public void addValueFromDictionary(int id) {
    current = id;
  }

  /** A writer whose dictionary grows too large goes on without it. */
  @Override
  public void addBinary(Binary plain) {}
}
