package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_append;
import static org.apache.spark.sql.functions.array_contains;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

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

/** Finds paths along one repeated step, and keeps them. Each round makes them one step longer. */
record TrailJoins(Compiler compiler) {
  Frame join(Frame input, Plan.Trails trails) {
    boolean back = !input.binds(trails.start()) && input.binds(trails.end());
    Var near = back ? trails.end() : trails.start();
    Var far = back ? trails.start() : trails.end();
    Frame starts = input.binds(near) ? input : compiler.scans.nodes(near);
    Dataset<Row> paths =
        search(
            starts.rows().select(starts.value(near).as("at")),
            back ? trails.step().inverse() : trails.step(),
            Plan.View.LINKS,
            trails.min(),
            trails.max(),
            trails.wanted(),
            back);
    paths =
        trails.wanted() == Plan.Trails.Wanted.ALL
            ? paths
            : paths.where(col("origin").notEqual(col("at")).or(size(col("used")).equalTo(0)));
    paths = near.equals(far) ? paths.where(col("origin").equalTo(col("at"))) : paths;
    Frame found =
        new Frame(paths, Map.of(), null, starts.size() * 100)
            .bind(trails.path(), concat(lit("/"), col("path")), true)
            .bind(
                near,
                Slot.of(Slot.Kind.NODE, true),
                compiler.tables.identity(col("origin")),
                col("origin"))
            .bind(
                far, Slot.of(Slot.Kind.NODE, true), compiler.tables.identity(col("at")), col("at"));
    return input.join(found);
  }

  Frame shortest(Frame input, Plan.Shortest shortest) {
    Var start = Compiler.fresh();
    Var end = Compiler.fresh();
    Frame rows =
        compiler.expressions.bind(
            compiler.expressions.bind(input, start, shortest.start()), end, shortest.end());
    RoutePattern.Repeat repeat = (RoutePattern.Repeat) shortest.route();
    Dataset<Row> paths =
        search(
            rows.rows().select(rows.value(start).as("at")),
            repeat.body(),
            shortest.view(),
            repeat.min(),
            repeat.max(),
            Plan.Trails.Wanted.ONE_SHORTEST,
            false);
    Frame found =
        new Frame(paths, Map.of(), null, input.size())
            .bind(shortest.target(), concat(lit("/"), col("path")), true)
            .bind(start, col("origin"), true)
            .bind(end, col("at"), true);
    return rows.join(found, "left", true).without(List.of(start, end));
  }

  /** Takes a step or a choice of steps, and whether the paths are to read from their far ends. */
  private Dataset<Row> search(
      Dataset<Row> starts,
      RoutePattern body,
      Plan.View view,
      long min,
      long max,
      Plan.Trails.Wanted wanted,
      boolean back) {
    Checkpoints checkpoints = compiler.checkpoints;
    Dataset<Row> ways =
        body.steps().stream()
            .map(new Closures(compiler, Graphs.ALL, view)::ways)
            .reduce(Dataset::union)
            .orElseThrow();
    Column link = when(col("link").isNull(), lit("")).otherwise(TermText.items(col("link")));
    Column longer =
        back
            ? concat(TermText.items(col("far")), link, col("path"))
            : concat(col("path"), link, TermText.items(col("far")));
    Checkpoints.Saved frontier =
        checkpoints.save(
            starts
                .where(col("at").isNotNull())
                .distinct()
                .select(
                    col("at").as("origin"),
                    col("at"),
                    TermText.items(col("at")).as("path"),
                    array().cast("array<long>").as("used")));
    List<Checkpoints.Saved> found = new ArrayList<>(min == 0 ? List.of(frontier) : List.of());
    for (long length = 1; length <= max && frontier.count() > 0; length++) {
      Dataset<Row> next = frontier.rows().join(ways, col("at").equalTo(col("near")));
      next =
          wanted == Plan.Trails.Wanted.ALL
              ? next.where(not(array_contains(col("used"), col("id"))))
              : next;
      next =
          next.select(
              col("origin"),
              col("far").as("at"),
              longer.as("path"),
              array_append(col("used"), col("id")).as("used"));
      if (wanted != Plan.Trails.Wanted.ALL && !found.isEmpty()) {
        next =
            next.join(
                checkpoints.all(found).select("origin", "at"),
                new String[] {"origin", "at"},
                "left_anti");
      }
      if (wanted == Plan.Trails.Wanted.ONE_SHORTEST) {
        next =
            next.groupBy("origin", "at")
                .agg(min(struct("used", "path")).as("best"))
                .select("origin", "at", "best.path", "best.used");
      }
      frontier = checkpoints.save(next);
      if (length >= min) {
        found.add(frontier);
      }
    }
    return found.isEmpty() ? frontier.rows().limit(0) : checkpoints.all(found);
  }
}
