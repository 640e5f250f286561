package dev.tendril.importers.internal.json;

import static java.util.Objects.requireNonNull;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.JsonShape;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.table.ColumnNames;
import dev.tendril.importers.internal.table.InputTable;
import dev.tendril.importers.internal.table.Layout;
import dev.tendril.importers.internal.table.TableRow;
import dev.tendril.importers.internal.table.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * JSON records as a table, whether they stand in an array or one to a line. Its columns are the
 * fields that any record has. Records that are arrays are rows, as in CSV.
 */
public final class RecordTable implements InputTable {
  /** Each row takes time for every column, so records that share no fields would take for ever. */
  private static final int MAX_COLUMNS = 1 << 14;

  private static final List<String> EDGE_LIST = List.of("source", "target", "weight");

  private final Input input;

  /** The field that holds the records, if the file is an object around them. */
  private final @Nullable String wrapper;

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final BitSet withStrings = new BitSet();
  private final BitSet withScalars = new BitSet();
  private final BitSet withLists = new BitSet();

  /** The first records, as a list of cells or a map of fields. */
  private final List<Numbered> top = new ArrayList<>();

  private boolean ofArrays;

  private record Numbered(long line, Object record) {}

  private record Fields(
      long line,
      List<String> cells,
      List<@Nullable List<PropertyValue>> typed,
      Map<Integer, Object> listed)
      implements TableRow {
    @Override
    public List<String> members(int column) {
      return Json.list(listed.get(column)).stream()
          .filter(Objects::nonNull)
          .map(Fields::member)
          .filter(id -> !id.isEmpty())
          .toList();
    }

    private static String member(Object member) {
      return JsonAttributes.name(
          member instanceof Map
              ? Stream.of("target", "to", "id")
                  .map(Json.object(member)::get)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElse(member)
              : member);
    }

    @Override
    public @Nullable List<PropertyValue> values(int column) {
      return typed.get(column);
    }
  }

  private RecordTable(Input input) throws IOException {
    this.input = input;
    this.wrapper = wrapper(input.jsonShape(), input.options());
    forEachRecord(json -> learn(json.line(), json.value()));
  }

  /**
   * Web services answer with an object that has one list of records. Node-link JSON may look so
   * too.
   */
  private static @Nullable String wrapper(JsonShape shape, ImportOptions options) {
    if (shape.isSequence() || EndFields.among(shape.fields(), options) != null) {
      return null;
    }
    List<String> lists =
        shape.fields().stream()
            .filter(field -> shape.has(field + "[]") && !shape.fieldsUnder(field + "/").isEmpty())
            .toList();
    NodeLinkParts parts = NodeLinkParts.of(shape, options);
    boolean isAsked = options.column(Column.SOURCE).or(() -> options.column(Column.ID)).isPresent();
    return lists.size() == 1 && parts.edges().isEmpty() && (isAsked || parts.isEmpty())
        ? lists.get(0)
        : null;
  }

  private void forEachRecord(Json.Walk visitor) throws IOException {
    if (wrapper == null) {
      Json.readSequence(input, visitor);
      return;
    }
    Json.read(
        input,
        json ->
            json.fields(
                name -> {
                  if (name.equals(wrapper)) {
                    json.elements(visitor);
                  } else {
                    input.note("The field " + BadRecord.quote(name) + " is left out.");
                    json.skip();
                  }
                }));
  }

  public static boolean recognises(Sample sample) throws IOException {
    JsonShape json = sample.json();
    return json.isSequence()
        || wrapper(json, sample.input().options()) != null
        || (!json.paths().isEmpty()
            && !NodeLinkReader.recognises(sample)
            && (sample.input().extension().matches("jsonl|ndjson")
                || EndFields.among(json.fields(), sample.input().options()) != null));
  }

  public static void read(Input input, Target target) throws IOException {
    RecordTable table = new RecordTable(input);
    Tables.of(target.state()).read(table.top.isEmpty() ? List.of() : List.of(table), input, target);
  }

  private void learn(long line, @Nullable Object record) {
    ofArrays |= top.isEmpty() && record instanceof List;
    if (record != null && isRecord(record) && top.size() < TOP_ROWS) {
      top.add(new Numbered(line, record));
    }
    if (!ofArrays && record instanceof Map) {
      JsonAttributes.flatten("", Json.object(record), this::learnField);
    }
  }

  private boolean isRecord(@Nullable Object value) {
    return ofArrays ? value instanceof List : value instanceof Map;
  }

  private void learnField(String name, Object value) {
    int column = columns.computeIfAbsent(name, unused -> columns.size());
    if (column >= MAX_COLUMNS) {
      throw new BadRecord("The records have more fields between them than the limit of 16,384.");
    }
    if (value instanceof String) {
      withStrings.set(column);
    } else if (value instanceof Json.Numeral || value instanceof Boolean) {
      withScalars.set(column);
    } else if (value instanceof List) {
      withLists.set(column);
    }
  }

  @Override
  public String name() {
    return InputTable.nameOf(input);
  }

  @Override
  public boolean hasFixedHeader() {
    return !ofArrays || isEdgeList();
  }

  /** Tells whether the records are pairs, perhaps with weights, and have no header. */
  private boolean isEdgeList() {
    List<?> first = Json.list(top.get(0).record());
    return input.options().header().isEmpty()
        && ColumnNames.ends(texts(first)) == null
        && !texts(first).contains("id")
        && input
            .options()
            .column(Column.SOURCE)
            .or(() -> input.options().column(Column.ID))
            .isEmpty()
        && top.stream()
            .map(each -> Json.list(each.record()))
            .allMatch(
                cells ->
                    cells.size() == 2
                        || (cells.size() == 3 && cells.get(2) instanceof Json.Numeral));
  }

  @Override
  public List<Top> tops() {
    List<TableRow> rows = new ArrayList<>();
    if (hasFixedHeader()) {
      rows.add(new TableRow.Text(0, ofArrays ? EDGE_LIST : List.copyOf(columns.keySet())));
    }
    top.forEach(each -> rows.add(row(each.line(), each.record(), false)));
    return List.of(new Top(rows));
  }

  @Override
  public boolean holdsLists(int column) {
    return withLists.get(column);
  }

  /** Among numbers, a string is judged as in any table, since it may stand for a missing one. */
  @Override
  public Cells cells(int column) {
    if (ofArrays
        || (withStrings.get(column)
            && (withScalars.get(column) || input.options().decimalMark().isPresent()))) {
      return Cells.UNTYPED;
    }
    return withStrings.get(column) ? Cells.TEXT : Cells.TYPED;
  }

  @Override
  public void forEachRow(
      Layout layout, BitSet wanted, BiConsumer<Long, String> faults, Consumer<TableRow> visitor)
      throws IOException {
    // Rows are told from the header by their place, as several may share a line.
    long[] toSkip = {layout.line() == 0 ? 0 : 1};
    forEachRecord(
        json -> {
          long line = json.line();
          Object record = json.value();
          if (line < layout.line() || toSkip[0]-- > 0) {
            return;
          }
          TableRow row;
          try {
            row = row(line, record, true);
          } catch (BadRecord bad) {
            faults.accept(line, bad.reason());
            return;
          }
          visitor.accept(row);
        });
  }

  private TableRow row(long line, @Nullable Object record, boolean withValues) {
    if (!isRecord(record)) {
      throw new BadRecord(
          "Expected a record like the first, found " + BadRecord.quote(Json.print(record)) + ".");
    }
    if (ofArrays) {
      if (withValues && Json.list(record).size() > EDGE_LIST.size() && isEdgeList()) {
        throw new BadRecord(
            "Expected two nodes and perhaps a weight; --header names more columns.");
      }
      return new TableRow.Text(line, texts(Json.list(record)));
    }
    List<String> cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
    List<@Nullable List<PropertyValue>> typed =
        new ArrayList<>(Collections.nCopies(columns.size(), null));
    Map<Integer, Object> listed = new HashMap<>();
    JsonAttributes.flatten(
        "",
        Json.object(record),
        (name, value) -> {
          int column = requireNonNull(columns.get(name));
          if (withLists.get(column)) {
            listed.put(column, value);
          }
          cells.set(column, JsonAttributes.name(value));
          if (withValues
              && (value instanceof List || value instanceof Map || cells(column) == Cells.TYPED)) {
            typed.set(column, JsonAttributes.values(value, name, true));
          }
        });
    return new Fields(line, cells, typed, listed);
  }

  private static List<String> texts(List<?> cells) {
    return cells.stream().map(cell -> cell == null ? "" : JsonAttributes.name(cell)).toList();
  }
}
