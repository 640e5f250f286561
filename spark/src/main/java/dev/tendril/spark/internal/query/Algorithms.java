package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.naming.Criteria;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.registry.CallRows;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.spark.internal.table.TermText;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Runs a procedure: chooses its edges, hands them to {@link GraphXKernels}, and names the nodes
 * again.
 */
final class Algorithms {
  private static final Map<String, Set<String>> ARGUMENTS =
      Map.of(
          "pagerank",
          Set.of("edges", "weight", "direction", "damping", "tolerance", "iterations"),
          "shortestpaths",
          Set.of("edges", "weight", "direction", "from"),
          "components",
          Set.of("edges"),
          "triangles",
          Set.of("edges"));

  private final Compiler compiler;
  private final Plan.Call call;
  private final CallRows arguments;
  private final Snapshot catalogue;

  Algorithms(Compiler compiler, Plan.Call call) {
    this.compiler = compiler;
    this.call = call;
    arguments = (CallRows) compiler.context.calleeOf(call);
    catalogue = compiler.context.main().run().snapshot();
  }

  static void check(TraversalSource.Call call) {
    Set<String> known = ARGUMENTS.get(call.procedure().toLowerCase(Locale.ROOT));
    if (known == null) {
      throw Refusals.of(call.at(), "the procedure " + call.procedure());
    }
    for (TraversalSource.Argument argument : call.arguments()) {
      if (!known.contains(argument.name().toLowerCase(Locale.ROOT))) {
        throw Refusals.of(argument.at(), call.procedure() + " with '" + argument.name() + "'");
      }
      if (argument.value() instanceof dev.tendril.querylang.traversal.TraversalQuery
          || (argument.value() instanceof PathExpression path && !isPlain(path))) {
        throw Refusals.of(
            argument.at(),
            call.procedure() + " with a query or a condition in '" + argument.name() + "'");
      }
    }
  }

  private static boolean isPlain(PathExpression path) {
    return path instanceof PathExpression.Choice choice
        ? choice.options().stream().allMatch(Algorithms::isPlain)
        : path instanceof PathExpression.Link || path instanceof PathExpression.AnyBut;
  }

  private <T> Optional<T> argument(String name, Class<T> type) {
    return arguments.argument(name).map(type::cast);
  }

  Frame run() {
    if (!compiler.tables.manifest().uniqueKeys()) {
      throw Refusals.of(
          call.written().at(), "an algorithm on a graph in which two terms share a key");
    }
    String name = call.written().procedure().toLowerCase(Locale.ROOT);
    Optional<EdgeChoice> choice = argument("edges", EdgeChoice.class);
    int from = argument("from", Integer.class).orElse(0);
    if (choice.filter(EdgeChoice::isMisspelt).isPresent()
        || from == Snapshot.ABSENT
        || arguments.isEmpty()) {
      return compiler.scans.values(new Plan.Values(call.columns(), List.of()));
    }
    Var source = Compiler.fresh();
    Var target = Compiler.fresh();
    Frame ways =
        compiler.scans.step(
            source,
            step(choice.map(EdgeChoice::selection).orElse(Selection.ALL)),
            target,
            RoutePattern.EDGE,
            Graphs.ALL,
            Plan.View.LINKS);
    Dataset<Row> nodes =
        choice.isEmpty()
            ? compiler.tables.nodes().select("n", "node")
            : ways.rows()
                .select(Frame.array(ways.slot(source).columns()))
                .union(ways.rows().select(Frame.array(ways.slot(target).columns())))
                .toDF("n", "node")
                .distinct();
    boolean weighted = argument("weight", Argument.Key.class).isPresent();
    GraphXKernels graph =
        new GraphXKernels(nodes.select("n"), weigh(ways, source, target), compiler.checkpoints);
    Dataset<Row> found =
        switch (name) {
          case "pagerank" -> pageRank(graph);
          case "shortestpaths" ->
              graph.distances(
                  compiler
                      .none
                      .frame()
                      .rows()
                      .select(TermText.key(lit(TermText.of(catalogue.node(from)))))
                      .head()
                      .getLong(0));
          case "components" -> graph.components();
          default -> graph.triangles();
        };
    Frame frame =
        new Frame(
                nodes.join(found, "n"), Map.of(), null, (double) compiler.tables.manifest().nodes())
            .bind(call.columns().get(0), Slot.of(Slot.Kind.NODE, true), col("n"), col("node"));
    for (int i = 1; i < call.columns().size(); i++) {
      Column value = col(found.columns()[i]);
      boolean whole =
          found.schema().apply(i).dataType().equals(DataTypes.LongType)
              || (name.equals("shortestpaths") && !weighted);
      frame =
          frame.bind(
              call.columns().get(i),
              whole
                  ? Groups.integer(value.cast("long"))
                  : udf(
                          (org.apache.spark.sql.api.java.UDF1<Double, String>)
                              real -> TermText.of(Literal.of(real)),
                          DataTypes.StringType)
                      .apply(value),
              true);
    }
    return frame.only(call.columns());
  }

  private Dataset<Row> pageRank(GraphXKernels graph) {
    double damping = argument("damping", Number.class).orElseThrow().doubleValue();
    Optional<Number> iterations = argument("iterations", Number.class);
    if (damping < 0 || damping > 1 || (damping == 1 && iterations.isEmpty())) {
      throw Run.error(
          call.written().at(),
          "The damping must lie between 0 and 1, and 1 needs a number of iterations.");
    }
    return graph.pageRank(
        damping,
        iterations.isPresent()
            ? -1
            : argument("tolerance", Number.class).orElseThrow().doubleValue(),
        iterations
            .map(Number::longValue)
            .orElse(1 + (long) Math.ceil(Math.log(1e-18) / Math.log(damping))));
  }

  private RoutePattern.Step step(Selection selection) {
    Catalog catalog = compiler.context.main().scope().catalog();
    Direction direction = argument("direction", Direction.class).orElse(Direction.OUT);
    return new RoutePattern.Step(
        Arrays.stream(selection.predicates(catalogue.predicateLimit()))
            .mapToObj(catalog::constant)
            .toList(),
        false,
        RoutePattern.Way.valueOf(direction.name()),
        selection.blankFreePredicate() < 0
            ? null
            : catalog.constant(selection.blankFreePredicate()),
        Constant.TRUE,
        null);
  }

  private Dataset<Row> weigh(Frame ways, Var source, Var target) {
    Argument.Key key = argument("weight", Argument.Key.class).orElse(null);
    if (key == null) {
      return ways.rows().select(ways.slot(source).key(), ways.slot(target).key(), lit(1.0));
    }
    Var weight = Compiler.fresh();
    Frame weighed =
        compiler.expressions.bind(
            ways,
            weight,
            new Criteria(compiler.context.main().scope()).property(RoutePattern.EDGE, key.id()));
    String name = key.name();
    Column number =
        udf(
                (org.apache.spark.sql.api.java.UDF3<@Nullable String, String, String, Double>)
                    (text, from, to) -> {
                      double value =
                          text == null
                              ? Double.NaN
                              : ((Literal) TermText.parse(text))
                                  .number()
                                  .map(Number::doubleValue)
                                  .orElse(Double.NaN);
                      if (!Double.isFinite(value) || value < 0) {
                        throw Run.error(
                            Position.NONE,
                            "On Spark a weight is a finite number from 0 up, and the edge from %s to %s has no such '%s'."
                                .formatted(from.substring(1), to.substring(1), name));
                      }
                      return value;
                    },
                DataTypes.DoubleType)
            .apply(weighed.value(weight), weighed.value(source), weighed.value(target));
    return weighed.rows().select(weighed.slot(source).key(), weighed.slot(target).key(), number);
  }
}
