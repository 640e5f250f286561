package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Plan.Write}, once, and starts a pipeline with its count. */
public final class Write extends Step.Blocking {
  private final Pipeline rows;
  private final Plan.Write plan;
  private final int[] slots;

  /** Takes the slots of the node, the value and the count. */
  public Write(Pipeline rows, Plan.Write plan, int[] slots) {
    this.rows = rows;
    this.plan = plan;
    this.slots = slots;
  }

  @Override
  public List<Pipeline> children() {
    return List.of(rows);
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    return Source.of(
        seed.extend().set(slots[2], Column.of(new Object[] {run(worker, seed.width())})));
  }

  /** Makes the changes, unless that has happened, and returns how many values it stored. */
  public long run(Worker worker, int width) {
    return worker
        .context()
        .shared(
            this,
            Long.class,
            () -> {
              try (Source source = rows.open(Batch.blank(1, width, null), worker)) {
                return write(source, worker);
              }
            });
  }

  private long write(Source source, Worker worker) {
    Edit edit = worker.context().edit();
    Terms terms = worker.terms();
    Snapshot before = terms.snapshot();
    Node property = (Node) Values.of(plan.property());
    Selection old = Selection.of(before.predicateId(property)).perGraph();
    Rows oldValues = before.values(old, Direction.OUT);
    Rows oldEdges = before.edges(old, Direction.OUT);
    IdSet cleared = new IdSet(before);
    long stored = 0;
    for (Batch batch = source.next(); batch != null; batch = source.next()) {
      Column nodes = terms.canonical(batch.column(slots[0]), batch.size());
      for (int row = 0; row < batch.size(); row++) {
        if (nodes.cells[row] == Cells.UNBOUND) {
          continue;
        }
        int node = Cells.idIf(Cells.NODE, nodes.cells[row]);
        if (node < 0) {
          throw Run.error(
              plan.at(),
              "Write stores on nodes, but the node column holds the value "
                  + termOf(terms.value(nodes, row))
                  + ".");
        }
        if (cleared.add(node)) {
          clear(edit, node, property, oldValues, oldEdges);
        }
        Term value = termOf(terms.value(batch.column(slots[1]), row));
        boolean added =
            value instanceof Node target
                ? edit.addStatement(node, property, edit.addNode(target), null)
                : value instanceof Literal literal && edit.addValue(node, property, literal, null);
        stored += added ? 1 : 0;
        worker.run().spend(1);
      }
    }
    return stored;
  }

  private @Nullable Term termOf(@Nullable Object value) {
    Term term = value == null ? null : Values.asTerm(value);
    if (value != null && term == null) {
      throw Run.error(
          plan.at(), "Write takes nodes and single values, but no list, map, edge or path.");
    }
    return term;
  }

  private static void clear(Edit edit, int node, Node property, Rows values, Rows edges) {
    if (values.moveTo(node) > 0) {
      edit.removeValues(node, property);
    }
    for (int i = 0, degree = edges.moveTo(node); i < degree; i++) {
      if (edges.isSource(i)) {
        edit.removeEdge(edges.edge(i));
      }
    }
  }
}
