package dev.tendril.algorithms.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Graphs;
import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import dev.tendril.storage.CancelledException;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrailsTest {
  @Test
  void eulerTrail_agreesWithExhaustiveSearch() {
    Graphs.forAll(
        1500,
        5,
        1.7,
        sample -> {
          List<List<Integer>> all = new ArrayList<>();
          for (int start : sample.links().isEmpty() ? List.<Integer>of() : sample.nodes()) {
            trails(new ArrayList<>(List.of(start)), sample.links(), all);
          }
          compare(() -> EulerTrail.of(sample.graph()), all);
          compare(
              () -> EulerTrail.of(sample.graph()).from(0),
              all.stream().filter(t -> t.get(0) == 0).toList());
        });
  }

  private static void compare(Supplier<EulerTrail> trail, List<List<Integer>> all) {
    Optional<List<Integer>> any = trail.get().run().map(IntList::of);
    assertThat(any.map(all::contains).orElse(all.isEmpty())).isTrue();
    assertThat(trail.get().lexical().run().map(Arrays::toString))
        .isEqualTo(all.stream().map(List::toString).min(Comparator.naturalOrder()));
  }

  private static void trails(List<Integer> trail, List<Link> left, List<List<Integer>> all) {
    if (left.isEmpty()) {
      all.add(List.copyOf(trail));
    }
    int at = trail.get(trail.size() - 1);
    for (Link link : Set.copyOf(left)) {
      int far = link.source() + link.target() - at;
      if (Graphs.leads(link, at, far)) {
        List<Link> rest = new ArrayList<>(left);
        rest.remove(link);
        trail.add(far);
        trails(trail, rest, all);
        trail.remove(trail.size() - 1);
      }
    }
  }

  @Test
  void hamiltonPath_agreesWithExhaustiveSearch() {
    Graphs.forAll(
        1200,
        9,
        3.5,
        sample -> {
          Optional<int[]> path = HamiltonPath.of(sample.graph()).run();
          assertThat(path.isPresent())
              .isEqualTo(sample.nodes().stream().anyMatch(n -> completes(sample, n, 1 << n)));
          path.ifPresent(
              nodes -> {
                assertThat(Arrays.stream(nodes))
                    .containsExactlyInAnyOrderElementsOf(sample.nodes());
                assertThat(
                        IntStream.range(1, nodes.length)
                            .allMatch(i -> sample.leads(nodes[i - 1], nodes[i])))
                    .isTrue();
              });
          assertThat(
                  HamiltonPath.of(sample.graph())
                      .from(0)
                      .run()
                      .filter(nodes -> nodes[0] == 0)
                      .isPresent())
              .isEqualTo(completes(sample, 0, 1));
        });
  }

  private static boolean completes(Graphs sample, int at, int visited) {
    return Integer.bitCount(visited) == sample.nodes().size()
        || sample.nodes().stream()
            .anyMatch(
                n ->
                    (visited >> n & 1) == 0
                        && sample.leads(at, n)
                        && completes(sample, n, visited | 1 << n));
  }

  @Test
  void hamiltonPath_stopsWhenCancelled() {
    // Without its 20 hubs the graph falls into 23 pieces, too many for a path, but no check shows
    // it.
    AdjacencyBuilder graph = Adjacency.builder(43).undirectedEdge(0, 1);
    IntStream.range(0, 20 * 23).forEach(i -> graph.undirectedEdge(i % 20, 20 + i / 20));
    assertThatThrownBy(() -> HamiltonPath.of(graph.build()).run(Graphs.cancelledAfter(20)))
        .isInstanceOf(CancelledException.class);
  }
}
