package dev.tendril.engine.internal.procedure.input;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.Partition;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrays;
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
      numberByLiteral(predicate, nodes, labels);
    }
    return Partition.byLabel(labels);
  }

  /**
   * Numbers classes that are all values. Each literal's row lists its nodes, so none is decoded.
   */
  private void numberByLiteral(int predicate, BitSet nodes, int[] labels) {
    Rows owners = call.snapshot().values(Selection.of(predicate), Direction.IN);
    int[] row = {};
    int classes = 0;
    int labelled = 0;
    int limit = call.snapshot().literalLimit();
    for (int literal = owners.nextRow(0); literal < limit; literal = owners.nextRow(literal + 1)) {
      int count = owners.moveTo(literal);
      call.scope().run().spend(1L + count);
      row = IntArrays.grow(row, count, 0);
      owners.copyEnds(count, row);
      int added = assign(classes, row, count, nodes, labels);
      classes += added > 0 ? 1 : 0;
      labelled += added;
    }
    if (labelled < nodes.cardinality()) {
      throw values.notOne(nodes.stream().filter(node -> labels[node] < 0).min().orElseThrow());
    }
  }

  /** Gives a label to those of {@code row[0..count)} that are among the nodes, and counts them. */
  private int assign(int label, int[] row, int count, BitSet nodes, int[] labels) {
    int assigned = 0;
    for (int i = 0; i < count; i++) {
      if (nodes.get(row[i])) {
        if (labels[row[i]] >= 0) {
          throw values.notOne(row[i]);
        }
        labels[row[i]] = label;
        assigned++;
      }
    }
    return assigned;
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
