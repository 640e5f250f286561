package dev.tendril.storage.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.LanguageTags;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.ValueCells;
import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.io.FileWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * Works out the {@link ValueCells} of a segment's new literals, and writes {@link LiteralValues}.
 */
final class LiteralValuesWriter {
  private static final int INTEGER = ValueCells.exactType(LiteralKind.INTEGER);
  private static final int SAFE_DIGITS = 18;

  private final Scratch scratch;

  /** By a literal's place among the new ones; 0 for one without a value. */
  private final IntArray types;

  private final LongArray contents;
  private final LanguageTags tags = new LanguageTags();
  private byte[] lastTag = {};
  private int size;

  LiteralValuesWriter(Scratch scratch) {
    this.scratch = scratch;
    types = new IntArray(scratch);
    contents = new LongArray(scratch);
  }

  /** Takes the next literal's key from an array's start. */
  void add(byte[] key, int length) {
    int place = size++;
    if (key[0] == TermKeys.TAGGED) {
      addTag(key);
    }
    if (key[0] < TermKeys.TYPED
        || key[0] == TermKeys.VECTOR
        || (key[0] == TermKeys.INTEGER && addPlainInteger(place, key, length))) {
      return;
    }
    Literal literal = (Literal) TermKeys.decode(key, 0, length);
    XsdValue value = XsdValue.of(literal);
    if (value != null) {
      int type = ValueCells.type(literal, value);
      types.set(place, type);
      contents.set(place, ValueCells.content(type, value));
    }
  }

  private void addTag(byte[] key) {
    int end = TermKeys.textStart(key, 0) - 1;
    if (!Arrays.equals(key, 1, end, lastTag, 0, lastTag.length)) {
      lastTag = Arrays.copyOfRange(key, 1, end);
      tags.add(new String(lastTag, UTF_8));
    }
  }

  private boolean addPlainInteger(int place, byte[] key, int length) {
    int first = length > 1 && key[1] == '-' ? 2 : 1;
    if (length == first || length - first > SAFE_DIGITS) {
      return false;
    }
    long value = 0;
    for (int i = first; i < length; i++) {
      if (key[i] < '0' || key[i] > '9') {
        return false;
      }
      value = 10 * value + (key[i] - '0');
    }
    types.set(place, INTEGER);
    contents.set(place, first == 2 ? -value : value);
    return true;
  }

  /** Returns the type of the new literal at a place, or 0 if it has no value. */
  int type(int place) {
    return types.get(place);
  }

  long content(int place) {
    return contents.get(place);
  }

  /** Returns the section's offset. */
  long write(FileWriter out) throws IOException {
    IntArray cellTypes = new IntArray(scratch);
    LongArray cellContents = new LongArray(scratch);
    int cells = 0;
    long words = out.startSection();
    for (int from = 0; !types.isUntouched() && from < size; from += Integer.SIZE) {
      long word = (long) cells << Integer.SIZE;
      for (int place = from; place < Math.min(size, from + Integer.SIZE); place++) {
        if (type(place) != 0) {
          word |= 1L << (place - from);
          cellTypes.set(cells, type(place));
          cellContents.set(cells++, content(place));
        }
      }
      out.writeLong(word);
    }
    long section =
        out.writeFields(
            words,
            ColumnWriter.write(out, cells, cellTypes),
            ColumnWriter.write(out, cells, cellContents::get),
            out.writeStrings(tags.list()));
    cellTypes.clear();
    cellContents.clear();
    return section;
  }
}
