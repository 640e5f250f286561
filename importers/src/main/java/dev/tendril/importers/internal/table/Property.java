package dev.tendril.importers.internal.table;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Dates;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Missing;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.storage.Literal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of a table that gives its node or edge a property. */
final class Property {
  private final int column;
  private final String key;
  private final ValueType type;
  private final Notation notation;
  private final @Nullable Pattern betweenValues;
  private final @Nullable Missing missing;

  /** The first dates that are not in ISO form. */
  private final Map<String, PropertyValue> dates = new HashMap<>();

  private int predicate = ABSENT;

  /**
   * Describes a column whose type is settled.
   *
   * @param betweenValues what separates the values in a cell, if it holds several
   * @param missing the cells that are no value, if the column has any
   */
  Property(
      int column,
      String key,
      ValueType type,
      Notation notation,
      @Nullable Pattern betweenValues,
      @Nullable Missing missing) {
    this.column = column;
    this.key = key;
    this.type = type;
    this.notation = notation;
    this.betweenValues = betweenValues;
    this.missing = missing;
  }

  /** Returns the key's id, which the store gains only when there is a value for it. */
  int predicate(Target target) {
    if (predicate == ABSENT) {
      predicate = target.key(key);
    }
    return predicate;
  }

  /** Tells whether some node has been given a value, and each can have only one from a cell. */
  boolean isUsedAndSingle() {
    return predicate != ABSENT && betweenValues == null;
  }

  String key() {
    return key;
  }

  /**
   * Returns the values in a row's cell. An edge has one value for a key, so its lists stay whole.
   */
  List<PropertyValue> read(TableRow row, boolean ofEdge) {
    List<PropertyValue> typed = row.values(column);
    if (typed != null) {
      return ofEdge && typed.size() > 1
          ? List.of(PropertyValue.of(Literal.typed(row.cell(column), Attribute.JSON)))
          : typed;
    }
    String cell = row.cell(column);
    if (cell.isEmpty() || (missing != null && missing.contains(cell))) {
      return List.of();
    }
    if (betweenValues == null) {
      return List.of(parse(cell));
    }
    if (ofEdge) {
      return List.of(PropertyValue.of(Literal.of(cell)));
    }
    String[] parts = betweenValues.split(cell, InputLimits.FIELDS + 1);
    if (parts.length > InputLimits.FIELDS) {
      throw new BadRecord(InputLimits.TOO_WIDE);
    }
    return Stream.of(parts).map(part -> parse(part.replace("\\;", ";"))).toList();
  }

  private PropertyValue parse(String text) {
    return notation.isDate() ? date(text) : type.parse(notation.toPlain(text), key);
  }

  private PropertyValue date(String text) {
    PropertyValue date = dates.get(text);
    if (date == null) {
      date = PropertyValue.of(requireNonNull(Dates.read(text, notation == Notation.DAY_FIRST)));
      if (dates.size() < DateSurvey.REMEMBERED && !text.startsWith("-", 4)) {
        dates.put(text, date);
      }
    }
    return date;
  }
}
