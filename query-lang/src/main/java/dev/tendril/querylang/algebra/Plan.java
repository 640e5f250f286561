package dev.tendril.querylang.algebra;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.WrittenCall;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Yields a bag of rows. Two rows are compatible if they agree wherever both bind a variable. */
public sealed interface Plan {
  /** Returns this plan with its direct inputs and its expressions replaced. */
  default Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
    return this;
  }

  /** Returns the join of some plans, without the parts that change nothing. */
  static Plan join(List<Plan> inputs) {
    List<Plan> parts = new ArrayList<>();
    for (Plan input : inputs) {
      if (input instanceof Join join) {
        parts.addAll(join.inputs);
      } else if (!isUnit(input)) {
        parts.add(input);
      }
    }
    return parts.isEmpty() ? Values.UNIT : parts.size() == 1 ? parts.get(0) : new Join(parts);
  }

  static boolean isUnit(Plan plan) {
    return plan instanceof Values values && values.columns.isEmpty() && values.rows.size() == 1;
  }

  /** Returns the rows of a plan that meet a condition. */
  static Plan filter(Plan input, Expr condition) {
    return Constant.TRUE.equals(condition) ? input : new Filter(input, condition);
  }

  private static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    List<T> changed = new ArrayList<>(items.size());
    items.forEach(item -> changed.add(change.apply(item)));
    return changed;
  }

  /** What counts as one match of a pattern. */
  enum View {
    /** An RDF statement: parallel edges are one, and an undirected edge stands as written. */
    STATEMENTS,
    /** An edge between nodes, as written. */
    EDGES,
    /** A way to go: each parallel edge and each value, and an undirected edge from both ends. */
    ARCS,
    /** The same without the values. */
    LINKS
  }

  /** A table that is written out. A null cell is unbound. */
  record Values(List<Var> columns, List<List<@Nullable Constant>> rows) implements Plan {
    /** One row that binds nothing: what joins with any plan to give that plan. */
    public static final Plan UNIT = new Values(List.of(), List.of(List.of()));

    /** No rows. */
    public static final Plan EMPTY = new Values(List.of(), List.of());
  }

  /** One statement between two terms, each a variable or a constant. */
  sealed interface Pattern extends Plan {
    Expr subject();

    Expr object();

    Graphs graphs();

    View view();

    /** Returns what is bound to the edge itself, in a view that tells edges apart. */
    @Nullable Var edge();
  }

  /** The statements that fit three terms. */
  record Match(
      Expr subject, Expr predicate, Expr object, Graphs graphs, View view, @Nullable Var edge)
      implements Pattern {
    /** Matches RDF statements. */
    public Match(Expr subject, Expr predicate, Expr object, Graphs graphs) {
      this(subject, predicate, object, graphs, View.STATEMENTS, null);
    }

    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Match(
          expressions.apply(subject),
          expressions.apply(predicate),
          expressions.apply(object),
          graphs,
          view,
          edge);
    }
  }

  /**
   * A row for each way along an unconditional step, in any graph. An end that the rows around an
   * {@link Expr.Exists} or a {@link Lateral} leave unbound matches nothing. A value binds no edge.
   */
  record Arc(Expr subject, RoutePattern.Step step, Expr object, View view, @Nullable Var edge)
      implements Pattern {
    @Override
    public Graphs graphs() {
      return Graphs.ALL;
    }

    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Arc(expressions.apply(subject), step, expressions.apply(object), view, edge);
    }
  }

  /** Every node. */
  record Nodes(Var node) implements Plan {}

  /**
   * The pairs of terms that a route joins.
   *
   * <p>Among {@link View#STATEMENTS} each pair counts once, and an empty route joins a constant to
   * itself, and otherwise only the terms that some statement has as its subject or object.
   *
   * <p>In other views another part of the join must bind the start, an empty route joins any term
   * to itself, and a route without a repetition yields a row for each way.
   */
  record Path(Expr start, RoutePattern route, Expr end, Graphs graphs, View view) implements Plan {
    /** Follows RDF statements. */
    public Path(Expr start, RoutePattern route, Expr end, Graphs graphs) {
      this(start, route, end, graphs, View.STATEMENTS);
    }

    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Path(expressions.apply(start), route, expressions.apply(end), graphs, view);
    }
  }

  /**
   * Binds a variable to a way of the fewest steps from each row's start to its end, if there is
   * one.
   */
  record Shortest(Plan input, Expr start, RoutePattern route, Expr end, View view, Var target)
      implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Shortest(
          plans.apply(input),
          expressions.apply(start),
          route,
          expressions.apply(end),
          view,
          target);
    }
  }

  /** A leaf that reads variables, which the rest of its join or the rows around it must bind. */
  sealed interface Dependent extends Plan {
    List<Expr> reads();

    List<Var> binds();
  }

  /**
   * The nodes whose key equals a value, or any member of it, found by index.
   *
   * @param key a property of the node, or one of its ids
   */
  record Lookup(Var node, Expr.Call key, Expr value, boolean anyMember) implements Dependent {
    @Override
    public List<Expr> reads() {
      return List.of(value);
    }

    @Override
    public List<Var> binds() {
      return List.of(node);
    }
  }

  /**
   * The paths along a step's edges that take none of them twice.
   *
   * @param condition what a shortest path must meet to count
   */
  record Trails(
      Var start,
      RoutePattern.Step step,
      Var end,
      long min,
      long max,
      Var path,
      Wanted wanted,
      Expr condition)
      implements Dependent {
    /**
     * Which of the paths between two nodes count. A shortest one that is not empty has two ends.
     */
    public enum Wanted {
      ALL,
      ONE_SHORTEST,
      ALL_SHORTEST
    }

    @Override
    public List<Expr> reads() {
      return wanted == Wanted.ALL ? List.of() : List.of(start, end, condition);
    }

    @Override
    public List<Var> binds() {
      return List.of(start, end, path);
    }
  }

  /** Some fields of a procedure's table, for each row's own arguments. */
  record Invoke(
      String procedure, List<Expr> arguments, List<String> fields, List<Var> columns, Position at)
      implements Dependent {
    @Override
    public List<Expr> reads() {
      return arguments;
    }

    @Override
    public List<Var> binds() {
      return columns;
    }
  }

  /** A procedure's table. */
  record Call(WrittenCall written, List<Var> columns) implements Plan {}

  /**
   * One reading of a table that is computed once. The readings of one table have the very same
   * {@code table}, which {@link #map} does not enter.
   *
   * @param columns the variables of the table that are read
   * @param aliases what this reading binds them to
   */
  record Shared(String name, Plan table, List<Var> columns, List<Var> aliases) implements Plan {}

  /** The properties of an edge, which another part of the same join must bind. */
  record EdgeProperty(Var edge, Expr key, Expr value) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new EdgeProperty(edge, expressions.apply(key), expressions.apply(value));
    }
  }

  /** A row for each of these named graphs that holds a statement. */
  record NamedGraphs(Graphs graphs) implements Plan {}

  /**
   * The answer of another endpoint.
   *
   * @param prologue the declarations that the pattern's text needs
   */
  record Service(Expr endpoint, String prologue, String pattern, List<Var> columns, boolean silent)
      implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Service(expressions.apply(endpoint), prologue, pattern, columns, silent);
    }
  }

  /** Each combination of compatible rows. The order of the inputs means nothing. */
  record Join(List<Plan> inputs) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return join(each(inputs, plans));
    }
  }

  /** For each row on the left in turn, the right side with that row's variables put into it. */
  record Lateral(Plan left, Plan right) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Lateral(plans.apply(left), plans.apply(right));
    }
  }

  /** The joined rows that meet a condition, and the left rows that are part of none. */
  record LeftJoin(Plan left, Plan right, Expr condition) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new LeftJoin(plans.apply(left), plans.apply(right), expressions.apply(condition));
    }
  }

  /** The left rows for which no right row is compatible and shares a bound variable. */
  record Minus(Plan left, Plan right) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Minus(plans.apply(left), plans.apply(right));
    }
  }

  /** The rows of each input in turn. */
  record Union(List<Plan> inputs) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Union(each(inputs, plans));
    }
  }

  /** The rows for which a condition is true. With {@link Expr.Exists}, a semi or anti join. */
  record Filter(Plan input, Expr condition) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return filter(plans.apply(input), expressions.apply(condition));
    }
  }

  /** Binds a new variable in each row where an expression has a value. */
  record Extend(Plan input, Var target, Expr value) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Extend(plans.apply(input), target, expressions.apply(value));
    }
  }

  /** For each row, one row for each member of a list. Any other value is a list of one. */
  record Unwind(Plan input, Expr list, Var target) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Unwind(plans.apply(input), expressions.apply(list), target);
    }
  }

  /**
   * Replaces a property of each row's node with the rows' values, and yields one row that counts
   * those stored. It runs even if nobody reads that row, and no part of the query sees its changes.
   */
  record Write(Plan input, Var node, Constant property, Var value, Var count, Position at)
      implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Write(plans.apply(input), node, property, value, count, at);
    }
  }

  /** For each row, one row for each tuple, which binds the columns and nothing else. */
  record Unfold(Plan input, List<Var> columns, List<List<Expr>> tuples) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Unfold(
          plans.apply(input), columns, each(tuples, tuple -> each(tuple, expressions)));
    }
  }

  /**
   * The statements from and to each row's node, and on from the blank nodes that they reach.
   *
   * @param columns what the subject, the predicate and the object are bound to
   */
  record Describe(Plan input, Var node, Graphs graphs, List<Var> columns) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Describe(plans.apply(input), node, graphs, columns);
    }
  }

  /** A row for each distinct key, in order of first appearance. Without keys, exactly one row. */
  record Group(Plan input, List<Var> keys, List<Aggregate> aggregates) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Group(
          plans.apply(input),
          keys,
          each(
              aggregates,
              a ->
                  new Aggregate(
                      a.target, a.function, each(a.arguments, expressions), a.distinct, a.at)));
    }
  }

  /**
   * One column of a {@link Group}. It passes over the rows in which its first argument has no
   * value, unless it is {@link #COUNT_ROWS}.
   */
  record Aggregate(
      Var target, String function, List<Expr> arguments, boolean distinct, Position at) {
    /** Counts rows. If distinct, the arguments are what tells them apart. */
    public static final String COUNT_ROWS = "countRows";

    public static final String COUNT = "count";

    /** Gives its argument in the group's first row, even if it has no value there. */
    public static final String FIRST = "first";

    /** Gives its argument in whichever of the group's rows comes first. */
    public static final String ANY = "any";

    public Aggregate(Var target, String function, List<Expr> arguments, boolean distinct) {
      this(target, function, arguments, distinct, Position.NONE);
    }
  }

  /**
   * Orders rows. Equal ones keep their order. Without keys, it only asks a join to keep the order
   * they have.
   */
  record Sort(Plan input, List<Key> keys) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Sort(
          plans.apply(input),
          each(keys, key -> new Key(expressions.apply(key.value), key.descending, key.collation)));
    }
  }

  /** What to sort by. */
  record Key(Expr value, boolean descending, Collation collation) {}

  /** An order of all values. */
  enum Collation {
    /** No value first, then blank nodes, IRIs and literals. */
    TERMS,
    /** Numbers, booleans, dates, then text and nodes as they print. No value is last either way. */
    PRINTED,
    /** Cypher's: maps, nodes, edges, lists, paths, times, text, booleans, numbers, and no value. */
    VALUES
  }

  /** Skips some rows, and stops after some. */
  record Slice(Plan input, long skip, long limit) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Slice(plans.apply(input), skip, limit);
    }
  }

  /** The first of equal rows. */
  record Distinct(Plan input) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Distinct(plans.apply(input));
    }
  }

  /** Keeps some variables. The others are apart from any of the same name outside. */
  record Project(Plan input, List<Var> columns) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Project(plans.apply(input), columns);
    }
  }
}
