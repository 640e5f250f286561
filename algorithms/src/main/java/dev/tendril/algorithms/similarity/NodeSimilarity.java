package dev.tendril.algorithms.similarity;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeIds;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleCsr;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.algorithms.internal.Tally;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.storage.Direction;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists for each node the others that are most like it by their outgoing neighbours, best first and
 * by id among equals. Only pairs that share a neighbour are considered. Weights, loops and parallel
 * edges are ignored.
 *
 * <p>A node costs the rows of its neighbours. Nodes are taken in batches, in parallel, as far as
 * the stream is read. For a few nodes, memory is what they touch; for more, the edges are copied,
 * and each thread takes O(n).
 */
public final class NodeSimilarity implements Algorithm<Stream<NodeSimilarity.Pair>> {
  /** A score for two sets of neighbours A and B. */
  public enum Measure {
    /** |A ∩ B| / |A ∪ B|. */
    JACCARD,
    /** |A ∩ B| / min(|A|, |B|). */
    OVERLAP,
    /** |A ∩ B| / √(|A|·|B|). */
    COSINE,
    /** |A ∩ B|. */
    COMMON_NEIGHBORS,
    /** The sum over A ∩ B of 1 / ln(degree) (Adamic and Adar, 2003). */
    ADAMIC_ADAR,
    /** The sum over A ∩ B of 1 / degree (Zhou, Lü and Zhang, 2009). */
    RESOURCE_ALLOCATION;

    /** Returns what a shared neighbour adds, given how many nodes have it. */
    private double share(int degree) {
      return this == ADAMIC_ADAR
          ? 1 / Math.log(degree)
          : this == RESOURCE_ALLOCATION ? 1.0 / degree : 1;
    }

    private double score(double shared, int size, int other, IntUnaryOperator sizes) {
      return switch (this) {
        case JACCARD -> shared / (size - shared + sizes.applyAsInt(other));
        case OVERLAP -> shared / Math.min(size, sizes.applyAsInt(other));
        case COSINE -> shared / Math.sqrt((double) size * sizes.applyAsInt(other));
        case COMMON_NEIGHBORS, ADAMIC_ADAR, RESOURCE_ALLOCATION -> shared;
      };
    }
  }

  /** A node, one that is like it, and how much. */
  public record Pair(int node, int other, double score) {}

  private static final int FEW_NODES = 8;
  private static final int NODES_PER_TASK = 16;
  private static final int PAIRS_PER_BATCH = 1 << 16;

  private final Adjacency graph;
  private Measure measure = Measure.JACCARD;
  private int k = 10;
  private boolean unlinked;
  private int @Nullable [] given;

  private NodeSimilarity(Adjacency graph) {
    this.graph = graph;
  }

  public static NodeSimilarity of(Adjacency graph) {
    return new NodeSimilarity(graph);
  }

  /** Lists pairs for these nodes only, in this order. */
  public NodeSimilarity from(int... nodes) {
    given = Arrays.stream(nodes).map(node -> NodeIds.require(graph, node)).distinct().toArray();
    return this;
  }

  /** Sets the measure: Jaccard's unless set. */
  public NodeSimilarity measure(Measure measure) {
    this.measure = requireNonNull(measure);
    return this;
  }

  /** Sets how many others to list for a node at most: 10 unless set. */
  public NodeSimilarity top(int k) {
    Checks.atLeast(1, k, "The number of others");
    this.k = k;
    return this;
  }

  /** Leaves out the others that a node has an edge to, so that the pairs are likely new links. */
  public NodeSimilarity unlinked(boolean unlinked) {
    this.unlinked = unlinked;
    return this;
  }

  @Override
  public Stream<Pair> run(Execution execution) {
    Ranking ranking =
        new Ranking(graph, measure, Math.min(k, graph.nodeLimit()), unlinked, execution);
    if (given != null && given.length <= FEW_NODES) {
      return Arrays.stream(given).mapToObj(ranking::inPlace).flatMap(List::stream);
    }
    return ranking.inBatches(given == null ? graph.nodes().stream().toArray() : given);
  }

  /** The settings of one run, which may still be read after others have been set. */
  private record Ranking(
      Adjacency graph, Measure measure, int k, boolean unlinked, Execution execution) {
    List<Pair> inPlace(int node) {
      SimpleRows own = new SimpleRows(graph, Direction.OUT);
      SimpleRows sharers = new SimpleRows(graph, Direction.IN);
      Pulse pulse = new Pulse(execution, "Comparing nodes");
      Int2DoubleOpenHashMap shared = new Int2DoubleOpenHashMap();
      int size = own.moveTo(node);
      for (int i = 0; i < size; i++) {
        int degree = sharers.moveTo(own.get(i));
        double share = measure.share(degree);
        for (int j = 0; j < degree; j++) {
          shared.addTo(sharers.get(j), share);
        }
        pulse.add(degree + 1L);
      }
      shared.remove(node);
      for (int i = 0; unlinked && i < size; i++) {
        shared.remove(own.get(i));
      }
      Best best = new Best(node, k);
      for (int other : shared.keySet().toIntArray()) {
        best.offer(other, measure.score(shared.get(other), size, other, own::moveTo));
        pulse.add(NODES_PER_TASK);
      }
      return best.toList();
    }

    Stream<Pair> inBatches(int[] nodes) {
      int batch = Math.max(execution.threads(), PAIRS_PER_BATCH / Math.max(NODES_PER_TASK, k));
      double perNode = 12 + 13.0 * execution.threads();
      double perArc = graph.isUndirected() ? 10 : 14;
      Memory.require(
          execution,
          "Node similarity",
          perNode * graph.nodeLimit() + perArc * (double) graph.estimatedArcs() + 40.0 * batch * k);
      SimpleCsr out = SimpleCsr.of(graph, Direction.OUT, execution);
      SimpleCsr in = graph.isUndirected() ? out : SimpleCsr.of(graph, Direction.IN, execution);
      Queue<Tally> idle = new ConcurrentLinkedQueue<>();
      return IntStream.iterate(0, done -> done < nodes.length, done -> done + batch)
          .mapToObj(
              done ->
                  Workers.map(
                      execution,
                      Math.min(batch, nodes.length - done),
                      Math.min(NODES_PER_TASK, batch / execution.threads()),
                      (from, to) -> {
                        Tally tally = idle.poll();
                        tally = tally == null ? new Tally(out.nodeLimit()) : tally;
                        List<Pair> pairs = new ArrayList<>();
                        for (int i = from; i < to; i++) {
                          pairs.addAll(onCopy(nodes[done + i], out, in, tally));
                        }
                        idle.add(tally);
                        return pairs;
                      }))
          .flatMap(List::stream)
          .flatMap(List::stream);
    }

    private List<Pair> onCopy(int node, SimpleCsr out, SimpleCsr in, Tally shared) {
      for (int arc = out.starts[node]; arc < out.starts[node + 1]; arc++) {
        int neighbor = out.ends[arc];
        double share = measure.share(in.degree(neighbor));
        for (int back = in.starts[neighbor]; back < in.starts[neighbor + 1]; back++) {
          shared.add(in.ends[back], share);
        }
      }
      Best best = new Best(node, k);
      IntUnaryOperator sizes = out::degree;
      for (int i = 0; i < shared.size(); i++) {
        int other = shared.id(i);
        double score = measure.score(shared.sum(other), out.degree(node), other, sizes);
        if (best.admits(other, score)
            && other != node
            && !(unlinked && out.arc(node, other) >= 0)) {
          best.offer(other, score);
        }
      }
      shared.clear();
      return best.toList();
    }
  }

  /** The k best others for a node so far. */
  private static final class Best {
    private static final Comparator<Pair> BEST_FIRST =
        (a, b) ->
            a.score() == b.score()
                ? Integer.compare(a.other(), b.other())
                : Double.compare(b.score(), a.score());

    private final int node;
    private final int k;
    private final PriorityQueue<Pair> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());
    private double leastScore = Double.NEGATIVE_INFINITY;
    private int leastOther;

    Best(int node, int k) {
      this.node = node;
      this.k = k;
    }

    boolean admits(int other, double score) {
      return score > leastScore || (score == leastScore && other < leastOther);
    }

    void offer(int other, double score) {
      if (!admits(other, score)) {
        return;
      }
      if (worstFirst.size() == k) {
        worstFirst.remove();
      }
      worstFirst.add(new Pair(node, other, score));
      if (worstFirst.size() == k) {
        leastScore = worstFirst.element().score();
        leastOther = worstFirst.element().other();
      }
    }

    List<Pair> toList() {
      List<Pair> pairs = new ArrayList<>(worstFirst);
      pairs.sort(BEST_FIRST);
      return pairs;
    }
  }
}
