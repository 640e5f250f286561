package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.storage.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Lists the maximal cliques of the simple graph, each as its nodes in ascending order. A node
 * without neighbours is a clique of one. The stream is lazy: it searches only as far as it is read.
 *
 * <p>Bron-Kerbosch with Tomita's pivot, in degeneracy order (Eppstein, Löffler and Strash, 2010).
 * O(d n 3^(d/3)) time for degeneracy d, which the monitor can cut short; O(n + m) memory.
 */
public final class Cliques implements Algorithm<Stream<int[]>> {
  private final Adjacency graph;
  private int minSize = 1;

  private Cliques(Adjacency graph) {
    this.graph = graph;
  }

  public static Cliques of(Adjacency graph) {
    return new Cliques(graph);
  }

  /** Leaves smaller cliques out, and the search for them. */
  public Cliques minSize(int size) {
    Checks.atLeast(0, size, "The least size of a clique");
    minSize = size;
    return this;
  }

  @Override
  public Stream<int[]> run(Execution execution) {
    Memory.require(execution, "Finding cliques", graph, 64, 8);
    return StreamSupport.stream(new Search(graph, minSize, execution), false);
  }

  /** The nodes that could join the clique so far, ascending; the done ones have had their turn. */
  private static final class Choice {
    final int[] nodes;
    final boolean[] done;
    final IntArrayList branches = new IntArrayList();

    Choice(int[] nodes, boolean[] done) {
      this.nodes = nodes;
      this.done = done;
    }
  }

  private static final class Search extends Spliterators.AbstractSpliterator<int[]> {
    private final int minSize;
    private final int[][] rows;
    private final Pulse pulse;
    private final ArrayDeque<Choice> choices = new ArrayDeque<>();
    private final IntArrayList clique = new IntArrayList();
    private final IntArrayList shared = new IntArrayList();

    Search(Adjacency graph, int minSize, Execution execution) {
      super(Long.MAX_VALUE, ORDERED | NONNULL);
      this.minSize = minSize;
      rows = SimpleRows.copy(graph, Direction.BOTH, execution);
      pulse = new Pulse(execution, "Finding cliques");
      Choice first =
          new Choice(IntStream.range(0, rows.length).toArray(), new boolean[rows.length]);
      int[] order = CoreNumbers.of(graph).run(execution).degeneracyOrder().toArray();
      first.branches.addElements(0, IntArrays.reverse(order));
      choices.push(first);
    }

    @Override
    public boolean tryAdvance(Consumer<? super int[]> action) {
      while (!choices.isEmpty()) {
        Choice choice = choices.getFirst();
        if (choice.branches.isEmpty()) {
          choices.pop();
          continue;
        }
        int index = choice.branches.popInt();
        clique.size(choices.size() - 1);
        clique.push(choice.nodes[index]);
        Choice next = narrow(choice, index);
        if (next.nodes.length > 0) {
          chooseBranches(next);
          choices.push(next);
        } else if (clique.size() >= minSize) {
          action.accept(clique.intStream().sorted().toArray());
          return true;
        }
      }
      return false;
    }

    private Choice narrow(Choice choice, int index) {
      choice.done[index] = true;
      int size = intersect(choice.nodes, rows[choice.nodes[index]]);
      Choice next = new Choice(new int[size], new boolean[size]);
      for (int i = 0; i < size; i++) {
        next.nodes[i] = choice.nodes[shared.getInt(i)];
        next.done[i] = choice.done[shared.getInt(i)];
      }
      return next;
    }

    /** A maximal clique cannot lie wholly among a pivot's neighbours, so they need no branch. */
    private void chooseBranches(Choice choice) {
      int[] nodes = choice.nodes;
      int[] open =
          IntStream.range(0, nodes.length)
              .filter(i -> !choice.done[i])
              .map(i -> nodes[i])
              .toArray();
      if (open.length == 0 || clique.size() + open.length < minSize) {
        return;
      }
      int pivot = open[0];
      int most = -1;
      for (int i = 0; i < nodes.length && most < open.length; i++) {
        if (choice.done[i] || most < open.length - 1) {
          int count = intersect(open, rows[nodes[i]]);
          pivot = count > most ? nodes[i] : pivot;
          most = Math.max(most, count);
        }
      }
      for (int i = nodes.length - 1; i >= 0; i--) {
        if (!choice.done[i] && Arrays.binarySearch(rows[pivot], nodes[i]) < 0) {
          choice.branches.add(i);
        }
      }
    }

    /** Lists where nodes stand that are also in a row, at a cost set by the shorter of the two. */
    private int intersect(int[] nodes, int[] row) {
      shared.clear();
      int[] few = nodes.length <= row.length ? nodes : row;
      int[] many = nodes.length <= row.length ? row : nodes;
      pulse.add(few.length + 1L);
      boolean alike = many.length / 8 < few.length;
      for (int i = 0, at = 0; i < few.length && at < many.length; i++) {
        if (alike) {
          while (at < many.length - 1 && many[at] < few[i]) {
            at++;
          }
        } else {
          int found = Arrays.binarySearch(many, at, many.length, few[i]);
          at = found >= 0 ? found : Math.min(~found, many.length - 1);
        }
        if (many[at] == few[i]) {
          shared.add(nodes.length <= row.length ? i : at);
        }
      }
      return shared.size();
    }
  }
}
