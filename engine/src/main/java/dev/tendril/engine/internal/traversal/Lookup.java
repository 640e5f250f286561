package dev.tendril.engine.internal.traversal;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.PathEvaluator;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalStep;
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

  /** Tells whether a query has the form of one: a short walk, and then columns or a count. */
  static boolean fits(Script script) {
    return script.mode() == QueryMode.RUN
        && script.definitions().isEmpty()
        && ShortWalk.fits(script.query(), walked(script.query().steps()), 0);
  }

  /** Returns how many steps come before the columns or the count. */
  private static int walked(List<TraversalStep> steps) {
    int count = steps.size();
    while (count > 0
        && steps.get(count - 1) instanceof TraversalStep.Select select
        && select.owner() == null) {
      count--;
    }
    return (count > 0 && steps.get(steps.size() - 1) instanceof TraversalStep.Count)
        ? count - 1
        : count;
  }

  /** Returns null if it gives up. */
  @Nullable Answer run(TraversalQuery query) {
    List<TraversalStep> steps = query.steps();
    int walked = walked(steps);
    boolean counted = walked < steps.size() && steps.get(walked) instanceof TraversalStep.Count;
    TraversalStep.Follow closure =
        (counted
                && walked > 0
                && steps.get(walked - 1) instanceof TraversalStep.Follow last
                && last.path() instanceof PathExpression.Repeat)
            ? last
            : null;
    ShortWalk walk = new ShortWalk(context.main());
    IntArrayList nodes = walk.run(query, closure == null ? walked : walked - 1);
    if (nodes == null) {
      return null;
    } else if (closure != null) {
      PathEvaluator loop = requireNonNull(walk.walkOf(RouteNames.of(scope, closure)));
      return count(() -> loop.reachSet(nodes).size());
    } else if (counted) {
      return count(nodes::size);
    }
    names.add(TraversalTable.NODE);
    columns.add(nodes);
    for (int i = walked; i < steps.size(); i++) {
      TraversalStep.Select select = (TraversalStep.Select) steps.get(i);
      PathEvaluator path = walk.walkOf(RouteNames.of(scope, select.path()));
      if (path == null
          || path instanceof Loop
          || names.contains(select.name())
          || !select(path, select.name())) {
        return null;
      }
    }
    return rows();
  }

  private boolean select(PathEvaluator walk, String name) {
    IntArrayList nodes = columns.get(0);
    IntArrayList values = new IntArrayList();
    IntArrayList origins = new IntArrayList();
    for (int row = 0; row < nodes.size(); row++) {
      walk.ends(nodes.getInt(row), values);
      if (values.size() > 4 * ShortWalk.MOST_ROWS) {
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
