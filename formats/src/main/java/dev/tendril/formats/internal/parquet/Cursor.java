package dev.tendril.formats.internal.parquet;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Steps through one column of a row group, a row at a time. */
final class Cursor {
  private final Leaf leaf;
  private final DictionaryEntries entries;
  private final ColumnReader reader;
  private final Decoders.Decoder decoder;
  private final int presentLevel;
  private final List<@Nullable PropertyValue> members = new ArrayList<>();
  private List<PropertyValue> values = List.of();
  private @Nullable String text;

  Cursor(Leaf leaf, Pages pages, long heapShare) {
    this.entries =
        new DictionaryEntries(leaf.element().getType() == Type.BYTE_ARRAY ? heapShare : 0);
    this.leaf = leaf;
    this.reader = new ColumnReaderImpl(leaf.descriptor(), pages, entries, null);
    this.decoder = Decoders.of(leaf.element());
    this.presentLevel = leaf.descriptor().getMaxDefinitionLevel();
  }

  void advance() {
    text = null;
    if (leaf.isList()) {
      readList();
    } else {
      PropertyValue value = take();
      values = value == null ? List.of() : List.of(value);
    }
  }

  private @Nullable PropertyValue take() {
    PropertyValue value =
        reader.getCurrentDefinitionLevel() == presentLevel ? entries.decode(reader, decoder) : null;
    reader.consume();
    return value;
  }

  /** Distinct strings are several values, as in JSON. Any other list depends on its order. */
  private void readList() {
    members.clear();
    StringJoiner json = new StringJoiner(",", "[", "]");
    boolean allStrings = true;
    boolean allNumbers = true;
    do {
      boolean isMember = reader.getCurrentDefinitionLevel() >= leaf.memberLevel();
      PropertyValue value = take();
      if (isMember) {
        Literal literal = value == null ? null : value.literal();
        boolean isNumber = literal != null && !literal.isText() && Numbers.isFinite(literal.text());
        boolean isBare =
            isNumber || (literal != null && literal.datatype().equals(Vocabulary.BOOLEAN));
        json.add(literal == null ? "null" : isBare ? literal.text() : Json.print(literal.text()));
        allStrings &= literal != null && literal.isText();
        allNumbers &= isNumber;
        members.add(value);
      }
      if (json.length() > InputLimits.TEXT || members.size() > InputLimits.FIELDS) {
        throw new BadRecord(InputLimits.TOO_LONG);
      }
    } while (reader.getCurrentRepetitionLevel() > 0);
    text = members.isEmpty() ? "" : json.toString();
    if (members.isEmpty()
        || (allStrings && !leaf.isParallel() && new HashSet<>(members).size() == members.size())) {
      values = members.stream().filter(Objects::nonNull).toList();
    } else {
      // Numbers in brackets, as plain text, are what the vector procedures take from any table.
      values =
          List.of(
              PropertyValue.of(
                  allNumbers ? Literal.of(text) : Literal.typed(text, Attribute.JSON)));
    }
  }

  List<PropertyValue> values() {
    return values;
  }

  /** Returns the cell's place in the dictionary, or -1. */
  int code() {
    return leaf.isList() || values.isEmpty() ? -1 : entries.current();
  }

  int dictionarySize() {
    return entries.size();
  }

  /** Returns the members of a list as ids. */
  List<String> members() {
    return members.stream()
        .filter(Objects::nonNull)
        .map(Cursor::spell)
        .filter(id -> !id.isEmpty())
        .toList();
  }

  String text() {
    if (text == null) {
      text = values.isEmpty() ? "" : spell(values.get(0));
    }
    return text;
  }

  /** One gap makes pandas store a column of ids as doubles, and 7.0 is still the node 7. */
  private static String spell(PropertyValue value) {
    if (value instanceof PropertyValue.Real real
        && Math.abs(real.number()) < 1e15
        && real.number() == Math.rint(real.number())) {
      return Long.toString((long) real.number());
    }
    return value instanceof PropertyValue.Whole whole
        ? Long.toString(whole.number())
        : value.literal().text();
  }
}
