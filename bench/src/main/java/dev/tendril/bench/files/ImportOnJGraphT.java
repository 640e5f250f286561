package dev.tendril.bench.files;

import dev.tendril.bench.Processes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.jgrapht.nio.graphml.SimpleGraphMLImporter;

/**
 * Builds a graph that allows parallel edges and loops, as the files have, by JGraphT's quicker
 * ways.
 */
public final class ImportOnJGraphT {
  private ImportOnJGraphT() {}

  public static void main(String[] arguments) throws IOException {
    long start = System.nanoTime();
    Map<String, String> labels = new HashMap<>();
    try (BufferedReader in = Files.newBufferedReader(Path.of(arguments[0]))) {
      Graph<?, ?> graph =
          arguments[0].endsWith(".graphml") ? readGraphMl(in, labels) : readEdges(in);
      Processes.report("seconds", (double) (System.nanoTime() - start) / 1e9);
      Processes.report("digest", digest(graph, labels.size()));
    }
  }

  /** Integers as nodes and a loop over the lines, which spare it its CSV importer's parse tree. */
  private static Graph<Integer, DefaultEdge> readEdges(BufferedReader in) throws IOException {
    Graph<Integer, DefaultEdge> graph = new DirectedPseudograph<>(null, DefaultEdge::new, false);
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      int space = line.indexOf(' ');
      Integer source = Integer.parseInt(line, 0, space, 10);
      Integer target = Integer.parseInt(line, space + 1, line.length(), 10);
      graph.addVertex(source);
      graph.addVertex(target);
      graph.addEdge(source, target);
    }
    return graph;
  }

  /** Its streaming importer, without checking the schema. */
  private static Graph<String, DefaultWeightedEdge> readGraphMl(
      Reader in, Map<String, String> labels) {
    Graph<String, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(null, DefaultWeightedEdge::new);
    SimpleGraphMLImporter<String, DefaultWeightedEdge> importer = new SimpleGraphMLImporter<>();
    importer.setSchemaValidation(false);
    importer.setVertexFactory(id -> id);
    importer.addVertexAttributeConsumer(
        (owner, value) -> {
          if (owner.getSecond().equals("label")) {
            labels.put(owner.getFirst(), value.getValue());
          }
        });
    importer.importGraph(graph, in);
    return graph;
  }

  private static <V, E> String digest(Graph<V, E> graph, int labels) {
    long sum = 0;
    for (E edge : graph.edgeSet()) {
      sum +=
          GraphFiles.digest(
              String.valueOf(graph.getEdgeSource(edge)),
              String.valueOf(graph.getEdgeTarget(edge)),
              graph.getEdgeWeight(edge));
    }
    return graph.vertexSet().size() + " " + graph.edgeSet().size() + " " + labels + " " + sum;
  }
}
