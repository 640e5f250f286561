package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.PathEvaluators;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.scan.LinkReader;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.RowStatistics;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Guesses how many rows plans yield, from the store's statistics and the rows of their constants.
 */
final class Estimator {
  /**
   * How a variable's values are spread over some rows.
   *
   * @param distinct how many there are
   * @param skew how much more often than the mean the value of a random row occurs
   */
  record Spread(double distinct, double skew) {}

  /** A number of rows, and the spread of those of their variables of which anything is known. */
  record Shape(double rows, Map<Var, Spread> spreads) {
    Spread of(Var variable) {
      Spread known = spreads.get(variable);
      return known == null
          ? new Spread(Math.max(1, rows), 1)
          : new Spread(Math.max(1, Math.min(rows, known.distinct)), known.skew);
    }

    Shape withRows(double newRows) {
      return new Shape(newRows, spreads);
    }
  }

  /** No estimate is larger, so that their products stay finite. */
  static final double HUGE = 1e18;

  /** A closure from a constant is followed this far to learn its size. */
  private static final int PROBE = 200;

  private final Worker worker;
  private final Snapshot snapshot;
  private final Variables variables;
  private final IdentityHashMap<Plan, Shape> known = new IdentityHashMap<>(8);
  private final Map<Constant, CellOperand> constants = new HashMap<>();

  Estimator(Worker worker, Variables variables) {
    this.worker = worker;
    this.variables = variables;
    snapshot = worker.run().snapshot();
  }

  /** Looks a constant up, once. */
  CellOperand operand(Constant constant) {
    CellOperand operand = constants.get(constant);
    if (operand == null) {
      operand = CellOperand.of(Values.of(constant), worker.terms());
      constants.put(constant, operand);
    }
    return operand;
  }

  /**
   * Returns the way from a pattern's subject to its object, or null if its predicate is a variable.
   */
  @Nullable Link link(Plan.Pattern pattern) {
    Catalog catalog = worker.scope().catalog();
    if (pattern instanceof Plan.Arc arc) {
      return Link.of(
          snapshot,
          catalog.selection(arc.step()),
          PathEvaluators.direction(arc.step().way()),
          arc.view(),
          Graphs.ALL);
    }
    return ((Plan.Match) pattern).predicate() instanceof Constant predicate
        ? Link.of(snapshot, catalog.predicateId(predicate), pattern.view(), pattern.graphs())
        : null;
  }

  /** Returns about how many terms a variable can range over. */
  double terms() {
    return Math.max(1, snapshot.nodeCount());
  }

  /** Counts the statements that a route's steps may follow. */
  double statements(RoutePattern route) {
    double sum = 0;
    for (RoutePattern.Step step : route.steps()) {
      sum +=
          count(
              Link.of(
                  snapshot,
                  worker.scope().catalog().selection(step),
                  PathEvaluators.direction(step.way()),
                  Plan.View.ARCS,
                  Graphs.ALL));
    }
    return sum;
  }

  Shape shape(Plan plan) {
    Shape shape = known.get(plan);
    if (shape == null) {
      shape = compute(plan);
      known.put(plan, shape);
    }
    return shape;
  }

  /** Guesses the share of rows that meet a condition. */
  static double selectivity(Expr condition) {
    if (!(condition instanceof Expr.Call call)) {
      return 0.5;
    }
    String name = call.function().substring(call.function().indexOf('.') + 1);
    return switch (name) {
      case Expr.AND ->
          call.arguments().stream().mapToDouble(Estimator::selectivity).reduce(1, (a, b) -> a * b);
      case Expr.OR ->
          Math.min(1, call.arguments().stream().mapToDouble(Estimator::selectivity).sum());
      case Expr.NOT -> Math.max(0.3, 1 - selectivity(call.arguments().get(0)));
      case Expr.BOUND -> 0.95;
      case "=",
          "in",
          "CONTAINS",
          "STARTS",
          "MATCHES",
          Expr.SAME,
          "regex",
          "contains",
          "strstarts",
          "strends" ->
          0.05;
      case "#differ", "#disjoint", "!=", "<>", "isiri", "isliteral" -> 0.95;
      default -> 0.35;
    };
  }

  /** Returns by what a join on a variable multiplies the product of its sides' rows. */
  static double joinFactor(Spread left, Spread right) {
    // Where both sides are skewed, the same values are often the frequent ones.
    return Math.min(
        1, Math.sqrt(Math.min(left.skew, right.skew)) / Math.max(left.distinct, right.distinct));
  }

  /** Guesses how many rows a plan yields for one row that binds some of its variables. */
  double fanout(Plan plan, Set<Var> bound) {
    Shape shape = shape(plan);
    double rows = shape.rows;
    for (Var variable : variables.possible(plan)) {
      rows /= bound.contains(variable) ? shape.of(variable).distinct : 1;
    }
    return rows;
  }

  private Shape compute(Plan plan) {
    if (plan instanceof Plan.Pattern match) {
      return match(match);
    } else if (plan instanceof Plan.Dependent leaf) {
      return DependentSteps.shape(leaf, this, snapshot);
    } else if (plan instanceof Plan.Nodes) {
      return new Shape(terms(), Map.of());
    } else if (plan instanceof Plan.Shared shared) {
      return new Shape(Math.min(HUGE, shape(shared.table()).rows), Map.of());
    } else if (plan instanceof Plan.Path path) {
      return path(path);
    } else if (plan instanceof Plan.Values values) {
      return new Shape(values.rows().size(), Map.of());
    } else if (plan instanceof Plan.NamedGraphs graphs) {
      return new Shape(
          graphs.graphs().named() != null ? graphs.graphs().named().size() : snapshot.graphLimit(),
          Map.of());
    } else if (plan instanceof Plan.EdgeProperty) {
      return new Shape(1, Map.of());
    } else if (plan instanceof Plan.Join join) {
      return join(join.inputs());
    } else if (plan instanceof Plan.Lateral lateral) {
      return join(List.of(lateral.left(), lateral.right()));
    } else if (plan instanceof Plan.LeftJoin join) {
      Shape left = shape(join.left());
      return left.withRows(
          Math.min(
              HUGE,
              left.rows * Math.max(1, fanout(join.right(), variables.possible(join.left())))));
    } else if (plan instanceof Plan.Union union) {
      Map<Var, Spread> spreads = new HashMap<>();
      union
          .inputs()
          .forEach(
              input ->
                  variables
                      .possible(input)
                      .forEach(
                          variable ->
                              spreads.merge(
                                  variable,
                                  shape(input).of(variable),
                                  (a, b) ->
                                      new Spread(
                                          a.distinct + b.distinct, Math.max(a.skew, b.skew)))));
      return new Shape(
          union.inputs().stream().mapToDouble(input -> shape(input).rows).sum(), spreads);
    }
    List<Plan> inputs = new ArrayList<>();
    Plan unused = plan.map(input -> inputs.add(input) ? input : plan, expression -> expression);
    Shape input = inputs.isEmpty() ? new Shape(1000, Map.of()) : shape(inputs.get(0));
    return input.withRows(rowsOf(plan, input));
  }

  private static double rowsOf(Plan plan, Shape input) {
    if (plan instanceof Plan.Filter filter) {
      return input.rows * selectivity(filter.condition());
    } else if (plan instanceof Plan.Slice slice) {
      return Math.min(input.rows, (double) slice.limit());
    } else if (plan instanceof Plan.Group group) {
      return group.keys().isEmpty() ? 1 : combinations(group.keys(), input);
    } else if (plan instanceof Plan.Distinct distinct
        && distinct.input() instanceof Plan.Project project) {
      return combinations(project.columns(), input);
    }
    return plan instanceof Plan.Minus ? input.rows / 2 : input.rows;
  }

  private static double combinations(List<Var> keys, Shape input) {
    return Math.min(
        input.rows,
        keys.stream().mapToDouble(key -> input.of(key).distinct).reduce(1, (a, b) -> a * b));
  }

  private Shape join(List<Plan> inputs) {
    double rows = 1;
    Map<Var, Spread> spreads = new HashMap<>();
    for (Plan input : inputs) {
      Shape shape = shape(input);
      rows *= shape.rows;
      for (Var variable : variables.possible(input)) {
        Spread own = shape.of(variable);
        Spread earlier = spreads.get(variable);
        rows *= earlier == null ? 1 : joinFactor(earlier, own);
        spreads.put(variable, earlier == null || own.distinct < earlier.distinct ? own : earlier);
      }
      rows = Math.min(HUGE, rows);
    }
    return new Shape(rows, spreads);
  }

  private Shape match(Plan.Pattern match) {
    Map<Var, Spread> spreads = new HashMap<>(4);
    Link link = link(match);
    double rows =
        link == null ? (double) snapshot.edgeCount() + (double) snapshot.valueCount() : count(link);
    if (match.subject() instanceof Constant || match.object() instanceof Constant) {
      Link way =
          link != null
              ? link
              : new Link(
                  Selection.ALL, Direction.OUT, true, true, Link.Repeats.KEPT, false, Graphs.ALL);
      rows =
          match.subject() instanceof Constant subject
              ? degree(way, operand(subject).cell())
              : degree(way.reversed(), operand((Constant) match.object()).cell());
      rows =
          (match.subject() instanceof Constant && match.object() instanceof Constant)
              ? Math.min(1, rows)
              : rows;
    } else {
      Spread everywhere = new Spread(snapshot.nodeCount(), 2);
      spreads.put((Var) match.subject(), link == null ? everywhere : spread(link));
      spreads.put((Var) match.object(), link == null ? everywhere : spread(link.reversed()));
    }
    if (match instanceof Plan.Match triple && triple.predicate() instanceof Var variable) {
      spreads.put(variable, new Spread(snapshot.predicateLimit(), 2));
    }
    if (match.graphs().variable() != null) {
      spreads.put(match.graphs().variable(), new Spread(snapshot.graphLimit(), 2));
    }
    // A little more than nothing keeps the later costs apart.
    return new Shape(Math.max(0.01, rows), spreads);
  }

  private double count(Link link) {
    double sum = 0;
    for (int predicate : link.selection().predicates(snapshot.predicateLimit())) {
      sum +=
          (double) snapshot.edgeCount(predicate)
              + (link.hasValues() ? (double) snapshot.valueCount(predicate) : 0);
    }
    return link.direction() == Direction.BOTH ? 2 * sum : sum;
  }

  /** Counts the stored statements along which a link leads from some cells, in any graph. */
  double degree(Link link, long... cells) {
    LinkReader reader =
        new LinkReader(
            new Link(
                link.selection(),
                link.direction(),
                link.hasEdges(),
                link.hasValues(),
                Link.Repeats.KEPT,
                false,
                Graphs.ALL),
            snapshot,
            false,
            false);
    double sum = 0;
    for (long cell : cells) {
      boolean literal = Cells.tag(cell) == Cells.LITERAL;
      if (literal || Cells.tag(cell) == Cells.NODE) {
        sum += (link.hasEdges() && !literal) ? reader.edgeRows().moveTo(Cells.id(cell)) : 0;
        sum +=
            (link.hasValues() && link.direction() != (literal ? Direction.OUT : Direction.IN))
                ? reader.valueRows(literal).moveTo(Cells.id(cell))
                : 0;
      }
    }
    return sum;
  }

  /** Describes the terms from which a link leads. */
  private Spread spread(Link link) {
    double distinct = 0;
    RowStatistics largest = RowStatistics.EMPTY;
    for (int predicate : link.selection().predicates(snapshot.predicateLimit())) {
      for (Direction direction :
          link.direction() == Direction.BOTH
              ? List.of(Direction.OUT, Direction.IN)
              : List.of(link.direction())) {
        RowStatistics edges =
            snapshot.edgeCount(predicate) == 0
                ? RowStatistics.EMPTY
                : snapshot.edgeStatistics(predicate, direction);
        RowStatistics values =
            (!link.hasValues() || snapshot.valueCount(predicate) == 0)
                ? RowStatistics.EMPTY
                : snapshot.valueStatistics(predicate, direction);
        distinct += (double) edges.rows() + (double) values.rows();
        RowStatistics larger = edges.entries() > values.entries() ? edges : values;
        largest = larger.squares() > largest.squares() ? larger : largest;
      }
    }
    return new Spread(
        link.hasValues() ? distinct : Math.min(distinct, terms()),
        Math.max(1, largest.weightedLength() / Math.max(1, largest.meanLength())));
  }

  private Shape path(Plan.Path path) {
    double links = 1 + statements(path.route());
    if (path.start() instanceof Var start && path.end() instanceof Var end) {
      Spread ends = new Spread(Math.min(links, terms()), 4);
      return new Shape(
          (path.route().repeats() ? 8 : 1) * links
              + (path.route().matchesEmpty() ? snapshot.nodeCount() : 0),
          start.equals(end) ? Map.of() : Map.of(start, ends, end, ends));
    }
    if (path.start() instanceof Constant && path.end() instanceof Constant) {
      return new Shape(1, Map.of());
    }
    boolean backward = path.start() instanceof Var;
    int start =
        worker.terms().termId(operand((Constant) (backward ? path.end() : path.start())).cell());
    if (start == TermIds.EMPTY
        || path.route().steps().stream().anyMatch(step -> step.filter() != null)
        || !(PathSteps.route(path, backward).open(worker, () -> Cells.UNBOUND)
            instanceof Loop loop)) {
      return new Shape(1, Map.of());
    }
    int reached = loop.levels(IntArrayList.of(start)).next(PROBE).size();
    return new Shape(
        reached < PROBE ? Math.max(1, reached) : Math.max(2.0 * reached, Math.sqrt(PROBE * links)),
        Map.of());
  }
}
