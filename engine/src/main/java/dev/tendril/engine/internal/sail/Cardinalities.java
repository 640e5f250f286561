package dev.tendril.engine.internal.sail;

import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.jspecify.annotations.Nullable;

/** Tells the join optimiser how many statements a pattern or a closure really has. */
final class Cardinalities extends EvaluationStatistics {
  /** A closure is followed this far; a larger one is taken for ten times as much. */
  private static final int PROBE = 2000;

  private final Snapshot snapshot;

  Cardinalities(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  @Override
  protected CardinalityCalculator createCardinalityCalculator() {
    return new CardinalityCalculator() {
      @Override
      protected double getCardinality(StatementPattern pattern) {
        return isJoined(pattern) ? count(pattern) : super.getCardinality(pattern);
      }

      @Override
      public void meet(ArbitraryLengthPath path) {
        path.getPathExpression().visit(this);
        Value subject = path.getSubjectVar().getValue();
        Value object = path.getObjectVar().getValue();
        if (subject == null && object == null) {
          cardinality = 4 * cardinality + (path.getMinLength() == 0 ? snapshot.nodeCount() : 0);
        } else if (subject != null && object != null) {
          cardinality = 1;
        } else {
          cardinality = reach(path, subject != null ? subject : object, subject == null);
        }
      }
    };
  }

  /** Counting costs look-ups, which are wasted on a pattern that is joined to nothing. */
  static boolean isJoined(QueryModelNode pattern) {
    for (QueryModelNode at = pattern; at != null; at = at.getParentNode()) {
      if (at instanceof Join || at instanceof LeftJoin || at instanceof Exists) {
        return true;
      }
    }
    return false;
  }

  private double reach(ArbitraryLengthPath path, @Nullable Value start, boolean backwards) {
    Hop hop = new Hops(snapshot, null, new Stopper()).of(path, backwards);
    int term = Values.termOf(snapshot, start);
    if (hop == null || term == Values.UNKNOWN) {
      return hop == null ? PROBE : 1;
    }
    Reach reach = new Reach(hop, term, true, new Stopper());
    int count = 0;
    while (count < PROBE && reach.next() != Values.UNKNOWN) {
      count++;
    }
    return count < PROBE ? count : 10.0 * PROBE;
  }

  private double count(StatementPattern pattern) {
    int subject = Values.termOf(snapshot, pattern.getSubjectVar().getValue());
    int predicate = Values.predicateOf(snapshot, pattern.getPredicateVar().getValue());
    int object = Values.termOf(snapshot, pattern.getObjectVar().getValue());
    if (new Scan.Match(subject, predicate, object, null, false).isHopeless()) {
      return 0;
    }
    boolean all = predicate == Values.ANY;
    Selection selection = (all ? Selection.ALL : Selection.of(predicate)).perGraph();
    if (subject != Values.ANY) {
      return object != Values.ANY
          ? 1
          : (double) snapshot.edges(selection, Direction.OUT).moveTo(subject)
              + snapshot.values(selection, Direction.OUT).moveTo(subject);
    }
    if (object != Values.ANY) {
      return object < 0
          ? snapshot.values(selection, Direction.IN).moveTo(~object)
          : snapshot.edges(selection, Direction.IN).moveTo(object);
    }
    return all
        ? (double) snapshot.edgeCount() + snapshot.valueCount()
        : (double) snapshot.edgeCount(predicate) + snapshot.valueCount(predicate);
  }
}
