package dev.tendril.spark.internal.query;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_distinct;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import dev.tendril.engine.internal.function.Aggregates;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.spark.internal.table.TermText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;

/** Groups rows. Counts and extremes are Spark's own aggregates, and the rest are {@link Fold}s. */
record Groups(Compiler compiler) {
  Frame of(Plan.Group group, Seed seed) {
    Frame input = compiler.rows(group.input(), seed);
    Var present = Compiler.fresh();
    Map<Expr, Var> arguments = new HashMap<>();
    for (Plan.Aggregate aggregate : group.aggregates()) {
      for (Expr argument :
          aggregate.function().equals(Plan.Aggregate.COUNT_ROWS)
              ? aggregate.arguments()
              : aggregate.arguments().subList(0, 1)) {
        if (!arguments.containsKey(argument)) {
          arguments.put(argument, Compiler.fresh());
          input =
              compiler.expressions.bind(input, requireNonNull(arguments.get(argument)), argument);
        }
      }
    }
    input = input.bind(present, lit(""), true);
    if (seed.scope() != null && group.keys().isEmpty()) {
      // Each row outside has its one group, even an empty one.
      input = seed.frame().only(seed.keys()).join(input, "left", true);
    }
    List<Column> columns = new ArrayList<>();
    Map<Var, Slot> targets = new LinkedHashMap<>();
    for (Plan.Aggregate aggregate : group.aggregates()) {
      Slot slot = Slot.of(Slot.Kind.COMPUTED, false);
      targets.put(aggregate.target(), slot);
      columns.add(
          column(
                  aggregate,
                  input,
                  present,
                  aggregate.arguments().stream()
                      .filter(arguments::containsKey)
                      .map(each -> requireNonNull(arguments.get(each)))
                      .toList())
              .as(slot.name()));
    }
    Frame groups = input.grouped(seed.keysAnd(group.keys()), columns);
    for (Map.Entry<Var, Slot> target : targets.entrySet()) {
      groups = groups.declare(target.getKey(), target.getValue());
    }
    return groups;
  }

  private Column column(Plan.Aggregate aggregate, Frame input, Var present, List<Var> arguments) {
    String function = aggregate.function();
    Column there = input.value(present).isNotNull();
    if (function.equals(Plan.Aggregate.COUNT_ROWS)) {
      return integer(
          !aggregate.distinct()
              ? count(input.value(present))
              : count_distinct(
                  when(
                      there,
                      TermText.items(
                          arguments.stream()
                              .map(each -> TermText.folded(input.value(each)))
                              .toArray(Column[]::new)))));
    }
    Column value = input.value(arguments.get(0));
    if (function.equals(Plan.Aggregate.COUNT)) {
      Column key = input.has(arguments.get(0)) ? input.slot(arguments.get(0)).key() : value;
      return integer(aggregate.distinct() ? count_distinct(key) : count(key));
    }
    Column order = input.order() == null ? lit(new byte[0]) : col(input.order());
    Column placed = struct(order.as("place"), value.as("value"));
    if (Aggregates.takesFirstRow(aggregate) || function.equals("sparql.sample")) {
      return min(Aggregates.takesFirstRow(aggregate) ? placed : when(value.isNotNull(), placed))
          .getField("value");
    }
    if (function.matches("\\w+\\.(min|max)")) {
      Plan.Collation collation =
          function.startsWith("sparql")
              ? Plan.Collation.TERMS
              : function.startsWith("cypher") ? Plan.Collation.VALUES : Plan.Collation.PRINTED;
      return min(when(
              value.isNotNull(),
              struct(
                  SortKeys.of(
                      value, collation, function.endsWith("max"), compiler.expressions.setting()),
                  order,
                  value.as("value"))))
          .getField("value");
    }
    Fold fold = new Fold(aggregate, compiler.expressions.setting());
    return fold.adds()
        ? fold.ofRunningTotal(value)
        : fold.ofAll(
            concat_ws(
                "",
                sort_array(
                        collect_list(
                            when(
                                value.isNotNull(),
                                struct(order, TermText.items(value).as("item")))))
                    .getField("item")));
  }

  static Column integer(Column number) {
    return concat(lit("#integer "), number.cast("string"));
  }
}
