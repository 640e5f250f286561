package dev.tendril.algorithms;

import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** A node's outgoing edges, and then those of its incoming ones that are not among them. */
final class MergedNeighbors implements Neighbors {
  private final Neighbors out;
  private final Neighbors in;
  private final IntArrayList onlyIncoming = new IntArrayList();
  private long[] outgoingIds = {};
  private int outDegree;

  MergedNeighbors(Neighbors out, Neighbors in) {
    this.out = out;
    this.in = in;
  }

  @Override
  public int moveTo(int node) {
    outDegree = out.moveTo(node);
    outgoingIds = LongArrays.grow(outgoingIds, outDegree, 0);
    for (int i = 0; i < outDegree; i++) {
      outgoingIds[i] = out.edge(i);
    }
    Arrays.sort(outgoingIds, 0, outDegree);
    onlyIncoming.clear();
    for (int i = 0, degree = in.moveTo(node); i < degree; i++) {
      if (Arrays.binarySearch(outgoingIds, 0, outDegree, in.edge(i)) < 0) {
        onlyIncoming.add(i);
      }
    }
    return outDegree + onlyIncoming.size();
  }

  @Override
  public int get(int index) {
    return index < outDegree ? out.get(index) : in.get(incomingIndex(index));
  }

  @Override
  public long edge(int index) {
    return index < outDegree ? out.edge(index) : in.edge(incomingIndex(index));
  }

  @Override
  public double weight(int index) {
    return index < outDegree ? out.weight(index) : in.weight(incomingIndex(index));
  }

  private int incomingIndex(int index) {
    return onlyIncoming.getInt(index - outDegree);
  }
}
