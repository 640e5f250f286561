package dev.tendril.importers.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ExportReport;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import dev.tendril.importers.internal.write.RandomGraph.Feature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Export and then import gives the same graph, unless the export says otherwise. */
final class RoundTripTest extends FileCase {
  private static final int SEEDS = Integer.getInteger("tendril.seeds", 8);
  private static final String RDF = "NODE_VALUES PREDICATES EMPTY_TEXT";
  private static final String ALL_RDF = RDF + " CONTROL_CHARACTERS ANY_PREDICATE";
  private static final String EDGES =
      "PREDICATES ANY_PREDICATE EDGE_VALUES PARALLEL_EDGES UNDIRECTED_EDGES MIXED_DIRECTIONS";
  private static final String GRAPH = EDGES + " NODE_VALUES ISOLATED_NODES EMPTY_TEXT";

  static Stream<List<String>> formats() {
    return Stream.of(
        List.of("nt", ALL_RDF),
        List.of("ttl", ALL_RDF),
        List.of("rdf", RDF),
        List.of("nq", ALL_RDF + " NAMED_GRAPHS"),
        List.of("trig", ALL_RDF + " NAMED_GRAPHS"),
        List.of("jsonld", ALL_RDF + " NAMED_GRAPHS"),
        List.of("graphml", GRAPH + " NAMED_GRAPHS"),
        List.of("gexf", GRAPH),
        List.of("dot", GRAPH + " CONTROL_CHARACTERS"),
        List.of("gml", GRAPH + " CONTROL_CHARACTERS"),
        List.of("json", GRAPH + " CONTROL_CHARACTERS"),
        List.of("csv", EDGES + " CONTROL_CHARACTERS"),
        List.of("tsv", EDGES + " CONTROL_CHARACTERS"),
        List.of("txt", "PARALLEL_EDGES WEIGHTS"),
        List.of("v", "ISOLATED_NODES"),
        List.of("graph", "PARALLEL_EDGES WEIGHTS UNDIRECTED_EDGES ISOLATED_NODES"),
        List.of("mtx", "PARALLEL_EDGES WEIGHTS ISOLATED_NODES"));
  }

  private static Set<Feature> features(String names) {
    return Stream.of(names.split(" ", -1)).map(Feature::valueOf).collect(Collectors.toSet());
  }

  @ParameterizedTest
  @MethodSource("formats")
  void export_keepsAllThatTheFormatCanHold(List<String> format) throws IOException {
    Path file = files.path("g." + format.get(0));
    for (int seed = 0; seed < SEEDS; seed++) {
      Sandbox.Loaded graph = RandomGraph.of(seed, features(format.get(1)));
      ExportReport report = graph.export(file, ExportOptions.defaults());
      String context = "seed " + seed + ":\n" + Files.readString(file);
      if (format.get(0).equals("v")) {
        assertThat(reload(context, file).snapshot().nodeCount())
            .as(context)
            .isEqualTo(graph.snapshot().nodeCount());
      } else {
        assertThat(reload(context, file).lines())
            .as(context)
            .containsExactlyElementsOf(graph.lines());
        assertThat(report.losses()).as(context).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("formats")
  void export_losesNothingWithoutSayingSo(List<String> format) throws IOException {
    Path file = files.path("g." + format.get(0));
    Random random = new Random(5);
    List<Feature> all = List.of(Feature.values());
    for (int seed = 0; seed < SEEDS; seed++) {
      Set<Feature> features = EnumSet.copyOf(features(format.get(1)));
      features.add(all.get(random.nextInt(all.size())));
      Sandbox.Loaded graph = RandomGraph.of(seed, features);
      ExportReport report = graph.export(file, ExportOptions.defaults());
      String context = "seed " + seed + " " + features + ":\n" + Files.readString(file);
      List<String> lines = reload(context, file).lines();
      // A symmetric matrix lists each edge from its larger index.
      if (report.losses().isEmpty() && !context.contains(" symmetric\n")) {
        assertThat(lines).as(context).containsExactlyElementsOf(graph.lines());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "tsv"})
  void export_twoTablesHoldNodesAndEdges(String extension) throws IOException {
    Path nodes = files.path("nodes." + extension);
    Path edges = files.path("edges." + extension);
    for (int seed = 0; seed < SEEDS; seed++) {
      Sandbox.Loaded graph =
          RandomGraph.of(seed, features(EDGES + " NODE_VALUES ISOLATED_NODES CONTROL_CHARACTERS"));
      graph.export(nodes, ExportOptions.defaults().withNodeTable(true));
      graph.export(edges, ExportOptions.defaults());
      String context = "seed " + seed + ":\n" + Files.readString(nodes);
      assertThat(reload(context, nodes, edges).lines())
          .as(context)
          .containsExactlyElementsOf(graph.lines());
    }
  }

  private static Sandbox.Loaded reload(String context, Path... exported) {
    try {
      return Sandbox.load(STRICT, exported);
    } catch (BadInputException e) {
      throw new AssertionError(e.getMessage() + " " + context, e);
    }
  }
}
