package dev.tendril.algorithms.traversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Neighbors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.junit.jupiter.api.Test;

class TraversalTest {
  @Test
  void breadthFirst_agreesWithJGraphT() {
    Graphs.forAll(
        300,
        60,
        6,
        sample -> {
          var oracle = new BFSShortestPath<>(sample.reweighted(link -> 1).directed()).getPaths(0);
          for (Reached reached :
              List.of(
                  BreadthFirst.of(sample.graph(), 0).run(),
                  Walk.breadthFirst(sample.graph(), 0).run())) {
            assertThat(reached.nodes())
                .containsExactlyInAnyOrderElementsOf(
                    sample.nodes().stream().filter(node -> oracle.getPath(node) != null).toList());
            for (int i = 1; i < reached.size(); i++) {
              assertThat(reached.depth(i)).isEqualTo((int) oracle.getWeight(reached.node(i)));
              assertThat(oracle.getWeight(reached.parent(i))).isEqualTo(reached.depth(i) - 1);
              assertThat(sample.leads(reached.parent(i), reached.node(i))).isTrue();
            }
          }
        });
  }

  @Test
  void depthFirst_takesEdgesInTheOrderAddedEvenAgainstThem() {
    Graphs.forAll(
        200,
        20,
        3,
        sample -> {
          List<Integer> expected = new ArrayList<>();
          preorder(sample.links(), 0, expected);
          assertThat(Walk.depthFirst(sample.graph().undirected(), 0).run().nodes())
              .containsExactlyElementsOf(expected);
        });
  }

  private static void preorder(List<Link> links, int node, List<Integer> seen) {
    if (!seen.contains(node)) {
      seen.add(node);
      for (Link link : links) {
        if (link.source() == node || link.target() == node) {
          preorder(links, link.source() + link.target() - node, seen);
        }
      }
    }
  }

  @Test
  void walk_filtersVisitsStopsAndCoversAll() {
    Adjacency graph = Adjacency.builder(6).edge(1, 2).edge(1, 0, 9).edge(2, 3).edge(1, 4).build();
    List<String> heard = new ArrayList<>();
    Reached reached =
        Walk.depthFirst(graph, 1)
            .along((source, target, edge, weight) -> weight < 9)
            .visitor((node, parent, depth) -> heard.add(parent + ">" + node + "@" + depth))
            .until(node -> node == 3)
            .run();
    assertThat(heard).containsExactly("-1>1@0", "1>2@1", "2>3@2");
    assertThat(reached.nodes()).containsExactly(1, 2, 3);
    assertThat(Walk.breadthFirst(graph, 2).allComponents().run().nodes())
        .containsExactly(2, 3, 0, 1, 4, 5);
    assertThat(Walk.breadthFirst(graph, 1).until(node -> node == 0).run().nodes())
        .containsExactly(1, 2, 0);
  }

  private record Cell(int x, int y) {
    List<Cell> around() {
      return List.of(
          new Cell(x + 1, y), new Cell(x, y + 1), new Cell(x - 1, y), new Cell(x, y - 1));
    }
  }

  @Test
  void implicitGraph_isSearchedOnlyAsFarAsAsked() {
    ImplicitGraph<Cell> grid = ImplicitGraph.of(Cell::around);
    Cell origin = new Cell(0, 0);
    assertThat(grid.breadthFirst(origin).takeWhile(visit -> visit.depth() <= 3).count())
        .isEqualTo(25);
    assertThat(grid.depthFirst(origin).skip(50_000).findFirst().orElseThrow().path())
        .hasSize(50_001);
    assertThat(grid.nearestFirst(origin).limit(6).map(Visit::distance))
        .containsExactly(0.0, 1.0, 1.0, 1.0, 1.0, 2.0);
    Visit<Cell> goal =
        grid.withWeights((from, to) -> to.x() == 1 && Math.abs(to.y()) < 3 ? 100 : 1)
            .shortestPath(origin, new Cell(2, 0)::equals)
            .orElseThrow();
    assertThat(goal.distance()).isEqualTo(8);
    assertThatThrownBy(
            () -> grid.withExecution(Graphs.cancelledAfter(1)).shortestPath(origin, cell -> false))
        .isInstanceOf(CancelledException.class);
    assertThatThrownBy(() -> grid.withWeights((from, to) -> -1).shortestPath(origin, cell -> false))
        .hasMessageContaining("Cell[x=1, y=0] weighs -1.0");
  }

  @Test
  void implicitGraph_agreesWithTheWalks() {
    Graphs.forAll(
        100,
        20,
        3,
        sample -> {
          Adjacency graph = sample.graph();
          ImplicitGraph<Integer> implicit =
              ImplicitGraph.of(
                  node -> {
                    Neighbors row = graph.outgoing();
                    return IntStream.range(0, row.moveTo(node)).mapToObj(row::get).toList();
                  });
          assertThat(implicit.depthFirst(0).mapToInt(Visit::node).toArray())
              .isEqualTo(Walk.depthFirst(graph, 0).run().nodes().toArray());
          assertThat(implicit.breadthFirst(0).mapToInt(Visit::node).toArray())
              .isEqualTo(Walk.breadthFirst(graph, 0).run().nodes().toArray());
        });
  }
}
