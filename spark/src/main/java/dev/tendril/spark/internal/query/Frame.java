package dev.tendril.spark.internal.query;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.hex;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lpad;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.unhex;

import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.RelationalGroupedDataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A DataFrame whose columns stand for variables.
 *
 * @param order the column of bytes by which the rows are meant to ascend, if they have an order
 * @param size about how many rows there are
 */
record Frame(Dataset<Row> rows, Map<Var, Slot> slots, @Nullable String order, double size) {
  static Frame unit(SparkSession spark) {
    return new Frame(spark.range(0, 1, 1, 1).select(), Map.of(), null, 1);
  }

  static Column[] array(List<Column> columns) {
    return columns.toArray(Column[]::new);
  }

  boolean has(Expr term) {
    return slots.containsKey(term);
  }

  boolean binds(Expr term) {
    return has(term) && slot(term).certain();
  }

  Slot slot(Expr variable) {
    return requireNonNull(slots.get(variable));
  }

  Column value(Var variable) {
    return has(variable) ? slot(variable).value() : lit(null).cast("string");
  }

  Frame with(Dataset<Row> others) {
    return new Frame(others, slots, order, size);
  }

  Frame sized(double estimate) {
    return new Frame(rows, slots, order, Math.max(1, estimate));
  }

  Frame where(Column condition) {
    return with(rows.where(condition));
  }

  Frame unordered() {
    return new Frame(rows, slots, null, size);
  }

  /** Orders by some bytes, and then as before. */
  Frame orderedBy(Column bytes) {
    return unordered().thenBy(order == null ? bytes : concat(bytes, col(order)));
  }

  /** Orders as before, and then by some bytes. */
  Frame thenBy(Column bytes) {
    String name = Slot.newName();
    return new Frame(
        rows.withColumn(name, order == null ? bytes : concat(col(order), bytes)),
        slots,
        name,
        size);
  }

  /** Returns bytes that ascend as an index does. */
  static Column rank(Column index) {
    return unhex(lpad(hex(index), 8, "0"));
  }

  Frame declare(Var variable, Slot slot) {
    Map<Var, Slot> more = new LinkedHashMap<>(slots);
    more.put(variable, slot);
    return new Frame(rows, more, order, size);
  }

  Frame bind(Var variable, Slot slot, Column key, Column value) {
    List<Column> columns = new ArrayList<>(List.of(col("*")));
    columns.addAll(slot.from(key, value));
    return with(rows.select(array(columns))).declare(variable, slot);
  }

  Frame bind(Var variable, Column value, boolean certain) {
    return bind(variable, Slot.of(Slot.Kind.COMPUTED, certain), value, value);
  }

  Frame copy(Var source, Var target) {
    return has(source)
        ? bind(target, slot(source).renamed(), slot(source).key(), slot(source).value())
        : this;
  }

  Frame only(Collection<Var> variables) {
    return renamed(List.copyOf(variables), List.copyOf(variables));
  }

  Frame without(Collection<Var> variables) {
    return only(slots.keySet().stream().filter(each -> !variables.contains(each)).toList());
  }

  /** Keeps some variables under other names, in columns that no other frame has. */
  Frame renamed(List<Var> variables, List<Var> aliases) {
    Map<Var, Slot> kept = new LinkedHashMap<>();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      if (has(variables.get(i)) && !kept.containsKey(aliases.get(i))) {
        Slot slot = slot(variables.get(i)).renamed();
        kept.put(aliases.get(i), slot);
        columns.addAll(slot.from(slot(variables.get(i))));
      }
    }
    String ordered = order == null ? null : Slot.newName();
    if (order != null) {
      columns.add(col(order).as(requireNonNull(ordered)));
    }
    return new Frame(rows.select(array(columns)), kept, ordered, size);
  }

  /** Returns a row for each distinct key, in order of first appearance, with some aggregates. */
  Frame grouped(Collection<Var> keys, List<Column> aggregates) {
    Map<Var, Slot> kept = new LinkedHashMap<>(slots);
    kept.keySet().retainAll(keys);
    List<Column> by = new ArrayList<>();
    List<Column> results = new ArrayList<>(aggregates);
    for (Slot slot : kept.values()) {
      by.add(slot.key().as(slot.name() + "k"));
      results.add(min(slot.value()).as(slot.name()));
    }
    boolean ordered = order != null && !keys.isEmpty();
    if (ordered) {
      results.add(min(col(requireNonNull(order))).as(requireNonNull(order)));
    }
    // A constant key leaves no group where there is no row.
    RelationalGroupedDataset groups =
        (by.isEmpty() && !keys.isEmpty())
            ? rows.groupBy(lit(true).as(Slot.newName()))
            : rows.groupBy(array(by));
    return new Frame(
        groups.agg(count(lit(1)).as(Slot.newName()), array(results)),
        kept,
        ordered ? order : null,
        keys.isEmpty() ? 1 : size);
  }

  Frame distinct() {
    return slots.isEmpty()
        ? unordered().with(rows.select().limit(1))
        : grouped(slots.keySet(), List.of());
  }

  /** Returns the rows of each frame in turn. */
  static Frame union(List<Frame> frames) {
    Map<Var, Slot> slots = new LinkedHashMap<>();
    frames.forEach(
        frame ->
            frame.slots.forEach(
                (variable, slot) ->
                    slots.merge(
                        variable,
                        Slot.of(
                            slot.kind(), frames.stream().allMatch(each -> each.binds(variable))),
                        (a, b) -> Slot.of(a.kind().or(b.kind()), a.certain()))));
    String order = frames.stream().anyMatch(frame -> frame.order != null) ? Slot.newName() : null;
    List<Dataset<Row>> parts = new ArrayList<>();
    for (Frame frame : frames) {
      List<Column> columns = new ArrayList<>();
      slots.forEach(
          (variable, slot) ->
              columns.addAll(
                  frame.has(variable)
                      ? slot.from(frame.slot(variable))
                      : slot.from(lit(null), frame.value(variable))));
      if (order != null) {
        columns.add(
            concat(
                    rank(lit(parts.size())),
                    frame.order == null ? lit(new byte[0]) : col(frame.order))
                .as(order));
      }
      parts.add(frame.rows.select(array(columns)));
    }
    return new Frame(
        parts.stream().reduce(Dataset::union).orElseThrow(),
        slots,
        order,
        frames.stream().mapToDouble(Frame::size).sum());
  }

  /** Estimates the rows of a join, taking its keys to be independent. */
  double sizeWith(Frame other) {
    double rows = size * other.size;
    for (Var variable : slots.keySet()) {
      if (other.has(variable)) {
        rows /=
            Math.max(
                1,
                Math.max(
                    Math.min(size, slot(variable).distinct()),
                    Math.min(other.size, other.slot(variable).distinct())));
      }
    }
    return rows;
  }

  Frame join(Frame other) {
    return join(other, "inner", false);
  }

  /**
   * Joins compatible rows.
   *
   * @param type as Spark names it
   * @param strict whether a variable that this side leaves unbound matches nothing
   */
  Frame join(Frame other, String type, boolean strict) {
    Frame right = other.only(other.slots.keySet());
    boolean inner = type.equals("inner");
    Dataset<Row> joined = rows.join(right.rows, compatible(right, strict), type);
    if (!inner && !type.equals("left")) {
      return with(joined);
    }
    Map<Var, Slot> all = new LinkedHashMap<>(slots);
    List<Column> added = new ArrayList<>(List.of(col("*")));
    right.slots.forEach(
        (variable, theirs) -> {
          Slot ours = slots.get(variable);
          if (ours == null) {
            all.put(variable, theirs.with(inner && theirs.certain()));
          } else if (inner && (ours.certain() || strict) && theirs.certain()) {
            Slot better =
                (!ours.hasKey()
                        || (ours.kind() == Slot.Kind.STORED && theirs.kind() == Slot.Kind.NODE))
                    ? theirs
                    : ours;
            all.put(
                variable,
                new Slot(
                    better.name(),
                    better.kind(),
                    true,
                    Math.min(
                        Math.min(ours.distinct(), size), Math.min(theirs.distinct(), right.size))));
          } else if (!ours.certain() && !strict) {
            Slot either = Slot.of(ours.kind().or(theirs.kind()), inner && theirs.certain());
            all.put(variable, either);
            added.addAll(
                either.from(
                    coalesce(ours.key(), theirs.key()), coalesce(ours.value(), theirs.value())));
          }
        });
    Frame result =
        new Frame(added.size() == 1 ? joined : joined.select(array(added)), all, order, 1)
            .sized(Math.max(inner ? 1 : size, sizeWith(right)));
    return right.order == null
        ? result
        : result.thenBy(coalesce(col(right.order), lit(new byte[0])));
  }

  Column compatible(Frame right, boolean strict) {
    Column condition = lit(true);
    for (Var variable : slots.keySet()) {
      if (right.has(variable)) {
        Slot ours = slot(variable);
        Slot theirs = right.slot(variable);
        Column same = ours.same(theirs);
        same = (ours.certain() || strict) ? same : same.or(not(ours.isBound()));
        condition = condition.and(theirs.certain() ? same : same.or(not(theirs.isBound())));
      }
    }
    return condition;
  }
}
