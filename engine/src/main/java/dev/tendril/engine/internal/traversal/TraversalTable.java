package dev.tendril.engine.internal.traversal;

import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.TraversalStep;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A traversal's table so far: its plan, and what each column stands for. Steps change it in place.
 */
final class TraversalTable {
  /** The name of the column that traversal steps work on. */
  static final String NODE = "node";

  /** What a column holds. */
  enum Kind {
    NODE,
    TERM,
    PREDICATE,
    EDGE,
    ANY
  }

  /**
   * One column. Several may stand for one variable.
   *
   * @param constant the one node that it holds, if the query names that
   * @param named whether it survives {@code Out}, {@code In} and {@code Both}
   * @param trail the path that led to it, if it has steps and anybody will read it
   */
  record Column(
      String name,
      Var variable,
      Kind kind,
      boolean mayBeEmpty,
      boolean named,
      @Nullable Constant constant,
      @Nullable Expr trail) {
    Column(String name, Var variable, Kind kind, boolean mayBeEmpty, boolean named) {
      this(name, variable, kind, mayBeEmpty, named, null, null);
    }

    Column as(String other, boolean survives) {
      return new Column(other, variable, kind, mayBeEmpty, survives, constant, trail);
    }

    Column with(Var other, @Nullable Expr newTrail) {
      return new Column(name, other, kind, mayBeEmpty, named, constant, newTrail);
    }

    /** Returns what a pattern starts from. */
    Expr term() {
      return constant != null ? constant : variable;
    }

    /** Returns the path that led to it, followed by some more pieces. */
    Expr pathWith(List<Expr> pieces) {
      List<Expr> all =
          new ArrayList<>(
              (trail instanceof Expr.Call path && path.function().equals(Expr.PATH))
                  ? path.arguments()
                  : List.of(trail != null ? trail : variable));
      all.addAll(pieces);
      return new Expr.Call(Expr.PATH, all, Position.NONE);
    }
  }

  Plan plan;
  final List<Column> columns = new ArrayList<>();

  /** In a table that {@code E} started, each row's edge. */
  @Nullable Var edge;

  private final Function<String, Var> fresh;

  TraversalTable(Plan plan, Function<String, Var> fresh) {
    this.plan = plan;
    this.fresh = fresh;
  }

  Var fresh(String purpose) {
    return fresh.apply(purpose);
  }

  List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  List<Var> variables() {
    return columns.stream().map(Column::variable).toList();
  }

  /** Returns the column of exactly this name, or null. */
  @Nullable Column get(String name) {
    for (Column column : columns) {
      if (column.name.equals(name)) {
        return column;
      }
    }
    return null;
  }

  /**
   * Returns the column called {@code name}, or null. It overlooks the spaces in a column that is
   * named after a path.
   */
  @Nullable Column find(String name) {
    Column exact = get(name);
    return exact != null
        ? exact
        : columns.stream()
            .filter(column -> squeeze(column.name).equals(squeeze(name)))
            .findFirst()
            .orElse(null);
  }

  private static String squeeze(String name) {
    return name.replaceAll("\\s*([|/^!?*+{},().])\\s*", "$1");
  }

  /** Returns a column, or says what the table has instead. */
  Column require(TraversalStep.Column wanted) {
    Column column = find(wanted.name());
    if (column == null) {
      String hint = Spelling.suggest(wanted.name(), names());
      boolean selectable = hint.isEmpty() && (get(NODE) != null || edge != null);
      throw Run.error(
          wanted.at(),
          "Unknown column '%s'. %s%s"
              .formatted(
                  wanted.name(),
                  listing(),
                  selectable ? " Select adds a property as a column." : hint));
    }
    return column;
  }

  /** Returns the column of nodes that a step needs. */
  Column nodes(String step, Position at) {
    Column column = get(NODE);
    if (column == null) {
      throw Run.error(at, step + " needs a table with a node column. " + listing());
    }
    return column;
  }

  private String listing() {
    return "The table has: " + String.join(", ", names()) + ".";
  }

  void add(Column column, Position at) {
    if (get(column.name) != null) {
      throw Run.error(
          at,
          "The table has a column '"
              + column.name
              + "' already. Give this one another name with AS.");
    }
    columns.add(column);
  }

  /** Puts a column in the place of the nodes, or else first. */
  void setNodes(Column column) {
    int index = names().indexOf(NODE);
    if (index >= 0) {
      columns.remove(index);
    }
    columns.add(Math.max(0, index), column.as(NODE, false));
  }

  /** Starts over with a new table, whose rows have an order that later steps keep. */
  void become(Plan ordered, List<Column> newColumns) {
    order(ordered);
    columns.clear();
    columns.addAll(newColumns);
    edge = null;
  }

  /** Goes on from a plan whose rows have an order that later steps keep. */
  void order(Plan ordered) {
    sort(ordered, List.of());
  }

  /**
   * Goes on from a plan's rows in the order of some keys. Later patterns must be joined with them.
   */
  void sort(Plan rows, List<Plan.Key> keys) {
    plan = new Plan.Sort(rows, keys);
    columns.replaceAll(
        column ->
            new Column(
                column.name,
                column.variable,
                column.kind,
                column.mayBeEmpty,
                column.named,
                null,
                column.trail));
  }

  void filter(Expr condition) {
    plan = Plan.filter(plan, condition);
  }

  /** Drops the rows in which a column is empty, which a join would otherwise fill. */
  void dropEmpty(Column column) {
    if (column.mayBeEmpty) {
      order(new Plan.Filter(plan, Expr.call(Expr.BOUND, column.variable)));
    }
  }

  /** Returns a variable that has an expression's value. */
  Var compute(String purpose, Expr value) {
    if (value instanceof Var variable) {
      return variable;
    }
    Var target = fresh(purpose);
    plan = new Plan.Extend(plan, target, value);
    return target;
  }

  /**
   * Keeps the first of the rows that look alike, with the edge and the paths that stand behind it.
   */
  void distinct() {
    List<Var> keys = variables().stream().distinct().toList();
    List<Plan.Aggregate> hidden = new ArrayList<>();
    UnaryOperator<Expr> first =
        value -> {
          hidden.add(
              new Plan.Aggregate(fresh("first"), Plan.Aggregate.FIRST, List.of(value), false));
          return hidden.get(hidden.size() - 1).target();
        };
    columns.replaceAll(
        column ->
            column.trail == null
                ? column
                : column.with(column.variable, first.apply(column.trail)));
    edge = edge == null ? null : (Var) first.apply(edge);
    order(
        hidden.isEmpty()
            ? new Plan.Distinct(new Plan.Project(plan, keys))
            : new Plan.Group(plan, keys, hidden));
  }
}
