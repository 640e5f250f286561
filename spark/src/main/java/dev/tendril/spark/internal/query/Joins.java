package dev.tendril.spark.internal.query;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.function.Functions;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Orders one join, since Spark keeps the order it is given. It joins the two parts with the
 * smallest estimate, tests a condition once its variables are bound, and starts a path from the
 * smallest part that binds one of its ends.
 */
final class Joins {
  private final Compiler compiler;
  private final Seed seed;
  private final List<Frame> frames = new ArrayList<>();
  private final List<Expr> conditions = new ArrayList<>();
  private final List<Plan> paths = new ArrayList<>();
  private final Set<Var> nodes = new LinkedHashSet<>();

  Joins(Compiler compiler, Seed seed) {
    this.compiler = compiler;
    this.seed = seed;
  }

  static boolean isLeaf(Plan plan) {
    return plan instanceof Plan.Pattern
        || plan instanceof Plan.Nodes
        || plan instanceof Plan.Path
        || plan instanceof Plan.Values
        || plan instanceof Plan.Shared
        || plan instanceof Plan.Call
        || plan instanceof Plan.NamedGraphs
        || plan instanceof Plan.Dependent;
  }

  Frame of(Plan plan) {
    Plan input = plan;
    for (; input instanceof Plan.Filter filter; input = filter.input()) {
      conditions.addAll(filter.condition().conjuncts());
    }
    List<Plan> parts = input instanceof Plan.Join join ? join.inputs() : List.of(input);
    parts.forEach(this::add);
    if (seed.scope() != null
        && frames.stream().noneMatch(frame -> frame.has(requireNonNull(seed.scope())))) {
      Frame outer = seed.frame();
      for (Plan part : parts) {
        List<Expr> ends =
            part instanceof Plan.Arc arc
                ? List.of(arc.subject(), arc.object())
                : (part instanceof Plan.Path path && path.view() != Plan.View.STATEMENTS)
                    ? List.of(path.start(), path.end())
                    : List.of();
        for (Expr end : ends) {
          outer =
              outer.has(end)
                  ? compiler.expressions.filter(outer, Expr.call(Expr.BOUND, end))
                  : outer;
        }
      }
      frames.add(0, outer);
    }
    for (Var node : nodes) {
      boolean tested =
          conditions.stream()
              .anyMatch(test -> compiler.variables.mentioned(test).equals(Set.of(node)));
      boolean reached =
          !tested
              && paths.stream()
                  .anyMatch(
                      path ->
                          path instanceof Plan.Trails trails
                              && trails.wanted() == Plan.Trails.Wanted.ALL
                              && trails.end().equals(node)
                              && !trails.start().equals(node));
      if (!reached
          && frames.stream()
              .noneMatch(frame -> frame.binds(node) && frame.slot(node).kind() == Slot.Kind.NODE)) {
        frames.add(compiler.scans.nodes(node));
      }
    }
    frames.replaceAll(this::tested);
    while (frames.size() != 1 || !paths.isEmpty()) {
      if (!joinBest(true) && !followPath() && !joinBest(false)) {
        frames.add(compiler.none.frame());
      }
    }
    return compiler.expressions.filter(frames.get(0), Expr.all(conditions));
  }

  private void add(Plan plan) {
    Scans scans = compiler.scans;
    if (plan instanceof Plan.Match match) {
      frames.add(scans.match(match));
    } else if (plan instanceof Plan.Arc arc) {
      frames.add(
          scans.step(
              arc.subject(), arc.step(), arc.object(), arc.edge(), arc.graphs(), arc.view()));
    } else if (plan instanceof Plan.Nodes all) {
      nodes.add(all.node());
    } else if (plan instanceof Plan.Lookup lookup) {
      nodes.add(lookup.node());
      conditions.add(
          CypherForms.call(
              lookup.anyMember() ? "in" : "=", lookup.key().at(), lookup.key(), lookup.value()));
    } else if (plan instanceof Plan.Path || plan instanceof Plan.Trails) {
      paths.add(plan);
    } else if (plan instanceof Plan.Values values) {
      frames.add(scans.values(values));
    } else if (plan instanceof Plan.NamedGraphs graphs) {
      frames.add(scans.namedGraphs(graphs.graphs()));
    } else if (plan instanceof Plan.Shared shared) {
      frames.add(
          compiler
              .shared(shared.table(), () -> compiler.rows(shared.table(), compiler.none))
              .renamed(shared.columns(), shared.aliases()));
    } else if (plan instanceof Plan.Call call) {
      frames.add(new Algorithms(compiler, call).run());
    } else {
      frames.add(compiler.rows(plan, compiler.isFree(plan, seed) ? compiler.none : seed));
    }
  }

  private Frame tested(Frame input) {
    Frame frame = input;
    for (Expr condition : List.copyOf(conditions)) {
      if (!Functions.isVolatile(condition)
          && compiler.variables.mentioned(condition).stream().allMatch(input::binds)) {
        conditions.remove(condition);
        frame = compiler.expressions.filter(frame, condition);
      }
    }
    return frame;
  }

  private boolean joinBest(boolean connected) {
    int left = -1;
    int right = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < frames.size(); i++) {
      for (int j = i + 1; j < frames.size(); j++) {
        double size = frames.get(i).sizeWith(frames.get(j));
        if ((left < 0 || size < least)
            && (!connected
                || frames.get(i).slots().keySet().stream().anyMatch(frames.get(j)::has))) {
          left = i;
          right = j;
          least = size;
        }
      }
    }
    if (left >= 0) {
      frames.set(left, tested(frames.get(left).join(frames.remove(right))));
    }
    return left >= 0;
  }

  private boolean followPath() {
    Plan chosen = null;
    int from = -1;
    double least = Double.POSITIVE_INFINITY;
    for (Plan path : paths) {
      List<Expr> ends =
          path instanceof Plan.Path plain
              ? List.of(plain.start(), plain.end())
              : List.of(((Plan.Trails) path).start(), ((Plan.Trails) path).end());
      boolean fixed = ends.stream().anyMatch(Constant.class::isInstance);
      for (int i = -1; i < frames.size(); i++) {
        double size =
            i < 0
                ? (fixed ? 0 : Double.MAX_VALUE)
                : ends.stream().anyMatch(frames.get(i)::binds)
                    ? frames.get(i).size()
                    : Double.POSITIVE_INFINITY;
        if (size < least) {
          chosen = path;
          from = i;
          least = size;
        }
      }
    }
    if (chosen == null) {
      return false;
    }
    paths.remove(chosen);
    Frame input = from < 0 ? compiler.none.frame() : frames.remove(from);
    frames.add(
        Math.max(0, from),
        tested(
            chosen instanceof Plan.Path path
                ? new Closures(compiler, path.graphs(), path.view()).join(input, path)
                : new TrailJoins(compiler).join(input, (Plan.Trails) chosen)));
    return true;
  }
}
