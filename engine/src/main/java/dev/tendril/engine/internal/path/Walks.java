package dev.tendril.engine.internal.path;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.naming.EdgeCondition;
import dev.tendril.engine.internal.naming.Relationship;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.querylang.Operand;
import dev.tendril.querylang.PathExpression;
import dev.tendril.querylang.Script;
import dev.tendril.querylang.Step;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the paths of a plan. */
public final class Walks {
  private final Scope scope;
  private final boolean bothWays;
  private final Hop.@Nullable Filter filter;

  private Walks(Scope scope, boolean bothWays, Hop.@Nullable Filter filter) {
    this.scope = scope;
    this.bothWays = bothWays;
    this.filter = filter;
  }

  /** A condition on edges, and whatever else they must pass. A value has no properties to pass. */
  private record Passing(EdgeCondition condition, Hop.@Nullable Filter outer)
      implements Hop.Filter {
    @Override
    public boolean test(int from, int to, Rows rows, int index) {
      return from >= 0
          && to >= 0
          && condition.test(rows.edge(index))
          && (outer == null || outer.test(from, to, rows, index));
    }

    @Override
    public String toString() {
      return condition + (outer == null ? "" : outer.toString());
    }
  }

  /** Returns a path as written. */
  public static Walk of(Scope scope, PathExpression path) {
    return new Walks(scope, false, null).walk(path, false, 0);
  }

  /** Returns the path of an {@code Out}, {@code In} or {@code Both}. */
  public static Walk of(Scope scope, Step.Follow step) {
    StatementFilter.Bound filter =
        step.filter() instanceof StatementFilter own
            ? new StatementFilter.Bound(own.test(), scope)
            : null;
    return new Walks(scope, step.way() == Step.Way.BOTH, filter)
        .walk(step.path(), step.way() == Step.Way.IN, 0);
  }

  /** Returns the predicates of {@code p}, {@code p|q} or {@code !p}, and refuses other paths. */
  public static Selection selection(Scope scope, PathExpression path, String user) {
    if (path instanceof PathExpression.AnyBut others) {
      return Selection.allBut(
          others.predicates().stream()
              .mapToInt(each -> scope.predicates().resolve(each).predicate())
              .toArray());
    }
    return Relationship.union(links(path, user).stream().map(scope.predicates()::resolve).toList());
  }

  /** Returns the operands of {@code p} or {@code p|q}, and refuses other paths. */
  public static List<Operand> links(PathExpression path, String user) {
    List<Operand> links = new ArrayList<>();
    Deque<PathExpression> waiting = new ArrayDeque<>(List.of(path));
    while (!waiting.isEmpty()) {
      PathExpression next = waiting.remove();
      if (next instanceof PathExpression.Link link) {
        links.add(link.predicate());
      } else if (next instanceof PathExpression.Choice choice) {
        waiting.addAll(choice.options());
      } else {
        throw Run.error(
            next.at(), user + " takes a predicate, or several as in p|q, but no longer path.");
      }
    }
    return links;
  }

  private Walk walk(PathExpression written, boolean backward, int depth) {
    PathExpression path = scope.predicates().rejoin(written);
    // Text cannot get here: each of its brackets adds up to five levels.
    if (depth > 5 * Script.MAX_NESTING) {
      throw Run.error(path.at(), "The path nests too deeply.");
    }
    Run run = scope.run();
    Direction direction = bothWays ? Direction.BOTH : backward ? Direction.IN : Direction.OUT;
    if (path instanceof PathExpression.Link link) {
      return new Hop(
          scope, scope.predicates().resolve(link.predicate()).selection(), direction, filter);
    }
    if (path instanceof PathExpression.AnyBut) {
      return new Hop(scope, selection(scope, path, "!"), direction, filter);
    }
    if (path instanceof PathExpression.Filtered filtered) {
      Hop.Filter passing = new Passing(new EdgeCondition(scope, filtered.test()), filter);
      return new Walks(scope, bothWays, passing).walk(filtered.path(), backward, depth + 1);
    }
    if (path instanceof PathExpression.Inverse inverse) {
      return walk(inverse.path(), !backward, depth + 1);
    }
    if (path instanceof PathExpression.Repeat repeat) {
      return Loop.of(run, walk(repeat.path(), backward, depth + 1), repeat.min(), repeat.max());
    }
    List<Walk> walks = new ArrayList<>();
    if (path instanceof PathExpression.Sequence sequence) {
      for (PathExpression part : sequence.parts()) {
        walks.add(walk(part, backward, depth + 1));
      }
      if (backward) {
        Collections.reverse(walks);
      }
      return walks.size() == 1 ? walks.get(0) : new Chain(run, walks);
    }
    for (PathExpression option : ((PathExpression.Choice) path).options()) {
      walks.add(walk(option, backward, depth + 1));
    }
    return walks.size() == 1 ? walks.get(0) : new Fork(run, walks);
  }
}
