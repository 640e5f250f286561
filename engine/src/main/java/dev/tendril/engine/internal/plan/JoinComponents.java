package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.function.Evaluators;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sets of a join's parts that share no variable with the rest. Each is planned by itself,
 * and those that a filter compares for equality are hashed on the compared value.
 */
final class JoinComponents {
  private final Planner planner;
  private final Variables variables;
  private final PartialPlan flow;

  /** A forest in which each set of joined variables has one root. */
  private final Map<Var, Var> parents = new HashMap<>();

  /** Stands for the rows so far. */
  private static final Var INPUT = Var.generated("input", 0);

  JoinComponents(Planner planner, PartialPlan flow) {
    this.planner = planner;
    this.variables = planner.variables;
    this.flow = flow;
  }

  private Var root(Var variable) {
    Var root = variable;
    for (Var parent; (parent = parents.get(root)) != null; root = parent) {
      parents.put(root, parents.getOrDefault(parent, parent));
    }
    return root;
  }

  private void unite(Var a, Var b) {
    if (!root(a).equals(root(b))) {
      parents.put(root(b), root(a));
    }
  }

  /** Returns the parts with each such set as one, into which it moves the set's own conditions. */
  List<Plan> separate(List<Plan> parts, List<Expr> conditions) {
    if (parts.size() == 1) {
      return new ArrayList<>(parts);
    }
    flow.possible.forEach(variable -> unite(INPUT, variable));
    List<Var> anchors = new ArrayList<>();
    for (Plan part : parts) {
      Var anchor = variables.mentioned(part).stream().findAny().orElse(INPUT);
      variables.mentioned(part).forEach(variable -> unite(anchor, variable));
      anchors.add(anchor);
    }
    Map<Var, List<Plan>> sets = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      sets.computeIfAbsent(root(anchors.get(i)), unused -> new ArrayList<>()).add(parts.get(i));
    }
    // One written row is put into any other rows as they pass.
    if (sets.values().stream()
            .filter(
                set ->
                    !set.stream()
                        .allMatch(
                            part ->
                                part instanceof Plan.Values values && values.rows().size() == 1))
            .count()
        <= 1) {
      return new ArrayList<>(parts);
    }
    List<Plan> result =
        new ArrayList<>(Objects.requireNonNullElse(sets.remove(root(INPUT)), List.of()));
    Map<Var, Plan> plans = new LinkedHashMap<>();
    sets.forEach(
        (root, members) -> {
          List<Expr> own = new ArrayList<>();
          conditions.removeIf(condition -> root.equals(rootOf(condition)) && own.add(condition));
          plans.put(root, Plan.filter(Plan.join(members), Expr.all(own)));
        });
    conditions.forEach(condition -> hashOnEquality(condition, plans));
    plans
        .values()
        .forEach(
            plan ->
                result.add(
                    plan instanceof Plan.Join
                            || plan instanceof Plan.Filter
                            || plan instanceof Plan.Extend
                        ? new Plan.Project(plan, List.copyOf(variables.possible(plan)))
                        : plan));
    return result;
  }

  /** Returns the one set whose variables an expression reads, or null. */
  private @Nullable Var rootOf(Expr expression) {
    Set<Var> roots =
        variables.mentioned(expression).stream().map(this::root).collect(Collectors.toSet());
    return roots.size() == 1 ? roots.iterator().next() : null;
  }

  private void hashOnEquality(Expr condition, Map<Var, Plan> plans) {
    if (!(condition instanceof Expr.Call call)
        || !(call.function().equals("sparql.=") || call.function().equals(Expr.SAME))) {
      return;
    }
    List<@Nullable Var> roots = call.arguments().stream().<@Nullable Var>map(this::rootOf).toList();
    if (roots.stream().allMatch(plans::containsKey)
        && !Objects.equals(roots.get(0), roots.get(1))) {
      Var key = planner.fresh("key");
      for (int side = 0; side < 2; side++) {
        Expr value = Expr.call(Evaluators.EQUALITY_KEY, call.arguments().get(side));
        plans.computeIfPresent(
            roots.get(side),
            (root, plan) ->
                new Plan.Filter(new Plan.Extend(plan, key, value), Expr.call(Expr.BOUND, key)));
      }
    }
  }
}
