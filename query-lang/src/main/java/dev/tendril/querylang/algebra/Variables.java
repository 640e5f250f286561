package dev.tendril.querylang.algebra;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells which variables plans bind and read. It remembers its answers, which nobody may change, and
 * belongs to one thread.
 */
public final class Variables {
  private final IdentityHashMap<Plan, Facts> known = new IdentityHashMap<>(8);

  private static final class Facts {
    final Set<Var> possible = new LinkedHashSet<>();
    final Set<Var> certain = new HashSet<>();
    final Set<Var> mentioned = new HashSet<>();

    void bind(@Nullable Expr term, boolean always) {
      if (term instanceof Var variable) {
        possible.add(variable);
        mentioned.add(variable);
        if (always) {
          certain.add(variable);
        }
      }
    }

    void add(Facts input, boolean always) {
      possible.addAll(input.possible);
      mentioned.addAll(input.mentioned);
      if (always) {
        certain.addAll(input.certain);
      }
    }
  }

  /** Returns the variables that a row may bind, in order of appearance. */
  public Set<Var> possible(Plan plan) {
    return facts(plan).possible;
  }

  /** Returns the variables that every row binds. */
  public Set<Var> certain(Plan plan) {
    return facts(plan).certain;
  }

  /** Returns the variables whose values from outside would matter to a plan. */
  public Set<Var> mentioned(Plan plan) {
    return facts(plan).mentioned;
  }

  /** Returns the variables that an expression reads. */
  public Set<Var> mentioned(Expr expression) {
    Set<Var> found = new HashSet<>();
    expression.visit(
        part -> {
          if (part instanceof Var variable) {
            found.add(variable);
          } else if (part instanceof Expr.Exists exists) {
            found.addAll(mentioned(exists.plan()));
          }
        });
    return found;
  }

  /** Returns the variable of which a condition says just that it is bound, or else null. */
  public static @Nullable Var testedForBound(Expr condition) {
    return condition instanceof Expr.Call call
            && call.function().equals(Expr.BOUND)
            && call.arguments().get(0) instanceof Var variable
        ? variable
        : null;
  }

  private Facts facts(Plan plan) {
    Facts facts = known.get(plan);
    if (facts == null) {
      facts = new Facts();
      if (!addLeaf(plan, facts) && !addCombination(plan, facts)) {
        addModifier(plan, facts);
      }
      known.put(plan, facts);
    }
    return facts;
  }

  private boolean addLeaf(Plan plan, Facts facts) {
    if (plan instanceof Plan.Match match) {
      facts.bind(match.graphs().variable(), true);
      facts.bind(match.subject(), true);
      facts.bind(match.predicate(), true);
      facts.bind(match.object(), true);
      facts.bind(match.edge(), true);
    } else if (plan instanceof Plan.Arc arc) {
      facts.bind(arc.subject(), true);
      facts.bind(arc.object(), true);
      facts.bind(arc.edge(), arc.view() != Plan.View.ARCS);
    } else if (plan instanceof Plan.Nodes nodes) {
      facts.bind(nodes.node(), true);
    } else if (plan instanceof Plan.Dependent leaf) {
      leaf.binds().forEach(variable -> facts.bind(variable, !(plan instanceof Plan.Invoke)));
      leaf.reads().forEach(expression -> facts.mentioned.addAll(mentioned(expression)));
    } else if (plan instanceof Plan.Call call) {
      call.columns().forEach(column -> facts.bind(column, false));
    } else if (plan instanceof Plan.Shared shared) {
      for (int i = 0; i < shared.columns().size(); i++) {
        facts.bind(
            shared.aliases().get(i), certain(shared.table()).contains(shared.columns().get(i)));
      }
    } else if (plan instanceof Plan.Path path) {
      facts.bind(path.graphs().variable(), true);
      facts.bind(path.start(), true);
      facts.bind(path.end(), true);
    } else if (plan instanceof Plan.EdgeProperty property) {
      facts.mentioned.add(property.edge());
      facts.bind(property.key(), true);
      facts.bind(property.value(), true);
    } else if (plan instanceof Plan.NamedGraphs graphs) {
      facts.bind(graphs.graphs().variable(), true);
    } else if (plan instanceof Plan.Values values) {
      for (int i = 0; i < values.columns().size(); i++) {
        boolean always = true;
        for (List<@Nullable Constant> row : values.rows()) {
          always &= row.get(i) != null;
        }
        facts.bind(values.columns().get(i), always);
      }
    } else if (plan instanceof Plan.Service service) {
      service.columns().forEach(column -> facts.bind(column, false));
      if (service.endpoint() instanceof Var endpoint) {
        facts.mentioned.add(endpoint);
      }
    } else {
      return false;
    }
    return true;
  }

  private boolean addCombination(Plan plan, Facts facts) {
    if (plan instanceof Plan.Join join) {
      join.inputs().forEach(input -> facts.add(facts(input), true));
    } else if (plan instanceof Plan.Lateral lateral) {
      facts.add(facts(lateral.left()), true);
      facts.add(facts(lateral.right()), true);
    } else if (plan instanceof Plan.LeftJoin join) {
      facts.add(facts(join.left()), true);
      facts.add(facts(join.right()), false);
      facts.mentioned.addAll(mentioned(join.condition()));
    } else if (plan instanceof Plan.Minus minus) {
      facts.add(facts(minus.left()), true);
      facts.mentioned.addAll(mentioned(minus.right()));
    } else if (plan instanceof Plan.Union union) {
      union.inputs().forEach(input -> facts.add(facts(input), true));
      union.inputs().forEach(input -> facts.certain.retainAll(certain(input)));
    } else {
      return false;
    }
    return true;
  }

  private void addModifier(Plan plan, Facts facts) {
    Plan unused =
        plan.map(
            input -> {
              facts.add(facts(input), true);
              return input;
            },
            expression -> {
              facts.mentioned.addAll(mentioned(expression));
              return expression;
            });
    if (plan instanceof Plan.Extend extend) {
      facts.bind(
          extend.target(),
          extend.value() instanceof Constant
              || (extend.value() instanceof Var source && facts.certain.contains(source)));
    } else if (plan instanceof Plan.Filter filter) {
      filter.condition().conjuncts().stream()
          .map(Variables::testedForBound)
          .filter(facts.possible::contains)
          .forEach(facts.certain::add);
    } else if (plan instanceof Plan.Shortest shortest) {
      facts.bind(shortest.target(), false);
    } else if (plan instanceof Plan.Unwind unwind) {
      facts.bind(unwind.target(), false);
    } else if (plan instanceof Plan.Write write) {
      keep(List.of(), facts);
      facts.bind(write.count(), true);
    } else if (plan instanceof Plan.Project project) {
      keep(project.columns(), facts);
      // Generated names are unique, and so need no hiding. That lets a subquery see its graph.
      facts.mentioned.removeIf(variable -> !variable.isGenerated());
      facts.mentioned.addAll(project.columns());
    } else if (plan instanceof Plan.Group group) {
      keep(group.keys(), facts);
      group.aggregates().forEach(aggregate -> facts.bind(aggregate.target(), false));
    } else if (plan instanceof Plan.Unfold unfold) {
      keep(List.of(), facts);
      unfold.columns().forEach(column -> facts.bind(column, false));
    } else if (plan instanceof Plan.Describe describe) {
      keep(List.of(), facts);
      describe.columns().forEach(column -> facts.bind(column, true));
    }
  }

  private static void keep(List<Var> columns, Facts facts) {
    facts.possible.clear();
    facts.possible.addAll(columns);
    facts.certain.retainAll(facts.possible);
  }
}
