package dev.tendril.algorithms.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.CycleException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import dev.tendril.storage.CancelledException;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.alg.clique.BronKerboschCliqueFinder;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.planar.BoyerMyrvoldPlanarityInspector;
import org.jgrapht.alg.scoring.Coreness;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.MaskSubgraph;
import org.junit.jupiter.api.Test;

class StructureTest {
  @Test
  void components_agreeWithJGraphT() {
    Graphs.forAll(
        400,
        60,
        2,
        sample -> {
          var weak = new ConnectivityInspector<>(sample.undirected());
          Components components = Components.of(sample.graph());
          assertThat(Graphs.groups(components.run())).isEqualTo(Set.copyOf(weak.connectedSets()));
          assertThat(components.isUnicyclic(Execution.defaults()))
              .isEqualTo(weak.isConnected() && sample.links().size() == sample.nodes().size());
          assertThat(Graphs.groups(StrongComponents.of(sample.graph()).run()))
              .isEqualTo(
                  Set.copyOf(
                      new KosarajuStrongConnectivityInspector<>(sample.directed())
                          .stronglyConnectedSets()));
        });
  }

  @Test
  void bridgesAndArticulationPoints_areWhatSplitsWhenRemoved() {
    Graphs.forAll(
        300,
        14,
        1.6,
        sample -> {
          int before = pieces(sample, -1, -1);
          assertThat(
                  Bridges.of(sample.graph()).run().stream()
                      .map(edge -> (int) edge.id())
                      .sorted()
                      .toList())
              .isEqualTo(
                  IntStream.range(0, sample.links().size())
                      .filter(e -> pieces(sample, -1, e) > before)
                      .boxed()
                      .toList());
          assertThat(
                  IntList.of(ArticulationPoints.of(sample.graph()).run())
                      .equals(
                          sample.nodes().stream()
                              .filter(node -> pieces(sample, node, -1) > before)
                              .toList()))
              .isTrue();
        });
  }

  private static int pieces(Graphs sample, int node, int edge) {
    var rest = new MaskSubgraph<>(sample.undirected(), n -> n == node, e -> e == edge);
    return new ConnectivityInspector<>(rest).connectedSets().size();
  }

  @Test
  void spanningForest_agreesWithJGraphT() {
    Graphs.forAll(
        300,
        30,
        3,
        positive -> {
          Graphs sample = positive.reweighted(link -> link.weight() - 2);
          List<WeightedEdge> forest = SpanningForest.of(sample.graph()).run();
          assertThat(forest.stream().mapToDouble(WeightedEdge::weight).sum())
              .isEqualTo(
                  new KruskalMinimumSpanningTree<>(sample.undirected())
                      .getSpanningTree()
                      .getWeight());
          Graphs kept =
              sample.with(
                  forest.stream().map(edge -> sample.links().get((int) edge.id())).toList());
          assertThat(pieces(kept, -1, -1))
              .isEqualTo(pieces(sample, -1, -1))
              .isEqualTo(sample.nodes().size() - forest.size());
        });
  }

  @Test
  void cycle_isFoundExactlyWhenThereIsOne() {
    Graphs.forAll(
        2000,
        8,
        1.5,
        withLoops -> {
          Graphs sample = withLoops.seed() % 7 == 0 ? withLoops : withLoops.withoutLoops();
          Optional<int[]> any = Cycle.of(sample.graph()).run();
          assertThat(any.isPresent())
              .isEqualTo(sample.nodes().stream().anyMatch(n -> returns(sample.links(), n, n)));
          Optional<int[]> through = Cycle.of(sample.graph()).containing(0).run();
          assertThat(through.filter(cycle -> cycle[0] == 0).isPresent())
              .isEqualTo(returns(sample.links(), 0, 0));
          any.ifPresent(cycle -> verifyCycle(sample, cycle));
          through.ifPresent(cycle -> verifyCycle(sample, cycle));
        });
  }

  private static boolean returns(List<Link> left, int at, int start) {
    for (Link link : left) {
      int far = link.source() + link.target() - at;
      List<Link> rest = new ArrayList<>(left);
      rest.remove(link);
      if (Graphs.leads(link, at, far) && (far == start || returns(rest, far, start))) {
        return true;
      }
    }
    return false;
  }

  private static void verifyCycle(Graphs sample, int[] cycle) {
    assertThat(cycle).doesNotHaveDuplicates();
    List<Link> left = new ArrayList<>(sample.links());
    left.sort(Comparator.comparing(Link::undirected));
    for (int i = 0; i < cycle.length; i++) {
      int from = cycle[i];
      int to = cycle[(i + 1) % cycle.length];
      left.remove(
          left.stream().filter(link -> Graphs.leads(link, from, to)).findFirst().orElseThrow());
    }
  }

  @Test
  void topologicalSort_pointsEveryEdgeForwardOrListsACycle() {
    Graphs.forAll(
        500,
        12,
        1,
        sample -> {
          try {
            List<Integer> order = IntList.of(TopologicalSort.of(sample.graph()).run());
            assertThat(order).containsExactlyInAnyOrderElementsOf(sample.nodes());
            assertThat(sample.links())
                .allMatch(
                    l -> !l.undirected() && order.indexOf(l.source()) < order.indexOf(l.target()));
          } catch (CycleException refusal) {
            int[] cycle = refusal.cycle();
            assertThat(IntStream.range(0, cycle.length))
                .allMatch(i -> sample.leads(cycle[i], cycle[(i + 1) % cycle.length]));
          }
        });
  }

  @Test
  void planarity_agreesWithJGraphT() {
    int[] planar = {0};
    Graphs.forAll(
        2500,
        24,
        3,
        sample -> {
          boolean expected = new BoyerMyrvoldPlanarityInspector<>(sample.simple()).isPlanar();
          assertThat(Planarity.of(sample.graph()).run()).isEqualTo(expected);
          planar[0] += expected ? 1 : 0;
        });
    assertThat(planar[0]).isBetween(300, 2200);
  }

  @Test
  void planarity_agreesAtEveryEdgeOnTheWayToATriangulation() {
    Graphs.forAll(
        25,
        30,
        12,
        sample -> {
          List<Link> kept = new ArrayList<>();
          for (Link link : sample.links()) {
            kept.add(link);
            boolean expected =
                new BoyerMyrvoldPlanarityInspector<>(sample.with(kept).simple()).isPlanar();
            assertThat(Planarity.of(sample.with(kept).graph()).run()).isEqualTo(expected);
            if (!expected) {
              kept.remove(kept.size() - 1);
            }
          }
        });
  }

  @Test
  void coresAndCliques_agreeWithJGraphT() {
    Graphs.forAll(
        250,
        30,
        9,
        sample -> {
          Cores cores = CoreNumbers.of(sample.graph()).run();
          new Coreness<>(sample.simple())
              .getScores()
              .forEach((node, core) -> assertThat(cores.coreOf(node)).isEqualTo(core));
          int minSize = (int) (sample.seed() % 4);
          List<Set<Integer>> expected = new ArrayList<>();
          new BronKerboschCliqueFinder<>(sample.simple()).forEach(expected::add);
          expected.removeIf(clique -> clique.size() < minSize);
          List<Set<Integer>> found =
              Cliques.of(sample.graph())
                  .minSize(minSize)
                  .run()
                  .<Set<Integer>>map(IntSet::of)
                  .toList();
          assertThat(found).hasSameSizeAs(expected);
          assertThat(expected.containsAll(found) && found.containsAll(expected)).isTrue();
        });
  }

  @Test
  void cliques_streamAndStopThoughThereAreTooManyToList() {
    AdjacencyBuilder graph = Adjacency.builder(120);
    IntStream.range(0, 120 * 120)
        .filter(i -> i / 120 / 3 < i % 120 / 3)
        .forEach(i -> graph.edge(i / 120, i % 120));
    assertThat(Cliques.of(graph.build()).run().limit(5).toList())
        .hasSize(5)
        .allMatch(clique -> clique.length == 40);
    assertThatThrownBy(
            () ->
                assertThat(Cliques.of(graph.build()).run(Graphs.cancelledAfter(20)).count())
                    .isPositive())
        .isInstanceOf(CancelledException.class);
  }

  @Test
  void coloring_agreesWithExhaustiveSearch() {
    Graphs.forAll(
        900,
        11,
        4.5,
        withLoops -> {
          Graphs sample = withLoops.seed() % 11 == 0 ? withLoops : withLoops.withoutLoops();
          for (int k = 1; k <= 4; k++) {
            Optional<Partition> found = Coloring.of(sample.graph(), k).run();
            assertThat(found.isPresent())
                .isEqualTo(colorable(sample, new int[sample.limit()], 0, k));
            if (found.isPresent()) {
              Partition colors = found.get();
              assertThat(colors.count()).isLessThanOrEqualTo(k);
              assertThat(colors.nodes()).containsExactlyElementsOf(sample.nodes());
              assertThat(sample.links())
                  .allMatch(l -> colors.groupOf(l.source()) != colors.groupOf(l.target()));
            }
          }
        });
  }

  private static boolean colorable(Graphs sample, int[] colors, int node, int k) {
    if (node == colors.length) {
      return sample.links().size() == sample.withoutLoops().links().size();
    }
    for (colors[node] = 0; colors[node] < Math.min(k, node + 1); colors[node]++) {
      boolean clash = false;
      for (Link l : sample.links()) {
        clash |=
            l.source() != l.target()
                && Math.max(l.source(), l.target()) == node
                && colors[l.source()] == colors[l.target()];
      }
      if (!clash && colorable(sample, colors, node + 1, k)) {
        return true;
      }
    }
    return false;
  }

  @Test
  void coloring_stopsWhenCancelled() {
    Random random = new Random(1);
    AdjacencyBuilder graph = Adjacency.builder(200);
    IntStream.range(0, 200 * 200)
        .filter(i -> i / 200 < i % 200 && random.nextBoolean())
        .forEach(i -> graph.edge(i / 200, i % 200));
    assertThatThrownBy(() -> Coloring.of(graph.build(), 20).run(Graphs.cancelledAfter(20)))
        .isInstanceOf(CancelledException.class);
  }
}
