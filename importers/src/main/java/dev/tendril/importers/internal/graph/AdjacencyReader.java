package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Missing;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.table.CsvRecords;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a square matrix of weights, in which a zero or an empty cell is no edge. The first line may
 * name the columns, and the first cell of each further line its row.
 */
public final class AdjacencyReader {
  /** A smaller matrix could as well be a few edges, or a few rows of anything. */
  private static final int EVIDENT_SIDE = 5;

  private final Input input;
  private final Target target;
  private final Shape shape;
  private final IntArrayList nodes = new IntArrayList();
  private final Map<String, Integer> places = new HashMap<>();
  private final BitSet rowsRead = new BitSet();
  private final LongOpenHashSet joined = new LongOpenHashSet();
  private boolean pastHeader;
  private int nextRow;

  /** How a file lays its matrix out. Without names, the nodes count from 0. */
  private record Shape(char separator, int side, List<String> names, boolean namedRows) {
    static Shape of(List<String> lines, ImportOptions options) {
      String top = lines.get(0);
      char separator =
          options
              .separator()
              .orElseGet(
                  () ->
                      Stream.of('\t', ';', ',')
                          .filter(c -> top.indexOf(c) >= 0)
                          .findFirst()
                          .orElse(' '));
      List<String> first = CsvRecords.split(top, separator);
      List<String> second = lines.size() > 1 ? CsvRecords.split(lines.get(1), separator) : first;
      boolean named =
          second.size() > first.size() || !first.stream().allMatch(AdjacencyReader::isNumber);
      if (!named || second.isEmpty()) {
        return new Shape(separator, first.size(), List.of(), false);
      }
      // R writes no cell above the rows' names.
      List<String> names = second.size() > first.size() ? first : first.subList(1, first.size());
      return names.contains(second.get(0)) || !isNumber(second.get(0))
          ? new Shape(separator, names.size(), names, true)
          : new Shape(separator, first.size(), first, false);
    }

    List<String> entries(List<String> row) {
      return row.subList(namedRows && !row.isEmpty() ? 1 : 0, row.size());
    }
  }

  private AdjacencyReader(Input input, Target target, Shape shape) {
    this.input = input;
    this.target = target;
    this.shape = shape;
  }

  private static List<String> dataLines(Stream<String> lines) {
    return lines.filter(line -> !Fields.isComment(line.strip())).toList();
  }

  private static boolean isNumber(String cell) {
    return Numbers.isFinite(cell.replace(',', '.'));
  }

  private static boolean isZero(String cell) {
    return cell.isEmpty() || (isNumber(cell) && Double.parseDouble(cell.replace(',', '.')) == 0);
  }

  public static boolean recognises(Sample sample) throws IOException {
    List<String> lines = dataLines(sample.allLines().stream());
    ImportOptions options = sample.input().options();
    if (lines.size() < 2
        || !sample.isPlainText()
        || !options.header().isEmpty()
        || options.column(Column.ID).isPresent()) {
      return false;
    }
    Shape shape = Shape.of(lines, options);
    int count = lines.size() - (shape.names().isEmpty() ? 0 : 1);
    if (shape.side() < 2 || (sample.isWhole() ? count != shape.side() : count > shape.side())) {
      return false;
    }
    // The sample may end inside its last line.
    List<List<String>> rows =
        lines.subList(lines.size() - count, lines.size() - (sample.isWhole() ? 0 : 1)).stream()
            .map(line -> CsvRecords.split(line, shape.separator()))
            .toList();
    List<List<String>> matrix = rows.stream().map(shape::entries).toList();
    if (rows.isEmpty()
        || !matrix.stream()
            .allMatch(
                row ->
                    row.size() == shape.side()
                        && row.stream()
                            .allMatch(
                                cell ->
                                    cell.isEmpty()
                                        || isNumber(cell)
                                        || Missing.USUAL.contains(cell)))) {
      return false;
    }
    if (shape.namedRows()) {
      return new HashSet<>(shape.names())
          .containsAll(rows.stream().map(row -> row.get(0)).toList());
    }
    boolean looksSo =
        IntStream.range(0, matrix.size()).allMatch(i -> isZero(matrix.get(i).get(i)))
            || matrix.stream()
                .flatMap(List::stream)
                .allMatch(cell -> isZero(cell) || cell.matches("1(\\.0*)?"))
            || (shape.side() > 3 && sample.isWhole() && isSymmetric(matrix))
            || (shape.side() >= EVIDENT_SIDE && sample.isWhole() && shape.names().isEmpty());
    boolean couldBeEdges =
        shape.side() == 2
            || (shape.side() == 3 && sample.input().extension().matches("edge.*|el?"));
    return looksSo && !couldBeEdges && sample.isHeaderless();
  }

  private static boolean isSymmetric(List<List<String>> matrix) {
    return IntStream.range(0, matrix.size())
        .allMatch(
            i ->
                IntStream.range(0, i)
                    .allMatch(j -> matrix.get(i).get(j).equals(matrix.get(j).get(i))));
  }

  public static void read(Input input, Target target) throws IOException {
    List<String> top = new ArrayList<>();
    try (Lines lines = input.lines()) {
      while (top.size() < 2 && lines.next()) {
        top.addAll(dataLines(Stream.of(lines.text())));
      }
    } catch (BadRecord bad) {
      throw input.error(top.size() + 1L, bad.reason());
    }
    if (top.isEmpty()) {
      throw input.error(1, "The file is empty.");
    }
    AdjacencyReader reader = new AdjacencyReader(input, target, Shape.of(top, input.options()));
    reader.addNodes();
    try (Lines lines = input.lines()) {
      lines.forEach(reader::line);
      if (reader.nextRow < reader.shape.side()) {
        input.reject(
            lines.number(),
            "The matrix has %d columns, and only %d rows."
                .formatted(reader.shape.side(), reader.nextRow));
      }
    }
  }

  private void addNodes() {
    for (int i = 0; i < shape.side(); i++) {
      String name = shape.names().isEmpty() ? Integer.toString(i) : shape.names().get(i);
      if (places.put(name, i) != null) {
        throw input.error(1, "Two columns are called " + BadRecord.quote(name) + ".");
      }
      nodes.add(target.node(name));
    }
    if (input.options().format().isEmpty()) {
      input.note(
          "Took the file for an adjacency matrix%s; --input-format edges or csv reads it otherwise."
              .formatted(
                  shape.names().isEmpty() ? " of the nodes 0 to " + (shape.side() - 1) : ""));
    }
  }

  private void line(String line) {
    if (Fields.isComment(line.strip())) {
      return;
    }
    if (!pastHeader && !shape.names().isEmpty()) {
      pastHeader = true;
      return;
    }
    List<String> cells = CsvRecords.split(line, shape.separator());
    List<String> entries = shape.entries(cells);
    int row =
        shape.namedRows() && !cells.isEmpty()
            ? places.getOrDefault(cells.get(0), shape.side())
            : nextRow;
    nextRow++;
    if (entries.size() != shape.side() || row >= shape.side() || rowsRead.get(row)) {
      throw new BadRecord(
          "Expected one row of %d numbers for each column, found %s."
              .formatted(shape.side(), BadRecord.quote(line)));
    }
    rowsRead.set(row);
    List<@Nullable PropertyValue> weights = new ArrayList<>();
    entries.forEach(cell -> weights.add(isZero(cell) ? null : Fields.weight(cell, input)));
    for (int column = 0; column < shape.side(); column++) {
      PropertyValue weight = weights.get(column);
      if (weight != null) {
        edge(row, column, weight);
      }
    }
  }

  /** Without direction, the two entries of a pair of nodes are one edge. */
  private void edge(int row, int column, PropertyValue weight) {
    boolean undirected = input.options().undirected();
    if (!undirected
        || joined.add(((long) Math.min(row, column) << Integer.SIZE) | Math.max(row, column))) {
      long edge =
          target.edge(
              nodes.getInt(row),
              target.edgeLabel(null),
              nodes.getInt(column),
              DEFAULT_GRAPH,
              undirected);
      target.set(edge, target.key("weight"), weight);
    }
  }
}
