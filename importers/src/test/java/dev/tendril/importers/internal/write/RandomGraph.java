package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.ImportReport;
import dev.tendril.importers.internal.Sandbox;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded graphs with hostile names, made of only those things that a format can hold. */
final class RandomGraph {
  enum Feature {
    NODE_VALUES,
    ISOLATED_NODES,
    PREDICATES,
    EDGE_VALUES,
    WEIGHTS,
    PARALLEL_EDGES,
    UNDIRECTED_EDGES,
    MIXED_DIRECTIONS,
    NAMED_GRAPHS,
    CONTROL_CHARACTERS,
    EMPTY_TEXT,
    /** Predicates that do not end in a letter, which RDF/XML cannot write. */
    ANY_PREDICATE
  }

  private static final List<String> PIECES =
      List.of(
          "a",
          "B",
          "7",
          "007",
          "-1.5",
          "1,5",
          "1e5",
          "true",
          "NaN",
          "NA",
          "\\N",
          "2020-01-05",
          "3/4/2021",
          " ",
          "  ",
          "\t",
          "\n",
          "\r",
          "\r\n",
          "\"",
          "\"\"\"",
          "'",
          "\\",
          "\\n",
          "\\\"",
          ",",
          ";",
          "|",
          "#",
          "%",
          "%20",
          "=",
          "+",
          "-",
          "@",
          "--",
          " -- ",
          "->",
          "<",
          ">",
          "]]>",
          "&",
          "&amp;",
          "&#38;",
          "{",
          "}",
          "[",
          "]",
          "/*",
          "//",
          ":",
          ".",
          "_:",
          "GO:",
          "rdf:",
          "://",
          "urn:tendril:name:",
          ":string",
          ":ID",
          "~",
          "é",
          "ß",
          "😀",
          "\u00A0",
          "\u2028",
          "\u0085",
          "$1",
          "\uFEFF");
  private static final List<String> WORDS =
      List.of(
          "",
          "id",
          "source",
          "target",
          "predicate",
          "label",
          "Label",
          "labelE",
          "weight",
          "WEIGHT",
          "type",
          "key",
          "dir",
          "directed",
          "undirected",
          "Undirected",
          "node",
          "edge",
          "graph",
          "is_a",
          "attributes",
          "description",
          "from",
          "to",
          "name",
          "tendril_id",
          "tendril_undirected",
          "@value",
          "1",
          "2",
          "charset=latin1",
          "NA",
          "NULL",
          "2020-01-05",
          "2020-01-05 10:00",
          "13/01/2020",
          "node1",
          "node2",
          "subject",
          "object",
          "start",
          "kind");
  private static final List<Node> IRIS =
      Stream.of(
              "http://x/a#b",
              "mailto:a@b",
              "urn:x:date",
              Vocabulary.OBO + "GO_x",
              Vocabulary.OBO + "Rare_x",
              Vocabulary.LABEL.text(),
              Vocabulary.SUBCLASS_OF.text(),
              Vocabulary.TYPE.text(),
              "http://x/a,b;c=é")
          .<Node>map(Iri::new)
          .toList();

  private final Random random;
  private final Set<Feature> features;

  private RandomGraph(long seed, Set<Feature> features) {
    this.random = new Random(seed);
    this.features = features;
  }

  static Sandbox.Loaded of(long seed, Set<Feature> features) {
    return Sandbox.build(new RandomGraph(seed, features)::fill);
  }

  private ImportReport fill(Loader loader) {
    List<Node> nodes = several(8, this::node);
    List<Node> keys = several(5, this::predicate);
    List<Node> graphs = several(2, this::node);
    IntSupplier graph =
        () ->
            has(Feature.NAMED_GRAPHS) && random.nextBoolean()
                ? loader.graph(pick(graphs))
                : DEFAULT_GRAPH;
    boolean allUndirected = has(Feature.UNDIRECTED_EDGES) && random.nextInt(3) == 0;
    for (int i = random.nextInt(12); i > 0; i--) {
      int source = loader.node(pick(nodes));
      int target = loader.node(pick(nodes));
      int predicate =
          loader.predicate(
              has(Feature.PREDICATES) && random.nextBoolean() ? pick(keys) : Vocabulary.EDGE);
      if (!has(Feature.PARALLEL_EDGES)) {
        loader.addStatement(source, predicate, target, graph.getAsInt());
        continue;
      }
      boolean undirected =
          allUndirected || (has(Feature.MIXED_DIRECTIONS) && random.nextInt(8) == 0);
      long edge = loader.addEdge(source, predicate, target, graph.getAsInt(), undirected);
      for (int j = has(Feature.EDGE_VALUES) ? random.nextInt(3) : 0; j > 0; j--) {
        loader.setEdgeProperty(edge, loader.predicate(pick(keys)), literal());
      }
      if (has(Feature.WEIGHTS)) {
        loader.setEdgeProperty(edge, loader.predicate(new Name("weight")), random.nextGaussian());
      }
    }
    for (int i = has(Feature.NODE_VALUES) ? random.nextInt(20) : 0; i > 0; i--) {
      loader.addValue(
          loader.node(pick(nodes)),
          loader.predicate(pick(keys)),
          loader.literal(literal()),
          graph.getAsInt());
    }
    if (has(Feature.ISOLATED_NODES)) {
      loader.node(node());
    }
    return new ImportReport(List.of(), List.of(), 0);
  }

  private boolean has(Feature feature) {
    return features.contains(feature);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static <T> List<T> several(int count, Supplier<T> maker) {
    return Stream.generate(maker).limit(count).toList();
  }

  private String text(boolean controls) {
    return random.nextInt(4) == 0
        ? pick(WORDS)
        : String.join(
            "",
            several(
                1 + random.nextInt(3),
                () ->
                    controls && random.nextInt(20) == 0
                        ? pick(List.of("\0", "\33", "\uFFFF"))
                        : pick(PIECES)));
  }

  private Node node() {
    return random.nextInt(5) == 0 ? pick(IRIS) : new Name(text(true));
  }

  private Node predicate() {
    Node node = node();
    return node instanceof Name && !has(Feature.ANY_PREDICATE) ? new Name(node.text() + "p") : node;
  }

  private Literal literal() {
    String text = text(has(Feature.CONTROL_CHARACTERS));
    text = text.isEmpty() && !has(Feature.EMPTY_TEXT) ? "x" : text;
    return switch (random.nextInt(12)) {
      case 0 -> Literal.of(random.nextLong() >> random.nextInt(64));
      case 1 -> Literal.of(Double.longBitsToDouble(random.nextLong()));
      case 2 ->
          Literal.of(
              pick(
                  List.of(
                      1.0,
                      -0.0,
                      1.234,
                      Double.NaN,
                      Double.NEGATIVE_INFINITY,
                      Double.POSITIVE_INFINITY)));
      case 3 -> Literal.of(random.nextBoolean());
      case 4 -> Literal.tagged(text, pick(List.of("en", "de-ch")));
      case 5 ->
          Literal.typed(
              pick(List.of("01", "1", "1.0", "2020-01-01")),
              Vocabulary.XSD + pick(List.of("int", "integer", "double", "date", "boolean")));
      default -> Literal.of(text);
    };
  }
}
