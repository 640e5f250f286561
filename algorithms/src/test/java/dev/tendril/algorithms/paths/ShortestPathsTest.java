package dev.tendril.algorithms.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.BadWeightException;
import dev.tendril.algorithms.CycleException;
import dev.tendril.algorithms.Graphs;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.BellmanFordShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.alg.shortestpath.NegativeCycleDetectedException;
import org.jgrapht.graph.MaskSubgraph;
import org.junit.jupiter.api.Test;

class ShortestPathsTest {
  @Test
  void distances_agreeWithJGraphT() {
    Graphs.forAll(200, 25, 3, ShortestPathsTest::compare);
  }

  @Test
  void distances_withNegativeWeightsButNoNegativeCycle() {
    Graphs.forAll(
        200,
        15,
        3,
        sample ->
            compare(
                sample
                    .with(sample.links().stream().filter(link -> !link.undirected()).toList())
                    .reweighted(
                        link ->
                            link.weight() - 1 + link.source() * 7 % 11 - link.target() * 7 % 11)));
  }

  private static void compare(Graphs sample) {
    Adjacency graph = sample.graph();
    DistanceTable table = AllShortestPaths.of(graph).run();
    for (int source : sample.nodes()) {
      var oracle = new BellmanFordShortestPath<>(sample.directed()).getPaths(source);
      Distances distances = ShortestPaths.of(graph, source).run();
      assertThat(table.targets(source).toArray()).isEqualTo(distances.nodes().toArray());
      for (int target : sample.nodes()) {
        assertThat(distances.to(target)).isEqualTo(oracle.getWeight(target));
        assertThat(table.distance(source, target)).isEqualTo(oracle.getWeight(target));
      }
      verify(sample, ShortestPath.of(graph, source, 0).run(), source, oracle.getWeight(0));
    }
  }

  private static void verify(Graphs sample, Optional<Route> found, int source, double weight) {
    assertThat(found.map(Route::weight).orElse(Double.POSITIVE_INFINITY)).isEqualTo(weight);
    found.ifPresent(
        route -> {
          assertThat(route.nodes()).startsWith(source).endsWith(0);
          for (int i = 1; i < route.size(); i++) {
            assertThat(route.distance(i) - route.distance(i - 1))
                .isEqualTo(lightest(sample, route.node(i - 1), route.node(i)));
          }
        });
  }

  private static double lightest(Graphs sample, int from, int to) {
    return sample.links().stream()
        .filter(link -> Graphs.leads(link, from, to))
        .mapToDouble(link -> link.weight())
        .min()
        .orElseThrow();
  }

  @Test
  void shortestPath_keepsOffAvoidedNodes() {
    Graphs.forAll(
        200,
        15,
        4,
        sample -> {
          int source = sample.nodes().get(sample.nodes().size() - 1);
          IntPredicate avoided = node -> node % 3 == 1;
          var open = new MaskSubgraph<>(sample.directed(), avoided::test, edge -> false);
          double weight =
              avoided.test(source)
                  ? Double.POSITIVE_INFINITY
                  : new DijkstraShortestPath<>(open).getPathWeight(source, 0);
          verify(
              sample,
              ShortestPath.of(sample.graph(), source, 0).avoiding(avoided).run(),
              source,
              weight);
        });
  }

  @Test
  void negativeCycle_isListedExactlyWhenTheSourceReachesOne() {
    Graphs.forAll(
        400,
        12,
        2,
        positive -> {
          Graphs sample = positive.reweighted(link -> link.weight() * link.source() % 5 - 1);
          try {
            Distances distances = ShortestPaths.of(sample.graph(), 0).run();
            var oracle = new BellmanFordShortestPath<>(sample.directed()).getPaths(0);
            sample
                .nodes()
                .forEach(node -> assertThat(distances.to(node)).isEqualTo(oracle.getWeight(node)));
          } catch (CycleException refusal) {
            int[] cycle = refusal.cycle();
            assertThat(
                    IntStream.range(0, cycle.length)
                        .mapToDouble(i -> lightest(sample, cycle[i], cycle[(i + 1) % cycle.length]))
                        .sum())
                .isNegative();
            assertThatThrownBy(() -> new BellmanFordShortestPath<>(sample.directed()).getPaths(0))
                .isInstanceOf(NegativeCycleDetectedException.class);
          }
        });
  }

  @Test
  void rounding_makesNoNegativeCycle() {
    Adjacency graph =
        Adjacency.builder(3).edge(0, 1, 0.3).edge(1, 2, -0.1).edge(2, 0, -0.2).build();
    assertThat(ShortestPaths.of(graph, 0).run().to(0)).isZero();
  }

  @Test
  void badWeight_namesItsEdge() {
    Adjacency graph =
        Adjacency.builder(3).edge(0, 1).edge(1, 2, Double.NaN).names(node -> "n" + node).build();
    assertThatThrownBy(ShortestPaths.of(graph, 0)::run)
        .isInstanceOf(BadWeightException.class)
        .hasMessageContaining("between n1 and n2");
  }
}
