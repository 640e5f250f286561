package dev.tendril.algorithms.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.BadWeightException;
import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.alg.StoerWagnerMinimumCut;
import org.junit.jupiter.api.Test;

class FlowTest {
  @Test
  void maxFlow_isFeasibleAndAsLargeAsTheLightestCut() {
    Graphs.forAll(
        500,
        9,
        5,
        whole -> {
          Graphs sample = whole.reweighted(link -> link.weight() / 10);
          int sink = sample.nodes().get(1);
          Flow flow = MaxFlow.of(sample.graph(), 0, sink).run();
          double[] net = new double[sample.limit()];
          for (WeightedEdge edge : flow.edges()) {
            Link link = sample.links().get((int) edge.id());
            assertThat(Graphs.leads(link, edge.source(), edge.target())).isTrue();
            assertThat(edge.weight()).isBetween(0.09, link.weight());
            net[edge.source()] -= edge.weight();
            net[edge.target()] += edge.weight();
          }
          net[0] += flow.value();
          net[sink] -= flow.value();
          assertThat(net).containsOnly(new double[] {0}, within(1e-9));
          double lightest =
              IntStream.range(0, 1 << sample.limit())
                  .filter(side -> (side & 1) == 1 && (side >> sink & 1) == 0)
                  .mapToDouble(side -> leaving(sample, node -> (side >> node & 1) == 1, false))
                  .min()
                  .orElseThrow();
          assertThat(flow.value()).isCloseTo(lightest, within(1e-9));
        });
  }

  private static double leaving(Graphs sample, IntPredicate side, boolean eitherWay) {
    return sample.links().stream()
        .filter(link -> side.test(link.source()) != side.test(link.target()))
        .filter(link -> eitherWay || link.undirected() || side.test(link.source()))
        .mapToDouble(Link::weight)
        .sum();
  }

  @Test
  void minCut_agreesWithJGraphT() {
    Graphs.forAll(500, 14, 5, FlowTest::compare);
  }

  @Test
  void minCut_findsAPlantedCutThatNoDegreeShows() {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      List<Link> links = new ArrayList<>();
      for (int i = 0; i < 1500; i++) {
        int half = 40 * random.nextInt(2);
        links.add(
            new Link(
                half + random.nextInt(40),
                (i < 9 ? 40 - half : half) + random.nextInt(40),
                1,
                true));
      }
      Graphs sample = new Graphs(seed, 80, IntStream.range(0, 80).boxed().toList(), links);
      compare(sample);
      assertThat(MinCut.of(sample.graph()).random(seed).run(Graphs.threads(3)).sides().sizes())
          .containsExactly(40, 40);
    }
  }

  private static void compare(Graphs sample) {
    double expected =
        new StoerWagnerMinimumCut<>(sample.withoutLoops().undirected()).minCutWeight();
    for (Cut cut :
        List.of(
            MinCut.of(sample.graph()).run(),
            MinCut.of(sample.graph()).random(sample.seed()).run())) {
      assertThat(cut.weight()).isEqualTo(expected);
      assertThat(cut.sides().count()).isEqualTo(2);
      assertThat(leaving(sample, node -> cut.sides().groupOf(node) == 0, true)).isEqualTo(expected);
    }
  }

  @Test
  void badInput_isRefused() {
    Adjacency graph = Adjacency.builder(2).edge(0, 1, -1).build();
    assertThatThrownBy(MaxFlow.of(graph, 0, 1)::run)
        .hasMessageContaining("between 0 and 1 weighs -1.0");
    assertThatThrownBy(MinCut.of(graph)::run).isInstanceOf(BadWeightException.class);
    assertThatThrownBy(() -> MaxFlow.of(graph, 1, 1)).hasMessageContaining("two different nodes");
    assertThatThrownBy(MinCut.of(Adjacency.builder(1).build())::run)
        .hasMessageContaining("at least 2");
  }
}
