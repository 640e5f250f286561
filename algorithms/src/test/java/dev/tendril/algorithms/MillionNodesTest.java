package dev.tendril.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.centrality.Betweenness;
import dev.tendril.algorithms.centrality.PageRank;
import dev.tendril.algorithms.community.LabelPropagation;
import dev.tendril.algorithms.community.MaxSpacingClusters;
import dev.tendril.algorithms.community.Triangles;
import dev.tendril.algorithms.flow.MaxFlow;
import dev.tendril.algorithms.flow.MinCut;
import dev.tendril.algorithms.ontology.Hierarchy;
import dev.tendril.algorithms.paths.AllShortestPaths;
import dev.tendril.algorithms.paths.EulerTrail;
import dev.tendril.algorithms.paths.HamiltonPath;
import dev.tendril.algorithms.paths.ShortestPath;
import dev.tendril.algorithms.paths.ShortestPaths;
import dev.tendril.algorithms.structure.ArticulationPoints;
import dev.tendril.algorithms.structure.Bridges;
import dev.tendril.algorithms.structure.Cliques;
import dev.tendril.algorithms.structure.Coloring;
import dev.tendril.algorithms.structure.Components;
import dev.tendril.algorithms.structure.Cycle;
import dev.tendril.algorithms.structure.Planarity;
import dev.tendril.algorithms.structure.StrongComponents;
import dev.tendril.algorithms.structure.TopologicalSort;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.algorithms.traversal.Walk;
import dev.tendril.storage.MemoryBudgetException;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Anything that recursed on depth, or read a hub's row once for each leaf, would not end here. */
class MillionNodesTest {
  private static final int N = 1_000_000;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void linearAlgorithms_finishOnAChainAndOnAStar(boolean chain) {
    AdjacencyBuilder builder = Adjacency.builder(N);
    IntStream.range(1, N).forEach(node -> builder.edge(chain ? node - 1 : 0, node, 2));
    Adjacency graph = builder.build();
    Adjacency both = graph.undirected();
    int depth = chain ? N - 1 : 1;
    assertThat(BreadthFirst.of(both, N - 1).run().size()).isEqualTo(N);
    assertThat(Walk.depthFirst(both, 0).run().depth(N - 1)).isEqualTo(depth);
    assertThat(ShortestPaths.of(graph, 0).run().to(N - 1)).isEqualTo(2.0 * depth);
    assertThat(ShortestPath.of(graph, 0, N - 1).run().orElseThrow().size()).isEqualTo(depth + 1);
    assertThat(Components.of(graph).run().count()).isEqualTo(1);
    assertThat(StrongComponents.of(graph).run().count()).isEqualTo(N);
    assertThat(TopologicalSort.of(graph).run()).hasSize(N);
    assertThat(Cycle.of(both).run()).isEmpty();
    assertThat(Coloring.of(graph, chain ? 2 : 3).run()).isPresent();
    assertThat(Planarity.of(graph).run()).isTrue();
    assertThat(Bridges.of(graph).run().size()).isEqualTo(N - 1);
    assertThat(ArticulationPoints.of(graph).run()).hasSize(chain ? N - 2 : 1);
    assertThat(MaxSpacingClusters.of(graph, 2).run().spacing()).isEqualTo(2);
    assertThat(Cliques.of(graph).run().count()).isEqualTo(N - 1);
    assertThat(EulerTrail.of(graph).run().isPresent()).isEqualTo(chain);
    assertThat(HamiltonPath.of(graph).run().isPresent()).isEqualTo(chain);
    assertThat(MaxFlow.of(graph, 0, N - 1).run().value()).isEqualTo(2);
    assertThat(MinCut.of(graph).run().weight()).isEqualTo(2);
    assertThat(PageRank.of(graph).iterations(2).run().score(N - 1)).isPositive();
    assertThat(Betweenness.of(graph).from(0).run().score(1)).isEqualTo(depth - 1);
    assertThat(Triangles.of(graph).run().total()).isZero();
    assertThat(LabelPropagation.of(graph, 1).run().count()).isEqualTo(chain ? N - 1 : 2);
    assertThat(Hierarchy.of(graph.reversed()).depths().depth(N - 1)).isEqualTo(depth);
    assertThatThrownBy(AllShortestPaths.of(graph)::run)
        .isInstanceOf(MemoryBudgetException.class)
        .hasMessageContaining("1,000,000 nodes needs about 7.3 TiB");
  }
}
