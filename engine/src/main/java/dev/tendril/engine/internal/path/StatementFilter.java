package dev.tendril.engine.internal.path;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.engine.Statement;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.EdgeFilter;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Rows;
import java.util.Optional;
import java.util.function.Predicate;

/** An application's own test of the statements that a step follows. */
public record StatementFilter(Predicate<? super Statement> test) implements EdgeFilter {
  /** The test, joined to a run. */
  record Bound(Predicate<? super Statement> test, Scope scope) implements Hop.Filter {

    @Override
    public boolean test(int from, int to, Rows rows, int index) {
      boolean edge = from >= 0 && to >= 0;
      boolean forward = edge ? rows.isSource(index) : from >= 0;
      Statement statement =
          new Stored(
              scope,
              forward ? from : to,
              rows.predicate(index),
              forward ? to : from,
              rows.graph(index),
              edge ? rows.edge(index) : -1);
      // The application may keep the statement, against the rules, and that must not crash.
      scope.run().snapshot().users().pinForGood();
      return test.test(statement);
    }
  }

  /** Decodes only what the test asks for. */
  private record Stored(
      Scope scope, int sourceId, int predicateId, int targetId, int graphId, long edge)
      implements Statement {
    @Override
    public Node source() {
      return scope.run().snapshot().node(sourceId);
    }

    @Override
    public Node predicate() {
      return scope.run().snapshot().predicate(predicateId);
    }

    @Override
    public Term target() {
      return TermIds.decode(targetId, scope.run().snapshot());
    }

    @Override
    public Optional<Node> graph() {
      return graphId == DEFAULT_GRAPH
          ? Optional.empty()
          : Optional.of(scope.run().snapshot().graph(graphId));
    }

    @Override
    public Optional<Literal> property(String key) {
      int id =
          edge < 0 ? ABSENT : scope.predicates().findEdgeKey(new Operand.Text(key, Position.NONE));
      return Optional.ofNullable(
          id == ABSENT ? null : scope.run().snapshot().edgeProperty(edge, id));
    }

    @Override
    public String toString() {
      return source() + " " + predicate() + " " + target();
    }
  }
}
