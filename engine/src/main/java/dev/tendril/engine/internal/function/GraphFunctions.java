package dev.tendril.engine.internal.function;

import static dev.tendril.engine.internal.function.CypherCall.strict;
import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.EdgePropertyReader;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cypher's functions on nodes, edges and paths. */
final class GraphFunctions {
  private GraphFunctions() {}

  static Functions.@Nullable Definition find(String name) {
    return switch (name) {
      case "#property", "#value" -> PropertyAccess::new;
      case "properties" -> strict(1, GraphFunctions::properties);
      case "keys" -> strict(1, a -> new ArrayList<>(properties(a).keySet()));
      case "#projection" -> strict(3, GraphFunctions::projection);
      case "labels" -> strict(1, a -> a.graph().labels(a.get(0, Node.class, "a node")));
      case "#label" ->
          strict(
              2,
              a ->
                  a.get(0) instanceof Values.EdgeId
                      ? type(a).equals(a.text(1))
                      : a.graph()
                          .labels(a.get(0, Node.class, "a node or an edge"))
                          .contains(a.text(1)));
      case "type" -> strict(1, GraphFunctions::type);
      case "startnode" -> strict(1, a -> snapshot(a).node(a.graph().edge(edge(a)).source()));
      case "endnode" -> strict(1, a -> snapshot(a).node(a.graph().edge(edge(a)).target()));
      case "id" ->
          strict(1, a -> a.get(0) instanceof Node node ? (long) snapshot(a).nodeId(node) : edge(a));
      case "elementid" ->
          strict(
              1,
              a ->
                  a.get(0) instanceof Node node
                      ? a.environment.run().prefixes().print(node)
                      : Long.toString(edge(a)));
      case "#differ" ->
          strict(
              0,
              Integer.MAX_VALUE,
              a ->
                  IntStream.range(0, a.count() / 2)
                      .anyMatch(i -> !a.get(2 * i).equals(a.get(2 * i + 1))));
      case "#disjoint" -> strict(0, Integer.MAX_VALUE, GraphFunctions::areDisjoint);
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
    return a.environment.run().current();
  }

  private static long edge(CypherCall a) {
    return a.get(0, Values.EdgeId.class, "an edge").id();
  }

  private static String type(CypherCall a) {
    return a.graph().nameOf(a.graph().predicate(edge(a)));
  }

  private static Values.Trail trail(CypherCall a) {
    return a.get(0, Values.Trail.class, "a path");
  }

  /** Returns the first argument as a map: itself, or the values of a node or an edge. */
  static Map<?, ?> properties(CypherCall a) {
    Map<?, ?> map = a.graph().properties(a.get(0));
    if (map == null) {
      throw a.mismatch(0, "a map, a node or an edge");
    }
    return map;
  }

  private static Object projection(CypherCall a) {
    Map<Object, @Nullable Object> map =
        new LinkedHashMap<>(a.get(1).equals(true) ? properties(a) : Map.of());
    map.putAll((Map<?, ?>) a.get(2));
    return map;
  }

  /** Tells whether no edge stands twice among some edges and paths. */
  private static boolean areDisjoint(CypherCall a) {
    Set<Object> seen = new HashSet<>();
    for (int i = 0; i < a.count(); i++) {
      for (Object part :
          a.get(i) instanceof Values.Trail trail ? trail.parts() : List.of(a.get(i))) {
        if (part instanceof Values.EdgeId && !seen.add(part)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Tests {@link CypherForms#DIFFER} of variables on their ids. */
  static UnaryOperator<Batch> differing(Expr.Call call, Evaluators compiler) {
    int[] slots =
        call.arguments().stream().mapToInt(argument -> compiler.slot((Var) argument)).toArray();
    return batch -> {
      long[] differences = new long[batch.size()];
      boolean open = true;
      // The first pair mostly settles it, and then the other columns need not be gathered.
      for (int i = 0; open && i < slots.length; i += 2) {
        long[] a = compiler.terms.canonical(batch.column(slots[i]), batch.size()).cells;
        long[] b = compiler.terms.canonical(batch.column(slots[i + 1]), batch.size()).cells;
        open = false;
        for (int row = 0; row < differences.length; row++) {
          differences[row] |= a[row] ^ b[row];
          open |= differences[row] == 0;
        }
      }
      if (!open) {
        return batch;
      }
      int[] kept =
          IntStream.range(0, differences.length).filter(row -> differences[row] != 0).toArray();
      return batch.keep(kept, kept.length);
    };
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
