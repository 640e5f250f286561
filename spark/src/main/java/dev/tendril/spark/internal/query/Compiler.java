package dev.tendril.spark.internal.query;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.posexplode;
import static org.apache.spark.sql.functions.row_number;

import dev.tendril.engine.internal.exec.Context;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.spark.internal.table.Checkpoints;
import dev.tendril.spark.internal.table.GraphTables;
import dev.tendril.spark.internal.table.TermText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;

/** Turns a plan that {@link Refusals} lets through into a DataFrame. Closures run meanwhile. */
final class Compiler {
  final GraphTables tables;
  final Checkpoints checkpoints;
  final Context context;
  final Scans scans;
  final Variables variables = new Variables();
  final Expressions expressions;
  final Seed none;
  private final IdentityHashMap<Plan, Frame> once = new IdentityHashMap<>();

  Compiler(GraphTables tables, Checkpoints checkpoints, Context context) {
    this.tables = tables;
    this.checkpoints = checkpoints;
    this.context = context;
    scans = new Scans(tables);
    expressions = new Expressions(this);
    none = new Seed(Frame.unit(tables.spark()), null);
  }

  static Var fresh() {
    return Var.generated(Slot.newName(), 0);
  }

  /** Writes a frame down, so that all its readers see the same rows. */
  Frame settle(Frame frame) {
    return frame.slots().isEmpty() ? frame : frame.with(checkpoints.save(frame.rows()).rows());
  }

  boolean isFree(Plan plan, Seed seed) {
    return Collections.disjoint(variables.mentioned(plan), seed.frame().slots().keySet());
  }

  /** Returns a plan's rows for each of a seed's, with the seed's variables. */
  Frame rows(Plan plan, Seed seed) {
    if (Plan.isUnit(plan)) {
      return seed.frame();
    } else if (seed.scope() != null && isFree(plan, seed)) {
      return seed.joinedWith(rows(plan, none));
    } else if (plan instanceof Plan.Filter || plan instanceof Plan.Join || Joins.isLeaf(plan)) {
      return new Joins(this, seed).of(plan);
    } else if (plan instanceof Plan.LeftJoin join) {
      return leftJoin(join, seed);
    } else if (plan instanceof Plan.Lateral lateral) {
      Frame left = rows(lateral.left(), seed);
      if (lateral.right() instanceof Plan.LeftJoin optional && Plan.isUnit(optional.left())) {
        return correlated(left, Plan.filter(optional.right(), optional.condition()), "left");
      }
      return correlated(left, lateral.right(), "inner");
    } else if (plan instanceof Plan.Minus minus) {
      return minus(minus, seed);
    } else if (plan instanceof Plan.Union union) {
      return union.inputs().isEmpty()
          ? seed.frame().where(lit(false))
          : Frame.union(union.inputs().stream().map(input -> rows(input, seed)).toList());
    } else if (plan instanceof Plan.Extend extend) {
      return extend(rows(extend.input(), seed), extend.target(), extend.value());
    } else if (plan instanceof Plan.Unwind unwind) {
      Var list = fresh();
      return unwind(
          expressions.bind(rows(unwind.input(), seed), list, unwind.list()), list, unwind.target());
    } else if (plan instanceof Plan.Unfold unfold) {
      return seed.joinedWith(unfold(unfold, seed));
    } else if (plan instanceof Plan.Shortest shortest) {
      return new TrailJoins(this).shortest(rows(shortest.input(), seed), shortest);
    } else if (plan instanceof Plan.Group group) {
      return seed.joinedWith(new Groups(this).of(group, seed));
    } else if (plan instanceof Plan.Sort sort) {
      return sort(rows(sort.input(), seed), sort.keys());
    } else if (plan instanceof Plan.Slice slice) {
      return slice(rows(slice.input(), seed), slice, seed);
    } else if (plan instanceof Plan.Distinct distinct) {
      return rows(distinct.input(), seed).distinct();
    }
    Plan.Project project = (Plan.Project) plan;
    Seed visible =
        seed.scope() == null
            ? seed
            : new Seed(seed.frame().only(seed.keysAnd(variables.mentioned(plan))), seed.scope());
    return seed.joinedWith(rows(project.input(), visible).only(seed.keysAnd(project.columns())));
  }

  /** Returns a table that is computed once, however often it is read. */
  Frame shared(Plan plan, Supplier<Frame> maker) {
    Frame known = once.get(plan);
    if (known == null) {
      known = maker.get();
      once.put(plan, known);
    }
    return known;
  }

  /** Joins rows with what a plan yields once their variables are put into it. */
  Frame correlated(Frame outer, Plan plan, String type) {
    Set<Var> shared = new HashSet<>(variables.mentioned(plan));
    shared.retainAll(outer.slots().keySet());
    if (shared.isEmpty()
        || plan instanceof Plan.Arc
        || (shared.stream().allMatch(outer::binds) && isPlain(plan, shared))) {
      return outer.join(rows(plan, none), type, true);
    }
    Seed.Marked marked = Seed.Marked.of(outer, shared);
    return marked.join(rows(plan, marked.seed()), type);
  }

  /** Tells whether putting values into a plan is the same as joining it with them afterwards. */
  private boolean isPlain(Plan plan, Set<Var> outer) {
    if (plan instanceof Plan.Filter filter) {
      return isPlain(filter.input(), outer)
          && variables.mentioned(filter.condition()).stream()
              .filter(outer::contains)
              .allMatch(variables.certain(filter.input())::contains);
    } else if (plan instanceof Plan.Extend extend) {
      return extend.value() instanceof Constant && isPlain(extend.input(), outer);
    } else if (plan instanceof Plan.Union union) {
      return union.inputs().stream()
          .allMatch(input -> isPlain(input, outer) && variables.certain(input).containsAll(outer));
    }
    return plan instanceof Plan.Join join
        ? join.inputs().stream().allMatch(input -> isPlain(input, outer))
        : plan instanceof Plan.Pattern || plan instanceof Plan.Nodes;
  }

  private Frame leftJoin(Plan.LeftJoin join, Seed seed) {
    Frame left = rows(join.left(), seed);
    Plan whole = Plan.filter(join.right(), join.condition());
    Set<Var> shared = new HashSet<>(variables.mentioned(whole));
    shared.retainAll(left.slots().keySet());
    if (Plan.isUnit(join.left())
        || join.right() instanceof Plan.Arc
        || (join.right() instanceof Plan.Path path && path.view() != Plan.View.STATEMENTS)) {
      return correlated(left, whole, "left");
    }
    Seed own = isFree(whole, seed) ? none : seed;
    if (variables.certain(join.right()).containsAll(variables.mentioned(join.condition()))) {
      return left.join(rows(whole, own), "left", false);
    }
    shared.addAll(seed.keys());
    Seed.Marked marked = Seed.Marked.of(left, shared);
    return marked.join(
        expressions.filter(marked.seed().frame().join(rows(join.right(), own)), join.condition()),
        "left");
  }

  private Frame minus(Plan.Minus minus, Seed seed) {
    Frame left = rows(minus.left(), seed);
    Frame all = rows(minus.right(), isFree(minus.right(), seed) ? none : seed);
    Frame right = all.only(left.slots().keySet());
    return right.slots().keySet().stream()
        .filter(
            each ->
                variables.possible(minus.left()).contains(each)
                    && variables.possible(minus.right()).contains(each))
        .map(each -> left.slot(each).isBound().and(right.slot(each).isBound()))
        .reduce(Column::or)
        .map(
            overlap ->
                left.with(
                    left.rows()
                        .join(
                            right.rows(), left.compatible(right, false).and(overlap), "left_anti")))
        .orElse(left);
  }

  private Frame extend(Frame input, Var target, Expr value) {
    if (!input.has(target)) {
      return expressions.bind(input, target, value);
    }
    // The rows around have bound the target, and the value must be compatible.
    Var own = fresh();
    Frame both = expressions.bind(input, own, value);
    return !both.has(own)
        ? input
        : both.where(coalesce(both.slot(target).same(both.slot(own)), lit(true)))
            .bind(target, coalesce(both.value(target), both.value(own)), input.binds(target))
            .without(List.of(own));
  }

  private static Frame unwind(Frame input, Var list, Var target) {
    String index = Slot.newName();
    Slot member = Slot.of(Slot.Kind.COMPUTED, false);
    Dataset<Row> rows =
        input
            .rows()
            .select(
                col("*"),
                posexplode(ValueText.members(input.value(list)))
                    .as(new String[] {index, member.name()}));
    return input
        .with(rows)
        .declare(target, member)
        .thenBy(Frame.rank(col(index)))
        .without(List.of(list));
  }

  private Frame unfold(Plan.Unfold unfold, Seed seed) {
    Frame input = rows(unfold.input(), seed);
    List<Frame> tuples = new ArrayList<>();
    for (List<Expr> tuple : unfold.tuples()) {
      Frame frame = input;
      List<Var> cells = new ArrayList<>();
      for (Expr cell : tuple) {
        cells.add(fresh());
        frame = expressions.bind(frame, cells.get(cells.size() - 1), cell);
      }
      tuples.add(frame.unordered().renamed(seed.keysAnd(cells), seed.keysAnd(unfold.columns())));
    }
    return tuples.isEmpty() ? seed.frame().where(lit(false)) : Frame.union(tuples);
  }

  private Frame sort(Frame input, List<Plan.Key> keys) {
    Frame frame = input;
    List<Var> values = keys.stream().map(key -> fresh()).toList();
    for (int i = 0; i < keys.size(); i++) {
      frame = expressions.bind(frame, values.get(i), keys.get(i).value());
    }
    // Binding renames columns, so none is taken before all are there.
    List<Column> bytes = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      bytes.add(
          SortKeys.of(
              frame.value(values.get(i)),
              keys.get(i).collation(),
              keys.get(i).descending(),
              expressions.setting()));
    }
    return keys.isEmpty()
        ? input
        : frame.orderedBy(concat(Frame.array(bytes))).only(input.slots().keySet());
  }

  private Frame slice(Frame input, Plan.Slice slice, Seed seed) {
    // The rows may be computed more than once, and must be the same ones each time.
    Frame frame =
        input.thenBy(
            TermText.items(
                    input.slots().values().stream()
                        .map(slot -> slot.key().cast("string"))
                        .toArray(Column[]::new))
                .cast("binary"));
    Column order = col(requireNonNull(frame.order()));
    if (seed.scope() == null
        && slice.skip() < Integer.MAX_VALUE / 2
        && (slice.limit() < Integer.MAX_VALUE / 2 || slice.limit() == Long.MAX_VALUE)) {
      Dataset<Row> rest = frame.rows().orderBy(order).offset((int) slice.skip());
      return frame
          .with(slice.limit() == Long.MAX_VALUE ? rest : rest.limit((int) slice.limit()))
          .sized(Math.min(frame.size(), (double) slice.limit()));
    }
    String place = Slot.newName();
    Column number =
        row_number()
            .over(
                Window.partitionBy(
                        seed.scope() == null ? lit(true) : frame.slot(seed.scope()).key())
                    .orderBy(order));
    return frame.with(
        frame
            .rows()
            .withColumn(place, number)
            .where(
                col(place)
                    .gt(slice.skip())
                    .and(col(place).minus(slice.skip()).leq(slice.limit()))));
  }
}
