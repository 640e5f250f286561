package dev.tendril.importers.internal.table;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Value;
import dev.tendril.importers.internal.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A column of a table that gives its node or edge a property. */
record Property(int column, String key, ValueType type, Notation notation, boolean isList) {
  /** Decides the types of columns, given by their index, from the header or else the content. */
  static List<Property> of(
      List<Integer> columns, Layout layout, List<Survey> surveys, Input input) {
    boolean commasProven =
        columns.stream()
            .filter(column -> mayBeNumeric(layout.headings().get(column)))
            .map(surveys::get)
            .anyMatch(s -> s.readsWithComma() && s.provesComma);
    List<Property> properties = new ArrayList<>();
    for (int column : columns) {
      Heading heading = layout.headings().get(column);
      Survey survey = surveys.get(column);
      String key = heading.key().isEmpty() ? "column" + (column + 1) : heading.key();
      ValueType declared = heading.keyword().isEmpty() ? heading.type() : ValueType.STRING;
      Notation notation =
          mayBeNumeric(heading)
              ? notation(key, survey, commasProven, layout.separator(), input)
              : Notation.PLAIN;
      ValueType type =
          declared != null
              ? declared
              : notation == Notation.PLAIN ? survey.withPoint.type() : ValueType.NUMBER;
      if (declared == null && !type.isNumeric()) {
        explainText(key, survey, input);
      }
      if (heading.keyword().isEmpty() && !heading.key().equals(heading.name())) {
        input.note(
            "The column " + BadRecord.quote(heading.name()) + " is the property " + key + ".");
      }
      boolean isList = heading.isList() || heading.keyword().equals("LABEL");
      properties.add(new Property(column, key, type, notation, isList));
    }
    return properties;
  }

  private static boolean mayBeNumeric(Heading heading) {
    return heading.keyword().isEmpty() && (heading.type() == null || heading.type().isNumeric());
  }

  private static Notation notation(
      String key, Survey survey, boolean commasProven, char separator, Input input) {
    Character mark = input.options().decimalMark().orElse(null);
    if (mark != null && mark == '.') {
      return survey.readsWithThousands() ? Notation.COMMAS_FOR_THOUSANDS : Notation.PLAIN;
    }
    // Where commas separate the cells, a quoted 1,5 may well be a list, unless it is a weight.
    boolean mayGuess = separator != ',' || (key.equals("weight") && survey.provesComma);
    boolean comma =
        survey.readsWithComma()
            && (mark != null
                || (mayGuess && guessComma(key, survey, commasProven, separator, input)));
    return comma ? Notation.DECIMAL_COMMA : Notation.PLAIN;
  }

  /** Says why a column that looks like numbers is text. */
  private static void explainText(String key, Survey survey, Input input) {
    if (survey.readsWithComma() || survey.readsWithThousands()) {
      input.note(
          "The column %s is text, because of its commas; --decimal %s reads it as numbers."
              .formatted(
                  BadRecord.quote(key),
                  !survey.readsWithComma() ? "." : survey.readsWithThousands() ? ", or ." : ","));
    } else if (survey.isNearlyNumeric()) {
      input.note(
          "The column %s is text, because of %s on line %d."
              .formatted(BadRecord.quote(key), BadRecord.quote(survey.word), survey.wordLine));
    }
  }

  private static boolean guessComma(
      String key, Survey survey, boolean commasProven, char separator, Input input) {
    boolean readsWithPoint = survey.withPoint.type().isNumeric();
    if (readsWithPoint && !commasProven) {
      input.note(
          "Guessed that %s in the column %s has a decimal point; with --decimal , it has thousands."
              .formatted(BadRecord.quote(survey.marked), BadRecord.quote(key)));
      return false;
    }
    if (readsWithPoint || (!commasProven && separator != ';')) {
      throw input.error(
          survey.markedLine,
          "%s in the column %s could have decimals or thousands; say which with --decimal , or ."
              .formatted(BadRecord.quote(survey.marked), BadRecord.quote(key)));
    }
    input.note("Guessed that numbers have a decimal comma; --decimal sets the mark.");
    return true;
  }

  /** Returns the values in a cell, of which an empty one has none. */
  List<Value> read(String cell) {
    if (cell.isEmpty()) {
      return List.of();
    }
    return isList ? Stream.of(cell.split(";", -1)).map(this::parse).toList() : List.of(parse(cell));
  }

  private Value parse(String text) {
    return type.parse(notation.toPlain(text), key);
  }
}
