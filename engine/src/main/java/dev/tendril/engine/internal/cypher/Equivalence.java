package dev.tendril.engine.internal.cypher;

import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Groups rows as Cypher does, for which {@code 1} and {@code 1.0} are the same value. */
final class Equivalence {
  private final Binding binding;

  Equivalence(Binding binding) {
    this.binding = binding;
  }

  /** Keeps the first of the rows that are equal in {@code columns}, and may rebind those. */
  Plan distinct(Plan rows, Map<String, Var> columns) {
    return columns.values().stream().anyMatch(this::needsKey)
        ? group(rows, columns, List.of())
        : new Plan.Distinct(new Plan.Project(rows, columns.values().stream().distinct().toList()));
  }

  /**
   * Yields a row for each group of rows that are equal in {@code columns}, and may rebind those.
   */
  Plan group(Plan rows, Map<String, Var> columns, List<Plan.Aggregate> aggregates) {
    Set<Var> keys = new LinkedHashSet<>();
    List<Plan.Aggregate> all = new ArrayList<>(aggregates);
    Plan keyed = rows;
    for (Map.Entry<String, Var> column : columns.entrySet()) {
      Var value = column.getValue();
      if (needsKey(value)) {
        Var key = binding.fresh(column.getKey(), StaticType.ANY);
        keyed = new Plan.Extend(keyed, key, keyOf(value));
        keys.add(key);
        column.setValue(binding.fresh(column.getKey(), binding.types.of(value)));
        all.add(new Plan.Aggregate(column.getValue(), Plan.Aggregate.ANY, List.of(value), false));
      } else {
        keys.add(value);
      }
    }
    return new Plan.Group(keyed, List.copyOf(keys), all);
  }

  /** Returns what is the same for equal values of a variable. */
  Expr keyOf(Var column) {
    return needsKey(column) ? Expr.call(CypherForms.KEY, column) : column;
  }

  private boolean needsKey(Var column) {
    StaticType type = binding.types.of(column);
    return type == StaticType.ANY || type == StaticType.LIST || type == StaticType.MAP;
  }
}
