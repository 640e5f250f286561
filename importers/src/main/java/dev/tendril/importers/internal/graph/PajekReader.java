package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.storage.Literal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads Pajek's networks and projects: numbered vertices, then arcs and edges in any of their
 * forms.
 */
public final class PajekReader {
  private enum Section {
    NONE,
    VERTICES,
    PAIRS,
    LISTS,
    MATRIX,
    /** A partition or a vector: a number for each vertex. */
    VALUES,
    OTHER
  }

  private static final List<String> COORDINATES = List.of("x", "y", "z");
  private static final Pattern SHAPE =
      Pattern.compile("(?i)ellipse|box|diamond|triangle|cross|empty|house|man|woman");

  private final Input input;
  private final Target target;
  private final ElementLoader elements;
  private final Map<String, String> relations = new HashMap<>();
  private Section section = Section.NONE;
  private int count = -1;

  /** In a two-mode network, how many vertices are of the first kind. */
  private int firstMode;

  private boolean undirected;

  /** The section's relation, or the name of its values. */
  private String title = "";

  /** How many numbers a matrix or a list of values has had. */
  private long position;

  private PajekReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.elements = new ElementLoader(input, target);
  }

  public static boolean recognises(Sample sample) {
    return sample.lines().stream()
        .filter(line -> !line.startsWith("%"))
        .limit(1)
        .anyMatch(line -> line.matches("(?i)\\*(network\\b.*|vertices\\s+\\d.*)"));
  }

  public static void read(Input input, Target target) throws IOException {
    PajekReader reader = new PajekReader(input, target);
    try (Lines lines = input.lines()) {
      while (lines.next()) {
        reader.line(lines);
      }
      reader.endSection(lines.number());
    }
    if (reader.count < 0) {
      throw input.error(1, "The file has no line such as '*Vertices 10'.");
    }
  }

  private void line(Lines lines) {
    boolean isHeading = false;
    try {
      String line = lines.text().strip();
      isHeading = line.startsWith("*");
      if (isHeading) {
        endSection(lines.number());
        heading(Fields.split(line, Fields.SPACES));
      } else if (!Fields.isComment(line)) {
        record(Fields.split(line, Fields.SPACES));
      }
    } catch (BadRecord bad) {
      if (isHeading) {
        throw input.error(lines.number(), bad.reason());
      }
      input.reject(lines.number(), bad.reason());
    }
  }

  private void endSection(long line) {
    if (section == Section.MATRIX && position < (long) rows() * columns()) {
      input.reject(line, "The matrix is truncated: it ends after " + position + " entries.");
    }
  }

  private void heading(List<String> words) {
    String keyword = words.get(0).toLowerCase(Locale.ROOT).replaceFirst(":.*", "");
    String rest = String.join(" ", words.subList(1, words.size()));
    position = 0;
    switch (keyword) {
      case "*network" -> {
        section = Section.NONE;
        elements.setGraphField(GraphMetadata.DEFAULT, "name", rest);
      }
      case "*vertices" -> {
        if (section != Section.VALUES && section != Section.OTHER) {
          vertices(words);
        }
      }
      case "*arcs", "*edges" -> links(Section.PAIRS, keyword, rest);
      case "*arcslist", "*edgeslist" -> links(Section.LISTS, keyword, rest);
      case "*matrix" -> links(Section.MATRIX, keyword, rest);
      case "*partition", "*vector" -> {
        section = Section.VALUES;
        title = rest.isEmpty() ? keyword.substring(1) : rest.replaceFirst("\\.(clu|vec)$", "");
      }
      case "*permutation", "*cluster", "*hierarchy", "*description" -> {
        section = Section.OTHER;
        input.note("The section " + keyword + " is left out.");
      }
      default ->
          throw new BadRecord(
              "Expected a heading such as *Arcs, found " + BadRecord.quote(keyword) + ".");
    }
  }

  private void vertices(List<String> words) {
    if (count >= 0) {
      throw new BadRecord("A second network starts here; put each in a file of its own.");
    }
    count =
        number(
            words.size() > 1 ? words.get(1) : "",
            0,
            InputLimits.MATRIX_SIDE,
            "a count of vertices");
    firstMode =
        words.size() > 2 && Numbers.isInteger(words.get(2))
            ? number(words.get(2), 0, count, "a count of vertices")
            : 0;
    section = Section.VERTICES;
    for (int vertex = 1; vertex <= count; vertex++) {
      int node = target.node(vertex);
      if (firstMode > 0) {
        target.value(node, target.key("mode"), Literal.of(vertex <= firstMode ? 1 : 2));
      }
      if (vertex % 4096 == 0) {
        input.checkCancelled();
      }
    }
  }

  /** The heading may go on with a relation's number and name, as in {@code :1 "cites"}. */
  private void links(Section kind, String keyword, String rest) {
    if (count < 0) {
      throw new BadRecord("A line such as '*Vertices 10' is missing before this one.");
    }
    section = kind;
    undirected = keyword.startsWith("*edges");
    Matcher relation = Pattern.compile(":\\s*(\\d+)\\s*(.*)").matcher(rest);
    title = "";
    if (relation.matches()) {
      if (!relation.group(2).isEmpty()) {
        relations.put(relation.group(1), relation.group(2));
      }
      title = relations.getOrDefault(relation.group(1), relation.group(1));
    }
  }

  private void record(List<String> fields) {
    if (fields.isEmpty()) {
      throw new BadRecord("The line has only empty quotes.");
    }
    switch (section) {
      case VERTICES -> vertex(fields);
      case PAIRS -> pair(fields);
      case LISTS -> {
        int[] ends =
            fields.stream().mapToInt(field -> node(field.replaceFirst("^-", ""))).toArray();
        IntStream.of(ends).skip(1).forEach(end -> edge(ends[0], end, title, new ArrayList<>()));
      }
      case MATRIX -> fields.forEach(this::entry);
      case VALUES ->
          fields.forEach(
              field ->
                  target.value(
                      node(Long.toString(++position)),
                      target.key(title),
                      Numbers.require(field, title).literal()));
      case NONE -> throw new BadRecord("A line such as '*Vertices 10' is missing before this one.");
      case OTHER -> {}
    }
  }

  private void vertex(List<String> fields) {
    int node = node(fields.get(0));
    List<Attribute> attributes = new ArrayList<>();
    if (fields.size() > 1 && !fields.get(1).isEmpty()) {
      attributes.add(new Attribute("label", Literal.of(fields.get(1))));
    }
    int at = 2;
    for (;
        at < Math.min(fields.size(), 2 + COORDINATES.size()) && Numbers.isFinite(fields.get(at));
        at++) {
      attributes.add(
          new Attribute(COORDINATES.get(at - 2), Numbers.require(fields.get(at), "a coordinate")));
    }
    if (at < fields.size() && SHAPE.matcher(fields.get(at)).matches()) {
      attributes.add(new Attribute("shape", Literal.of(fields.get(at++))));
    }
    addParameters(fields, at, attributes);
    elements.describeNode(node, attributes, DEFAULT_GRAPH);
  }

  private void pair(List<String> fields) {
    String relation = title;
    if (fields.get(0).endsWith(":")) {
      String number = fields.remove(0).replace(":", "");
      relation = relations.getOrDefault(number, number);
    }
    if (fields.size() < 2) {
      throw new BadRecord(
          "Expected two vertices, found " + BadRecord.quote(String.join(" ", fields)) + ".");
    }
    List<Attribute> attributes = new ArrayList<>();
    boolean weighted = fields.size() > 2 && Numbers.isFinite(fields.get(2).replace(',', '.'));
    PropertyValue weight = weighted ? Fields.weight(fields.get(2), input) : null;
    if (weight != null) {
      attributes.add(new Attribute("weight", weight));
    }
    addParameters(fields, weighted ? 3 : 2, attributes);
    edge(node(fields.get(0)), node(fields.get(1)), relation, attributes);
  }

  /** Reads names and values in turn, such as {@code c Blue}, and times such as {@code [1-5]}. */
  private void addParameters(List<String> fields, int from, List<Attribute> attributes) {
    int at = from;
    while (at < fields.size()) {
      String name = fields.get(at++);
      if (name.startsWith("[")) {
        attributes.add(new Attribute("time", Literal.of(name)));
      } else if (at == fields.size()) {
        input.tally("Words at the end of a line left out");
      } else {
        String text = fields.get(at++);
        boolean isLabel = name.equals("l");
        ValueType type = !isLabel && Numbers.isLossless(text) ? ValueType.NUMBER : ValueType.STRING;
        attributes.add(new Attribute(isLabel ? "label" : name, type.parse(text, name)));
      }
    }
  }

  private int rows() {
    return firstMode > 0 ? firstMode : count;
  }

  private int columns() {
    return count - firstMode;
  }

  private void entry(String text) {
    long at = position++;
    if (at >= (long) rows() * columns()) {
      throw new BadRecord("The matrix has more entries than its vertices allow.");
    }
    PropertyValue weight = Numbers.require(text, "the entry");
    if (!Numbers.isFinite(text) || Double.parseDouble(text) != 0) {
      List<Attribute> attributes = new ArrayList<>(List.of(new Attribute("weight", weight)));
      edge(
          target.node(1 + at / columns()),
          target.node(1 + firstMode + at % columns()),
          title,
          attributes);
    }
  }

  private void edge(int from, int to, String relation, List<Attribute> attributes) {
    if (!relation.isEmpty()) {
      attributes.add(0, new Attribute("predicate", Literal.of(relation)));
    }
    elements.addEdge(from, to, undirected, attributes, DEFAULT_GRAPH);
  }

  private int node(String vertex) {
    return target.node(number(vertex, 1, count, "a vertex"));
  }

  private static int number(String text, int least, int most, String what) {
    long number = Numbers.isInteger(text) && text.length() < 18 ? Long.parseLong(text) : -1;
    if (number < least || number > most) {
      throw new BadRecord(
          String.format(
              Locale.ROOT,
              "Expected %s from %d to %,d, found %s.",
              what,
              least,
              most,
              BadRecord.quote(text)));
    }
    return (int) number;
  }
}
