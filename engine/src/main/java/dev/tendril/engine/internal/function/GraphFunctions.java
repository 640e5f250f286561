package dev.tendril.engine.internal.function;

import static dev.tendril.engine.internal.function.CypherCall.strict;
import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.EdgePropertyReader;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Cypher's functions on nodes, edges and paths. */
final class GraphFunctions {
  private GraphFunctions() {}

  static Functions.@Nullable Definition find(String name) {
    return switch (name) {
      case "#property" -> PropertyAccess::new;
      case "properties" -> strict(1, GraphFunctions::properties);
      case "keys" -> strict(1, a -> new ArrayList<>(properties(a).keySet()));
      case "type" -> strict(1, a -> keyOf(edge(a).predicate(), a.environment.run()));
      case "startnode" -> strict(1, a -> snapshot(a).node(edge(a).source()));
      case "endnode" -> strict(1, a -> snapshot(a).node(edge(a).target()));
      case "id" ->
          strict(
              1,
              a -> a.get(0) instanceof Node node ? (long) snapshot(a).nodeId(node) : edge(a).id());
      case "elementid" ->
          strict(
              1,
              a ->
                  a.get(0) instanceof Node node
                      ? a.environment.run().print(node)
                      : Long.toString(edge(a).id()));
      case "length" -> strict(1, a -> trail(a).length());
      case "nodes" ->
          strict(1, a -> trail(a).parts().stream().filter(Node.class::isInstance).toList());
      case "relationships" ->
          strict(
              1, a -> trail(a).parts().stream().filter(Values.EdgeId.class::isInstance).toList());
      default -> null;
    };
  }

  private static Snapshot snapshot(CypherCall a) {
    return a.environment.run().snapshot();
  }

  private static StoredEdge edge(CypherCall a) {
    return requireNonNull(snapshot(a).edge(a.get(0, Values.EdgeId.class, "an edge").id()));
  }

  private static Values.Trail trail(CypherCall a) {
    return a.get(0, Values.Trail.class, "a path");
  }

  private static String keyOf(int predicate, Run run) {
    return run.print(run.snapshot().predicate(predicate));
  }

  /** Returns the first argument as a map: itself, or the values of a node or an edge. */
  static Map<?, ?> properties(CypherCall a) {
    Snapshot snapshot = snapshot(a);
    Map<String, List<@Nullable Object>> found = new LinkedHashMap<>();
    ObjIntConsumer<Literal> add =
        (value, key) ->
            found
                .computeIfAbsent(keyOf(key, a.environment.run()), unused -> new ArrayList<>())
                .add(CypherValues.of(Values.meaning(value)));
    if (a.get(0) instanceof Node node) {
      Rows row = snapshot.values(Selection.ALL, Direction.OUT);
      int id = snapshot.nodeId(node);
      for (int i = 0, count = id == ABSENT ? 0 : row.moveTo(id); i < count; i++) {
        add.accept(snapshot.literal(row.get(i)), row.predicate(i));
      }
    } else if (a.get(0) instanceof Values.EdgeId edge) {
      for (int key : snapshot.edgePropertyKeys()) {
        Literal value = snapshot.edgeProperty(edge.id(), key);
        if (value != null) {
          add.accept(value, key);
        }
      }
    } else {
      return a.get(0, Map.class, "a map, a node or an edge");
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    found.forEach((key, values) -> map.put(key, values.size() == 1 ? values.get(0) : values));
    return map;
  }

  /** Implements {@link Expr#EDGE_PROPERTY}. */
  static Evaluator edgeProperty(Expr.Call call, Evaluators compiler, boolean meaning) {
    int key = PropertyAccess.predicate(call.arguments().get(1), compiler.terms.snapshot());
    if (key == ABSENT) {
      return (batch, row) -> null;
    }
    EdgePropertyReader reader = compiler.terms.snapshot().edgeProperties(key);
    Evaluator edge = compiler.compile(call.arguments().get(0), false);
    return (batch, row) ->
        !(edge.at(batch, row) instanceof Values.EdgeId id) || reader.moveTo(id.id()) == null
            ? null
            : meaning ? Terms.meaning(reader) : reader.literal();
  }

  /** Implements {@link Expr#PREDICATE}. */
  static Evaluator predicate(Expr.Call call, Evaluators compiler) {
    Snapshot snapshot = compiler.terms.snapshot();
    Map<Integer, Node> known = new HashMap<>();
    return compiler.strict(
        call,
        false,
        a ->
            known.computeIfAbsent(
                requireNonNull(snapshot.edge(((Values.EdgeId) a[0]).id())).predicate(),
                snapshot::predicate));
  }

  /** Implements {@link Expr#PATH}. A step to or from a value has no edge. */
  static Evaluator path(Expr.Call call, Evaluators compiler) {
    Evaluator[] pieces = compiler.arguments(call, false);
    return (batch, row) -> {
      List<Object> parts = new ArrayList<>();
      for (Evaluator each : pieces) {
        Object piece = each.at(batch, row);
        if (piece instanceof Values.Trail trail) {
          parts.addAll(trail.parts().subList(parts.isEmpty() ? 0 : 1, trail.parts().size()));
        } else if (piece != null) {
          parts.add(piece);
        }
      }
      return parts.isEmpty() ? null : new Values.Trail(parts);
    };
  }
}
