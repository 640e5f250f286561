package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.path.Hop;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Rows;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edges, each once and as written, by ascending source. */
final class EdgeScan extends Operator {
  private static final Schema EDGES =
      new Schema(
          List.of(
              Field.node("source"),
              new Field("predicate", Field.Type.PREDICATE),
              Field.node("target")),
          true);

  private final EdgeChoice choice;
  private final Rows rows;
  private final Pace pace = new Pace();
  private final Int2ObjectOpenHashMap<Node> predicates = new Int2ObjectOpenHashMap<>();
  private int node = -1;
  private int index;
  private int degree;

  EdgeScan(Run run, EdgeChoice choice) {
    super(run, EDGES);
    this.choice = choice;
    rows = run.snapshot().edges(choice.selection(), Direction.OUT);
  }

  @Override
  protected @Nullable Batch produce() {
    IntArrayList sources = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    Column.Decoded names = new Column.Decoded();
    Column.Integers ids = new Column.Integers();
    for (int wanted = pace.next(); sources.size() < wanted && hasEdge(); index++) {
      run.spend(1);
      if (rows.isSource(index) && choice.admits(rows, index)) {
        sources.add(node);
        names.cells.add(predicate(rows.predicate(index)));
        targets.add(rows.get(index));
        ids.cells.add(rows.edge(index));
      }
    }
    return sources.isEmpty()
        ? null
        : new Batch(sources.size(), new Column.Ids(sources), names, new Column.Ids(targets), ids);
  }

  private boolean hasEdge() {
    while (index == degree) {
      int next = rows.nextRow(node + 1);
      if (next >= run.snapshot().nodeLimit()) {
        return false;
      }
      node = next;
      degree = rows.moveTo(node);
      index = 0;
      run.spend(1);
    }
    return true;
  }

  private Node predicate(int id) {
    Node predicate = predicates.get(id);
    if (predicate == null) {
      predicate = run.snapshot().predicate(id);
      predicates.put(id, predicate);
    }
    return predicate;
  }

  @Override
  public String describe() {
    return "Scan the edges " + Hop.describe(run, choice.selection()) + choice.conditions();
  }
}
