package dev.tendril.importers.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a line of the formats that list words: edge lists, arrow text, Matrix Market and OBJ. */
public final class Fields {
  /** As a separator, any run of spaces and tabs. */
  public static final char SPACES = ' ';

  private Fields() {}

  public static boolean isComment(String strippedLine) {
    return strippedLine.isEmpty() || strippedLine.startsWith("#") || strippedLine.startsWith("%");
  }

  /** Splits a line. A field may stand in quotes, within which a quote is written twice. */
  public static List<String> split(String line, char separator) {
    List<String> fields = new ArrayList<>(3);
    int at = skipSpaces(line, 0, SPACES);
    while (at < line.length()) {
      InputLimits.requireRoom(fields);
      int close = line.charAt(at) == '"' ? closingQuote(line, at + 1) : -1;
      int end = Math.max(at, close + 1);
      while (end < line.length() && !separates(line.charAt(end), separator)) {
        end++;
      }
      String field = line.substring(at, end).strip();
      fields.add(
          close == at + field.length() - 1 && close > at
              ? line.substring(at + 1, close).replace("\"\"", "\"")
              : field);
      at = skipSpaces(line, end + 1, separator);
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  private static boolean separates(char c, char separator) {
    return c == separator || (separator == SPACES && isSpace(c));
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == 0xA0;
  }

  private static int skipSpaces(String line, int from, char separator) {
    int at = from;
    while (at < line.length()
        && isSpace(line.charAt(at))
        && (separator == SPACES || separator == '\t' || line.charAt(at) != separator)) {
      at++;
    }
    return at;
  }

  private static int closingQuote(String line, int from) {
    int at = line.indexOf('"', from);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  /**
   * Reads a weight, which may have a decimal comma where that cannot separate thousands. Returns
   * null if it is missing.
   */
  public static @Nullable PropertyValue weight(String text, Input input) {
    if (!text.isEmpty() && input.missing().contains(text)) {
      input.tally("Weights that are missing, such as NA");
      return null;
    }
    Character mark = input.options().decimalMark().orElse(null);
    if (mark != null && mark == ',') {
      return Numbers.require(
          text.matches(".*\\.\\d{3}\\b.*")
              ? text.replace(".", "").replace(',', '.')
              : text.replace(',', '.'),
          "the weight");
    }
    if (mark == null && text.indexOf(',') >= 0 && Numbers.isFinite(text.replace(',', '.'))) {
      if (Numbers.couldBeThousands(text)) {
        throw new BadRecord(
            BadRecord.quote(text)
                + " could have decimals or thousands; --decimal , says the first.");
      }
      input.note("Guessed that numbers have a decimal comma; --decimal sets the mark.");
      return Numbers.require(text.replace(',', '.'), "the weight");
    }
    return Numbers.require(text, "the weight");
  }
}
