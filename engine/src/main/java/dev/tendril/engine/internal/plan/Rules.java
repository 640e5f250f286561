package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.function.Functions;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.cypher.CypherForms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Rewrites plans into cheaper ones that yield the same rows. Each rule looks at one node. */
final class Rules {
  /** Lifting rebuilds what it lifts through, so a huge query gets only this much of it. */
  private static final int MOST_LIFTS = 200;

  private final Variables variables;
  private int lifts;

  Rules(Variables variables) {
    this.variables = variables;
  }

  /** Applies the rules from the leaves up. */
  Plan apply(Plan plan) {
    if (plan instanceof Plan.Pattern || plan instanceof Plan.Values) {
      return plan;
    }
    Plan rewritten =
        plan.map(
            this::apply,
            expression ->
                expression.rewrite(
                    part -> part instanceof Expr.Exists exists ? applyWithin(exists) : part));
    if (rewritten instanceof Plan.Join join) {
      return liftOutOfJoin(join);
    } else if (rewritten instanceof Plan.Filter filter) {
      return pushFilters(filter.input(), filter.condition().conjuncts());
    } else if (rewritten instanceof Plan.LeftJoin join) {
      return pushConditionRight(join);
    }
    return rewritten instanceof Plan.Group group ? distinctBeforeGroup(group) : rewritten;
  }

  private Expr applyWithin(Expr.Exists exists) {
    Membership member = Membership.of(exists.plan());
    return member == null
        ? new Expr.Exists(apply(exists.plan()))
        : Expr.member(member.value(), apply(member.plan()), member.column());
  }

  /**
   * Moves a filter, left join, minus or extension of one input above a join, so that the patterns
   * below it are ordered together with the others.
   */
  private Plan liftOutOfJoin(Plan.Join join) {
    for (int i = 0; i < join.inputs().size() && lifts < MOST_LIFTS; i++) {
      Plan wrapper = join.inputs().get(i);
      Plan core = coreOf(wrapper);
      if (core == null || Plan.isUnit(core)) {
        continue;
      }
      List<Plan> inputs = new ArrayList<>(join.inputs());
      inputs.remove(i);
      if (isSettled(readsBeyondCore(wrapper), variables.possible(new Plan.Join(inputs)), core)) {
        lifts++;
        inputs.add(i, core);
        Plan joined = Plan.join(inputs);
        joined = joined instanceof Plan.Join inner ? liftOutOfJoin(inner) : joined;
        return wrapper instanceof Plan.Filter filter
            ? pushFilters(joined, filter.condition().conjuncts())
            : withCore(wrapper, joined);
      }
    }
    return join;
  }

  /** Returns the input whose rows a plan only drops, repeats or widens, or else null. */
  static @Nullable Plan coreOf(Plan plan) {
    if (plan instanceof Plan.Filter filter) {
      return Functions.isVolatile(filter.condition()) ? null : filter.input();
    } else if (plan instanceof Plan.Extend extend) {
      return Functions.isVolatile(extend.value()) ? null : extend.input();
    } else if (plan instanceof Plan.Shortest shortest) {
      return shortest.input();
    }
    return plan instanceof Plan.LeftJoin join
        ? join.left()
        : plan instanceof Plan.Minus minus ? minus.left() : null;
  }

  private static Plan withCore(Plan wrapper, Plan core) {
    if (wrapper instanceof Plan.LeftJoin join) {
      return new Plan.LeftJoin(core, join.right(), join.condition());
    }
    return wrapper instanceof Plan.Minus minus
        ? new Plan.Minus(core, minus.right())
        : wrapper.map(input -> core, expression -> expression);
  }

  private Set<Var> readsBeyondCore(Plan wrapper) {
    return variables.mentioned(withCore(wrapper, Plan.Values.UNIT));
  }

  /** Tells whether a plan always binds those of some variables that others might bind. */
  private boolean isSettled(Set<Var> read, Set<Var> boundByOthers, Plan plan) {
    return read.stream()
        .allMatch(
            variable ->
                !boundByOthers.contains(variable) || variables.certain(plan).contains(variable));
  }

  /** Tests each condition as early as the variables that it reads allow. */
  private Plan pushFilters(Plan input, List<Expr> conditions) {
    if (conditions.isEmpty()) {
      return input;
    }
    if (input instanceof Plan.Filter filter) {
      List<Expr> all = new ArrayList<>(filter.condition().conjuncts());
      all.addAll(conditions);
      return pushFilters(filter.input(), all);
    }
    List<Expr> kept = new ArrayList<>(conditions);
    if (input instanceof Plan.Extend extend) {
      kept.replaceAll(condition -> readEdgePropertyInPlace(condition, extend));
    }
    Plan pushed = input;
    Plan core = coreOf(input);
    if (core != null) {
      Set<Var> added = variables.possible(withCore(input, Plan.Values.UNIT));
      pushed = withCore(input, pushFilters(core, take(kept, read -> isSettled(read, added, core))));
    } else if (input instanceof Plan.Union
        || input instanceof Plan.Distinct
        || input instanceof Plan.Sort) {
      List<Expr> moved = take(kept, read -> true);
      pushed = input.map(each -> pushFilters(each, moved), expression -> expression);
    } else if (input instanceof Plan.Group group && !group.keys().isEmpty()) {
      Set<Var> own = new HashSet<>(variables.mentioned(group));
      group.keys().forEach(own::remove);
      pushed =
          new Plan.Group(
              pushFilters(group.input(), take(kept, read -> Collections.disjoint(read, own))),
              group.keys(),
              group.aggregates());
    } else if (input instanceof Plan.Project project) {
      pushed =
          new Plan.Project(
              pushFilters(project.input(), take(kept, read -> isVisible(read, project))),
              project.columns());
    } else if (input instanceof Plan.Join join) {
      // The join's planner places the others.
      pushed =
          join.map(
              each ->
                  isPattern(each)
                      ? each
                      : pushFilters(
                          each,
                          take(
                              kept,
                              read ->
                                  !read.isEmpty() && variables.certain(each).containsAll(read))),
              expression -> expression);
    }
    return pushed instanceof Plan.Join join
        ? equalityToCycle(join, kept)
        : Plan.filter(equalityToLookup(pushed, kept), Expr.all(kept));
  }

  /** Lets a test of an edge's selected property move down to the edge, where an index can serve. */
  private Expr readEdgePropertyInPlace(Expr condition, Plan.Extend extend) {
    boolean applies =
        extend.value() instanceof Expr.Call read
            && read.function().equals(Expr.EDGE_PROPERTY)
            && !variables.possible(extend.input()).contains(extend.target())
            && !NestedSteps.hasExists(condition);
    return applies
        ? condition.rewrite(part -> part.equals(extend.target()) ? extend.value() : part)
        : condition;
  }

  /** Makes two variables that must hold one term the same, so that the join closes its cycle. */
  private Plan equalityToCycle(Plan.Join join, List<Expr> conditions) {
    for (int i = 0; i < conditions.size() && lifts < MOST_LIFTS; i++) {
      if (conditions.get(i) instanceof Expr.Call call
          && call.function().equals(Expr.SAME)
          && call.arguments().get(0) instanceof Var a
          && call.arguments().get(1) instanceof Var b
          && !a.equals(b)
          && variables.certain(join).containsAll(List.of(a, b))) {
        Var dropped =
            isEndOfArcs(a, join, conditions) ? a : isEndOfArcs(b, join, conditions) ? b : null;
        if (dropped != null) {
          lifts++;
          Var kept = dropped.equals(a) ? b : a;
          UnaryOperator<Expr> rename = part -> part.equals(dropped) ? kept : part;
          conditions.remove(i);
          conditions.replaceAll(condition -> condition.rewrite(rename));
          Plan renamed =
              join.map(
                  part -> part instanceof Plan.Arc ? part.map(input -> input, rename) : part,
                  expression -> expression);
          return new Plan.Extend(equalityToCycle((Plan.Join) renamed, conditions), dropped, kept);
        }
      }
    }
    return Plan.filter(equalityToLookup(join, conditions), Expr.all(conditions));
  }

  private boolean isEndOfArcs(Var variable, Plan.Join join, List<Expr> conditions) {
    return join.inputs().stream()
            .allMatch(
                part ->
                    part instanceof Plan.Arc arc
                        ? !variable.equals(arc.edge())
                        : !variables.mentioned(part).contains(variable))
        && conditions.stream()
            .noneMatch(
                each ->
                    NestedSteps.hasExists(each) && variables.mentioned(each).contains(variable));
  }

  /** Tells whether a condition reads none of the variables that a projection hides. */
  private boolean isVisible(Set<Var> read, Plan.Project project) {
    return read.stream()
        .allMatch(
            variable ->
                project.columns().contains(variable)
                    || (variable.isGenerated()
                        && !variables.mentioned(project).contains(variable)));
  }

  private static boolean isPattern(Plan plan) {
    return plan instanceof Plan.Pattern
        || plan instanceof Plan.Dependent
        || plan instanceof Plan.Nodes
        || plan instanceof Plan.Path
        || plan instanceof Plan.EdgeProperty;
  }

  /** Takes the conditions out of a list that may move, and whose variables pass a test. */
  private List<Expr> take(List<Expr> conditions, Predicate<Set<Var>> test) {
    List<Expr> taken = new ArrayList<>();
    conditions.removeIf(
        condition ->
            !Functions.isVolatile(condition)
                && test.test(variables.mentioned(condition))
                && taken.add(condition));
    return taken;
  }

  /**
   * Makes the part of a left join's condition that needs no left row a filter of the right side.
   */
  private Plan pushConditionRight(Plan.LeftJoin join) {
    List<Expr> kept = new ArrayList<>(join.condition().conjuncts());
    Plan right =
        pushFilters(
            join.right(), take(kept, read -> variables.certain(join.right()).containsAll(read)));
    return new Plan.LeftJoin(join.left(), right, Expr.all(kept));
  }

  /** Turns a test that a pattern's variable is one of some terms into a join with those terms. */
  private Plan equalityToLookup(Plan input, List<Expr> conditions) {
    Plan result = input;
    for (Iterator<Expr> each = conditions.iterator();
        each.hasNext() && (isPattern(input) || input instanceof Plan.Join); ) {
      Set<Constant> terms = new LinkedHashSet<>();
      Var variable = allowedTerms(each.next(), terms);
      if (variable != null && variables.certain(input).contains(variable)) {
        each.remove();
        result =
            terms.size() == 1
                ? Parameters.fillPatterns(result, variable, terms.iterator().next())
                : result;
        result =
            Plan.join(
                List.of(
                    new Plan.Values(
                        List.of(variable),
                        terms.stream()
                            .map(Collections::<@Nullable Constant>singletonList)
                            .toList()),
                    result));
      }
    }
    return result;
  }

  /**
   * Collects the only terms that a condition lets a variable be, and returns that, or else null.
   */
  private static @Nullable Var allowedTerms(Expr condition, Set<Constant> terms) {
    if (!(condition instanceof Expr.Call call)) {
      return null;
    }
    if (call.function().equals(Expr.OR)) {
      Set<@Nullable Var> tested = new HashSet<>();
      call.arguments().forEach(option -> tested.add(allowedTerms(option, terms)));
      return tested.size() == 1 ? tested.iterator().next() : null;
    }
    boolean same = call.function().equals(Expr.SAME);
    boolean member = call.function().equals("sparql.in");
    if (!same && !member && !call.function().equals("sparql.=")) {
      return null;
    }
    List<Expr> others = new ArrayList<>(call.arguments());
    Expr tested = others.remove(member || others.get(0) instanceof Var ? 0 : 1);
    for (Expr other : others) {
      if (!(other instanceof Constant constant)
          || constant.kind() == Constant.Kind.TAGGED
          || (!same && !member && Functions.spellsTime(constant))
          || (constant.isLiteral() && !constant.isString() && !same)) {
        return null;
      }
      terms.add(constant);
    }
    return tested instanceof Var variable ? variable : null;
  }

  /** Computes aggregates of the same distinct values from distinct rows, which can spill. */
  private static Plan distinctBeforeGroup(Plan.Group group) {
    Set<Var> columns = new LinkedHashSet<>(group.keys());
    List<Plan.Aggregate> plain = new ArrayList<>();
    for (Plan.Aggregate each : group.aggregates()) {
      if (!each.distinct()
          || !each.arguments().equals(group.aggregates().get(0).arguments())
          || !each.arguments().stream().allMatch(Var.class::isInstance)) {
        return group;
      }
      each.arguments().forEach(argument -> columns.add((Var) argument));
      // Cypher's own aggregates take more values for equal than a Distinct does.

      plain.add(
          new Plan.Aggregate(
              each.target(),
              each.function(),
              each.arguments(),
              each.function().startsWith(CypherForms.PREFIX),
              each.at()));
    }
    return plain.isEmpty()
        ? group
        : new Plan.Group(
            new Plan.Distinct(new Plan.Project(group.input(), List.copyOf(columns))),
            group.keys(),
            plain);
  }
}
