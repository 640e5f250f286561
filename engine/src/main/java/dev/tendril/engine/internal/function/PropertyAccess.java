package dev.tendril.engine.internal.function;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.scan.LinkReader;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.EdgePropertyReader;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cypher's {@code x.key}, of a node, an edge, a map or a date. A node's several values are a list.
 */
final class PropertyAccess implements Evaluator {
  private static final Map<String, String> DATE_PARTS =
      Map.of("year", "year", "month", "month", "day", "day", "hour", "hours", "minute", "minutes");

  private final Position at;
  private final Terms terms;
  private final Evaluator owner;
  private final int slot;
  private final String key;
  private final @Nullable LinkReader ofNodes;
  private final @Nullable EdgePropertyReader ofEdges;

  PropertyAccess(Expr.Call call, Evaluators compiler) {
    List<Expr> arguments = call.arguments();
    at = call.at();
    terms = compiler.terms;
    owner = CypherCall.value(arguments.get(0), compiler);
    slot = arguments.get(0) instanceof Var variable ? compiler.slot(variable) : -1;
    key = ((Constant) arguments.get(1)).text();
    Snapshot snapshot = terms.snapshot();
    int onNodes = predicate(arguments.get(2), snapshot);
    int onEdges = predicate(arguments.get(3), snapshot);
    ofNodes =
        onNodes == ABSENT
            ? null
            : new LinkReader(
                Link.of(snapshot, onNodes, Plan.View.ARCS, Graphs.ALL), snapshot, false, false);
    ofEdges = onEdges == ABSENT ? null : snapshot.edgeProperties(onEdges);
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
      return ofNode(cell);
    } else if (Cells.tag(cell) == Cells.EDGE) {
      return ofEdge(Cells.payload(cell));
    }
    Object value = owner.at(batch, row);
    if (value instanceof Node node) {
      return ofNode(terms.cellOf(node));
    } else if (value instanceof Values.EdgeId edge) {
      return ofEdge(edge.id());
    } else if (value instanceof Map<?, ?> map) {
      return map.get(key);
    } else if (value instanceof Literal literal && DATE_PARTS.containsKey(key)) {
      return Dates.part(literal, DATE_PARTS.get(key));
    } else if (value != null) {
      throw CypherValues.mismatch(at, "a node, an edge or a map", value);
    }
    return null;
  }

  private @Nullable Object ofEdge(long edge) {
    return (ofEdges == null || ofEdges.moveTo(edge) == null)
        ? null
        : CypherValues.of(Terms.meaning(ofEdges));
  }

  private @Nullable Object ofNode(long cell) {
    if (ofNodes == null || ofNodes.gather(cell) == 0) {
      return null;
    }
    LongArrayList cells = ofNodes.gathered;
    return cells.size() == 1
        ? valueOf(cells.getLong(0))
        : cells.longStream().mapToObj(this::valueOf).toList();
  }

  private @Nullable Object valueOf(long cell) {
    return CypherValues.of(terms.meaning(cell));
  }

  /**
   * Reads a whole batch. Single stored values stay ids, which group and sort without being decoded,
   * unless Cypher would see them as another value.
   */
  Column column(Batch batch) {
    long[] cells = new long[batch.size()];
    Object[] values = null;
    long[] owners = (slot < 0 || ofNodes == null) ? null : batch.column(slot).cells;
    for (int row = 0; row < cells.length; row++) {
      if (owners != null
          && Cells.tag(owners[row]) == Cells.NODE
          && requireNonNull(ofNodes).gather(owners[row]) == 1
          && isPlain(ofNodes.gathered.getLong(0))) {
        cells[row] = ofNodes.gathered.getLong(0);
        continue;
      }
      Object value = at(batch, row);
      if (value != null) {
        values = values == null ? new Object[cells.length] : values;
        values[row] = value;
        cells[row] = Cells.COMPUTED;
      }
    }
    return new Column(cells, values);
  }

  private boolean isPlain(long cell) {
    return Cells.tag(cell) == Cells.NODE
        || terms.literals().moveTo(Cells.id(cell)) == LiteralKind.STRING;
  }
}
