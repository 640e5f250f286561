package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * An undirected graph on the heap, for the algorithms that merge nodes. Its nodes count from 0
 * without gaps, parallel edges are added up, and loops survive only in {@link #volume}.
 */
public final class Condensed {
  private final int[] starts;
  private final double[] volumes;
  private int[] ends;
  private double[] weights;

  private Condensed(int size, int expectedArcs) {
    starts = new int[size + 1];
    volumes = new double[size];
    ends = new int[expectedArcs];
    weights = new double[expectedArcs];
  }

  /** Copies a graph, whose nodes are given in the order that numbers them. */
  public static Condensed of(Adjacency graph, int[] nodes, Execution execution) {
    int[] indexes = new int[graph.nodeLimit()];
    for (int i = 0; i < nodes.length; i++) {
      indexes[nodes[i]] = i;
    }
    Adjacency undirected = graph.undirected();
    Condensed copy =
        new Condensed(nodes.length, Memory.arrayLength("A copy", undirected.estimatedArcs()));
    Neighbors row = undirected.outgoing();
    Tally tally = new Tally(nodes.length);
    Pulse pulse = new Pulse(execution, "Reading edges");
    for (int node = 0; node < nodes.length; node++) {
      int degree = row.moveTo(nodes[node]);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int far = indexes[row.get(i)];
        double weight = row.weight(i);
        copy.volumes[node] += far == node ? 2 * weight : weight;
        tally.add(far, weight);
      }
      copy.addRow(node, tally);
    }
    return copy;
  }

  /** Returns the graph with one node for each group, the groups counting from 0. */
  public Condensed merge(int[] groups, int count) {
    int[] firstMembers = new int[count];
    int[] nextMembers = new int[size()];
    Arrays.fill(firstMembers, -1);
    for (int node = size() - 1; node >= 0; node--) {
      nextMembers[node] = firstMembers[groups[node]];
      firstMembers[groups[node]] = node;
    }
    Condensed merged = new Condensed(count, count);
    Tally tally = new Tally(count);
    for (int group = 0; group < count; group++) {
      for (int node = firstMembers[group]; node >= 0; node = nextMembers[node]) {
        merged.volumes[group] += volumes[node];
        for (int arc = start(node); arc < start(node + 1); arc++) {
          tally.add(groups[ends[arc]], weights[arc]);
        }
      }
      merged.addRow(group, tally);
    }
    return merged;
  }

  public int size() {
    return volumes.length;
  }

  /** Returns a node's first arc. Its last lies just before the next node's first. */
  public int start(int node) {
    return starts[node];
  }

  public int end(int arc) {
    return ends[arc];
  }

  public double weight(int arc) {
    return weights[arc];
  }

  /** Returns the weight of the edges between a node and the others. */
  public double degree(int node) {
    double sum = 0;
    for (int arc = start(node); arc < start(node + 1); arc++) {
      sum += weights[arc];
    }
    return sum;
  }

  /** Returns the weight of all edge ends in a node, those of the edges inside it included. */
  public double volume(int node) {
    return volumes[node];
  }

  private void addRow(int node, Tally tally) {
    int arc = starts[node];
    ends = IntArrays.grow(ends, arc + tally.size(), arc);
    weights = DoubleArrays.grow(weights, arc + tally.size(), arc);
    for (int i = 0; i < tally.size(); i++) {
      if (tally.id(i) != node) {
        ends[arc] = tally.id(i);
        weights[arc++] = tally.sum(tally.id(i));
      }
    }
    starts[node + 1] = arc;
    tally.clear();
  }
}
