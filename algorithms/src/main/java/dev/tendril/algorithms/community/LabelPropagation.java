package dev.tendril.algorithms.community;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Names;
import dev.tendril.algorithms.internal.Tally;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.storage.Neighbors;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds communities as LDBC Graphalytics defines it. Every node starts with its own name as its
 * label, and in each iteration all nodes at once take the commonest label among their neighbours.
 *
 * <p>A neighbour votes once if it has an edge to the node and once if it has one from it, each time
 * with the weight of the heaviest such edge, which must not be negative. Ties go to the smallest
 * name: by number if all names are integers, else by code point. Parallel; O(n + m) time an
 * iteration after one sort of the names, and O(n) memory a thread.
 */
public final class LabelPropagation implements Algorithm<Partition> {
  private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]+");
  private static final int NODES_PER_TASK = 1 << 11;

  private final Adjacency graph;
  private final int iterations;

  private LabelPropagation(Adjacency graph, int iterations) {
    this.graph = graph;
    this.iterations = iterations;
  }

  public static LabelPropagation of(Adjacency graph, int iterations) {
    Checks.atLeast(0, iterations, "The number of iterations");
    return new LabelPropagation(graph, iterations);
  }

  @Override
  public Partition run(Execution execution) {
    Memory.require(execution, "Label propagation", graph, 96 + 26 * execution.threads(), 0);
    Weights.NOT_NEGATIVE.checkAll(graph, execution);
    int[] labels = ranksByName();
    for (int done = 0; done < iterations; done++) {
      int[] before = labels;
      int[] after = new int[before.length];
      Workers.forEachWith(execution, after.length, NODES_PER_TASK, () -> new Vote(before, after));
      execution.monitor().progress("Label propagation", done + 1L, iterations);
      if (Arrays.equals(before, after)) {
        break;
      }
      labels = after;
    }
    return Partition.byLabel(labels);
  }

  private int[] ranksByName() {
    int[] nodes = graph.nodes().stream().toArray();
    boolean integers = Arrays.stream(nodes).allMatch(n -> INTEGER.matcher(graph.name(n)).matches());
    Names.sort(nodes, graph, integers ? Names::compareIntegers : Names::compare);
    int[] ranks = new int[graph.nodeLimit()];
    Arrays.fill(ranks, -1);
    for (int rank = 0; rank < nodes.length; rank++) {
      ranks[nodes[rank]] = rank;
    }
    return ranks;
  }

  private final class Vote implements Workers.Task {
    private final int[] before;
    private final int[] after;
    private final List<Neighbors> rows =
        graph.isUndirected()
            ? List.of(graph.outgoing())
            : List.of(graph.outgoing(), graph.incoming());
    private final Tally voters = new Tally(graph.nodeLimit());
    private final Tally votes = new Tally(graph.nodeLimit());

    Vote(int[] before, int[] after) {
      this.before = before;
      this.after = after;
    }

    @Override
    public void run(int from, int to) {
      for (int node = from; node < to; node++) {
        for (Neighbors row : rows) {
          collect(row, node);
        }
        int best = before[node];
        double most = 0;
        for (int i = 0; i < votes.size(); i++) {
          int label = votes.id(i);
          if (votes.sum(label) > most || (votes.sum(label) == most && most > 0 && label < best)) {
            best = label;
            most = votes.sum(label);
          }
        }
        after[node] = best;
        votes.clear();
      }
    }

    private void collect(Neighbors row, int node) {
      for (int i = 0, degree = row.moveTo(node); i < degree; i++) {
        int voter = row.get(i);
        double more = row.weight(i) - voters.sum(voter);
        if (more > 0) {
          voters.add(voter, more);
          votes.add(before[voter], more);
        }
      }
      voters.clear();
    }
  }
}
