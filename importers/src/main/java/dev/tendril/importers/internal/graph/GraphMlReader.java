package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.ByteWords;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.GraphMetadata.Group;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.graph.GraphMlKeys.Data;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads GraphML as it streams past. Nested graphs are flattened, and kept as groups. */
public final class GraphMlReader {
  /** The namespace of the attributes with which Tendril's GraphML says what GraphML cannot. */
  public static final String OWN_NAMESPACE = "urn:tendril:graphml";

  private static final byte[] GRAPH = "graph".getBytes(UTF_8);

  /** Where an element stands: in which of the store's graphs, and in which group if any. */
  private record Place(int graph, boolean undirected, @Nullable Group group) {}

  private final Input input;
  private final Target target;
  private final ElementLoader elements;
  private final GraphMlKeys keys;
  private final boolean severalGraphs;
  private final BitSet declared = new BitSet();
  private final BitSet linked = new BitSet();

  /** What the default graph says of itself, which nothing said of the whole file replaces. */
  private final Set<String> ownAttributes = new HashSet<>();

  private int graphCount;
  private boolean sawEdgeId;

  private GraphMlReader(Input input, Target target) throws IOException {
    this.input = input;
    this.target = target;
    this.elements = new ElementLoader(input, target);
    this.keys = new GraphMlKeys(input, target.loader());
    this.severalGraphs = mayHoldSeveralGraphs(input) && countGraphs(input) > 1;
  }

  public static void read(Input input, Target target) throws IOException {
    Xml.read(input, new GraphMlReader(input, target)::document);
  }

  /** Counts what could be a graph's tag without parsing, which spares most files a second parse. */
  private static boolean mayHoldSeveralGraphs(Input input) throws IOException {

    try (InputStream in = input.utf8()) {
      byte[] block = new byte[1 << 16];
      int found = 0;
      // Blocks overlap, so that each name and the byte after it lie whole in exactly one.
      for (int kept = 0, count;
          found <= 2 && (count = in.readNBytes(block, kept, block.length - kept)) > 0; ) {
        int length = kept + count;
        found += countGraphNames(block, length);
        kept = Math.min(length, GRAPH.length);
        System.arraycopy(block, length - kept, block, 0, kept);
      }
      return found > 2;
    }
  }

  private static int countGraphNames(byte[] text, int length) {
    int found = 0;
    // The last letter is the rarest in GraphML.
    for (int after = ByteWords.find(text, GRAPH.length - 1, length, 'h') + 1;
        after < length;
        after = ByteWords.find(text, after, length, 'h') + 1) {
      if (text[after] <= '>'
          && text[after] != '"'
          && Arrays.equals(text, after - GRAPH.length, after, GRAPH, 0, GRAPH.length)) {
        found++;
      }
    }
    return found;
  }

  private static int countGraphs(Input input) throws IOException {
    int[] count = {0};
    Xml.read(
        input,
        xml -> {
          while (xml.nextChild()) {
            count[0] += xml.name().equals("graph") ? 1 : 0;
            xml.skip();
          }
        });
    return count[0];
  }

  private void document(Xml xml) throws XMLStreamException, IOException {
    if (!xml.name().equals("graphml")) {
      throw new BadRecord(
          "Expected the element graphml, found " + BadRecord.quote(xml.name()) + ".");
    }
    Data data = new Data();
    while (xml.nextChild()) {
      if (xml.name().equals("key")) {
        keys.declare(xml);
      } else if (xml.name().equals("graph")) {
        topGraph(xml);
      } else {
        detail(xml, "graphml", data);
      }
    }
    describeGraph(GraphMetadata.DEFAULT, "graphml", data);
    linked.andNot(declared);
    if (!linked.isEmpty()) {
      input.note(
          "Added " + linked.cardinality() + " node(s) that edges name and no element declares.");
    }
    if (sawEdgeId) {
      input.note("The edges' ids are not kept.");
    }
  }

  private void topGraph(Xml xml) throws XMLStreamException, IOException {
    String id = xml.attribute("id");
    String kind = xml.ownAttribute("graph");
    graphCount++;
    String name = GraphMetadata.DEFAULT;
    int graph = DEFAULT_GRAPH;
    if (kind == null ? severalGraphs : kind.equals("named")) {
      Node node = target.resolve(id == null || id.isEmpty() ? "graph" + graphCount : id);
      name = node.toString();
      graph = target.loader().graph(node);
    } else if (id != null) {
      elements.setGraphField(name, "name", id);
    }
    if (xml.attribute("edgedefault") == null) {
      input.note("A graph has no edgedefault, so its edges are taken as directed.");
    }
    describeGraph(name, "graph", graph(xml, new Place(graph, false, null)));
  }

  private void describeGraph(String name, String domain, Data data) {
    if (!isSound(data)) {
      return;
    }
    List<Attribute> attributes = keys.complete(domain, data);
    if (domain.equals("graphml")) {
      attributes.removeIf(attribute -> ownAttributes.contains(attribute.name()));
    } else if (name.equals(GraphMetadata.DEFAULT)) {
      attributes.forEach(attribute -> ownAttributes.add(attribute.name()));
    }
    Attribute description = Attribute.take(attributes, "description");
    if (description != null) {
      elements.setGraphField(name, "description", description.text());
    }
    elements.describeGraph(name, attributes);
  }

  private Data graph(Xml xml, Place outer) throws XMLStreamException, IOException {
    String direction = xml.attribute("edgedefault");
    if (direction != null && !direction.matches("(?i)(un)?directed")) {
      throw new BadRecord(
          "Expected directed or undirected as the edgedefault, found "
              + BadRecord.quote(direction)
              + ".");
    }
    boolean undirected =
        direction == null ? outer.undirected() : direction.equalsIgnoreCase("undirected");
    Place place = new Place(outer.graph(), undirected, outer.group());
    Data data = new Data();
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "node" -> node(xml, place);
        case "edge" -> edge(xml, place);
        case "hyperedge" -> skipBad(xml, "Hyperedges are not supported.");
        default -> detail(xml, "graph", data);
      }
      PlainElements unparsed = xml.unparsed();
      while (unparsed != null && plainElement(unparsed, place)) {
        unparsed.take();
      }
    }
    return data;
  }

  private boolean plainElement(PlainElements element, Place place) throws IOException {
    Data data = element.find() ? keys.read(element) : null;
    if (data == null) {
      return false;
    }
    if (element.isEdge) {
      sawEdgeId |= element.id != null;
      storeEdge(element.source, element.target, place.undirected(), data, place);
    } else {
      storeNode(declare(requireNonNull(element.id), place), data, place);
    }
    return true;
  }

  private void skipBad(Xml xml, String reason) throws XMLStreamException {
    input.reject(xml.line(), reason);
    xml.skip();
  }

  /** Reads a child that describes its parent. */
  private void detail(Xml xml, String domain, Data data) throws XMLStreamException {
    switch (xml.name()) {
      case "data" -> keys.read(xml, domain, data);
      case "desc" -> data.attributes.add(new Attribute("description", Literal.of(xml.text())));
      case "node", "edge" ->
          skipBad(xml, "This " + xml.name() + " does not stand directly in a graph.");
      default -> {
        input.tally("Elements " + BadRecord.quote(xml.name()) + " left out");
        xml.skip();
      }
    }
  }

  private boolean isSound(Data data) {
    if (data.fault != null) {
      input.reject(data.faultLine, data.fault);
    }
    return data.fault == null;
  }

  private void node(Xml xml, Place place) throws XMLStreamException, IOException {
    String id = xml.attribute("id");
    if (id == null) {
      skipBad(xml, "The node has no id.");
      return;
    }
    int node = declare(id, place);
    Group outer = place.group();
    Data data = new Data();
    while (xml.nextChild()) {
      if (xml.name().equals("graph")) {
        Group group =
            new Group(
                id,
                outer == null ? null : outer.name(),
                node,
                new IntArrayList(),
                new LinkedHashMap<>());
        Data own = graph(xml, new Place(place.graph(), place.undirected(), group));
        if (isSound(own)) {
          own.attributes.forEach(
              each -> group.attributes().put(each.name(), each.value().literal()));
        }
        GraphMetadata.setGroup(target.loader(), group);
      } else {
        detail(xml, "node", data);
      }
    }
    if (isSound(data)) {
      storeNode(node, data, place);
    }
  }

  private int declare(String id, Place place) {
    int node = target.node(id);
    if (declared.get(node) && !severalGraphs) {
      input.tally("Nodes declared again, whose data was added to the first");
    }
    declared.set(node);
    Group outer = place.group();
    if (outer != null) {
      outer.members().add(node);
    }
    return node;
  }

  private void storeNode(int node, Data data, Place place) {
    elements.describeNode(node, keys.complete("node", data), place.graph());
  }

  private void edge(Xml xml, Place place) throws XMLStreamException, IOException {
    String from = xml.attribute("source");
    String to = xml.attribute("target");
    if (from == null || to == null) {
      skipBad(xml, "The edge has no " + (from == null ? "source." : "target."));
      return;
    }
    Data data = new Data();
    boolean undirected = place.undirected();
    if (xml.attributeCount() > 2) {
      try {
        undirected = rareAttributes(xml, undirected, data);
      } catch (BadRecord bad) {
        skipBad(xml, bad.reason());
        return;
      }
    }
    while (xml.nextChild()) {
      if (xml.name().equals("graph")) {
        graph(xml, place);
      } else {
        detail(xml, "edge", data);
      }
    }
    if (isSound(data)) {
      storeEdge(from, to, undirected, data, place);
    }
  }

  private void storeEdge(String from, String to, boolean undirected, Data data, Place place) {
    int source = target.node(from);
    int end = target.node(to);
    linked.set(source);
    linked.set(end);
    elements.addEdge(
        source, end, undirected, withPredicate(keys.complete("edge", data)), place.graph());
  }

  /** Returns whether the edge is undirected. */
  private boolean rareAttributes(Xml xml, boolean byDefault, Data data) {
    sawEdgeId |= xml.attribute("id") != null;
    for (String name : List.of("sourceport", "targetport", "label")) {
      String text = xml.attribute(name);
      if (text != null) {
        data.attributes.add(new Attribute(name, Literal.of(text)));
      }
    }
    String directed = xml.attribute("directed");
    return directed == null ? byDefault : !Numbers.requireBoolean(directed.strip(), "directed");
  }

  /** TinkerPop calls the predicate labelE. */
  private static List<Attribute> withPredicate(List<Attribute> attributes) {
    Attribute label = Attribute.take(attributes, "predicate");
    label = label != null ? label : Attribute.take(attributes, "labelE");
    if (label != null) {
      attributes.add(0, new Attribute("predicate", label.value()));
    }
    return attributes;
  }
}
