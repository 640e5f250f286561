package dev.tendril.algorithms;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A graph less some nodes and edges. The tests are asked anew for each row that is read. */
record FilteredView(Adjacency graph, IntPredicate keepNode, @Nullable EdgeTest keepEdge)
    implements Adjacency {
  @Override
  public int nodeLimit() {
    return graph.nodeLimit();
  }

  @Override
  public Neighbors outgoing() {
    return new Cursor(Direction.OUT);
  }

  @Override
  public Neighbors incoming() {
    return new Cursor(Direction.IN);
  }

  @Override
  public Neighbors neighbors(Direction direction) {
    // An edge test must know source from target, which a row in both directions does not tell.
    return keepEdge == null ? new Cursor(direction) : Adjacency.super.neighbors(direction);
  }

  @Override
  public boolean hasNode(int id) {
    return graph.hasNode(id) && keepNode.test(id);
  }

  @Override
  public BitSet nodes() {
    BitSet nodes = new BitSet(nodeLimit());
    graph.nodes().stream().filter(keepNode).forEach(nodes::set);
    return nodes;
  }

  @Override
  public String name(int node) {
    return graph.name(node);
  }

  @Override
  public boolean isWeighted() {
    return graph.isWeighted();
  }

  @Override
  public boolean isUndirected() {
    return graph.isUndirected();
  }

  private final class Cursor implements Neighbors {
    private final Neighbors row;
    private final boolean incoming;
    private int[] kept = {};

    Cursor(Direction direction) {
      row = graph.neighbors(direction);
      incoming = direction == Direction.IN;
    }

    @Override
    public int moveTo(int node) {
      int degree = row.moveTo(node);
      if (degree == 0 || !keepNode.test(node)) {
        return 0;
      }
      kept = IntArrays.grow(kept, degree, 0);
      int count = 0;
      for (int i = 0; i < degree; i++) {
        if (passes(node, row.get(i), i)) {
          kept[count++] = i;
        }
      }
      return count;
    }

    private boolean passes(int near, int far, int index) {
      return keepNode.test(far)
          && (keepEdge == null
              || keepEdge.test(
                  incoming ? far : near,
                  incoming ? near : far,
                  row.edge(index),
                  row.weight(index)));
    }

    @Override
    public int get(int index) {
      return row.get(kept[index]);
    }

    @Override
    public long edge(int index) {
      return row.edge(kept[index]);
    }

    @Override
    public double weight(int index) {
      return row.weight(kept[index]);
    }
  }
}
