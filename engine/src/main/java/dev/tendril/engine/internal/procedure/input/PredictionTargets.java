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
    Snapshot snapshot = call.snapshot();
    int predicate = snapshot.predicateId(property);
    if (predicate == ABSENT || snapshot.edgeCount(predicate) > 0) {
      Map<Term, Integer> indexes = new HashMap<>();
      for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
        call.scope().run().spend(1);
        labels[node] = indexes.computeIfAbsent(label(node), label -> indexes.size());
      }
    } else {
      ByLiteral numbering = new ByLiteral(predicate, labels);
      for (int from = 0; from < labels.length; from += RowBatch.CAPACITY) {
        call.scope().run().spend(RowBatch.CAPACITY);
        numbering.number(nodes, from, Math.min(labels.length, from + RowBatch.CAPACITY));
      }
    }
    return Partition.byLabel(labels);
  }

  /** Numbers classes that are all values. Their ids tell them apart, so none is decoded. */
  private final class ByLiteral {
    private final RowBatch rows;
    private final int[] labels;
    private final int[] first = new int[RowBatch.CAPACITY];
    private final int[] second = new int[RowBatch.CAPACITY];
    private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();

    ByLiteral(int predicate, int[] labels) {
      rows = new RowBatch(call.snapshot().values(Selection.of(predicate), Direction.OUT));
      this.labels = labels;
    }

    void number(BitSet nodes, int from, int to) {
      rows.moveTo(from, to);
      rows.copyFirstEnds(first, second);
      for (int i = 0, literal = ABSENT, number = 0; i < to - from; i++) {
        if (!nodes.get(from + i)) {
          continue;
        }
        if (first[i] < 0 || second[i] >= 0) {
          throw values.notOne(from + i);
        }
        if (first[i] != literal) {
          literal = first[i];
          number = numbers.computeIfAbsent(literal, unused -> numbers.size());
        }
        labels[from + i] = number;
      }
    }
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
