package dev.tendril.algorithms;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import java.util.BitSet;

/** A graph whose edges are followed in another direction. It hands out the graph's own cursors. */
record RedirectedView(Adjacency graph, Direction direction) implements Adjacency {
  @Override
  public int nodeLimit() {
    return graph.nodeLimit();
  }

  @Override
  public Neighbors outgoing() {
    return graph.neighbors(direction);
  }

  @Override
  public Neighbors incoming() {
    return graph.neighbors(direction.reversed());
  }

  @Override
  public Neighbors neighbors(Direction wanted) {
    return wanted == Direction.BOTH ? graph.neighbors(wanted) : Adjacency.super.neighbors(wanted);
  }

  @Override
  public boolean hasNode(int id) {
    return graph.hasNode(id);
  }

  @Override
  public BitSet nodes() {
    return graph.nodes();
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
    return direction == Direction.BOTH;
  }

  @Override
  public long estimatedArcs() {
    return graph.estimatedArcs() * (isUndirected() ? 2 : 1);
  }
}
