package dev.tendril.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.centrality.Betweenness;
import dev.tendril.algorithms.centrality.Closeness;
import dev.tendril.algorithms.centrality.PageRank;
import dev.tendril.algorithms.community.LabelPropagation;
import dev.tendril.algorithms.community.Leiden;
import dev.tendril.algorithms.community.Triangles;
import dev.tendril.algorithms.flow.MinCut;
import dev.tendril.algorithms.paths.Distances;
import dev.tendril.algorithms.paths.ShortestPaths;
import dev.tendril.algorithms.structure.Components;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.storage.MemoryBudgetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graphs large enough that the work is really shared. */
class ParallelTest {
  private static final int NODES = 40_000;

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false"})
  void threads_neverChangeAnAnswer(boolean weighted, boolean undirected) {
    Adjacency graph = Graphs.skewed(NODES, 150_000, weighted, undirected).graph();
    Adjacency part = graph.induced(node -> node < 150);
    same(BreadthFirst.of(graph, 0), r -> i -> i < r.size() ? r.node(i) + 1e6 * r.parent(i) : 0);
    same(ShortestPaths.of(graph, 0), distances -> distances::to);
    same(Components.of(graph), groups -> groups::groupOf);
    same(PageRank.of(graph).iterations(5), scores -> scores::score);
    same(Betweenness.of(graph).samples(3, 1), scores -> scores::score);
    same(Betweenness.of(part), scores -> scores::score);
    same(Closeness.of(part), scores -> scores::score);
    same(Triangles.of(graph), counts -> counts::clustering);
    same(LabelPropagation.of(graph, 2), groups -> groups::groupOf);
    same(Leiden.of(part), found -> found.partition()::groupOf);
    same(MinCut.of(graph.induced(node -> node < 40)).random(1), cut -> cut.sides()::groupOf);
  }

  private static <R> void same(Algorithm<R> algorithm, Function<R, IntToDoubleFunction> column) {
    List<double[]> answers =
        Stream.of(1, 5)
            .map(threads -> column.apply(algorithm.run(Graphs.threads(threads))))
            .map(cells -> IntStream.range(0, NODES).mapToDouble(cells).toArray())
            .toList();
    assertThat(Arrays.mismatch(answers.get(0), answers.get(1))).as("%s", algorithm).isEqualTo(-1);
  }

  @Test
  void parallelForms_agreeWithJGraphT() {
    Graphs sample = Graphs.skewed(NODES, 100_000, true, false);
    Distances distances = ShortestPaths.of(sample.graph(), 0).run(Graphs.threads(4));
    var oracle = sample.directed();
    var paths = new DijkstraShortestPath<>(oracle).getPaths(0);
    assertThat(sample.nodes())
        .allMatch(
            node ->
                distances.to(node) == paths.getWeight(node)
                    || Math.abs(distances.to(node) - paths.getWeight(node)) < 1e-12);
    assertThat(Graphs.groups(Components.of(sample.graph()).run(Graphs.threads(4))))
        .isEqualTo(Set.copyOf(new ConnectivityInspector<>(oracle).connectedSets()));
  }

  @Test
  void executor_isUsedAndMayNeverRunItsTasks() {
    List<Runnable> shelved = new ArrayList<>();
    Execution execution = Execution.defaults().withThreads(3).withExecutor(shelved::add);
    assertThat(Components.of(Adjacency.builder(NODES).build()).run(execution).count())
        .isEqualTo(NODES);
    assertThat(shelved).isNotEmpty();
  }

  @Test
  void memoryBudget_refusesARunBeforeItStarts() {
    Execution small = Execution.defaults().withMemoryBudget(1 << 10);
    assertThatThrownBy(() -> PageRank.of(Adjacency.builder(NODES).build()).run(small))
        .isInstanceOf(MemoryBudgetException.class)
        .hasMessageContaining("1.8 MiB");
  }
}
