package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.ValueType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses the Matrix Market format, with every field and symmetry, sparse and dense. */
final class MatrixMarket {
  /** What kind of number an entry is. */
  enum Field {
    REAL,
    INTEGER,
    COMPLEX,
    PATTERN
  }

  /** Unless it is general, a file lists one triangle only. */
  enum Symmetry {
    GENERAL,
    SYMMETRIC,
    SKEW_SYMMETRIC,
    HERMITIAN
  }

  /** The banner and the sizes. A dense file lists its entries column by column. */
  record Header(
      boolean dense, Field field, Symmetry symmetry, int rows, int columns, long entries) {}

  /** Receives the entries as they are listed, with indexes from 1. */
  interface Entries {
    void accept(int row, int column, PropertyValue real, @Nullable PropertyValue imaginary);
  }

  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)%%?MatrixMarket\\s+matrix\\s+(coordinate|array)\\s+(?:unsigned-)?(real|double|integer|complex|pattern)"
              + "\\s+(general|symmetric|skew-symmetric|hermitian)");

  private final Input input;
  private final Lines lines;
  private final List<String> comments = new ArrayList<>();
  private final Header header;
  private long listed;
  private int nextRow;
  private int nextColumn = 1;

  /** Reads up to the first entry. */
  MatrixMarket(Input input, Lines lines) throws IOException {
    this.input = input;
    this.lines = lines;
    try {
      String first = nextLine();
      Matcher banner = BANNER.matcher(first);
      if (!banner.matches()) {
        throw new BadRecord(
            "Expected a banner such as '%%MatrixMarket matrix coordinate real general', found "
                + BadRecord.quote(first)
                + ".");
      }
      String sizes = nextLine();
      for (; sizes.startsWith("%"); sizes = nextLine()) {
        comments.add(sizes);
      }
      header = parseHeader(banner, sizes);
    } catch (BadRecord bad) {
      throw input.error(Math.max(lines.number(), 1), bad.reason());
    }
    nextRow = firstRow(1);
  }

  private String nextLine() throws IOException {
    String line = "";
    while (line.isEmpty() && lines.next()) {
      line = lines.text().replace('\u00A0', ' ').strip();
    }
    return line;
  }

  private static Header parseHeader(Matcher banner, String line) {
    boolean dense = banner.group(1).equalsIgnoreCase("array");
    Field field = Field.valueOf(banner.group(2).toUpperCase(Locale.ROOT).replace("DOUBLE", "REAL"));
    Symmetry symmetry =
        Symmetry.valueOf(banner.group(3).toUpperCase(Locale.ROOT).replace('-', '_'));
    List<String> sizes = Fields.split(line, Fields.SPACES);
    if (sizes.size() != (dense ? 2 : 3) || !sizes.stream().allMatch(size -> size.matches("\\d+"))) {
      throw new BadRecord(
          "Expected the numbers of rows%s, found %s."
              .formatted(dense ? " and columns" : ", columns and entries", BadRecord.quote(line)));
    }
    long rows = size(sizes.get(0), InputLimits.MATRIX_SIDE, "rows");
    long columns = size(sizes.get(1), InputLimits.MATRIX_SIDE, "columns");
    if (symmetry != Symmetry.GENERAL && rows != columns) {
      throw new BadRecord("A matrix with a symmetry must be square.");
    }
    if (dense && field == Field.PATTERN) {
      throw new BadRecord("An array cannot be a pattern.");
    }
    long cells =
        symmetry == Symmetry.GENERAL
            ? rows * columns
            : rows * (rows + (symmetry == Symmetry.SKEW_SYMMETRIC ? -1 : 1)) / 2;
    long entries = size(dense ? Long.toString(cells) : sizes.get(2), Integer.MAX_VALUE, "entries");
    return new Header(dense, field, symmetry, (int) rows, (int) columns, entries);
  }

  private static long size(String digits, long limit, String what) {
    if (Double.parseDouble(digits) > (double) limit) {
      throw new BadRecord(
          String.format(
              Locale.ROOT,
              "The header declares %s %s, and the limit is %,d.",
              BadRecord.quote(digits),
              what,
              limit));
    }
    return Long.parseLong(digits);
  }

  Header header() {
    return header;
  }

  /** Returns the comment lines above the sizes. */
  List<String> comments() {
    return comments;
  }

  /** Reads the entries, of which there must be as many as the header says. */
  void read(Entries entries) throws IOException {
    lines.forEach(
        text -> {
          String line = text.strip();
          if (!line.isEmpty() && !line.startsWith("%")) {
            entry(line, entries);
          }
        });
    if (listed < header.entries()) {
      input.reject(
          lines.number(),
          "The file is truncated: it ends after %d of %d entries."
              .formatted(listed, header.entries()));
    }
  }

  private void entry(String line, Entries entries) {
    if (++listed > header.entries()) {
      throw new BadRecord("The header declares only " + header.entries() + " entries.");
    }
    int row = nextRow;
    int column = nextColumn;
    if (header.dense() && ++nextRow > header.rows()) {
      nextRow = firstRow(++nextColumn);
    }
    List<String> fields = Fields.split(line, Fields.SPACES);
    int first = header.dense() ? 0 : 2;
    int numbers = header.field() == Field.PATTERN ? 0 : header.field() == Field.COMPLEX ? 2 : 1;
    if (fields.size() != first + numbers) {
      throw new BadRecord(
          "Expected %d number(s), found %s.".formatted(first + numbers, BadRecord.quote(line)));
    }
    if (!header.dense()) {
      row = index(fields.get(0), header.rows(), "row");
      column = index(fields.get(1), header.columns(), "column");
    }
    entries.accept(
        row,
        column,
        numbers == 0 ? new PropertyValue.Whole(1) : number(fields.get(first)),
        numbers == 2 ? number(fields.get(first + 1)) : null);
  }

  private int firstRow(int column) {
    return switch (header.symmetry()) {
      case GENERAL -> 1;
      case SYMMETRIC, HERMITIAN -> column;
      case SKEW_SYMMETRIC -> column + 1;
    };
  }

  private static int index(String text, int size, String what) {
    long index = Numbers.isInteger(text) && text.length() < 18 ? Long.parseLong(text) : 0;
    if (index < 1 || index > size) {
      throw new BadRecord(
          "Expected a %s from 1 to %d, found %s.".formatted(what, size, BadRecord.quote(text)));
    }
    return (int) index;
  }

  /** Fortran writes 1.5D+03. */
  private PropertyValue number(String text) {
    ValueType type = header.field() == Field.INTEGER ? ValueType.LONG : ValueType.DOUBLE;
    String usual = text.replace('D', 'E').replace('d', 'e');
    return type.parse(Numbers.isFinite(usual) ? usual : text, "the entry");
  }
}
