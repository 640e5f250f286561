package dev.tendril.engine.internal.procedure.input;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.RowBatch;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Reads what nodes should be predicted to have. A class is a value, or the far end of an edge. */
public final class PredictionTargets {
  private final Call call;
  private final Node property;
  private final PropertyReader values;
  private final Rows edges;

  public PredictionTargets(Call call, Node property) {
    this.call = call;
    this.property = property;
    values = new PropertyReader(call, property);
    Snapshot snapshot = call.snapshot();
    edges = snapshot.edges(Selection.of(snapshot.predicateId(property)), Direction.OUT);
  }

  public boolean has(int node) {
    return values.has(node) || edges.moveTo(node) > 0;
  }

  /** Throws the error that names a node, unless one of them has a target. */
  public void requireAny(int[] nodes) {
    if (Arrays.stream(nodes).noneMatch(this::has)) {
      values.value(nodes[0]);
    }
  }

  public double number(int node) {
    return values.number(node);
  }

  /** Groups some nodes by their classes. */
  public Partition groups(BitSet nodes) {
    int[] labels = new int[call.snapshot().nodeLimit()];
    Arrays.fill(labels, -1);
    Map<Term, Integer> indexes = new HashMap<>();
    // Many nodes share a literal, which is then decoded once.
    Int2IntMap byLiteral = new Int2IntOpenHashMap();
    byLiteral.defaultReturnValue(-1);
    Snapshot snapshot = call.snapshot();
    int predicate = snapshot.predicateId(property);
    boolean onlyValues = predicate != ABSENT && snapshot.edgeCount(predicate) == 0;
    RowBatch rows = new RowBatch(snapshot.values(Selection.of(predicate), Direction.OUT));
    int[] first = new int[RowBatch.CAPACITY];
    int[] second = new int[RowBatch.CAPACITY];
    int[] batch = new int[RowBatch.CAPACITY];
    for (int next = nodes.nextSetBit(0); next >= 0; ) {
      int size = 0;
      for (; next >= 0 && size < batch.length; next = nodes.nextSetBit(next + 1)) {
        batch[size++] = next;
      }
      call.scope().run().spend(size);
      rows.moveTo(batch, size);
      rows.copyFirstEnds(first, second);
      for (int i = 0; i < size; i++) {
        boolean oneValue = onlyValues && first[i] >= 0 && second[i] < 0;
        int index = oneValue ? byLiteral.get(first[i]) : -1;
        if (index < 0) {
          index = indexes.computeIfAbsent(label(batch[i]), label -> indexes.size());
          byLiteral.put(first[i], index);
        }
        labels[batch[i]] = index;
      }
    }
    return Partition.byLabel(labels);
  }

  public Term label(int node) {
    int count = edges.moveTo(node);
    if (count == 0) {
      return values.value(node);
    }
    if (count > 1 || values.has(node)) {

      throw call.error(
          "The node %s has several classes for '%s'."
              .formatted(call.printNode(node), call.print(property)));
    }
    return call.snapshot().node(edges.get(0));
  }
}
