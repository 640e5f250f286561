package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Dates;
import dev.tendril.importers.internal.Fields;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.storage.Literal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads Gephi's GEXF, versions 1.1 to 1.3, as it streams past. Nested nodes are flattened. */
public final class GexfReader {
  /** An attribute that the file declares. */
  private record Declared(String name, ValueType type, boolean isList, @Nullable String fallback) {}

  private static final List<String> TIMES =
      List.of("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals");

  private final Input input;
  private final Target target;
  private final ElementLoader elements;
  private final Map<Owner, Map<String, Declared>> declared =
      Map.of(Owner.NODE, new LinkedHashMap<>(), Owner.EDGE, new LinkedHashMap<>());

  /** Those of them that have a default, and so concern every node or edge. */
  private final Map<Owner, Map<String, Declared>> defaulted =
      Map.of(Owner.NODE, new LinkedHashMap<>(), Owner.EDGE, new LinkedHashMap<>());

  private boolean undirected;

  private GexfReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.elements = new ElementLoader(input, target);
  }

  public static void read(Input input, Target target) throws IOException {
    Xml.read(input, new GexfReader(input, target)::document);
  }

  private void document(Xml xml) throws XMLStreamException {
    if (!xml.name().equals("gexf")) {
      throw new BadRecord("Expected the element gexf, found " + BadRecord.quote(xml.name()) + ".");
    }
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "meta" -> meta(xml);
        case "graph" -> graph(xml);
        default -> leaveOut(xml);
      }
    }
  }

  private void leaveOut(Xml xml) throws XMLStreamException {
    if (xml.name().matches("(node|edge)s?")) {
      input.reject(xml.line(), "The element " + xml.name() + " cannot stand here.");
    } else {
      input.tally("Elements " + BadRecord.quote(xml.name()) + " left out");
    }
    xml.skip();
  }

  private void meta(Xml xml) throws XMLStreamException {
    while (xml.nextChild()) {
      String name = xml.name();
      String text = xml.text();
      if (name.equals("description") && !text.isEmpty()) {
        elements.setGraphField(GraphMetadata.DEFAULT, name, text);
      }
    }
  }

  private void graph(Xml xml) throws XMLStreamException {
    String direction = xml.attribute("defaultedgetype");
    if (direction == null) {
      input.note(
          "The graph has no defaultedgetype, so its edges are undirected unless they say otherwise.");
    }
    undirected = direction == null || isUndirected(direction);
    String name = xml.attribute("name");
    if (name != null && !name.isEmpty()) {
      elements.setGraphField(GraphMetadata.DEFAULT, "name", name);
    }
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "attributes" -> declarations(xml);
        case "nodes" -> list(xml, Owner.NODE, null);
        case "edges" -> list(xml, Owner.EDGE, null);
        default -> leaveOut(xml);
      }
    }
  }

  /** A mutual edge leads both ways, as an undirected one does. */
  private static boolean isUndirected(String type) {
    if (!type.matches("(?i)(un)?directed|mutual")) {
      throw new BadRecord(
          "Expected directed, undirected or mutual, found " + BadRecord.quote(type) + ".");
    }
    return !type.equalsIgnoreCase("directed");
  }

  private Map<String, Declared> declared(Owner owner) {
    return requireNonNull(declared.get(owner));
  }

  private void declarations(Xml xml) throws XMLStreamException {
    Owner owner = "edge".equalsIgnoreCase(xml.attribute("class")) ? Owner.EDGE : Owner.NODE;
    while (xml.nextChild()) {
      String id = xml.attribute("id");
      if (id == null) {
        throw new BadRecord("The attribute has no id.");
      }
      String name = requireNonNullElse(xml.attribute("title"), id);
      String own = xml.ownAttribute("type");
      String type = own != null ? own : requireNonNullElse(xml.attribute("type"), "string");
      String fallback = null;
      while (xml.nextChild()) {
        boolean isDefault = xml.name().equals("default");
        String text = xml.text();
        fallback = isDefault && !text.isEmpty() ? text : fallback;
      }
      Declared key =
          new Declared(
              name, type(type.replaceFirst("^list", "")), type.startsWith("list"), fallback);
      declared(owner).put(id, key);
      requireNonNull(defaulted.get(owner))
          .compute(id, (unused, earlier) -> key.fallback() == null ? null : key);
    }
  }

  private static ValueType type(String name) {
    return name.matches("big(integer|decimal)")
        ? ValueType.NUMBER
        : requireNonNullElse(ValueType.named(name), ValueType.STRING);
  }

  private void list(Xml xml, Owner owner, @Nullable String parent) throws XMLStreamException {
    while (xml.nextChild()) {
      if (!xml.name().equals(owner.toString())) {
        leaveOut(xml);
      } else if (owner == Owner.NODE) {
        node(xml, parent);
      } else {
        edge(xml);
      }
    }
  }

  private void node(Xml xml, @Nullable String outer) throws XMLStreamException {
    long line = xml.line();
    String id = xml.attribute("id");
    if (id == null) {
      input.reject(line, "The node has no id.");
      xml.skip();
      return;
    }
    int node = target.node(id);
    List<Attribute> attributes = new ArrayList<>();
    addText("parent", outer == null ? xml.attribute("pid") : outer, attributes);
    if (describe(xml, Owner.NODE, id, attributes, line)) {
      elements.describeNode(node, attributes, DEFAULT_GRAPH);
    }
  }

  private void edge(Xml xml) throws XMLStreamException {
    long line = xml.line();
    String from = xml.attribute("source");
    String to = xml.attribute("target");
    String type = xml.attribute("type");
    String weight = xml.attribute("weight");
    String kind = xml.attribute("kind");
    List<Attribute> attributes = new ArrayList<>();
    if (!describe(xml, Owner.EDGE, null, attributes, line)) {
      return;
    }
    try {
      if (from == null || to == null) {
        throw new BadRecord("The edge has no " + (from == null ? "source." : "target."));
      }
      if (weight != null && attributes.stream().noneMatch(each -> each.name().equals("weight"))) {
        attributes.add(new Attribute("weight", Numbers.require(weight.strip(), "the weight")));
      }
      boolean named = attributes.stream().anyMatch(each -> each.name().equals("predicate"));
      addText(named ? "kind" : "predicate", kind, attributes);
      boolean own = type == null ? undirected : isUndirected(type);
      elements.addEdge(target.node(from), target.node(to), own, attributes, DEFAULT_GRAPH);
    } catch (BadRecord bad) {
      input.reject(line, bad.reason());
    }
  }

  /** Reads what nodes and edges have alike, up to the element's end. Returns false if it is bad. */
  private boolean describe(
      Xml xml, Owner owner, @Nullable String id, List<Attribute> attributes, long line)
      throws XMLStreamException {
    // Tendril marks a label that only repeats the id for programs that draw nothing else.
    addText("label", xml.ownAttribute("label") == null ? xml.attribute("label") : null, attributes);
    addTimes(xml, attributes);
    Set<String> given = new HashSet<>();
    String reason = null;
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "attvalues" -> {
          String bad = values(xml, owner, attributes, given);
          reason = reason == null ? bad : reason;
        }
        case "nodes" -> list(xml, Owner.NODE, id);
        case "edges" -> list(xml, Owner.EDGE, null);
        case "spells", "slices", "parents" -> {
          while (xml.nextChild()) {
            addText("parent", xml.attribute("for"), attributes);
            addTimes(xml, attributes);
            xml.skip();
          }
        }
        case "position", "size", "thickness", "shape", "color" -> drawing(xml, attributes);
        default -> leaveOut(xml);
      }
    }
    for (Map.Entry<String, Declared> each : requireNonNull(defaulted.get(owner)).entrySet()) {
      String fallback = each.getValue().fallback();
      if (reason == null && fallback != null && !given.contains(each.getKey())) {
        reason = add(each.getValue(), fallback, owner, attributes);
      }
    }
    if (reason != null) {
      input.reject(line, reason);
    }
    return reason == null;
  }

  /** Returns what is wrong with the first bad value, if there is one. */
  private @Nullable String values(
      Xml xml, Owner owner, List<Attribute> attributes, Set<String> given)
      throws XMLStreamException {
    String reason = null;
    while (xml.nextChild()) {
      String key = requireNonNullElse(xml.attribute("for"), String.valueOf(xml.attribute("id")));
      String text = requireNonNullElse(xml.attribute("value"), "");
      given.add(key);
      if (TIMES.stream().anyMatch(time -> xml.attribute(time) != null)) {
        input.tally("Values that change over time, kept without their times");
      }
      if (reason == null && (!text.isEmpty() || xml.ownAttribute("empty") != null)) {
        reason =
            add(declared(owner).computeIfAbsent(key, this::undeclared), text, owner, attributes);
      }
      xml.skip();
    }
    return reason;
  }

  private Declared undeclared(String key) {
    boolean isWeight = key.equals("weight");
    if (!isWeight) {
      input.note(
          "The attribute " + BadRecord.quote(key) + " is not declared, so its values are text.");
    }
    return new Declared(key, isWeight ? ValueType.NUMBER : ValueType.STRING, false, null);
  }

  /** Returns what is wrong with a value, or null if it has been added. */
  private static @Nullable String add(
      Declared key, String text, Owner owner, List<Attribute> attributes) {
    try {
      if (!key.isList()) {
        attributes.add(new Attribute(key.name(), key.type().parse(text, key.name())));
      } else if (owner == Owner.EDGE || key.type().isNumeric()) {
        addText(key.name(), text, attributes); // Their order matters, and a set of values has none.
      } else {
        for (String member : members(text)) {
          attributes.add(new Attribute(key.name(), key.type().parse(member, key.name())));
        }
      }
      return null;
    } catch (BadRecord bad) {
      return bad.reason();
    }
  }

  /**
   * Version 1.3 writes {@code [a, b]}, and the earlier ones {@code a|b}, or commas or semicolons.
   */
  private static List<String> members(String list) {
    boolean bracketed = list.startsWith("[") && list.endsWith("]");
    char separator = bracketed ? ',' : list.contains("|") ? '|' : list.contains(";") ? ';' : ',';
    return Fields.split(bracketed ? list.substring(1, list.length() - 1) : list, separator).stream()
        .map(member -> member.replaceFirst("^'(.*)'$", "$1"))
        .toList();
  }

  private static void drawing(Xml xml, List<Attribute> attributes) throws XMLStreamException {
    if (xml.name().equals("position")) {
      List.of("x", "y", "z").forEach(axis -> addEvident(axis, xml.attribute(axis), attributes));
    } else if (xml.name().equals("color")) {
      addText("color", color(xml), attributes);
    } else {
      addEvident(xml.name(), xml.attribute("value"), attributes);
    }
    xml.skip();
  }

  private static @Nullable String color(Xml xml) {
    StringBuilder hex = new StringBuilder("#");
    for (String channel : List.of("r", "g", "b")) {
      String level = xml.attribute(channel);
      if (level == null || !level.matches("\\d{1,3}")) {
        return xml.attribute("hex");
      }
      hex.append(HexFormat.of().toHexDigits((byte) Math.min(255, Integer.parseInt(level))));
    }
    return hex.toString();
  }

  private static void addTimes(Xml xml, List<Attribute> attributes) {
    TIMES.forEach(time -> addEvident(time, xml.attribute(time), attributes));
  }

  /** Adds a number, a date or else text, whichever the value looks like. */
  private static void addEvident(String name, @Nullable String text, List<Attribute> attributes) {
    if (text == null) {
      return;
    }
    PropertyValue number = Numbers.parse(text);
    Literal date = number != null || Dates.isSwappable(text) ? null : Dates.read(text, true);
    attributes.add(
        new Attribute(
            name,
            number != null
                ? number
                : PropertyValue.of(requireNonNullElse(date, Literal.of(text)))));
  }

  private static void addText(String name, @Nullable String text, List<Attribute> attributes) {
    if (text != null && !text.isEmpty()) {
      attributes.add(new Attribute(name, Literal.of(text)));
    }
  }
}
