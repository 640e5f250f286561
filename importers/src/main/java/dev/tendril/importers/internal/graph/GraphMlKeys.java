package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.ValueType;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Loader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The keys that a GraphML file declares, by which its {@code data} elements are read. */
final class GraphMlKeys {
  /** The name is null for yEd's drawing instructions. */
  private record Key(@Nullable String name, ValueType type, @Nullable Attribute fallback) {}

  /** What the data of one node, edge or graph adds up to. */
  static final class Data {
    final List<Attribute> attributes = new ArrayList<>();
    private final List<String> emptied = new ArrayList<>();
    private String drawnLabel = "";

    /** The first bad value, which is reported once the element has been read to its end. */
    @Nullable String fault;

    long faultLine;

    private boolean has(String name) {
      for (Attribute attribute : attributes) {
        if (attribute.name().equals(name)) {
          return true;
        }
      }
      return emptied.contains(name);
    }
  }

  private static final List<String> DOMAINS = List.of("node", "edge", "graph", "graphml");
  private static final Set<String> LABELS = Set.of("NodeLabel", "EdgeLabel", "Label.Text");

  private final Input input;
  private final Loader loader;
  private final Map<String, Map<String, Key>> byDomain = new HashMap<>();
  private final Map<String, Key> byId = new HashMap<>();
  private final Map<String, List<Attribute>> defaults = new HashMap<>();

  GraphMlKeys(Input input, Loader loader) {
    this.input = input;
    this.loader = loader;
  }

  /** Reads a {@code key} element. */
  void declare(Xml xml) throws XMLStreamException {
    String id = xml.attribute("id");
    if (id == null) {
      throw new BadRecord("The key has no id.");
    }
    String domain =
        Objects.requireNonNullElse(xml.attribute("for"), "all").toLowerCase(Locale.ROOT);
    List<String> domains = domain.equals("all") ? DOMAINS : List.of(domain);
    String name = Objects.requireNonNullElse(xml.attribute("attr.name"), id);
    boolean isDrawing =
        xml.attribute("yfiles.type") != null
            || name.equals("NodeLabels")
            || name.equals("EdgeLabels");
    ValueType type = type(xml);
    Attribute fallback = null;
    while (xml.nextChild()) {
      String child = xml.name();
      String text = xml.text();
      if (child.equals("desc")) {
        domains.forEach(
            each -> loader.setMetadata(GraphMetadata.path("key", each, name, "description"), text));
      } else if (child.equals("default") && !isDrawing && !isAbsent(text, type)) {
        fallback = new Attribute(name, type.parse(text, name));
      }
    }
    Key key = new Key(isDrawing ? null : name, type, fallback);
    byId.put(id, key);
    for (String each : domains) {
      byDomain.computeIfAbsent(each, unused -> new HashMap<>()).put(id, key);
      if (fallback != null) {
        defaults.computeIfAbsent(each, unused -> new ArrayList<>()).add(fallback);
        loader.setMetadata(
            GraphMetadata.path("key", each, name, "default"),
            GraphMetadata.spell(fallback.value().literal()));
      }
    }
  }

  private ValueType type(Xml xml) {
    String own = xml.ownAttribute("type");
    String name =
        own != null ? own : Objects.requireNonNullElse(xml.attribute("attr.type"), "string");
    ValueType type = ValueType.named(name);
    if (type == null) {
      input.note("Values of the unknown type " + BadRecord.quote(name) + " are kept as text.");
    }
    return type == null ? ValueType.STRING : type;
  }

  private static boolean isAbsent(String text, ValueType type) {
    return text.isEmpty()
        || ((type.isNumeric() || type.kind() == ValueType.Kind.BOOLEAN) && text.isBlank());
  }

  /** Reads a {@code data} element. */
  void read(Xml xml, String domain, Data into) throws XMLStreamException {
    Key key = key(domain, String.valueOf(xml.attribute("key")));
    String name = key.name();
    if (name == null) {
      into.drawnLabel =
          into.drawnLabel.isEmpty() ? drawnLabel(xml) : skipping(xml, into.drawnLabel);
      return;
    }
    boolean meantEmpty = xml.attributeCount() > 1 && xml.ownAttribute("empty") != null;
    String text = xml.text();
    try {
      add(key, name, text, meantEmpty, into);
    } catch (BadRecord bad) {
      if (into.fault == null) {
        into.fault = bad.reason();
        into.faultLine = xml.line();
      }
    }
  }

  /**
   * Reads the data of a plain element, or returns null if only the parser can say what is wrong.
   */
  @Nullable Data read(PlainElements element) {
    Data data = new Data();
    for (int i = 0; i < element.keys.size(); i++) {
      Key key = key(element.isEdge ? "edge" : "node", element.keys.get(i));
      String name = key.name();
      if (name == null) {
        return null;
      }
      try {
        add(key, name, element.texts.get(i), false, data);
      } catch (BadRecord bad) {
        return null;
      }
    }
    return data;
  }

  private Key key(String domain, String id) {
    Key key = byDomain.getOrDefault(domain, byId).get(id);
    return key != null ? key : byId.computeIfAbsent(id, this::undeclared);
  }

  private static void add(Key key, String name, String text, boolean meantEmpty, Data into) {
    if (meantEmpty || !isAbsent(text, key.type())) {
      into.attributes.add(new Attribute(name, key.type().parse(text, name)));
    } else if (key.fallback() != null) {
      into.emptied.add(name);
    }
  }

  private Key undeclared(String id) {
    input.note("The key " + BadRecord.quote(id) + " is not declared, so its values are text.");
    return new Key(id, ValueType.STRING, null);
  }

  private static String skipping(Xml xml, String result) throws XMLStreamException {
    xml.skip();
    return result;
  }

  /** Returns the first label in yEd's drawing of a node or edge. */
  private String drawnLabel(Xml xml) throws XMLStreamException {
    input.note("Of yEd's drawing, only the labels are kept.");
    String label = "";
    int open = 1;
    while (open > 0) {
      open += xml.nextChild() ? 1 : -1;
      if (xml.atStart() && label.isEmpty()) {
        if (LABELS.contains(xml.name())) {
          label = xml.textToTag().strip();
          open += xml.atStart() ? 1 : -1;
        } else if (xml.name().equals("Label")) {
          label = Objects.requireNonNullElse(xml.attribute("Text"), "");
        }
      }
    }
    return label;
  }

  /** Returns an element's attributes, with its drawn label and the defaults of those it lacks. */
  List<Attribute> complete(String domain, Data data) {
    if (!data.drawnLabel.isEmpty() && !data.has("label")) {
      data.attributes.add(new Attribute("label", Literal.of(data.drawnLabel)));
    }
    for (Attribute fallback : defaults.getOrDefault(domain, List.of())) {
      if (!data.has(fallback.name())) {
        data.attributes.add(fallback);
      }
    }
    return data.attributes;
  }
}
