package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.spark.internal.table.Checkpoints;
import dev.tendril.spark.internal.table.TermText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Follows routes. A table of <em>pairs</em> says which term has been reached ({@code at}) from
 * which {@code origin}, within which graph. A repetition goes by frontier, a job a round.
 */
record Closures(Compiler compiler, Graphs graphs, Plan.View view) {
  /** Returns the ways along a step that meet its condition: near, far, within and link. */
  Dataset<Row> ways(RoutePattern.Step step) {
    Var from = Compiler.fresh();
    Var to = Compiler.fresh();
    Frame frame =
        compiler.expressions.filter(
            compiler.scans.step(from, step, to, RoutePattern.EDGE, graphs, view), step.condition());
    return frame
        .rows()
        .select(
            frame.value(from).as("near"),
            frame.value(to).as("far"),
            graphIn(frame).as("within"),
            frame.value(RoutePattern.EDGE).as("link"),
            frame.slot(RoutePattern.EDGE).key().as("id"));
  }

  private Column graphIn(Frame frame) {
    return graphs.variable() == null ? lit("") : frame.value(graphs.variable());
  }

  /** Joins some rows with a path, which starts from a constant end, or one that they bind. */
  Frame join(Frame input, Plan.Path path) {
    boolean back =
        !(path.start() instanceof Constant)
            && (path.end() instanceof Constant
                || (!input.binds(path.start()) && input.binds(path.end())));
    Expr near = back ? path.end() : path.start();
    Expr far = back ? path.start() : path.end();
    RoutePattern route = back ? path.route().inverse() : path.route();
    Dataset<Row> starts =
        starts(input, near, route).select(col("at").as("origin"), col("at"), col("graph"));
    Dataset<Row> pairs = follow(starts, route, view == Plan.View.STATEMENTS || route.repeats());
    Frame found = new Frame(pairs, Map.of(), null, input.size() * 100);
    // What a step reaches is stored, but an empty route may end at any term.
    found = end(found, far, col("at"), !route.matchesEmpty());
    found = end(found, near, col("origin"), !route.matchesEmpty());
    return input.join(
        graphs.variable() == null ? found : end(found, graphs.variable(), col("graph"), false));
  }

  private Frame end(Frame pairs, Expr term, Column value, boolean stored) {
    if (term instanceof Var variable && !pairs.has(variable)) {
      return pairs.bind(
          variable,
          Slot.of(stored ? Slot.Kind.STORED : Slot.Kind.COMPUTED, true),
          compiler.tables.identity(value),
          value);
    }
    return pairs.where(
        TermText.folded(value)
            .equalTo(
                TermText.folded(
                    term instanceof Constant constant
                        ? lit(TermText.of(constant))
                        : pairs.value((Var) term))));
  }

  private Dataset<Row> starts(Frame input, Expr near, RoutePattern route) {
    Dataset<Row> given =
        near instanceof Constant constant
            ? compiler.none.frame().rows().select(lit(TermText.of(constant)).as("at"))
            : input.binds(near)
                ? input.rows().select(input.slot(near).value().as("at")).distinct()
                : null;
    if (given != null
        && (near instanceof Constant
            || view != Plan.View.STATEMENTS
            || !route.matchesEmpty()
            || (input.slot(near).kind().isTerm() && graphs.isAll()))) {
      Frame each =
          graphs.variable() == null ? compiler.none.frame() : compiler.scans.namedGraphs(graphs);
      return given.crossJoin(each.rows().select(graphIn(each).as("graph")));
    }
    List<RoutePattern.Step> steps =
        route.matchesEmpty()
            ? List.of(new RoutePattern.Step(List.of(), true, RoutePattern.Way.BOTH))
            : route.firstSteps();
    Dataset<Row> terms =
        steps.stream()
            .map(step -> ways(step).select(col("near").as("at"), col("within").as("graph")))
            .reduce(Dataset::union)
            .orElseThrow()
            .distinct();
    return given == null ? terms : terms.join(given, "at", "left_semi");
  }

  private Dataset<Row> follow(Dataset<Row> pairs, RoutePattern route, boolean once) {
    Dataset<Row> reached = pairs;
    if (route instanceof RoutePattern.Repeat repeat) {
      return repeat(pairs, repeat);
    } else if (route instanceof RoutePattern.Step step) {
      reached =
          pairs
              .join(
                  ways(step),
                  TermText.folded(col("at"))
                      .equalTo(TermText.folded(col("near")))
                      .and(col("graph").equalTo(col("within"))))
              .select(col("origin"), col("far").as("at"), col("graph"));
    } else if (route instanceof RoutePattern.Choice) {
      reached =
          route.parts().stream()
              .map(part -> follow(pairs, part, false))
              .reduce(Dataset::union)
              .orElse(pairs.limit(0));
    } else {
      for (RoutePattern part : route.parts()) {
        reached = follow(reached, part, once);
      }
    }
    return once ? reached.distinct() : reached;
  }

  private Dataset<Row> repeat(Dataset<Row> pairs, RoutePattern.Repeat repeat) {
    Checkpoints checkpoints = compiler.checkpoints;
    Checkpoints.Saved frontier =
        checkpoints.save(repeat.min() == 0 ? pairs.distinct() : follow(pairs, repeat.body(), true));
    long round = Math.min(1, repeat.min());
    for (; round < repeat.min() && frontier.count() > 0; round++) {
      frontier = checkpoints.save(follow(frontier.rows(), repeat.body(), true));
    }
    List<Checkpoints.Saved> seen = new ArrayList<>(List.of(frontier));
    for (; round < repeat.max() && frontier.count() > 0; round++) {
      frontier =
          checkpoints.save(
              follow(frontier.rows(), repeat.body(), true)
                  .join(
                      checkpoints.all(seen), new String[] {"origin", "at", "graph"}, "left_anti"));
      seen.add(frontier);
    }
    return checkpoints.all(seen);
  }
}
