package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.centrality.PageRank;
import dev.tendril.algorithms.jgrapht.JGraphTView;
import dev.tendril.algorithms.paths.Route;
import dev.tendril.algorithms.paths.ShortestPath;
import dev.tendril.algorithms.structure.Components;
import dev.tendril.algorithms.traversal.ImplicitGraph;
import dev.tendril.algorithms.traversal.Walk;
import dev.tendril.storage.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the Java examples of docs/algorithms.md. */
class AlgorithmsPageTest {
  private static final Path ROOT = Path.of(System.getProperty("tendril.root"));
  private static final Path TESTS = ROOT.resolve("engine/src/test/java/dev/tendril/engine");

  @Test
  void examples_run() {
    Executor pool = Runnable::run;
    try (Tendril db = Tendril.inMemory()) {
      db.load(ROOT.resolve("docs/data/trails.csv"));
      Graph graph = db.snapshot();

      Adjacency trails = graph.weightedEdges("minutes", "trail");
      Route route =
          ShortestPath.of(trails, graph.idOf("lake"), graph.idOf("summit")).run().orElseThrow();
      NodeScores ranks = PageRank.of(trails.undirected()).damping(0.85).run();
      Node busiest = graph.nodeAt(ranks.top(1)[0]);
      assertThat(route.weight()).isEqualTo(110);
      assertThat(busiest.text()).isEqualTo("bridge");

      Execution execution =
          Execution.defaults().withThreads(2).withExecutor(pool).withMemoryBudget(64 << 20);
      Partition groups = Components.of(trails).run(execution);
      assertThat(groups.count()).isEqualTo(1);

      List<String> seen = new ArrayList<>();
      Walk.depthFirst(trails, graph.idOf("lake"))
          .along((source, target, edge, minutes) -> minutes < 45)
          .visitor((node, parent, depth) -> seen.add(trails.name(node)))
          .until(node -> node == graph.idOf("hut"))
          .run();
      assertThat(seen).containsExactly("lake", "mill", "bridge", "hut");

      ImplicitGraph<Integer> numbers = ImplicitGraph.of(n -> List.of(n + 1, n * 3));
      List<Integer> way = numbers.shortestPath(1, n -> n == 28).orElseThrow().path();
      assertThat(way).containsExactly(1, 3, 9, 27, 28);

      Set<Integer> vertices = JGraphTView.of(trails).vertexSet();
      assertThat(vertices).hasSize(5);
    }
  }

  @Test
  void page_showsOnlyCodeThatRunsHere() throws IOException {
    String source =
        Files.readString(TESTS.resolve("AlgorithmsPageTest.java"))
            + Files.readString(TESTS.resolve("UserProcedureTest.java"));
    String page = Files.readString(ROOT.resolve("docs/algorithms.md"));
    assertThat(
            Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1)))
        .isNotEmpty()
        .allMatch(block -> source.replaceAll("\\s", "").contains(block.replaceAll("\\s", "")));
  }
}
