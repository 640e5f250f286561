package dev.tendril.engine.internal.sparql;

import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.function.Functions;
import dev.tendril.engine.internal.plan.Program;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Plans a small query once for each snapshot, with its parameters left open, since planning it
 * takes many times as long as running it. Any other query is planned with its parameters' values.
 */
public final class ReusablePlans {

  private static final int MOST_PARTS = 24;

  /** If a parameter can match more statements than this, its value decides the order of a join. */
  private static final int LONGEST_ROW = 1000;

  private record Key(Plan plan, List<Var> columns, List<Var> parameters) {}

  private final Context context;
  private final Catalog catalog;
  private final List<Var> parameters;
  private final long[] cells;
  private final List<Plan> leaves = new ArrayList<>();
  private int parts;

  private ReusablePlans(Context context, List<Var> parameters, long[] cells) {
    this.context = context;
    this.parameters = parameters;
    this.cells = cells;
    catalog = context.main().scope().catalog();
  }

  /**
   * Starts a query whose parameters have these values, or returns null if it is of no such form.
   */
  public static @Nullable Answer start(
      Plan plan, List<Var> columns, List<String> names, Map<Var, Term> values, Context context) {
    if (!context.readsSnapshot() || !context.main().run().options().usesPlanner()) {
      return null;
    }
    long[] cells = new long[values.size()];
    int count = 0;
    for (Term value : values.values()) {
      cells[count] =
          standsForSeveral(value) ? Cells.COMPUTED : context.main().terms().cellOf(value);
      if (cells[count++] == Cells.COMPUTED) {
        return null;
      }
    }
    ReusablePlans query = new ReusablePlans(context, List.copyOf(values.keySet()), cells);
    return query.isSpine(plan) ? query.open(plan, columns, names) : null;
  }

  /** A tag may be stored in other letter cases, and a string may spell a table's date. */
  private static boolean standsForSeveral(Term value) {
    return value instanceof Literal literal
        && (!literal.language().isEmpty() || TableDates.isIso(literal.text()));
  }

  /** Tells whether a plan is one join of patterns, below steps that read no parameter. */
  private boolean isSpine(Plan plan) {
    if (++parts > MOST_PARTS) {
      return false;
    } else if (plan instanceof Plan.Project project) {
      return isSpine(project.input());
    } else if (plan instanceof Plan.Slice slice) {
      return isSpine(slice.input());
    } else if (plan instanceof Plan.Distinct distinct) {
      return isSpine(distinct.input());
    } else if (plan instanceof Plan.Sort sort) {
      return sort.keys().stream().allMatch(key -> isClosed(key.value())) && isSpine(sort.input());
    } else if (plan instanceof Plan.Extend extend) {
      return isClosed(extend.target()) && isClosed(extend.value()) && isSpine(extend.input());
    } else if (plan instanceof Plan.Filter filter) {
      return isClosed(filter.condition()) && isSpine(filter.input());
    } else if (plan instanceof Plan.Group group) {
      for (Plan.Aggregate each : group.aggregates()) {
        if (Functions.isForeign(each.function())
            || !each.arguments().stream().allMatch(this::isClosed)) {
          return false;
        }
      }
      return isSpine(group.input());
    }
    return isPatterns(plan);
  }

  private boolean isPatterns(Plan plan) {
    if (++parts > MOST_PARTS) {
      return false;
    } else if (plan instanceof Plan.Join join) {
      return join.inputs().stream().allMatch(this::isPatterns);
    } else if (plan instanceof Plan.LeftJoin join) {
      return isClosed(join.condition()) && isPatterns(join.left()) && isPatterns(join.right());
    }
    leaves.add(plan);
    if (plan instanceof Plan.Path path) {
      return path.graphs().variable() == null
          && isNodeOrClosed(path.start())
          && isNodeOrClosed(path.end());
    }
    return plan instanceof Plan.Match match
        && match.graphs().variable() == null
        && isClosed(match.predicate());
  }

  private boolean isNodeOrClosed(Expr end) {
    int index = parameters.indexOf(end);
    return index < 0 || Cells.tag(cells[index]) == Cells.NODE;
  }

  /**
   * Tells whether an expression needs nothing of one run: no parameter, subquery or client code.
   */
  private boolean isClosed(Expr expression) {
    if (expression instanceof Expr.Call call) {
      return !Functions.isForeign(call.function())
          && call.arguments().stream().allMatch(this::isClosed);
    }
    return !(expression instanceof Expr.Exists) && !parameters.contains(expression);
  }

  private @Nullable Answer open(Plan plan, List<Var> columns, List<String> names) {
    Key key = new Key(plan, columns, parameters);
    Object known = catalog.prepared(key);
    if (known == null) {
      known = dependsOnValues() ? key : plan(plan, columns);
      catalog.keepPrepared(key, known);
    }
    if (!(known instanceof Program program)) {
      return null;
    }
    Batch seed = Batch.blank(1, program.width(), null);
    for (int i = 0; i < cells.length; i++) {
      seed.set(program.columns()[columns.size() + i], new Column(new long[] {cells[i]}));
    }
    return new Answer(
        context,
        names,
        Arrays.copyOf(program.columns(), columns.size()),
        program.pipeline().open(seed, context.main()),
        true);
  }

  private Program plan(Plan plan, List<Var> columns) {
    return Program.withParameters(
        TableDates.widen(plan, catalog.snapshot()), columns, parameters, context);
  }

  private boolean dependsOnValues() {
    if (leaves.size() == 1) {
      return false;
    }
    for (Plan leaf : leaves) {
      if (leaf instanceof Plan.Path path
          ? !(isClosed(path.start()) && isClosed(path.end()))
          : isSkewed((Plan.Match) leaf, ((Plan.Match) leaf).subject(), Direction.OUT)
              || isSkewed((Plan.Match) leaf, ((Plan.Match) leaf).object(), Direction.IN)) {
        return true;
      }
    }
    return false;
  }

  private boolean isSkewed(Plan.Match match, Expr end, Direction direction) {
    if (isClosed(end) || !(match.predicate() instanceof Constant name)) {
      return !isClosed(end) && direction == Direction.IN;
    }
    Snapshot snapshot = catalog.snapshot();
    int predicate = catalog.predicateId(name);
    return predicate != Snapshot.ABSENT
        && snapshot.edgeStatistics(predicate, direction).longest()
                + snapshot.valueStatistics(predicate, direction).longest()
            > LONGEST_ROW;
  }
}
