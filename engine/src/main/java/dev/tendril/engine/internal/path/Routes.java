package dev.tendril.engine.internal.path;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.Operand;
import dev.tendril.querylang.PathExpression;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Makes walks of routes over RDF statements, whose predicates are all full IRIs.
 *
 * @param cursor reads the graphs in which the route runs
 * @param graph gives the one of them that is being searched, or an unbound cell
 * @param inPlace whether those are all the graphs of the snapshot
 */
public record Routes(
    Scope scope, Terms terms, Statements.Cursor cursor, LongSupplier graph, boolean inPlace) {
  public Walk walk(PathExpression route, boolean backward) {
    Run run = scope.run();
    if (route instanceof PathExpression.Link link) {
      int id = run.snapshot().predicateId(predicate(link.predicate()));
      return inPlace && (id == ABSENT || run.snapshot().undirectedCount(id) == 0)
          ? new Hop(scope, Selection.of(id), backward ? Direction.IN : Direction.OUT, null)
          : new CursorHop(this, cells(List.of(link.predicate())), false, backward);
    }
    if (route instanceof PathExpression.AnyBut others) {
      return new CursorHop(this, cells(others.predicates()), true, backward);
    }
    if (route instanceof PathExpression.Inverse inverse) {
      return walk(inverse.path(), !backward);
    }
    if (route instanceof PathExpression.Repeat repeat) {
      return Loop.of(run, walk(repeat.path(), backward), repeat.min(), repeat.max());
    }
    if (route instanceof PathExpression.Choice choice) {
      return new Fork(
          run, choice.options().stream().map(option -> walk(option, backward)).toList());
    }
    List<Walk> parts = new ArrayList<>();
    ((PathExpression.Sequence) route)
        .parts()
        .forEach(part -> parts.add(backward ? 0 : parts.size(), walk(part, backward)));
    return parts.size() == 1 ? parts.get(0) : new Chain(run, parts);
  }

  private long[] cells(List<Operand> predicates) {
    return predicates.stream().mapToLong(each -> terms.cellOf(predicate(each))).toArray();
  }

  /** Returns the predicate that a route names. */
  public static Node predicate(Operand operand) {
    return Node.ofIri(((Operand.FullIri) operand).iri());
  }
}
