package dev.tendril.cli.internal.command;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to say about a table where guessing cannot tell. */
final class TableFlags {
  @Option(
      names = "--source-column",
      paramLabel = "NAME",
      order = 55,
      description = "The column of the edges' sources.")
  private @Nullable String source;

  @Option(
      names = "--target-column",
      paramLabel = "NAME",
      order = 55,
      description = "The column of the edges' targets.")
  private @Nullable String target;

  @Option(
      names = "--predicate-column",
      paramLabel = "NAME",
      order = 55,
      description = "The column of the edges' predicates.")
  private @Nullable String predicate;

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      order = 55,
      description = "The column of the ids in a table of nodes.")
  private @Nullable String id;

  @Option(
      names = "--header",
      paramLabel = "NAMES",
      order = 55,
      description = "The header of a table that has none, such as source,target,weight.")
  private @Nullable String header;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      order = 55,
      description = "What separates the cells: a character, tab or space.")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "CHAR",
      order = 55,
      description = "The decimal mark: a point or a comma.")
  private @Nullable Character decimalMark;

  @Option(
      names = "--qualified-ids",
      order = 55,
      description =
          "Keep the ids of several tables apart: 7 becomes Person/7, after its column or file.")
  private boolean qualifiedIds;

  @Option(
      names = "--missing",
      paramLabel = "CELLS",
      order = 55,
      description = "The cells that are no value among numbers or dates, such as NA,-,?.")
  private @Nullable String missing;

  @Option(
      names = "--dates",
      paramLabel = "ORDER",
      order = 55,
      description = "How to read 03/04/2021: dmy or mdy. With text, no column becomes dates.")
  private @Nullable String dates;

  /** Throws {@link IllegalArgumentException} if a flag's value makes no sense. */
  ImportOptions applyTo(ImportOptions given) {
    ImportOptions options = given.withQualifiedIds(qualifiedIds);
    options = source == null ? options : options.withColumn(Column.SOURCE, source);
    options = target == null ? options : options.withColumn(Column.TARGET, target);
    options = predicate == null ? options : options.withColumn(Column.PREDICATE, predicate);
    options = id == null ? options : options.withColumn(Column.ID, id);
    options = header == null ? options : options.withHeader(List.of(header.split("\\s*,\\s*", -1)));
    options = separator == null ? options : options.withSeparator(character(separator));
    options =
        missing == null ? options : options.withMissing(List.of(missing.split("\\s*,\\s*", -1)));
    options = dates == null ? options : options.withDates(dates(dates));
    return decimalMark == null ? options : options.withDecimalMark(decimalMark);
  }

  private static ImportOptions.Dates dates(String order) {
    return switch (order.toLowerCase(Locale.ROOT)) {
      case "dmy" -> ImportOptions.Dates.DAY_FIRST;
      case "mdy" -> ImportOptions.Dates.MONTH_FIRST;
      case "text" -> ImportOptions.Dates.TEXT;
      default -> throw new IllegalArgumentException("--dates takes dmy, mdy or text.");
    };
  }

  private static char character(String text) {
    if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
      return '\t';
    }
    if (text.equalsIgnoreCase("space")) {
      return ' ';
    }
    if (text.length() != 1) {
      throw new IllegalArgumentException("The separator must be one character, or tab.");
    }
    return text.charAt(0);
  }
}
