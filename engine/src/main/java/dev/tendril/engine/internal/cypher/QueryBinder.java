package dev.tendril.engine.internal.cypher;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Routine;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.Clause;
import dev.tendril.querylang.cypher.CypherQuery;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Binds queries, clause by clause. */
final class QueryBinder {
  /** A plan, and its columns by name. */
  record Table(Plan plan, Map<String, Var> columns) {}

  /** A whole statement, and the names of its columns. */
  record Bound(Routine routine, List<String> names) {}

  private final Binding binding;

  QueryBinder(Binding binding) {
    this.binding = binding;
  }

  static boolean needsStage(Clause clause) {
    return clause instanceof Clause.Writing || clause instanceof Clause.LoadCsv;
  }

  Bound statement() {
    CypherQuery query = binding.statement.query();
    ClauseScope frame = new ClauseScope(binding);
    Map<String, Var> columns;
    if (query.branches().size() == 1) {
      columns = clauses(query.branches().get(0), frame, true, false);
    } else {
      columns =
          subquery(
              new Clause.Subquery(
                  false, query, List.of(), false, query.branches().get(0).get(0).at()),
              frame);
    }
    return new Bound(frame.routine(List.copyOf(columns.values())), List.copyOf(columns.keySet()));
  }

  /**
   * Returns the columns of the last clause.
   *
   * @param mayEndOpen whether it may end with a clause that only reads
   */
  private Map<String, Var> clauses(
      List<Clause> clauses, ClauseScope frame, boolean topmost, boolean mayEndOpen) {
    Map<String, Var> columns = Map.of();
    for (Clause clause : clauses) {
      binding.worker.run().spend(16);
      columns = Map.of();
      boolean mayEnd = mayEndOpen;
      if (clause instanceof Clause.Match match) {
        PatternBinder.match(match, frame);
      } else if (clause instanceof Clause.Projection projection) {
        Map<String, Var> made = new ProjectionBinder(frame, projection).bind();
        columns = projection.returns() ? made : columns;
        mayEnd |= projection.returns();
      } else if (clause instanceof Clause.Unwind unwind) {
        Expr bound = new ExpressionBinder(frame).bind(unwind.list());
        Expr list =
            (bound instanceof Expr.Call call && call.function().equals("cypher.range"))
                ? new Expr.Call("cypher.#range", call.arguments(), call.at())
                : bound;
        Var member = frame.declare(unwind.name(), StaticType.ANY, unwind.at());
        frame.change(rows -> new Plan.Unwind(rows, list, member));
      } else if (clause instanceof Clause.Subquery subquery) {
        mayEnd |= subquery(subquery, frame).isEmpty();
      } else if (clause instanceof Clause.Invoke invoke) {
        boolean alone = topmost && clauses.size() == 1;
        Map<String, Var> yielded = new CallBinder(frame, invoke).bind(alone, topmost);
        columns = alone ? yielded : columns;
        mayEnd |= alone || yielded.isEmpty();
      } else if (clause instanceof Clause.LoadCsv load) {
        frame.stage(() -> load(load, frame));
      } else {
        binding.afterWrites = true;
        frame.stage(() -> new WriteBinder(frame).bind((Clause.Writing) clause));
        mayEnd = true;
      }
      if (!mayEnd && isLast(clause, clauses)) {
        throw CypherError.SYNTAX.at(
            clause.at(), "A query must end with RETURN, or with a clause that writes.");
      }
    }
    columns.values().forEach(binding::read);
    return columns;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing whole trees would be slow.
  private static boolean isLast(Clause clause, List<Clause> clauses) {
    return clause == clauses.get(clauses.size() - 1);
  }

  private static Effect load(Clause.LoadCsv clause, ClauseScope frame) {
    Expr url = new ExpressionBinder(frame).bind(clause.url());
    return new Effect.LoadTable(
        frame.declare(
            clause.name(), clause.headers() ? StaticType.MAP : StaticType.LIST, clause.at()),
        url,
        clause.headers(),
        clause.separator(),
        clause.at());
  }

  /** Returns the names from around a {@code CALL { ... }} that one of its branches sees. */
  private static Map<String, Expr> imported(
      Clause.Subquery clause, List<Clause> branch, ClauseScope around) {
    List<String> listed = clause.imports();
    if (clause.importsAll()
        || (listed == null
            && branch.get(0) instanceof Clause.Projection first
            && !first.returns())) {
      return around.names;
    }
    Map<String, Expr> visible = new LinkedHashMap<>();
    (listed == null ? List.<String>of() : listed)
        .forEach(name -> visible.put(name, around.resolve(name, clause.at())));
    return visible;
  }

  private Map<String, Var> subquery(Clause.Subquery clause, ClauseScope frame) {
    CypherQuery query = clause.query();
    Map<String, Var> columns = new LinkedHashMap<>();
    if (query.has(QueryBinder::needsStage)) {
      frame.stage(
          () -> {
            // A later row's run sees what an earlier row's has written.
            binding.afterWrites |= query.has(Clause.Writing.class::isInstance);
            List<Routine> routines = new ArrayList<>();
            for (List<Clause> branch : query.branches()) {
              ClauseScope inner = frame.routineOn(imported(clause, branch, frame));
              inner.lasting = clause.imports() == null ? Map.of() : Map.copyOf(inner.names);
              Map<String, Var> own = clauses(branch, inner, false, false);
              routines.add(inner.routine(aligned(own, columns, routines.isEmpty(), branch)));
            }
            columns.forEach((name, variable) -> frame.define(name, variable, clause.at()));
            return new Effect.Apply(
                routines, List.copyOf(columns.values()), !query.keepsRepeats(), clause.optional());
          });
      return columns;
    }
    Table table =
        union(
            query,
            branch -> {
              ClauseScope inner = frame.inner(imported(clause, branch, frame));
              inner.lasting = clause.imports() == null ? Map.of() : Map.copyOf(inner.names);
              return inner;
            },
            false);
    table.columns().forEach((name, variable) -> frame.define(name, variable, clause.at()));
    if (clause.optional()) {
      frame.thenOptionally(table.plan());
    } else {
      frame.then(table.plan());
    }
    return table.columns();
  }

  /** Binds a subquery in an expression. */
  Table read(CypherQuery query, ClauseScope around) {
    return union(
        query,
        branch -> {
          ClauseScope inner = around.inner(around.names);
          inner.lasting = Map.copyOf(around.names);
          return inner;
        },
        true);
  }

  /** Its columns are new variables, since a branch may return one from around it. */
  private Table union(
      CypherQuery query, Function<List<Clause>, ClauseScope> frames, boolean mayEndOpen) {
    Map<String, Var> columns = new LinkedHashMap<>();
    List<Plan> plans = new ArrayList<>();
    for (List<Clause> branch : query.branches()) {
      ClauseScope frame = frames.apply(branch);
      Iterator<Var> values =
          aligned(clauses(branch, frame, false, mayEndOpen), columns, plans.isEmpty(), branch)
              .iterator();
      columns
          .values()
          .forEach(column -> frame.change(rows -> new Plan.Extend(rows, column, values.next())));
      plans.add(frame.plan());
    }
    if (plans.size() == 1) {
      return new Table(plans.get(0), columns);
    }
    List<Var> kept = List.copyOf(columns.values());
    Plan all =
        new Plan.Union(plans.stream().<Plan>map(plan -> new Plan.Project(plan, kept)).toList());
    return new Table(
        query.keepsRepeats() ? all : new Equivalence(binding).distinct(all, columns), columns);
  }

  /**
   * Returns a branch's variables in the order of the common columns, which the first branch
   * declares.
   */
  private List<Var> aligned(
      Map<String, Var> own, Map<String, Var> common, boolean first, List<Clause> branch) {
    if (first) {
      own.forEach(
          (name, variable) -> common.put(name, binding.fresh(name, binding.types.of(variable))));
    }
    if (!own.keySet().equals(common.keySet())) {
      throw CypherError.SYNTAX.at(
          branch.get(branch.size() - 1).at(),
          "All parts of a UNION must return columns of the same names.");
    }
    common.forEach(
        (name, variable) -> {
          if (binding.types.of(variable) != binding.types.of(requireNonNull(own.get(name)))) {
            binding.types.declare(variable, StaticType.ANY);
          }
        });
    return common.keySet().stream().map(name -> requireNonNull(own.get(name))).toList();
  }
}
