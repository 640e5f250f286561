package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.write.ExportedGraph.Fact;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Vocabulary;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the formats that hold only nodes, edges and weights: lists, arrow text and matrices. */
public final class ListWriter {
  /** Names that no reader splits, or takes for a comment, an arrow or a header. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?!(?i:source|from|src)$|.*--)[\\p{L}\\p{N}_.+-][\\p{L}\\p{M}\\p{N}_.:/#%@+?=&()'-]*|<[^\\s<>]+>");

  private interface Arc {
    void write(int from, int to, @Nullable Literal weight) throws IOException;
  }

  private final ExportedGraph graph;
  private final int weightKey;
  private long arcs;
  private long weights;
  private boolean negative;
  private boolean fractional;

  private ListWriter(ExportedGraph graph) throws IOException {
    this.graph = graph;
    this.weightKey = graph.snapshot.predicateId(new Name("weight"));
    int plain = graph.snapshot.predicateId(Vocabulary.EDGE);
    graph.forEachEdge(
        edge -> {
          graph.lose("Predicates of edges left out", edge.predicate() == plain ? 0 : 1);
          for (Fact fact : graph.facts(edge)) {
            boolean kept = fact.key() == weightKey && fact.value().number().isPresent();
            graph.lose(
                "Values of edges' properties left out, all but numeric weights", kept ? 0 : 1);
          }
        });
    forEachArc(
        (from, to, weight) -> {
          arcs++;
          if (weight != null) {
            weights++;
            negative |= weight.text().startsWith("-");
            fractional |= !Numbers.isInteger(weight.text());
          }
        });
    graph.lose(
        "Undirected edges written as directed ones, one each way",
        graph.isUndirected() ? 0 : graph.undirectedCount());
    loseDescriptions(graph);
  }

  private static void loseDescriptions(ExportedGraph graph) throws IOException {
    graph.loseNodeProperties("");
    graph.loseMetadata("graph", "key", "group");
  }

  private void forEachArc(Arc arc) throws IOException {
    graph.forEachEdge(
        edge -> {
          Literal value =
              weightKey == ABSENT ? null : graph.snapshot.edgeProperty(edge.id(), weightKey);
          Literal weight = value != null && value.number().isPresent() ? value : null;
          arc.write(edge.source(), edge.target(), weight);
          if (edge.undirected() && !graph.isUndirected() && edge.source() != edge.target()) {
            arc.write(edge.target(), edge.source(), weight);
          }
        });
  }

  private static String id(ExportedGraph graph, int node) {
    return graph.id(
        node,
        text -> PLAIN.matcher(text).matches() && (text.indexOf('#') < 0 || text.indexOf(':') > 0));
  }

  private void writeArcs(String between, Writer out) throws IOException {
    forEachArc(
        (from, to, weight) ->
            out.write(
                id(graph, from)
                    + between
                    + id(graph, to)
                    + (weight == null ? "" : " " + weight.text().strip())
                    + "\n"));
  }

  public static void writeEdges(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    new ListWriter(graph).writeArcs(" ", out);
    graph.loseIsolatedNodes();
    graph.lose(
        "Undirected edges, which need --undirected to be read so",
        graph.isUndirected() ? graph.edgeCount() : 0);
  }

  public static void writeNodes(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    graph.forEachNode(node -> out.write(id(graph, node) + "\n"));
    graph.lose("Edges left out", graph.edgeCount());
    loseDescriptions(graph);
  }

  public static void writeArrows(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    ListWriter list = new ListWriter(graph);
    out.write(!graph.isUndirected() + " " + (list.weights > 0) + " " + list.negative + "\n");
    graph.forEachNode(
        node -> {
          if (!graph.isLinked(node)) {
            String id = id(graph, node);
            out.write((id.contains("--") || id.contains("->") ? '"' + id + '"' : id) + "\n");
          }
        });
    list.writeArcs(" -- ", out);
  }

  public static void writeMatrix(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    ListWriter list = new ListWriter(graph);
    String field = list.weights == 0 ? "pattern" : list.fractional ? "real" : "integer";
    out.write(
        "%%MatrixMarket matrix coordinate "
            + field
            + (graph.isUndirected() ? " symmetric\n" : " general\n"));
    int[] indexes = list.numberNodes(out);
    out.write(graph.nodeCount() + " " + graph.nodeCount() + " " + list.arcs + "\n");
    list.forEachArc(
        (from, to, weight) -> {
          boolean swap = graph.isUndirected() && indexes[from] < indexes[to];
          String entry =
              weight != null ? " " + weight.text().strip() : list.weights > 0 ? " 1" : "";
          out.write(indexes[swap ? to : from] + " " + indexes[swap ? from : to] + entry + "\n");
        });
    graph.lose("Edges without a weight, which read as weighing 1", list.arcs - list.weights);
  }

  /**
   * A node named from 1 to n keeps its number. The others take the rest, and comments name them.
   */
  private int[] numberNodes(Writer out) throws IOException {
    int[] indexes = new int[graph.snapshot.nodeLimit()];
    int count = graph.nodeCount();
    BitSet taken = new BitSet();
    graph.forEachNode(
        node -> {
          String id = id(graph, node);
          if (id.matches("[1-9]\\d{0,8}") && Integer.parseInt(id) <= count) {
            indexes[node] = Integer.parseInt(id);
            taken.set(indexes[node]);
          }
        });
    int[] last = {0};
    graph.forEachNode(
        node -> {
          if (indexes[node] == 0) {
            last[0] = taken.nextClearBit(last[0] + 1);
            indexes[node] = last[0];
            out.write("% tendril_node " + last[0] + " " + id(graph, node) + "\n");
          }
        });
    return indexes;
  }
}
