package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.importers.internal.table.ColumnNames;
import dev.tendril.importers.internal.table.DelimitedTable;
import dev.tendril.importers.internal.table.Heading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads lists of edges, {@code a b [weight]} to a line, and lists of nodes. */
public final class EdgeListReader {
  private static final int SAMPLE_LINES = 1_000;
  private static final int BATCH = 256;
  private static final JsonFactory PYTHON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

  private final Input input;
  private final Target target;
  private final char separator;
  private final boolean undirected;
  private final @Nullable Konect konect;

  /** The first line that is no comment, if it names the columns. */
  private @Nullable String header;

  /** What the header calls the weights, if not that. */
  private @Nullable String weightName;

  private boolean anyEdge;

  // Lines of numbers wait here, because finding many nodes at once is quicker.
  private final long[] numbers = new long[2 * BATCH];
  private final int[] nodes = new int[2 * BATCH];
  private final @Nullable PropertyValue[] weights = new PropertyValue[BATCH];
  private int waiting;

  EdgeListReader(Input input, Target target) throws IOException {
    this.input = input;
    this.target = target;
    List<String> sample = sample(input);
    this.konect = Konect.of(input);
    this.separator = konect == null ? separator(input, sample) : Fields.SPACES;
    this.undirected = input.options().undirected() || (konect != null && konect.isUndirected());
    if (konect != null) {
      konect.explain(input);
    } else if (!sample.isEmpty() && isHeader(sample.stream().map(this::fields).toList())) {
      header = sample.get(0);
    }
  }

  public static boolean recognises(Sample sample) throws IOException {
    boolean isTxt = sample.input().extension().equals("txt");
    return sample.isPlainText()
        ? isTxt || sample.isPairs()
        : isTxt && sample.input().head().isBlank();
  }

  public static void readEdges(Input input, Target target) throws IOException {
    boolean commas = input.options().decimalMark().filter(mark -> mark == ',').isPresent();
    EdgeListReader reader = new EdgeListReader(input, target);
    if (reader.isTable()) {
      DelimitedTable.read(input, target);
    } else {
      reader.read(!commas && (reader.konect == null || !reader.konect.isBipartite()));
    }
  }

  /** Tells whether the options or the file's header name columns that only a table has. */
  private boolean isTable() throws IOException {
    if (!input.options().header().isEmpty()) {
      List<String> sample = sample(input);
      return !sample.isEmpty() && fields(sample.get(0)).size() == input.options().header().size();
    }
    return header != null
        && (fields(header).size() > 3
            || input.options().column(Column.SOURCE).isPresent()
            || sample(input).stream()
                .skip(1)
                .anyMatch(line -> !isEdge(line, separator) && fields(line).size() == 3))
        && DelimitedTable.hasHeader(input);
  }

  /** A header has the usual names of ends, or else is the one line of words above numbers. */
  private static boolean isHeader(List<List<String>> rows) {
    List<String> first = rows.get(0);
    if (first.size() < 2
        || first.stream().anyMatch(Numbers::isFinite)
        || first.stream().anyMatch(f -> f.startsWith("{"))) {
      return false;
    }
    if (Heading.hasRole(first.get(0), Column.SOURCE)
        && Heading.hasRole(first.get(1), Column.TARGET)) {
      return true;
    }
    List<List<String>> below = rows.subList(1, rows.size());
    List<String> ends = below.stream().flatMap(row -> row.stream().limit(2)).toList();
    ColumnNames.Ends named = ColumnNames.ends(first.subList(0, 2));
    if (named != null && named.source() == 0) {
      return ends.stream()
          .noneMatch(
              end ->
                  ColumnNames.differInDigits(end, first.get(0))
                      || ColumnNames.differInDigits(end, first.get(1)));
    }
    return !below.isEmpty()
        && (ends.stream().allMatch(Numbers::isInteger)
            || (first.size() == 3
                && first.get(2).matches("(?i)weights?|score|value|count|cost|distance")));
  }

  private static List<String> sample(Input input) throws IOException {
    return input
        .head()
        .lines()
        .map(String::strip)
        .filter(line -> !Fields.isComment(line))
        .limit(SAMPLE_LINES)
        .toList();
  }

  public static void readNodes(Input input, Target target) throws IOException {
    try (Lines lines = input.lines()) {
      lines.forEach(
          line -> {
            List<String> fields =
                Fields.isComment(line.strip()) ? List.of() : Fields.split(line, '\t');
            if (fields.size() > 1) {
              throw new BadRecord("Expected one node, found " + BadRecord.quote(line) + ".");
            }
            if (!fields.isEmpty()) {
              target.node(fields.get(0));
              if (fields.get(0).contains(" ")) {
                input.tally("Names that hold a space");
              }
            }
          });
    }
  }

  /** Spaces separate, unless the first lines all hold something else that does it better. */
  private static char separator(Input input, List<String> sample) {
    Character given = input.options().separator().orElse(null);
    if (given != null) {
      return given;
    }
    long bySpaces = sample.stream().filter(line -> isEdge(line, Fields.SPACES)).count();
    for (char candidate : new char[] {'\t', ';', ','}) {
      long fitting = sample.stream().filter(line -> isEdge(line, candidate)).count();
      boolean isTab = candidate == '\t';
      if (2 * fitting > sample.size()
          && (isTab ? fitting >= bySpaces && !isPairThenTab(sample) : fitting > bySpaces)) {
        if (!isTab) {
          input.note("Guessed that '" + candidate + "' separates the fields.");
        }
        return candidate;
      }
    }
    return Fields.SPACES;
  }

  /** Tells whether all lines have three words, the last a number, whichever two a tab parts. */
  private static boolean isPairThenTab(List<String> sample) {
    return sample.stream()
        .allMatch(
            line -> Fields.split(line, Fields.SPACES).size() == 3 && isEdge(line, Fields.SPACES));
  }

  private static boolean isEdge(String line, char separator) {
    List<String> fields = Fields.split(line, separator);
    return (fields.size() == 2
            || (fields.size() == 3 && Numbers.isFinite(fields.get(2).replace(',', '.'))))
        && !fields.get(0).endsWith(",")
        && !fields.get(0).endsWith(";");
  }

  void read(boolean fast) throws IOException {
    NumericLine numeric = new NumericLine(separator);

    try (Lines lines = input.lines()) {
      while (lines.next()) {
        if (fast && numeric.parse(lines)) {
          hold(numeric);
          continue;
        }
        storeWaiting();
        try {
          line(lines.text().strip());
        } catch (BadRecord bad) {
          input.reject(lines.number(), bad.reason());
        }
      }
    }
    storeWaiting();
  }

  private void hold(NumericLine line) {
    numbers[2 * waiting] = line.source;
    numbers[2 * waiting + 1] = line.target;
    weights[waiting++] = line.weight;
    if (waiting == BATCH) {
      storeWaiting();
    }
  }

  private void storeWaiting() {
    target.nodes(numbers, nodes, 2 * waiting);
    for (int i = 0; i < waiting; i++) {
      edge(nodes[2 * i], nodes[2 * i + 1], weights[i]);
    }
    waiting = 0;
  }

  private void line(String line) throws IOException {
    if (Fields.isComment(line)) {
      if (anyEdge && line.equals("#")) {
        input.note(
            "A lone '#' stands among the edges; if it ends a list of nodes, use --input-format tgf.");
      }
      return;
    }
    if (line.equals(header)) {
      takeHeader(fields(line));
      return;
    }
    int brace = line.endsWith("}") ? Math.max(line.indexOf(" {"), line.indexOf("\t{")) : -1;
    List<String> fields = brace < 0 ? List.of() : fields(line.substring(0, brace));
    if (fields.size() == 2) {
      List<Attribute> attributes = dictionary(line.substring(brace));
      new ElementLoader(input, target)
          .addEdge(
              target.node(fields.get(0)),
              target.node(fields.get(1)),
              undirected,
              attributes,
              DEFAULT_GRAPH);
      return;
    }
    fields = fields(line);
    if (fields.isEmpty()) {
      return;
    }
    if (fields.size() < 2 || fields.size() > (konect == null ? 3 : 4) || fields.contains("")) {
      throw new BadRecord(
          "Expected two nodes and perhaps a weight, found %s%s"
              .formatted(
                  BadRecord.quote(line),
                  fields.size() > 3
                      ? "; --header names further columns."
                      : fields.size() == 1 && !anyEdge
                          ? "; a list of nodes needs --input-format nodes."
                          : "."));
    }
    PropertyValue weight = fields.size() > 2 ? weight(fields.get(2)) : null;
    PropertyValue time = fields.size() > 3 ? Numbers.require(fields.get(3), "the time") : null;
    if (fields.get(1).indexOf(';') > 0 && fields.get(1).indexOf(':') > 0) {
      input.note(
          "Some ends hold a semicolon; for a gene with its terms, use --input-format associations.");
    }
    boolean twoSides = konect != null && konect.isBipartite();
    long edge =
        edge(
            target.node(twoSides ? "left/" + fields.get(0) : fields.get(0)),
            target.node(twoSides ? "right/" + fields.get(1) : fields.get(1)),
            weight);
    if (time != null) {
      target.set(edge, target.key("time"), time);
    }
  }

  private @Nullable PropertyValue weight(String text) {
    try {
      return Fields.weight(text, input);
    } catch (BadRecord bad) {
      throw text.chars().noneMatch(Character::isLetter)
          ? bad
          : new BadRecord(
              bad.reason()
                  + " If the line is a node, a predicate and a node, use --input-format sif; --header names other columns.");
    }
  }

  private void takeHeader(List<String> names) {
    input.note("Took " + BadRecord.quote(String.join(" ", names)) + " as a header.");
    if (names.size() == 3 && !names.get(2).equalsIgnoreCase("weight")) {
      weightName = names.get(2);
      input.note(
          "The third field is both the weight and the property "
              + BadRecord.quote(weightName)
              + ".");
    }
  }

  private List<String> fields(String line) {
    return Fields.split(
        line, separator == '\t' && line.indexOf('\t') < 0 ? Fields.SPACES : separator);
  }

  private long edge(int from, int to, @Nullable PropertyValue weight) {
    anyEdge = true;
    long edge = target.edge(from, target.edgeLabel(null), to, DEFAULT_GRAPH, undirected);
    if (weight != null) {
      target.set(edge, target.key("weight"), weight);
      if (weightName != null) {
        target.set(edge, target.key(weightName), weight);
      }
    }
    return edge;
  }

  /** Reads what NetworkX writes after each edge by default, such as <code>{'weight': 3}</code>. */
  private static List<Attribute> dictionary(String text) throws IOException {
    List<Attribute> attributes = new ArrayList<>();
    String json =
        text.replaceAll("': True(?=[,}])", "': true").replaceAll("': False(?=[,}])", "': false");
    BadRecord bad =
        new BadRecord(
            "Expected names with numbers or strings, found " + BadRecord.quote(text.strip()) + ".");
    try (JsonParser parser = PYTHON.createParser(json)) {
      parser.nextToken();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        JsonToken token = parser.nextToken();
        if (!token.isScalarValue()) {
          throw bad;
        }
        ValueType type =
            token.isNumeric()
                ? ValueType.NUMBER
                : token.isBoolean() ? ValueType.BOOLEAN : ValueType.STRING;
        attributes.add(
            new Attribute(
                BadRecord.requireWhole(name),
                type.parse(BadRecord.requireWhole(parser.getText()), name)));
      }
    } catch (com.fasterxml.jackson.core.JsonProcessingException e) {
      throw bad;
    }
    return attributes;
  }
}
