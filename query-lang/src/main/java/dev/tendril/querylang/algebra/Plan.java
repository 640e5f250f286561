package dev.tendril.querylang.algebra;

import dev.tendril.querylang.PathExpression;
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
    ARCS
  }

  /** A table that is written out. A null cell is unbound. */
  record Values(List<Var> columns, List<List<@Nullable Constant>> rows) implements Plan {
    /** One row that binds nothing: what joins with any plan to give that plan. */
    public static final Plan UNIT = new Values(List.of(), List.of(List.of()));

    /** No rows. */
    public static final Plan EMPTY = new Values(List.of(), List.of());
  }

  /**
   * The statements that fit three terms, each a variable or a constant.
   *
   * @param edge what is bound to the edge itself, in a view that tells edges apart
   */
  record Match(
      Expr subject, Expr predicate, Expr object, Graphs graphs, View view, @Nullable Var edge)
      implements Plan {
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
   * The pairs of terms that a route joins, each pair once. An empty route joins a constant to
   * itself, and otherwise only the terms that some statement has as its subject or object.
   */
  record Path(Expr start, PathExpression route, Expr end, Graphs graphs) implements Plan {
    @Override
    public Plan map(UnaryOperator<Plan> plans, UnaryOperator<Expr> expressions) {
      return new Path(expressions.apply(start), route, expressions.apply(end), graphs);
    }
  }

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
                  new Aggregate(a.target, a.function, each(a.arguments, expressions), a.distinct)));
    }
  }

  /**
   * One column of a {@link Group}. It passes over the rows in which its first argument has no
   * value, unless it is {@link #COUNT_ROWS}.
   */
  record Aggregate(Var target, String function, List<Expr> arguments, boolean distinct) {
    /** Counts rows. If distinct, the arguments are what tells them apart. */
    public static final String COUNT_ROWS = "countRows";

    public static final String COUNT = "count";
  }

  /** Orders rows. Equal ones keep their order. */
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
    PRINTED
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
