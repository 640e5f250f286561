package dev.tendril.algorithms.structure;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.NodeHeap;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.SimpleRows;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.traversal.Walk;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntBinaryOperator;

/**
 * Colours the nodes with at most k colours so that no edge joins two of one colour, if that can be
 * done. Direction is ignored, and a loop makes it impossible. With k = 2 this tests for a bipartite
 * graph.
 *
 * <p>Up to two colours take a breadth-first walk: O(n + m) time, O(n) memory. More take an exact
 * backtracking search in Brélaz's order (1979) on the k-core alone, as the other nodes can always
 * be coloured last: exponential time at worst, which the monitor can cut short, and O(n + m)
 * memory.
 */
public final class Coloring implements Algorithm<Optional<Partition>> {
  private final Adjacency graph;
  private final int colorCount;

  private Coloring(Adjacency graph, int colorCount) {
    this.graph = graph;
    this.colorCount = colorCount;
  }

  public static Coloring of(Adjacency graph, int colorCount) {
    Checks.atLeast(1, colorCount, "The number of colours");
    return new Coloring(graph, colorCount);
  }

  @Override
  public Optional<Partition> run(Execution execution) {
    Memory.require(execution, "Colouring", graph, 96, colorCount > 2 ? 16 : 0);
    int[] colors = new int[graph.nodeLimit()];
    Arrays.fill(colors, -1);
    boolean found;
    if (colorCount <= 2) {
      Walk.breadthFirst(graph.undirected())
          .allComponents()
          .visitor((node, parent, depth) -> colors[node] = depth % colorCount)
          .run(execution);
      found = endsDiffer((a, b) -> colors[a] - colors[b], execution);
    } else {
      found = endsDiffer((a, b) -> a - b, execution) && search(colors, execution);
    }
    return found ? Optional.of(Partition.byLabel(colors)) : Optional.empty();
  }

  private boolean endsDiffer(IntBinaryOperator difference, Execution execution) {
    Neighbors out = graph.outgoing();
    Pulse pulse = new Pulse(execution, "Colouring");
    for (int node = 0; node < graph.nodeLimit(); node++) {
      int degree = out.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        if (difference.applyAsInt(node, out.get(i)) == 0) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean search(int[] colors, Execution execution) {
    Cores cores = CoreNumbers.of(graph).run(execution);
    Adjacency core = graph.induced(node -> cores.coreOf(node) >= colorCount);
    if (!new Backtracking(core, colors, execution).run()) {
      return false;
    }
    SimpleRows rows = new SimpleRows(graph, Direction.BOTH);
    Pulse pulse = new Pulse(execution, "Colouring");
    BitSet taken = new BitSet();
    for (int node : IntArrays.reverse(cores.degeneracyOrder().toArray())) {
      if (colors[node] < 0) {
        taken.clear();
        int degree = rows.moveTo(node);
        pulse.add(degree + 1L);
        for (int i = 0; i < degree; i++) {
          if (colors[rows.get(i)] >= 0) {
            taken.set(colors[rows.get(i)]);
          }
        }
        colors[node] = taken.nextClearBit(0);
      }
    }
    return true;
  }

  private final class Backtracking {
    private final int[] colors;
    private final int[][] rows;
    private final Pulse pulse;
    private final NodeHeap open;

    /** How many of each node's neighbours have each colour, and how many colours that makes. */
    private final int[][] nearby;

    private final int[] saturation;

    Backtracking(Adjacency core, int[] colors, Execution execution) {
      this.colors = colors;
      rows = SimpleRows.copy(core, Direction.BOTH, execution);
      pulse = new Pulse(execution, "Colouring");
      open = new NodeHeap(colors.length);
      nearby = new int[colors.length][];
      saturation = new int[colors.length];
      core.nodes().stream()
          .forEach(
              node -> {
                nearby[node] = new int[colorCount];
                enqueue(node);
              });
    }

    boolean run() {
      IntArrayList chosen = new IntArrayList();
      // Unused colours are all alike, so a node may take only the first of them.
      IntArrayList usedBefore = new IntArrayList();
      while (!open.isEmpty()) {
        int node = open.pop();
        if (saturation[node] == 0) {
          // A new component begins, and no choice in the earlier ones bears on it.
          chosen.clear();
          usedBefore.clear();
        }
        usedBefore.push(
            chosen.isEmpty() ? 0 : Math.max(usedBefore.topInt(), colors[chosen.topInt()] + 1));
        chosen.push(node);
        while (!recolor(chosen.topInt(), Math.min(colorCount, usedBefore.topInt() + 1))) {
          enqueue(chosen.popInt());
          usedBefore.popInt();
          if (chosen.isEmpty()) {
            return false;
          }
        }
      }
      return true;
    }

    /** Gives a node its next free colour below a limit, or takes its colour away. */
    private boolean recolor(int node, int limit) {
      int color = colors[node];
      if (color >= 0) {
        tell(node, color, -1);
      }
      do {
        color++;
      } while (color < limit && nearby[node][color] > 0);
      colors[node] = color < limit ? color : -1;
      if (color < limit) {
        tell(node, color, 1);
      }
      return color < limit;
    }

    private void tell(int node, int color, int change) {
      pulse.add(rows[node].length);
      for (int far : rows[node]) {
        nearby[far][color] += change;
        if (nearby[far][color] == Math.max(0, change)) {
          saturation[far] += change;
          if (open.contains(far)) {
            enqueue(far);
          }
        }
      }
    }

    private void enqueue(int node) {
      open.put(node, -((double) saturation[node] * colors.length + rows[node].length));
    }
  }
}
