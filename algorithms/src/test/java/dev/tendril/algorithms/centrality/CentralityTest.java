package dev.tendril.algorithms.centrality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.junit.jupiter.api.Test;

class CentralityTest {
  @Test
  void pageRankAndDegrees_agreeWithJGraphT() {
    Graphs.forAll(
        200,
        30,
        3,
        sample -> {
          Graph<Integer, Integer> oracle = sample.directed();
          NodeScores ranks = PageRank.of(sample.graph()).damping(0.7).tolerance(0).run();
          NodeScores in = Degrees.incoming(sample.graph()).run();
          assertThat(ranks.nodes()).containsExactlyElementsOf(sample.nodes());
          new org.jgrapht.alg.scoring.PageRank<>(oracle, 0.7, 200, 1e-15)
              .getScores()
              .forEach(
                  (node, score) -> {
                    assertThat(ranks.score(node)).isCloseTo(score, within(1e-12));
                    assertThat(in.score(node))
                        .isEqualTo(
                            oracle.incomingEdgesOf(node).stream()
                                .mapToDouble(oracle::getEdgeWeight)
                                .sum());
                  });
        });
  }

  @Test
  void pageRank_byChangesConvergesToTheSameScores() {
    Graphs.forAll(
        60,
        30,
        3,
        sample -> {
          Adjacency graph = sample.reweighted(link -> 1).graph();
          BitSet restarts = sample.seed() % 2 == 0 ? graph.nodes() : BitSet.valueOf(new long[] {1});
          PowerIteration plain =
              new PowerIteration(graph, 0.85, restarts, false, Execution.defaults());
          PowerIteration byChanges =
              new PowerIteration(graph, 0.85, restarts, true, Execution.defaults());
          for (int i = 0; i < 150; i++) {
            assertThat(byChanges.advance()).isCloseTo(plain.advance(), within(1e-6));
          }
          assertThat(byChanges.scores()).containsExactly(plain.scores(), within(1e-13));
        });
  }

  @Test
  void pageRank_sendsDanglingRankWhereRestartsGo() {
    NodeScores ranks =
        PageRank.of(Adjacency.builder(3).edge(0, 1).edge(1, 2).edge(2, 0, 0).build()).from(1).run();
    assertThat(ranks.score(0)).isZero();
    assertThat(ranks.score(1)).isCloseTo(1 / 1.85, within(1e-8));
    assertThat(ranks.top(2)).containsExactly(1, 2);
  }

  @Test
  void pageRank_runsExactlyTheIterationsAsked() {
    Adjacency graph = Adjacency.builder(2).edge(0, 1).build();
    assertThat(PageRank.of(graph).damping(1).tolerance(9).iterations(2).run().score(0))
        .isEqualTo(0.375);
    assertThatThrownBy(PageRank.of(graph).damping(1)::run).hasMessageContaining("below 1");
  }

  @Test
  void betweenness_agreesWithJGraphTOnTheSimpleGraph() {
    Graphs.forAll(
        200,
        50,
        3,
        sample -> {
          Map<List<Integer>, Link> lightest = new HashMap<>();
          Graph<Integer, Integer> arcs = sample.withoutLoops().directed();
          for (int arc : arcs.edgeSet()) {
            Link link =
                new Link(
                    arcs.getEdgeSource(arc),
                    arcs.getEdgeTarget(arc),
                    arcs.getEdgeWeight(arc),
                    false);
            lightest.merge(
                List.of(link.source(), link.target()),
                link,
                (a, b) -> a.weight() < b.weight() ? a : b);
          }
          double scale =
              sample.withoutLoops().links().stream().allMatch(Link::undirected) ? 0.5 : 1;
          NodeScores scores = Betweenness.of(sample.graph()).run();
          NodeScores tenths =
              Betweenness.of(sample.reweighted(link -> link.weight() / 10).graph()).run();
          new BetweennessCentrality<>(sample.with(List.copyOf(lightest.values())).directed())
              .getScores()
              .forEach(
                  (node, score) -> {
                    assertThat(scores.score(node)).isCloseTo(score * scale, within(1e-9));
                    assertThat(tenths.score(node)).isCloseTo(score * scale, within(1e-9));
                  });
        });
  }

  @Test
  void betweenness_countsMorePathsThanADoubleHolds() {
    int diamonds = 1500;
    AdjacencyBuilder graph = Adjacency.builder(3 * diamonds + 1);
    for (int top = 0; top < 3 * diamonds; top += 3) {
      graph.edge(top, top + 1).edge(top, top + 2).edge(top + 1, top + 3).edge(top + 2, top + 3);
    }
    NodeScores scores = Betweenness.of(graph.build()).from(0).run();
    assertThat(scores.score(3)).isEqualTo(3 * diamonds - 3);
    assertThat(scores.score(3 * diamonds - 1)).isEqualTo(0.5);
  }

  @Test
  void betweenness_scalesSamplesUp() {
    AdjacencyBuilder ring = Adjacency.builder(50);
    IntStream.range(0, 50).forEach(node -> ring.edge(node, (node + 1) % 50));
    NodeScores sampled = Betweenness.of(ring.build()).samples(5, 1).run();
    assertThat(sampled.nodes().mapToDouble(sampled::score).sum())
        .isEqualTo(50 * Betweenness.of(ring.build()).run().score(0));
  }

  @Test
  void closeness_followsFromAllDistances() {
    Graphs.forAll(
        150,
        25,
        3,
        sample -> {
          NodeScores scores = Closeness.of(sample.graph()).run();
          var paths = new FloydWarshallShortestPaths<>(sample.withoutLoops().directed());
          for (int node : sample.nodes()) {
            var others =
                sample.nodes().stream()
                    .filter(other -> other != node)
                    .mapToDouble(other -> paths.getPathWeight(node, other))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            double share = others.getCount() / (sample.nodes().size() - 1.0);
            assertThat(scores.score(node))
                .isCloseTo(share == 0 ? 0 : share / others.getAverage(), within(1e-12));
          }
        });
  }
}
