package dev.tendril.algorithms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.centrality.EdgeBetweenness;
import dev.tendril.algorithms.centrality.Eigenvector;
import dev.tendril.algorithms.centrality.Harmonic;
import dev.tendril.algorithms.centrality.Hits;
import dev.tendril.algorithms.centrality.Katz;
import dev.tendril.algorithms.community.AsyncLabelPropagation;
import dev.tendril.algorithms.community.GraphSummary;
import dev.tendril.algorithms.community.Modularity;
import dev.tendril.algorithms.contract.AdjacencyContract.Link;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.Matrices;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.paths.Distances;
import dev.tendril.algorithms.paths.Eccentricity;
import dev.tendril.algorithms.paths.KShortestPaths;
import dev.tendril.algorithms.paths.Route;
import dev.tendril.algorithms.paths.ShortestPaths;
import dev.tendril.algorithms.paths.SimplePaths;
import dev.tendril.algorithms.similarity.NodeSimilarity;
import dev.tendril.algorithms.structure.Components;
import dev.tendril.algorithms.structure.Matching;
import dev.tendril.algorithms.structure.StrongComponents;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Direction;
import dev.tendril.storage.MemoryBudgetException;
import dev.tendril.storage.Neighbors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.matching.SparseEdmondsMaximumCardinalityMatching;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.junit.jupiter.api.Test;

/** Compares the measures of networks with JGraphT, or with their definitions, on multigraphs. */
class NetworksTest {
  /** Returns the lightest weight from each node to each other, or infinity. */
  private static double[][] lightest(Graphs sample) {
    double[][] weights = new double[sample.limit()][sample.limit()];
    for (int from = 0; from < sample.limit(); from++) {
      for (int to = 0; to < sample.limit(); to++) {
        weights[from][to] = Double.POSITIVE_INFINITY;
        for (Link link : sample.links()) {
          if (from != to && Graphs.leads(link, from, to)) {
            weights[from][to] = Math.min(weights[from][to], link.weight());
          }
        }
      }
    }
    return weights;
  }

  /** Returns the adjacency matrix, in which parallel edges add up. */
  private static double[][] matrix(Graphs sample) {
    double[][] matrix = new double[sample.limit()][sample.limit()];
    for (Link link : sample.links()) {
      matrix[link.source()][link.target()] += link.weight();
      if (link.undirected() && link.source() != link.target()) {
        matrix[link.target()][link.source()] += link.weight();
      }
    }
    return matrix;
  }

  private static boolean isUndirected(Graphs sample) {
    return sample.withoutLoops().links().stream().allMatch(Link::undirected);
  }

  /** Returns every path without repeated nodes, with its length. */
  private static Map<List<Integer>, Double> allPaths(double[][] weights, int from, int to) {
    Map<List<Integer>, Double> whole = new HashMap<>();
    Deque<Map.Entry<List<Integer>, Double>> open =
        new ArrayDeque<>(List.of(Map.entry(List.of(from), 0.0)));
    while (!open.isEmpty()) {
      Map.Entry<List<Integer>, Double> path = open.pop();
      int last = path.getKey().get(path.getKey().size() - 1);
      if (last == to) {
        whole.put(path.getKey(), path.getValue());
        continue;
      }
      for (int next = 0; next < weights.length; next++) {
        if (Double.isFinite(weights[last][next]) && !path.getKey().contains(next)) {
          List<Integer> longer = new ArrayList<>(path.getKey());
          longer.add(next);
          open.push(Map.entry(longer, path.getValue() + weights[last][next]));
        }
      }
    }
    return whole;
  }

  private static Map<List<Integer>, Double> byNodes(Stream<Route> routes) {
    return routes.collect(Collectors.toMap(route -> route.nodes().boxed().toList(), Route::weight));
  }

  @Test
  void paths_areAllThatRepeatNoNode() {
    Graphs.forAll(
        400,
        9,
        3,
        drawn -> {
          Graphs sample =
              drawn.seed() % 4 == 1 ? drawn.reweighted(link -> link.weight() - 1) : drawn;
          int last = sample.nodes().get(sample.nodes().size() - 1);
          Map<List<Integer>, Double> expected = allPaths(lightest(sample), 0, last);
          List<Route> shortest = KShortestPaths.of(sample.graph(), 0, last).run().toList();
          assertThat(shortest).map(Route::weight).isSorted();
          assertThat(byNodes(shortest.stream())).isEqualTo(expected);
          assertThat(byNodes(SimplePaths.of(sample.graph(), 0, last).run())).isEqualTo(expected);
          int depth = (int) (sample.seed() % 5);
          expected.keySet().removeIf(path -> path.size() > depth + 1);
          assertThat(byNodes(SimplePaths.of(sample.graph(), 0, last).maxDepth(depth).run()))
              .isEqualTo(expected);
        });
  }

  @Test
  void paths_areFoundOnlyAsTheyAreRead() {
    Adjacency dense = Graphs.skewed(300, 9000, true, true).graph();
    assertThat(KShortestPaths.of(dense, 5, 200).run().limit(500)).hasSize(500);
    assertThat(SimplePaths.of(dense, 5, 200).run().limit(500)).hasSize(500);
    assertThatThrownBy(
            () ->
                KShortestPaths.of(dense, 5, 200)
                    .run(Execution.defaults().withMemoryBudget(3 << 20))
                    .toList())
        .isInstanceOf(MemoryBudgetException.class);
  }

  @Test
  void edgeBetweenness_sharesOutEachPairsShortestPaths() {
    Graphs.forAll(
        200,
        8,
        2.5,
        sample -> {
          double[][] weights = lightest(sample);
          double[][] flows = new double[sample.limit()][sample.limit()];
          for (int from : sample.nodes()) {
            for (int to : sample.nodes()) {
              Map<List<Integer>, Double> paths = allPaths(weights, from, to);
              double least = paths.values().stream().min(Double::compare).orElse(0.0);
              paths.values().removeIf(length -> length > least);
              for (List<Integer> path : paths.keySet()) {
                for (int i = 1; i < path.size(); i++) {
                  flows[path.get(i - 1)][path.get(i)] +=
                      (isUndirected(sample) ? 0.5 : 1) / paths.size();
                }
              }
            }
          }
          List<EdgeBetweenness.Score> scores = EdgeBetweenness.of(sample.graph()).run();
          assertThat(scores).hasSameSizeAs(sample.links());
          for (EdgeBetweenness.Score each : scores) {
            Link link = sample.links().get((int) each.edge().id());
            double expected = 0;
            for (int[] way :
                new int[][] {{link.source(), link.target()}, {link.target(), link.source()}}) {
              List<Link> sharers =
                  sample.links().stream()
                      .filter(
                          l ->
                              Graphs.leads(l, way[0], way[1])
                                  && l.weight() == weights[way[0]][way[1]])
                      .toList();
              expected += sharers.contains(link) ? flows[way[0]][way[1]] / sharers.size() : 0;
            }
            assertThat(each.score()).isCloseTo(expected, within(1e-9));
          }
        });
  }

  @Test
  void edgeBetweenness_countsMorePathsThanADoubleHolds() {
    AdjacencyBuilder diamonds = Adjacency.builder(3301);
    for (int top = 0; top < 3300; top += 3) {
      diamonds.edge(top, top + 1).edge(top, top + 2).edge(top + 1, top + 3).edge(top + 2, top + 3);
    }
    assertThat(EdgeBetweenness.of(diamonds.build()).run().get(0).score())
        .isCloseTo(1 + 3298 / 2.0, within(1e-6));
  }

  @Test
  void harmonicAndEccentricity_agreeWithJGraphTsDistances() {
    Graphs.forAll(
        120,
        90,
        2,
        sample -> {
          var oracle = new FloydWarshallShortestPaths<>(sample.directed());
          NodeScores harmonic = Harmonic.of(sample.graph()).run();
          NodeScores furthest = Eccentricity.of(sample.graph()).run();
          double diameter = 0;
          for (int node : sample.nodes()) {
            double sum = 0;
            double most = 0;
            for (int other : sample.nodes()) {
              sum += other == node ? 0 : 1 / oracle.getPathWeight(other, node);
              double distance = oracle.getPathWeight(node, other);
              most = Double.isFinite(distance) ? Math.max(most, distance) : most;
            }
            assertThat(harmonic.score(node)).isCloseTo(sum, within(1e-9));
            assertThat(furthest.score(node)).isEqualTo(most);
            diameter = Math.max(diameter, most);
          }
          assertThat(Eccentricity.of(sample.graph()).diameter(Execution.defaults()))
              .isEqualTo(diameter);
        });
  }

  @Test
  void eccentricity_ofALongPathTakesFewSearches() {
    AdjacencyBuilder path = Adjacency.builder(200_000);
    IntStream.range(1, 200_000).forEach(node -> path.undirectedEdge(node - 1, node));
    assertThat(Eccentricity.of(path.build()).run(Graphs.cancelledAfter(500)).score(7))
        .isEqualTo(199_992);
  }

  private static double[] inflow(double[][] matrix, IntToDoubleFunction scores) {
    return IntStream.range(0, matrix.length)
        .mapToDouble(
            to ->
                IntStream.range(0, matrix.length)
                    .mapToDouble(from -> matrix[from][to] * scores.applyAsDouble(from))
                    .sum())
        .toArray();
  }

  /** The plain twin of Lanczos's method: squares a matrix until only its top eigenvalue is left. */
  private static double[] dominant(Matrix matrix, double[] start) {
    Matrix power = matrix;
    for (int i = 0; i < 24; i++) {
      power = Matrices.multiply(power, power);
      power =
          Matrices.scale(
              power, 1 / Math.max(1e-300, Arrays.stream(power.toDense().toArray()).sum()));
    }
    return Matrices.multiply(power, DoubleMatrix.vector(start)).toDense().toArray();
  }

  private static void assertProportional(NodeScores actual, double[] expected, double norm) {
    actual
        .nodes()
        .forEach(
            node ->
                assertThat(actual.score(node))
                    .isCloseTo(norm == 0 ? 0 : expected[node] / norm, within(1e-6)));
  }

  @Test
  void spectralScores_solveTheirEquations() {
    Graphs.forAll(
        300,
        20,
        3,
        sample -> {
          double[][] matrix = matrix(sample);
          NodeScores katz = Katz.of(sample.graph()).alpha(0.01).run();
          double[] sums = inflow(matrix, katz::score);
          katz.nodes()
              .forEach(
                  node ->
                      assertThat(katz.score(node)).isCloseTo(1 + 0.01 * sums[node], within(1e-9)));

          Matrix edges = DoubleMatrix.of(matrix);
          double[] authorities =
              dominant(Matrices.multiply(edges.transpose(), edges), inflow(matrix, node -> 1));
          double[] hubs =
              Matrices.multiply(edges, DoubleMatrix.vector(authorities)).toDense().toArray();
          Hits.Scores hits = Hits.of(sample.graph()).run();
          assertProportional(hits.authorities(), authorities, Arrays.stream(authorities).sum());
          assertProportional(hits.hubs(), hubs, Arrays.stream(hubs).sum());

          if (isUndirected(sample) || StrongComponents.of(sample.graph()).run().count() == 1) {
            IntStream.range(0, matrix.length).forEach(i -> matrix[i][i]++);
            double[] ones =
                IntStream.range(0, matrix.length)
                    .mapToDouble(i -> sample.nodes().contains(i) ? 1 : 0)
                    .toArray();
            double[] expected = dominant(DoubleMatrix.of(matrix).transpose(), ones);
            assertProportional(
                Eigenvector.of(sample.graph()).run(),
                expected,
                Math.sqrt(Arrays.stream(expected).map(x -> x * x).sum()));
          }
        });
  }

  @Test
  void eigenvector_ofALongPathIsASine() {
    AdjacencyBuilder path = Adjacency.builder(999);
    IntStream.range(1, 999).forEach(node -> path.undirectedEdge(node - 1, node));
    assertThat(Eigenvector.of(path.build()).run().score(249))
        .isCloseTo(Math.sin(Math.PI / 4) / Math.sqrt(500), within(1e-8));
  }

  @Test
  void spectralScores_areTheSameWithoutRoomForTheBasis() {
    Adjacency graph = Graphs.skewed(500, 2000, true, true).graph();
    Execution tight = Execution.defaults().withMemoryBudget(60L * graph.nodeLimit());
    assertThat(scores(Eigenvector.of(graph).run(tight)))
        .isEqualTo(scores(Eigenvector.of(graph).run()));
    assertThat(scores(Hits.of(graph).run(tight).hubs()))
        .isEqualTo(scores(Hits.of(graph).run().hubs()));
  }

  @Test
  void eccentricity_isTheSameOnACopyOfTheEdges() {
    // On a ring no bound settles another node, so most are searched from.
    AdjacencyBuilder builder = Adjacency.builder(300);
    IntStream.range(0, 600)
        .forEach(i -> builder.undirectedEdge(i % 300, (i + 1) % 300, 1 + i % 7 / 10.0));
    Adjacency ring = builder.build();
    NodeScores scores = Eccentricity.of(ring).run();
    for (int node = 0; node < 300; node++) {
      Distances distances = ShortestPaths.of(ring, node).run();
      assertThat(scores.score(node))
          .isCloseTo(
              distances.nodes().mapToDouble(distances::to).max().orElseThrow(), within(1e-9));
    }
  }

  @Test
  void noConvergence_isAnError() {
    Adjacency chain = Adjacency.builder(3).edge(0, 1).edge(1, 2).build();
    assertThatThrownBy(Eigenvector.of(chain)::run)
        .isInstanceOf(ConvergenceException.class)
        .hasMessageContaining("without cycles");
    assertThatThrownBy(Katz.of(chain.undirected()).alpha(1)::run)
        .hasMessageContaining("below about 0.707");
    assertThatThrownBy(Hits.of(Graphs.skewed(50, 200, false, false).graph()).iterations(2)::run)
        .hasMessageContaining("in 2 iterations");
  }

  @Test
  void matching_isAsLargeAsJGraphTs() {
    Graphs.Check check =
        sample -> {
          List<WeightedEdge> edges = Matching.of(sample.graph()).run();
          assertThat(edges.stream().flatMap(edge -> Stream.of(edge.source(), edge.target())))
              .doesNotHaveDuplicates();
          assertThat(edges)
              .allMatch(
                  edge ->
                      Graphs.leads(
                          sample.links().get((int) edge.id()), edge.source(), edge.target()))
              .hasSameSizeAs(
                  new SparseEdmondsMaximumCardinalityMatching<>(sample.simple())
                      .getMatching()
                      .getEdges());
        };
    Graphs.forAll(500, 30, 3, check);
    Graphs.forAll(40, 1500, 2.5, check);
  }

  private static Set<Integer> neighbors(Graphs sample, int node, boolean outgoing) {
    return sample.nodes().stream()
        .filter(
            other ->
                other != node && (outgoing ? sample.leads(node, other) : sample.leads(other, node)))
        .collect(Collectors.toSet());
  }

  @Test
  void nodeSimilarity_followsItsDefinitions() {
    Graphs.forAll(
        180,
        16,
        3,
        sample -> {
          NodeSimilarity.Measure measure =
              List.of(NodeSimilarity.Measure.values()).get((int) (sample.seed() / 6 % 6));
          boolean unlinked = sample.seed() % 4 < 2;
          NodeSimilarity search =
              NodeSimilarity.of(sample.graph()).measure(measure).unlinked(unlinked);
          List<NodeSimilarity.Pair> all = search.top(99).run().toList();
          List<NodeSimilarity.Pair> best = search.top(2).run().toList();
          for (int node : sample.nodes()) {
            Set<Integer> own = neighbors(sample, node, true);
            Map<Integer, Double> expected = new HashMap<>();
            for (int other : sample.nodes()) {
              Set<Integer> theirs = neighbors(sample, other, true);
              int[] degrees =
                  own.stream()
                      .filter(theirs::contains)
                      .mapToInt(shared -> neighbors(sample, shared, false).size())
                      .toArray();
              double count = degrees.length;
              if (other != node && count > 0 && !(unlinked && own.contains(other))) {
                expected.put(
                    other,
                    switch (measure) {
                      case JACCARD -> count / (own.size() + theirs.size() - count);
                      case OVERLAP -> count / Math.min(own.size(), theirs.size());
                      case COSINE -> count / Math.sqrt(own.size() * theirs.size());
                      case COMMON_NEIGHBORS -> count;
                      case ADAMIC_ADAR ->
                          Arrays.stream(degrees).mapToDouble(d -> 1 / Math.log(d)).sum();
                      case RESOURCE_ALLOCATION ->
                          Arrays.stream(degrees).mapToDouble(d -> 1.0 / d).sum();
                    });
              }
            }
            List<NodeSimilarity.Pair> found =
                all.stream().filter(pair -> pair.node() == node).toList();
            assertThat(found)
                .map(NodeSimilarity.Pair::other)
                .containsExactlyInAnyOrderElementsOf(expected.keySet());
            assertThat(found).map(pair -> -pair.score()).isSorted();
            found.forEach(
                pair ->
                    assertThat(pair.score()).isCloseTo(expected.get(pair.other()), within(1e-12)));
            assertThat(search.from(node).run())
                .containsExactlyElementsOf(found.stream().limit(2).toList())
                .containsExactlyElementsOf(
                    best.stream().filter(pair -> pair.node() == node).toList());
          }
        });
  }

  @Test
  void modularityAndSummary_followTheirDefinitions() {
    Graphs.forAll(
        200,
        25,
        3,
        sample -> {
          int limit = sample.limit();
          double[][] matrix = matrix(sample);
          IntStream.range(0, limit).forEach(i -> matrix[i][i] *= isUndirected(sample) ? 2 : 1);
          double[] in = inflow(matrix, node -> 1);
          double total = Arrays.stream(in).sum();
          Partition groups =
              Partition.byLabel(IntStream.range(0, limit).map(node -> node % 3).toArray());
          double expected = 0;
          long pairs = 0;
          long closed = 0;
          for (int from = 0; from < limit; from++) {
            for (int to = from % 3; to < limit && total > 0; to += 3) {
              expected +=
                  (matrix[from][to] - 0.8 * Arrays.stream(matrix[from]).sum() * in[to] / total)
                      / total;
            }
            Set<Integer> around = neighbors(sample, from, true);
            pairs += around.size() * (around.size() - 1L);
            for (int first : around) {
              closed += neighbors(sample, first, true).stream().filter(around::contains).count();
            }
          }
          assertThat(Modularity.of(sample.graph(), groups).resolution(0.8).run())
              .isCloseTo(expected, within(1e-12));
          GraphSummary.Figures figures = GraphSummary.of(sample.graph()).run();
          assertThat(figures.nodes()).isEqualTo(sample.nodes().size());
          assertThat(figures.edges()).isEqualTo(sample.links().size());
          assertThat(figures.transitivity())
              .isCloseTo(pairs == 0 ? 0 : (double) closed / (double) pairs, within(1e-12));
        });
  }

  @Test
  void summary_ofAStarAndARing() {
    Adjacency star = Adjacency.builder(4).edge(0, 1).edge(0, 2).edge(0, 3).build();
    assertThat(GraphSummary.of(star.undirected()).run())
        .isEqualTo(new GraphSummary.Figures(4, 3, 0.5, 2, -1, 0));
    Adjacency ring = Adjacency.builder(3).edge(0, 1).edge(1, 2).edge(2, 0).build();
    assertThat(GraphSummary.of(ring).run())
        .isEqualTo(new GraphSummary.Figures(3, 3, 0.5, 2, Double.NaN, 0));
  }

  @Test
  void labels_settleAndKeepThoseGiven() {
    Graphs.forAll(
        200,
        40,
        3,
        sample -> {
          boolean seeded = sample.seed() % 4 < 2;
          int[] given =
              IntStream.range(0, sample.limit())
                  .map(n -> seeded && n < 4 && sample.nodes().contains(n) ? n % 2 : -1)
                  .toArray();
          Partition groups =
              AsyncLabelPropagation.of(sample.graph())
                  .from(Partition.byLabel(given))
                  .seed(sample.seed())
                  .run();
          Partition components = Components.of(sample.graph()).run();
          assertThat(groups.nodes()).containsExactlyElementsOf(sample.nodes());
          for (int node : sample.nodes()) {
            double[] votes = new double[groups.count()];
            for (Link link : sample.withoutLoops().links()) {
              votes[groups.groupOf(link.target())] += link.source() == node ? link.weight() : 0;
              votes[groups.groupOf(link.source())] += link.target() == node ? link.weight() : 0;
            }
            List<Integer> seeds =
                sample.nodes().stream().filter(other -> given[other] >= 0).toList();
            if (given[node] >= 0) {
              assertThat(seeds)
                  .allMatch(
                      other ->
                          (given[other] == given[node])
                              == (groups.groupOf(other) == groups.groupOf(node)));
            } else {
              assertThat(votes[groups.groupOf(node)])
                  .isEqualTo(Arrays.stream(votes).max().orElseThrow());
            }
            assertThat(
                    seeds.stream().anyMatch(other -> groups.groupOf(other) == groups.groupOf(node)))
                .isEqualTo(
                    seeds.stream()
                        .anyMatch(other -> components.groupOf(other) == components.groupOf(node)));
          }
        });
  }

  @Test
  void simpleGraph_joinsEachPairOnce() {
    Graphs.forAll(
        200,
        12,
        4,
        sample -> {
          Adjacency simple = SimpleGraph.of(sample.graph()).run();
          double[][] weights = lightest(sample);
          assertThat(simple.nodes().stream()).containsExactlyElementsOf(sample.nodes());
          Neighbors out = simple.outgoing();
          for (int node : sample.nodes()) {
            assertThat(IntStream.range(0, out.moveTo(node)).map(out::get))
                .containsExactlyInAnyOrderElementsOf(neighbors(sample, node, true));
            for (int i = 0, degree = out.moveTo(node); i < degree; i++) {
              assertThat(out.weight(i))
                  .isEqualTo(Math.min(weights[node][out.get(i)], weights[out.get(i)][node]));
            }
            assertThat(simple.neighbors(Direction.BOTH).moveTo(node))
                .isEqualTo(sample.simple().degreeOf(node));
          }
        });
  }

  private static List<Double> scores(NodeScores scores) {
    return scores.nodes().mapToObj(scores::score).toList();
  }

  @Test
  void threadsChangeNoAnswer_andEachRunCanBeStopped() {
    for (boolean weighted : List.of(false, true)) {
      Adjacency small = Graphs.skewed(400, 2000, weighted, weighted).graph();
      Adjacency large = Graphs.skewed(9000, 40_000, weighted, !weighted).graph();
      List<Function<Execution, ?>> runs =
          List.of(
              execution -> EdgeBetweenness.of(small).run(execution),
              execution -> scores(Harmonic.of(small).run(execution)),
              execution -> scores(Eccentricity.of(small).run(execution)),
              execution -> GraphSummary.of(small).run(execution),
              execution -> NodeSimilarity.of(small).run(execution).toList(),
              execution -> scores(Eigenvector.of(large).run(execution)),
              execution -> scores(Katz.of(large).alpha(0.001).run(execution)),
              execution -> scores(Hits.of(large).run(execution).hubs()),
              execution -> Matching.of(large).run(execution));
      for (Function<Execution, ?> run : runs) {
        assertThat((Object) run.apply(Graphs.threads(3))).isEqualTo(run.apply(Graphs.threads(1)));
        assertThatThrownBy(() -> run.apply(Graphs.cancelledAfter(1)))
            .isInstanceOf(CancelledException.class);
        assertThatThrownBy(() -> run.apply(Execution.defaults().withMemoryBudget(100)))
            .isInstanceOf(MemoryBudgetException.class);
      }
    }
  }
}
