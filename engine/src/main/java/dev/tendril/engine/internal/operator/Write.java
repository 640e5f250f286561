package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.engine.internal.table.TermSet;
import dev.tendril.querylang.Step;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Replaces a property of each row's node with a column's cells, and counts those it stored. */
final class Write extends Summary {
  private final Step.Write step;
  private final int column;
  private final Node property;
  private final Supplier<Edit> transaction;

  Write(Operator input, Step.Write step, Node property, Supplier<Edit> transaction) {
    super(input, Schema.COUNT);
    this.step = step;
    this.column = Columns.find(input.schema(), step.column());
    this.property = property;
    this.transaction = transaction;
  }

  @Override
  Batch summarize() {
    Edit edit = transaction.get();
    Snapshot before = run.snapshot();
    Selection old = Selection.of(before.predicateId(property)).perGraph();
    Rows oldValues = before.values(old, Direction.OUT);
    Rows oldEdges = before.edges(old, Direction.OUT);
    TermSet cleared = new TermSet(before);
    long stored = 0;
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      IntArrayList nodes = batch.ids(input.schema().nodeColumn());
      for (int row = 0; row < batch.size(); row++) {
        int node = nodes.getInt(row);
        if (node == TermIds.EMPTY) {
          continue;
        }
        if (node < 0) {
          throw Run.error(
              step.at(),
              "Write stores on nodes, but the node column holds the value "
                  + before.literal(~node)
                  + ".");
        }
        if (cleared.add(node)) {
          clear(edit, node, oldValues, oldEdges);
        }
        stored += store(edit, node, batch.column(column).term(row, before)) ? 1 : 0;
        run.spend(1);
      }
    }
    return Batch.ofCount(stored);
  }

  private void clear(Edit edit, int node, Rows values, Rows edges) {
    if (values.moveTo(node) > 0) {
      edit.removeValues(node, property);
    }
    for (int i = 0, degree = edges.moveTo(node); i < degree; i++) {
      if (edges.isSource(i)) {
        edit.removeEdge(edges.edge(i));
      }
    }
  }

  private boolean store(Edit edit, int node, @Nullable Term value) {
    if (value instanceof Node target) {
      return edit.addStatement(node, property, edit.addNode(target), null);
    }
    return value instanceof Literal literal && edit.addValue(node, property, literal, null);
  }

  @Override
  public String describe() {
    return "Write " + step.column().name() + " to " + run.print(property);
  }
}
