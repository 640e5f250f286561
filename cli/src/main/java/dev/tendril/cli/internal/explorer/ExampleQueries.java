package dev.tendril.cli.internal.explorer;

import dev.tendril.engine.Edge;
import dev.tendril.engine.Elements;
import dev.tendril.engine.Graph;
import dev.tendril.engine.PropertyPath;
import dev.tendril.engine.Statistics;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes queries to try from a store's own names. Each is quick on a large store too. */
final class ExampleQueries {
  /**
   * A query to try.
   *
   * @param view the page's view that suits its result
   */
  record Example(String title, String language, String view, String query) {}

  private static final String TRAVERSAL = "Traversal";
  private static final String CYPHER = "Cypher";
  private static final String SPARQL = "SPARQL";

  /** The most edges that an example ranks or groups. */
  private static final long QUICK_TO_RANK = 200_000;

  private static final int MOST_CANDIDATES = 8;
  private static final int SAMPLE = 200;
  private static final int EDGES_OF_A_SOURCE = 3;

  private final Graph graph;
  private final Captions captions;
  private final NameSyntax syntax;
  private final List<Example> examples = new ArrayList<>();

  private ExampleQueries(Graph graph, Captions captions, NameSyntax syntax) {
    this.graph = graph;
    this.captions = captions;
    this.syntax = syntax;
  }

  static List<Example> of(Graph graph, Captions captions, NameSyntax syntax) {
    ExampleQueries maker = new ExampleQueries(graph, captions, syntax);
    maker.mainPredicate().ifPresentOrElse(maker::addForEdges, maker::addForNodesAlone);
    return maker.examples;
  }

  /** Prefers a frequent predicate whose edges follow one another, as those of a network do. */
  private Optional<Statistics.Use> mainPredicate() {
    List<Statistics.Use> candidates =
        graph.statistics().predicates().stream()
            .filter(use -> use.edges() > 0 && !(use.predicate() instanceof Blank))
            .sorted(
                Comparator.comparing((Statistics.Use use) -> isBookkeeping(use.predicate()))
                    .thenComparingLong(use -> -use.edges()))
            .limit(MOST_CANDIDATES)
            .toList();
    return candidates.stream()
        .filter(use -> !isBookkeeping(use.predicate()) && formsChains(use.predicate()))
        .findFirst()
        .or(() -> candidates.stream().findFirst());
  }

  private boolean formsChains(Node predicate) {
    return firstEdges(predicate)
        .anyMatch(edge -> graph.elements().edgesFrom(edge.target(), predicate).size() > 0);
  }

  private static boolean isBookkeeping(Node predicate) {
    return predicate.text().startsWith(Vocabulary.RDF)
        || predicate.text().startsWith(Vocabulary.OWL);
  }

  private void addForNodesAlone() {
    add("Some nodes", TRAVERSAL, "table", "V().Limit(25)");
    add(
        "Some nodes and their values",
        CYPHER,
        "table",
        "MATCH (n) RETURN n, properties(n) LIMIT 25");
    add("Some statements", SPARQL, "table", "SELECT * { ?subject ?predicate ?object } LIMIT 25");
  }

  private void addForEdges(Statistics.Use use) {
    Node predicate = use.predicate();
    boolean hierarchy = predicate.equals(Vocabulary.SUBCLASS_OF);
    Node start = busyNode(predicate, hierarchy);
    String name = syntax.predicate(predicate);
    String step = syntax.predicateInTraversal(predicate);
    String from = "V(" + syntax.nodeInTraversal(start) + ")";
    String caption = captions.of(start);

    String around =
        from + (hierarchy ? ".Out(%s{0,3})" : ".Both(%s?)").formatted(step) + ".Limit(40)";
    add((hierarchy ? "Ancestors of " : "Neighbours of ") + caption, TRAVERSAL, "graph", around);
    if (use.edges() <= QUICK_TO_RANK) {
      add(
          "The top nodes by PageRank",
          TRAVERSAL,
          "graph",
          "CALL pageRank(edges: %s).OrderBy(score DESC).Limit(20)".formatted(step));
    }
    String type = NameSyntax.inCypher(name);
    add(
        "Paths along " + name,
        CYPHER,
        "graph",
        "MATCH path = ()-[:%s*1..2]->()\nRETURN path LIMIT 30".formatted(type));
    String sources =
        use.edges() <= QUICK_TO_RANK ? "" : " WITH source, target LIMIT " + QUICK_TO_RANK / 2;
    add(
        "Most incoming " + name + " edges" + (sources.isEmpty() ? "" : ", in a sample"),
        CYPHER,
        "bars",
        "MATCH (source)-[:%s]->(target)%s\nRETURN target, count(*) AS edges ORDER BY edges DESC LIMIT 15"
            .formatted(type, sources));
    add(
        "Pairs joined by " + name,
        SPARQL,
        "table",
        "SELECT ?source ?target\nWHERE { ?source %s ?target } LIMIT 25"
            .formatted(syntax.predicateInSparql(predicate)));
    add(
        "How a query runs",
        TRAVERSAL,
        "plan",
        "PROFILE %s.Both(%s).Limit(100).Out(%s).Unique().Count()".formatted(from, step, step));
  }

  /** Returns a node with many of the predicate's edges. In a hierarchy, only parents count. */
  private Node busyNode(Node predicate, boolean hierarchy) {
    Elements elements = graph.elements();
    return firstEdges(predicate)
        .flatMap(edge -> Stream.of(edge.source(), edge.target()))
        .distinct()
        .max(
            Comparator.comparing((Node node) -> !(node instanceof Blank))
                .thenComparingLong(
                    node ->
                        (hierarchy
                                ? elements.edgesFrom(node, predicate)
                                : elements.edgesAt(node, predicate))
                            .size()))
        .orElseThrow();
  }

  private Stream<Edge> firstEdges(Node predicate) {
    return graph.v().has(PropertyPath.of(predicate)).limit(SAMPLE).terms().stream()
        .flatMap(
            source ->
                graph.elements().edgesFrom(source, predicate).stream().limit(EDGES_OF_A_SOURCE));
  }

  private void add(String title, String language, String view, String query) {
    examples.add(new Example(title, language, view, query));
  }
}
