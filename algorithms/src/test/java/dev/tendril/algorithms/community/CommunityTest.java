package dev.tendril.algorithms.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphMetrics;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.ClusteringCoefficient;
import org.jgrapht.graph.AsSubgraph;
import org.junit.jupiter.api.Test;

class CommunityTest {
  @Test
  void triangles_agreeWithJGraphT() {
    Graphs.forAll(
        200,
        30,
        6,
        sample -> {
          TriangleCounts counts = Triangles.of(sample.graph()).run();
          assertThat(counts.total()).isEqualTo(GraphMetrics.getNumberOfTriangles(sample.simple()));
          new ClusteringCoefficient<>(sample.simple())
              .getScores()
              .forEach(
                  (node, score) ->
                      assertThat(counts.clustering(node)).isCloseTo(score, within(1e-12)));
        });
  }

  @Test
  void labelPropagation_agreesWithItsDefinition() {
    Graphs.forAll(
        200,
        25,
        3,
        weighted -> {
          Graphs sample = weighted.reweighted(link -> 1);
          int[] labels =
              IntStream.range(0, sample.limit())
                  .map(n -> sample.nodes().contains(n) ? n : -1)
                  .toArray();
          for (int iteration = 0; iteration < 3; iteration++) {
            int[] before = labels.clone();
            for (int node : sample.nodes()) {
              int[] votes = new int[labels.length];
              for (int other : sample.nodes()) {
                votes[before[other]] +=
                    (sample.leads(node, other) ? 1 : 0) + (sample.leads(other, node) ? 1 : 0);
              }
              int most = Arrays.stream(votes).max().orElseThrow();
              labels[node] = most == 0 ? before[node] : IntList.of(votes).indexOf(most);
            }
          }
          assertThat(Graphs.groups(LabelPropagation.of(sample.graph(), 3).run()))
              .isEqualTo(Graphs.groups(Partition.byLabel(labels)));
        });
  }

  @Test
  void labelPropagation_breaksTiesByNumberOnlyIfAllNamesAreIntegers() {
    // After one iteration node 3 shares the label of node 0 only if 0 chose node 1's.
    AdjacencyBuilder graph = Adjacency.builder(4).edge(0, 1).edge(0, 2).edge(3, 1);
    Partition numbers =
        LabelPropagation.of(graph.names(List.of("1", "9", "10", "2")::get).build(), 1).run();
    Partition text =
        LabelPropagation.of(graph.names(List.of("x", "9", "10", "2")::get).build(), 1).run();
    assertThat(numbers.groupOf(3)).isEqualTo(numbers.groupOf(0));
    assertThat(text.groupOf(3)).isNotEqualTo(text.groupOf(0));
  }

  @Test
  void leiden_givesConnectedCommunitiesThatNoSingleMoveImproves() {
    Graphs.forAll(
        120,
        25,
        3,
        sample -> {
          double resolution = 0.5 + sample.seed() % 4 / 2.0;
          Communities found =
              Leiden.of(sample.graph()).resolution(resolution).seed(sample.seed()).run();
          Partition groups = found.partition();
          assertThat(found.modularity())
              .isCloseTo(modularity(sample, groups::groupOf, resolution), within(1e-12));
          Graph<Integer, Integer> oracle = sample.undirected();
          assertThat(Graphs.groups(groups))
              .allMatch(
                  g -> new ConnectivityInspector<>(new AsSubgraph<>(oracle, g)).isConnected());
          for (Link link : sample.links()) {
            IntUnaryOperator moved =
                node -> groups.groupOf(node == link.source() ? link.target() : node);
            assertThat(modularity(sample, moved, resolution)).isLessThan(found.modularity() + 1e-9);
          }
        });
  }

  private static double modularity(Graphs sample, IntUnaryOperator group, double resolution) {
    double total = sample.links().stream().mapToDouble(Link::weight).sum();
    double[] shares = new double[sample.limit()];
    double inside = 0;
    for (Link link : sample.links()) {
      shares[group.applyAsInt(link.source())] += link.weight() / total / 2;
      shares[group.applyAsInt(link.target())] += link.weight() / total / 2;
      inside +=
          group.applyAsInt(link.source()) == group.applyAsInt(link.target())
              ? link.weight() / total
              : 0;
    }
    return inside - resolution * Arrays.stream(shares).map(share -> share * share).sum();
  }

  @Test
  void maxSpacingClusters_cannotBeSpacedWider() {
    Graphs.forAll(
        200,
        20,
        3,
        sample -> {
          int components = new ConnectivityInspector<>(sample.undirected()).connectedSets().size();
          int k = Math.min(sample.nodes().size(), components + (int) (sample.seed() % 5));
          Clusters clusters = MaxSpacingClusters.of(sample.graph(), k).run();
          Partition groups = clusters.partition();
          assertThat(groups.count()).isEqualTo(k);
          assertThat(clusters.spacing())
              .isEqualTo(
                  sample.links().stream()
                      .filter(
                          link -> groups.groupOf(link.source()) != groups.groupOf(link.target()))
                      .mapToDouble(Link::weight)
                      .min()
                      .orElse(Double.POSITIVE_INFINITY));
          Graphs near =
              sample.with(
                  sample.links().stream().filter(l -> l.weight() <= clusters.spacing()).toList());
          assertThat(new ConnectivityInspector<>(near.undirected()).connectedSets().size())
              .isLessThan(k == components ? k + 1 : k);
        });
  }

  @Test
  void maxSpacingClusters_refuseFewerThanTheComponents() {
    assertThatThrownBy(MaxSpacingClusters.of(Adjacency.builder(3).edge(0, 1).build(), 1)::run)
        .hasMessageContaining("2 components and its 3 nodes, but is 1");
  }
}
