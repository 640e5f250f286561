package dev.tendril.importers.internal.table;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.ValueType;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Decides the types of a table's columns, from the header or else from what a survey found. */
final class ColumnTypes {
  /** Neptune escapes a semicolon that is part of a value. */
  private static final Pattern SEMICOLON = Pattern.compile("(?<!\\\\);");

  private static final Pattern BAR = Pattern.compile("\\|");

  /** The columns of KGX's nodes that hold lists. */
  private static final Set<String> KGX_LISTS =
      Set.of(
          "category",
          "provided_by",
          "xref",
          "synonym",
          "same_as",
          "equivalent_identifiers",
          "publications");

  private final InputTable table;
  private final Layout layout;
  private final List<Survey> surveys;
  private final Input input;
  private final boolean commasProven;
  private final Set<Notation> provenOrders = new HashSet<>();
  private final boolean isKgx;

  /** Takes the columns, by their index, that are properties. */
  ColumnTypes(
      InputTable table, Layout layout, List<Integer> columns, List<Survey> surveys, Input input) {
    this.table = table;
    this.layout = layout;
    this.surveys = surveys;
    this.input = input;
    this.commasProven =
        columns.stream()
            .filter(this::mayBeNumeric)
            .map(surveys::get)
            .anyMatch(survey -> survey.readsWithComma() && survey.provesComma);
    columns.stream()
        .map(column -> surveys.get(column).dates.provenOrder())
        .filter(Objects::nonNull)
        .forEach(provenOrders::add);
    int category = layout.header().indexOf("category");
    this.isKgx =
        !layout.holdsEdges()
            && layout.below().stream().anyMatch(row -> row.cell(category).startsWith("biolink:"));
  }

  Property property(int column) {
    Heading heading = layout.header().headings().get(column);
    Survey survey = surveys.get(column);
    String key = heading.key().isEmpty() ? Header.unnamed(column) : heading.key();

    boolean isKgxList = isKgx && KGX_LISTS.contains(key);
    Pattern betweenValues =
        heading.isList() || heading.holdsLabels() ? SEMICOLON : isKgxList ? BAR : null;
    ValueType declared =
        heading.keyword().isEmpty() && !heading.holdsLabels() && !isKgxList
            ? heading.type()
            : ValueType.STRING;
    Notation notation = mayBeNumeric(column) ? numberNotation(key, survey) : Notation.PLAIN;
    if (!heading.holdsLabels() && !heading.key().equals(heading.name())) {
      input.note("The column " + BadRecord.quote(heading.name()) + " is the property " + key + ".");
    }
    ValueType type = declared != null ? declared : typeByContent(column, notation);
    boolean mayBeDates =
        declared == null
            ? type.equals(ValueType.STRING)
                && input.options().dates().orElse(null) != ImportOptions.Dates.TEXT
            : declared.kind() == ValueType.Kind.MOMENT && betweenValues == null;
    if (mayBeDates && survey.hasValues && survey.dates.holdsDates()) {
      notation = survey.dates.order(key, provenOrders, input);
    } else if (declared == null && type.equals(ValueType.STRING)) {
      explainText(column, key, mayBeDates);
    } else if (mayBeDates && survey.hasValues) {
      input.note(
          "Some cells of the column "
              + BadRecord.quote(key)
              + " are no dates, and compare with none.");
    }
    boolean hasGaps =
        !survey.gap.isEmpty()
            && (notation.isDate()
                || type.isNumeric()
                || type.equals(ValueType.BOOLEAN)
                || type.kind() == ValueType.Kind.MOMENT);
    if (hasGaps) {
      input.note(
          "Took cells such as %s in the column %s for missing values; --missing sets the list."
              .formatted(BadRecord.quote(survey.gap), BadRecord.quote(key)));
    }
    return new Property(
        column, key, type, notation, betweenValues, hasGaps ? input.missing() : null);
  }

  private ValueType typeByContent(int column, Notation notation) {
    if (table.cells(column) != InputTable.Cells.UNTYPED || !surveys.get(column).hasValues) {
      return ValueType.STRING;
    }
    return notation == Notation.PLAIN ? surveys.get(column).withPoint.type() : ValueType.NUMBER;
  }

  private boolean mayBeNumeric(int column) {
    Heading heading = layout.header().headings().get(column);
    return heading.keyword().isEmpty()
        && table.cells(column) == InputTable.Cells.UNTYPED
        && (heading.type() == null || heading.type().isNumeric());
  }

  private Notation numberNotation(String key, Survey survey) {
    Character mark = input.options().decimalMark().orElse(null);
    if (mark != null && mark == '.') {
      return survey.readsWithThousands() ? Notation.COMMAS_FOR_THOUSANDS : Notation.PLAIN;
    }
    // Where commas separate the cells, a quoted 1,5 may well be a list, unless it is a weight.
    boolean mayGuess = layout.separator() != ',' || (key.equals("weight") && survey.provesComma);
    boolean comma =
        survey.readsWithComma() && (mark != null || (mayGuess && guessComma(key, survey)));
    return comma ? Notation.DECIMAL_COMMA : Notation.PLAIN;
  }

  private boolean guessComma(String key, Survey survey) {
    boolean readsWithPoint = survey.withPoint.type().isNumeric();
    if (readsWithPoint && !commasProven) {
      input.note(
          "Guessed that %s in the column %s has a decimal point; with --decimal , it has thousands."
              .formatted(BadRecord.quote(survey.marked), BadRecord.quote(key)));
      return false;
    }
    if (readsWithPoint || (!commasProven && layout.separator() != ';')) {
      throw input.error(
          survey.markedLine,
          "%s in the column %s could have decimals or thousands; say which with --decimal , or ."
              .formatted(BadRecord.quote(survey.marked), BadRecord.quote(key)));
    }
    input.note("Guessed that numbers have a decimal comma; --decimal sets the mark.");
    return true;
  }

  /** Says why a column that looks like numbers or dates is text. */
  private void explainText(int column, String key, boolean mayBeDates) {
    Survey survey = surveys.get(column);
    if (mayBeDates) {
      survey.dates.explainText(key, input);
    }
    if (!mayBeNumeric(column)) {
      if (survey.withPoint.type().isNumeric()) {
        input.note(
            "The column %s is text, as the file has it; --decimal . reads it as numbers."
                .formatted(BadRecord.quote(key)));
      }
      return;
    }
    if (survey.readsWithComma() || survey.readsWithThousands()) {
      input.note(
          "The column %s is text, because of its commas; --decimal %s reads it as numbers."
              .formatted(
                  BadRecord.quote(key),
                  !survey.readsWithComma() ? "." : survey.readsWithThousands() ? ", or ." : ","));
    } else if (survey.isNearlyNumeric()) {
      input.note(
          "The column %s is text, because of %s on line %d%s"
              .formatted(
                  BadRecord.quote(key),
                  BadRecord.quote(survey.word),
                  survey.wordLine,
                  Numbers.isFinite(survey.word)
                      ? "."
                      : "; --missing names cells that are no value."));
    }
  }
}
