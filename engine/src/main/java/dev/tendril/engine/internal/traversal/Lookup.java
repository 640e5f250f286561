package dev.tendril.engine.internal.traversal;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.Walk;
import dev.tendril.engine.internal.path.Walks;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.engine.internal.table.TermSet;
import dev.tendril.querylang.Pipeline;
import dev.tendril.querylang.Script;
import dev.tendril.querylang.Source;
import dev.tendril.querylang.Step;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Route;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers a short walk from a few named nodes by walking it, since planning would take many times
 * as long. It gives up where the rows turn out to be many. The planned way is its plain twin.
 */
final class Lookup {
  private static final int MOST_STEPS = 8;
  private static final int MOST_ROWS = 512;
  private static final List<String> COUNT = List.of("count");

  private final Context context;
  private final Scope scope;
  private final List<String> names = new ArrayList<>(2);

  /** The {@link TermIds} of each column, the nodes first. */
  private final List<IntArrayList> columns = new ArrayList<>(2);

  Lookup(Context context) {
    this.context = context;
    scope = context.main().scope();
  }

  /**
   * Tells whether a query has the form of one: a list of nodes, moves, and then columns or a count.
   */
  static boolean fits(Script script) {
    Pipeline query = script.query();
    if (script.mode() != Script.Mode.RUN
        || !script.definitions().isEmpty()
        || !(query.source() instanceof Source.Nodes)
        || query.steps().size() > MOST_STEPS) {
      return false;
    }
    boolean selected = false;
    for (int i = 0; i < query.steps().size(); i++) {
      Step step = query.steps().get(i);
      boolean moves =
          step instanceof Step.Unique
              || step instanceof Step.Limit
              || (step instanceof Step.Follow follow
                  && follow.edge() == null
                  && follow.filter() == null)
              || (step instanceof Step.Count && i == query.steps().size() - 1);
      if (moves ? selected : !(step instanceof Step.Select select && select.owner() == null)) {
        return false;
      }
      selected = !moves;
    }
    return true;
  }

  /** Returns null if it gives up. */
  @Nullable Answer run(Pipeline query) {
    names.add(Table.NODE);
    columns.add(scope.nodes().resolveAll(((Source.Nodes) query.source()).nodes()));
    List<Step> steps = query.steps();
    boolean counted = !steps.isEmpty() && steps.get(steps.size() - 1) instanceof Step.Count;
    for (int i = 0; i < steps.size() - (counted ? 1 : 0); i++) {
      IntArrayList nodes = columns.get(0);
      Step step = steps.get(i);
      Route route =
          step instanceof Step.Follow follow
              ? RouteNames.of(scope, follow)
              : step instanceof Step.Select select ? RouteNames.of(scope, select.path()) : null;
      if (nodes.size() > MOST_ROWS
          || (route != null && !(route instanceof Route.Repeat) && !isOneStep(route))) {
        return null;
      }
      Walk walk =
          route == null
              ? null
              : Walks.of(
                  route,
                  scope.run(),
                  each -> Walks.hop(each, Plan.View.ARCS, scope, context.main()::environment));
      if (step instanceof Step.Select select) {
        if (walk instanceof Loop
            || names.contains(select.name())
            || !select(requireNonNull(walk), select.name())) {
          return null;
        }
      } else if (walk instanceof Loop loop && counted && i == steps.size() - 2) {
        return count(() -> loop.reachSet(nodes).size());
      } else {
        columns.set(
            0,
            walk != null
                ? follow(walk, nodes)
                : step instanceof Step.Limit limit ? first(nodes, limit) : distinct(nodes));
        if (columns.get(0).size() > MOST_ROWS) {
          return null;
        }
      }
    }
    return counted ? count(columns.get(0)::size) : rows();
  }

  private static boolean isOneStep(Route route) {
    return route instanceof Route.Step
        || (route instanceof Route.Choice
            && route.parts().stream().allMatch(Route.Step.class::isInstance));
  }

  private static IntArrayList follow(Walk walk, IntArrayList nodes) {
    if (walk instanceof Loop loop) {
      return loop.levels(nodes).next(MOST_ROWS + 1);
    }
    IntArrayList ends = new IntArrayList();
    for (int i = 0; i < nodes.size() && ends.size() <= MOST_ROWS; i++) {
      walk.ends(nodes.getInt(i), ends);
    }
    return ends;
  }

  private IntArrayList first(IntArrayList nodes, Step.Limit limit) {
    nodes.size((int) Math.min(nodes.size(), scope.operands().count(limit.count(), "Limit")));
    return nodes;
  }

  private IntArrayList distinct(IntArrayList nodes) {
    IntArrayList kept = new IntArrayList(nodes.size());
    new TermSet(scope.run().snapshot()).addAll(nodes, kept);
    return kept;
  }

  private boolean select(Walk walk, String name) {
    IntArrayList nodes = columns.get(0);
    IntArrayList values = new IntArrayList();
    IntArrayList origins = new IntArrayList();
    for (int row = 0; row < nodes.size(); row++) {
      walk.ends(nodes.getInt(row), values);
      if (values.size() > MOST_ROWS) {
        return false;
      }
      if (values.size() == origins.size()) {
        values.add(TermIds.EMPTY);
      }
      while (origins.size() < values.size()) {
        origins.add(row);
      }
    }
    if (origins.size() > nodes.size()) {
      columns.replaceAll(column -> IntArrayList.toList(origins.intStream().map(column::getInt)));
    }
    names.add(name);
    columns.add(values);
    return true;
  }

  /** A long closure is counted as the row is read, so that it can be cancelled. */
  private Answer count(LongSupplier counter) {
    var once =
        new dev.tendril.engine.internal.memory.Source() {
          private boolean given;

          @Override
          public @Nullable Batch next() {
            Batch row =
                given
                    ? null
                    : Batch.blank(1, 1, null).set(0, Column.of(new Object[] {counter.getAsLong()}));
            given = true;
            return row;
          }
        };
    return new Answer(context, COUNT, new int[1], once, true);
  }

  private Answer rows() {
    Batch batch = Batch.blank(columns.get(0).size(), columns.size(), null);
    int[] slots = new int[columns.size()];
    for (int i = 0; i < slots.length; i++) {
      long[] cells = new long[batch.size()];
      for (int row = 0; row < cells.length; row++) {
        int term = columns.get(i).getInt(row);
        cells[row] =
            term == TermIds.EMPTY ? Cells.UNBOUND : context.main().terms().cellOfTermId(term);
      }
      slots[i] = i;
      batch.set(i, new Column(cells));
    }
    return new Answer(
        context,
        Collections.unmodifiableList(names),
        slots,
        dev.tendril.engine.internal.memory.Source.of(batch),
        true);
  }
}
