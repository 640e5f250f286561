package dev.tendril.algorithms.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Adjacency} must do. To check yours, extend this JUnit class and say how to make
 * one. It needs JUnit Jupiter and AssertJ.
 */
public abstract class AdjacencyContract {
  /** An edge to add. */
  public record Link(int source, int target, double weight, boolean undirected) {}

  /** Returns a graph of the nodes below a count, with these edges added in order. */
  protected abstract Adjacency create(int nodeCount, List<Link> links);

  /**
   * Returns that graph after the removal of one node, with its edges, and of the link at an index.
   * Override it if your graph can remove; by default views do it.
   */
  protected Adjacency createAndRemove(int nodeCount, List<Link> links, int node, int link) {
    List<Link> kept = new ArrayList<>(links);
    kept.remove(link);
    return create(nodeCount, kept).induced(id -> id != node);
  }

  @Test
  public void empty() {
    verify(0, List.of());
  }

  @Test
  public void nodesWithoutEdges() {
    verify(3, List.of());
  }

  @Test
  public void loops() {
    verify(2, List.of(new Link(0, 0, 1, false), new Link(0, 1, 1, false)));
    verify(2, List.of(new Link(1, 1, 1, true), new Link(1, 1, 1, true)));
  }

  @Test
  public void parallelAndOpposedEdges() {
    Link forth = new Link(0, 1, 1, false);
    verify(2, List.of(forth, forth, new Link(1, 0, 1, false), new Link(1, 0, 1, true)));
  }

  @Test
  public void weights() {
    verify(
        3, List.of(new Link(0, 1, 0.1, false), new Link(2, 1, -3, true), new Link(0, 1, 0, false)));
  }

  @Test
  public void randomMultigraphs() {
    for (int seed = 0; seed < 12; seed++) {
      verify(9, randomLinks(9, seed));
    }
  }

  @Test
  public void afterRemoval() {
    for (int seed = 0; seed < 9; seed++) {
      int node = seed;
      List<Link> links = randomLinks(9, seed);
      Adjacency graph = createAndRemove(9, links, node, 2 * seed);
      List<Link> left = new ArrayList<>(links);
      left.remove(2 * seed);
      left.removeIf(link -> link.source() == node || link.target() == node);
      verify(graph, IntStream.range(0, 9).filter(id -> id != node).boxed().toList(), left);
    }
  }

  @Test
  public void cursorsAreIndependent() {
    Adjacency graph = create(3, List.of(new Link(0, 1, 1, false), new Link(1, 2, 1, false)));
    Neighbors first = graph.outgoing();
    first.moveTo(0);
    graph.outgoing().moveTo(1);
    graph.incoming().moveTo(2);
    assertThat(first.get(0)).isEqualTo(1);
  }

  /** The seed decides whether none, some or all of the links are undirected. */
  private static List<Link> randomLinks(int nodeCount, int seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                new Link(
                    random.nextInt(nodeCount),
                    random.nextInt(nodeCount),
                    random.nextInt(8) / 2.0,
                    random.nextInt(2) < seed % 3))
        .limit(25)
        .toList();
  }

  private void verify(int nodeCount, List<Link> links) {
    verify(create(nodeCount, links), IntStream.range(0, nodeCount).boxed().toList(), links);
  }

  private static void verify(Adjacency graph, List<Integer> nodes, List<Link> links) {
    graph.nodes().clear();
    assertThat(graph.nodes().stream().boxed().toList()).as("nodes").isEqualTo(nodes);
    for (int id = -1; id <= graph.nodeLimit(); id++) {
      assertThat(graph.hasNode(id)).as("hasNode(%s)", id).isEqualTo(nodes.contains(id));
    }
    assertThat(nodes.stream().map(graph::name)).as("names").doesNotHaveDuplicates();
    if (links.stream().anyMatch(link -> link.weight() != 1)) {
      assertThat(graph.isWeighted()).as("isWeighted").isTrue();
    }
    if (links.stream().anyMatch(link -> !link.undirected() && link.source() != link.target())) {
      assertThat(graph.isUndirected()).as("isUndirected").isFalse();
    }
    long[] ids = edgeIds(graph);
    assertThat(ids).as("distinct edge ids").hasSize(links.size());
    verifyRows(graph, graph.outgoing(), Direction.OUT, links, ids);
    verifyRows(graph, graph.incoming(), Direction.IN, links, ids);
    for (Direction direction : Direction.values()) {
      verifyRows(graph, graph.neighbors(direction), direction, links, ids);
      verifyRows(graph, graph.reversed().neighbors(direction), direction.reversed(), links, ids);
      verifyRows(graph, graph.undirected().neighbors(direction), Direction.BOTH, links, ids);
    }
  }

  /** Ids rise in the order added, so once sorted they pair up with the links. */
  private static long[] edgeIds(Adjacency graph) {
    Neighbors row = graph.outgoing();
    return IntStream.range(0, graph.nodeLimit())
        .boxed()
        .flatMapToLong(node -> IntStream.range(0, row.moveTo(node)).mapToLong(row::edge))
        .distinct()
        .sorted()
        .toArray();
  }

  private record Entry(int far, long edge, double weight) {}

  private static void verifyRows(
      Adjacency graph, Neighbors row, Direction direction, List<Link> links, long[] ids) {
    for (int node = graph.nodeLimit() - 1; node >= 0; node--) {
      List<Entry> expected = new ArrayList<>();
      for (int i = 0; i < ids.length; i++) {
        Link link = links.get(i);
        if (link.source() == node && (link.undirected() || direction != Direction.IN)) {
          expected.add(new Entry(link.target(), ids[i], link.weight()));
        } else if (link.target() == node && (link.undirected() || direction != Direction.OUT)) {
          expected.add(new Entry(link.source(), ids[i], link.weight()));
        }
      }
      assertThat(
              IntStream.range(0, row.moveTo(node))
                  .mapToObj(i -> new Entry(row.get(i), row.edge(i), row.weight(i))))
          .as("the %s row of node %s among %s", direction, node, links)
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }
}
