package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.ContentType;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.graph.DotParser.Link;
import dev.tendril.importers.internal.graph.DotParser.Scope;
import dev.tendril.storage.Literal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads DOT in two passes: the first finds each attribute's type, the second stores the graph. */
public final class DotReader implements DotParser.Listener {
  private static final Pattern CHARSET = Pattern.compile("charset\"?\\s*=\\s*\"?([\\w-]+)");
  private static final Pattern LATIN_1 =
      Pattern.compile("(?i)latin-?1|l1|iso[-_]?8859-1|iso-ir-100");

  private final Input input;
  private final Target target;
  private final ElementLoader elements;
  private final Declarations declarations = new Declarations();
  private final Map<String, ContentType> edgeTypes = new HashMap<>();

  private DotReader(Input input, Target target) {
    this.input = input;
    this.target = target;
    this.elements = new ElementLoader(input, target);
  }

  public static void read(Input input, Target target) throws IOException {
    new DotReader(input, target).read();
  }

  private void read() throws IOException {
    Matcher mention = CHARSET.matcher(input.head());
    Charset charset = mention.find() ? charset(mention.group(1)) : null;
    Map<String, String> attributes = survey(charset);
    Charset declared = charset(attributes.getOrDefault("charset", ""));
    if (!Objects.equals(declared, charset)) {
      attributes = survey(declared);
    }
    attributes.forEach(declarations::accept);

    DotParser parsed = parse(declared, this, true);
    Map<String, ContentType> nodeTypes = new HashMap<>();
    parsed.nodes.values().forEach(own -> addTypes(own, nodeTypes));
    parsed.nodes.forEach((name, own) -> describe(name, own, nodeTypes));
    keepGraph(parsed.graphs.get(0));
    parsed.namedSubgraphs.stream().filter(DotReader::isCluster).forEach(this::keepCluster);
    if (parsed.graphs.size() > 1) {
      input.note(
          "The file's " + parsed.graphs.size() + " graphs were joined by their nodes' names.");
    }
  }

  private static @Nullable Charset charset(String name) {
    if (name.matches("(?i)big-?5")) {
      return Charset.forName("Big5");
    }
    return LATIN_1.matcher(name).matches() ? ISO_8859_1 : null;
  }

  /** Learns the types of the edges' attributes, and returns the graph's own. */
  private Map<String, String> survey(@Nullable Charset charset) throws IOException {
    edgeTypes.clear();
    return parse(charset, edge -> addTypes(edge.attributes(), edgeTypes), false)
        .graphs
        .get(0)
        .attributes;
  }

  private DotParser parse(@Nullable Charset charset, DotParser.Listener listener, boolean reporting)
      throws IOException {
    try (Reader text = input.text(charset)) {
      DotParser parser = new DotParser(input, text, listener, reporting);
      parser.parse();
      return parser;
    }
  }

  private static void addTypes(Map<String, String> attributes, Map<String, ContentType> types) {
    attributes.forEach(
        (name, text) -> types.computeIfAbsent(name, unused -> new ContentType()).add(text));
  }

  @Override
  public void node(String name) {
    target.node(name);
  }

  @Override
  public void edge(Link edge) {
    boolean undirected = edge.undirected();
    if (edge.attributes().remove("tendril_undirected") != null) {
      undirected = true;
      edge.attributes().remove("dir");
    }
    try {
      List<Attribute> attributes = typed(Owner.EDGE, edge.attributes(), edgeTypes);
      elements.addEdge(
          target.node(edge.tail()),
          target.node(edge.head()),
          undirected,
          attributes,
          DEFAULT_GRAPH);
    } catch (BadRecord bad) {
      input.reject(edge.line(), bad.reason());
    }
  }

  private void describe(String node, Map<String, String> own, Map<String, ContentType> types) {
    try {
      elements.describeNode(target.node(node), typed(Owner.NODE, own, types), DEFAULT_GRAPH);
    } catch (BadRecord bad) {
      input.reject(0, "At the node " + BadRecord.quote(node) + ": " + bad.reason());
    }
  }

  private List<Attribute> typed(
      Owner owner, Map<String, String> texts, Map<String, ContentType> types) {
    List<Attribute> attributes = new ArrayList<>(texts.size());
    texts.forEach(
        (name, text) -> {
          Attribute declared = declarations.read(owner, name, text);
          if (declared != null) {
            attributes.add(declared);
          } else if (owner == Owner.EDGE && name.equals("predicate")) {
            attributes.add(new Attribute(name, Literal.of(text)));
          } else if (!text.isEmpty()) {
            attributes.add(
                new Attribute(name, requireNonNull(types.get(name)).type().parse(text, name)));
          }
        });
    return attributes;
  }

  private void keepGraph(Scope graph) {
    if (!graph.name.isEmpty()) {
      elements.setGraphField(GraphMetadata.DEFAULT, "name", graph.name);
    }
    graph
        .attributes
        .entrySet()
        .removeIf(each -> declarations.accept(each.getKey(), each.getValue()));
    graph.attributes.remove("charset");
    String description = graph.attributes.remove("tendril_description");
    if (description != null) {
      elements.setGraphField(GraphMetadata.DEFAULT, "description", description);
    }
    literals(graph)
        .forEach(
            (name, value) ->
                GraphMetadata.setAttribute(target.loader(), GraphMetadata.DEFAULT, name, value));
  }

  private static Map<String, Literal> literals(Scope scope) {
    Map<String, Literal> literals = new LinkedHashMap<>();
    scope.attributes.forEach(
        (name, text) -> {
          ContentType content = new ContentType();
          content.add(text);
          literals.put(
              name, text.isEmpty() ? Literal.of("") : content.type().parse(text, name).literal());
        });
    return literals;
  }

  private static boolean isCluster(Scope scope) {
    return scope.parent != null
        && (scope.name.regionMatches(true, 0, "cluster", 0, "cluster".length())
            || "true".equalsIgnoreCase(scope.attributes.get("cluster")));
  }

  private void keepCluster(Scope cluster) {
    Scope outer = cluster.parent;
    while (outer != null && !isCluster(outer)) {
      outer = outer.parent;
    }
    IntList members = IntArrayList.toList(cluster.members.stream().mapToInt(target::node).sorted());
    GraphMetadata.setGroup(
        target.loader(),
        new GraphMetadata.Group(
            cluster.name, outer == null ? null : outer.name, ABSENT, members, literals(cluster)));
  }
}
