package dev.tendril.engine.internal.function;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.scan.LinkReader;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.EdgePropertyReader;
import dev.tendril.storage.internal.Snapshot;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@link CypherForms#PROPERTY} and {@link CypherForms#VALUE}, of a node, an edge, a map
 * or a time.
 */
final class PropertyAccess implements Evaluator {
  private final Expr.Call call;
  private final Run run;
  private final Evaluator owner;
  private final int slot;
  private final String key;
  private final PropertyGraph graph;
  private final NodeProperty ofNodes;

  /** Set if the key also leads along edges, to nodes. */
  private final @Nullable LinkReader linked;

  private @Nullable EdgePropertyReader ofEdges;
  private @Nullable Snapshot edgesAsOf;

  PropertyAccess(Expr.Call call, Evaluators compiler) {
    this.call = call;
    List<Expr> arguments = call.arguments();
    run = compiler.environment.run();
    owner = CypherCall.value(arguments.get(0), compiler);
    slot = arguments.get(0) instanceof Var variable ? compiler.slot(variable) : -1;
    key = CypherForms.text(call, 1);
    graph = new PropertyGraph(run, call.at());
    ofNodes = onNodes(call, run);
    Snapshot snapshot = run.snapshot();
    int followed =
        call.function().equals(CypherForms.PROPERTY)
            ? predicate(arguments.get(2), snapshot)
            : ABSENT;
    linked =
        (followed == ABSENT || snapshot.edgeCount(followed) == 0)
            ? null
            : new LinkReader(
                Link.of(snapshot, followed, Plan.View.ARCS, Graphs.ALL), snapshot, false, false);
  }

  static NodeProperty onNodes(Expr.Call call, Run run) {
    return new NodeProperty(
        run::current,
        CypherForms.text(call, 1),
        call.arguments().get(2) instanceof Constant constant
                && Values.of(constant) instanceof Node node
            ? node
            : null);
  }

  /** Returns the id of the predicate that a constant names. */
  static int predicate(Expr name, Snapshot snapshot) {
    return name instanceof Constant constant && Values.of(constant) instanceof Node node
        ? snapshot.predicateId(node)
        : ABSENT;
  }

  @Override
  public @Nullable Object at(Batch batch, int row) {
    long cell = slot < 0 ? Cells.COMPUTED : batch.column(slot).cells[row];
    if (Cells.tag(cell) == Cells.NODE) {
      return ofNode(Cells.id(cell));
    } else if (Cells.tag(cell) == Cells.EDGE) {
      return ofEdge(Cells.payload(cell));
    }
    Object value = owner.at(batch, row);
    if (value instanceof Map<?, ?> map) {
      return map.get(key);
    } else if (value instanceof Node node) {
      int id = graph.idOf(node);
      return id == ABSENT ? null : ofNode(id);
    } else if (value instanceof Values.EdgeId edge) {
      return ofEdge(edge.id());
    }
    return value == null ? null : CypherTemporals.component(value, key, call.at());
  }

  /** A string in a predicate's place says why the key names none. */
  private void requireUnambiguous(int index) {
    if (call.arguments().get(index) instanceof Constant reason && reason.isLiteral()) {
      throw CypherError.SEMANTIC.at(call.at(), reason.text());
    }
  }

  @SuppressWarnings("ReferenceEquality") // A cursor belongs to one very snapshot.
  private @Nullable Object ofEdge(long edge) {
    Snapshot now = run.current();
    if (now != edgesAsOf) {
      requireUnambiguous(3);
      int id = predicate(call.arguments().get(3), now);
      ofEdges = id == ABSENT ? null : now.edgeProperties(id);
      edgesAsOf = now;
    }
    long present = run.statement().removes() ? graph.edge(edge).id() : edge;
    return (ofEdges == null || ofEdges.moveTo(present) == null)
        ? null
        : CypherValues.of(Terms.meaning(ofEdges));
  }

  private @Nullable Object ofNode(int node) {
    requireUnambiguous(2);
    if (linked == null) {
      return ofNodes.of(node);
    }
    linked.gather(Cells.NODE | node);
    List<@Nullable Object> found =
        linked
            .gathered
            .longStream()
            .<@Nullable Object>mapToObj(
                cell ->
                    Cells.tag(cell) == Cells.NODE
                        ? run.snapshot().node(Cells.id(cell))
                        : CypherValues.of(Values.meaning(run.snapshot().literal(Cells.id(cell)))))
            .toList();
    return found.isEmpty() ? null : found.size() == 1 ? found.get(0) : found;
  }

  /**
   * Reads a whole batch. Single stored strings stay ids, which group and sort without being
   * decoded.
   */
  Column column(Batch batch) {
    long[] cells = new long[batch.size()];
    Object[] values = null;
    long[] owners = (slot < 0 || linked != null) ? null : batch.column(slot).cells;
    for (int row = 0; row < cells.length; row++) {
      int text =
          (owners != null && Cells.tag(owners[row]) == Cells.NODE)
              ? ofNodes.soleText(Cells.id(owners[row]))
              : ABSENT;
      Object value = text == ABSENT ? at(batch, row) : null;
      if (text != ABSENT) {
        cells[row] = Cells.LITERAL | text;
      } else if (value != null) {
        values = values == null ? new Object[cells.length] : values;
        values[row] = value;
        cells[row] = Cells.COMPUTED;
      }
    }
    return new Column(cells, values);
  }
}
