package dev.tendril.engine.internal.sail;

import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;

/**
 * A pattern with a constant predicate. When a join has bound both its ends to nodes, it only tests
 * for an edge, with one cursor and without making a statement.
 */
final class LinkStep implements QueryEvaluationStep {
  /** Up to this length, reading a row beats a binary search of the reverse one. */
  private static final int SHORT_ROW = 16;

  private final Snapshot snapshot;
  private final QueryEvaluationStep general;
  private final int predicate;
  private final Rows rows;
  private final ToIntFunction<BindingSet> subject;
  private final ToIntFunction<BindingSet> object;

  private LinkStep(
      Snapshot snapshot,
      StatementPattern pattern,
      int predicate,
      QueryEvaluationContext context,
      QueryEvaluationStep general) {
    this.snapshot = snapshot;
    this.general = general;
    this.predicate = predicate;
    rows = snapshot.edges(Selection.of(predicate).perGraph(), Direction.OUT);
    subject = termOf(pattern.getSubjectVar(), context);
    object = termOf(pattern.getObjectVar(), context);
  }

  /** Returns the general step itself where the test would not do. */
  static QueryEvaluationStep around(
      QueryEvaluationStep general,
      Snapshot snapshot,
      StatementPattern pattern,
      QueryEvaluationContext context) {
    if (pattern.getContextVar() != null
        || context.getDataset() != null
        || !pattern.getPredicateVar().isConstant()
        || !Cardinalities.isJoined(pattern)) {
      return general;
    }
    int predicate = Values.predicateOf(snapshot, pattern.getPredicateVar().getValue());
    return predicate == Values.UNKNOWN || snapshot.undirectedCount(predicate) > 0
        ? general
        : new LinkStep(snapshot, pattern, predicate, context, general);
  }

  private ToIntFunction<BindingSet> termOf(Var variable, QueryEvaluationContext context) {
    if (variable.hasValue()) {
      // A variable that the caller has set must still be added to each solution.
      int term = variable.isConstant() ? Values.termOf(snapshot, variable.getValue()) : Values.ANY;
      return bindings -> term;
    }
    Function<BindingSet, Value> value = context.getValue(variable.getName());
    return bindings ->
        value.apply(bindings) instanceof StoredValue stored && stored.snapshot() == snapshot
            ? stored.term()
            : Values.ANY;
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(BindingSet bindings) {
    int from = subject.applyAsInt(bindings);
    int to = object.applyAsInt(bindings);
    if (from < 0 || to < 0 || from == Values.ANY || to == Values.ANY) {
      return general.evaluate(bindings);
    }
    return isLinked(from, to) ? new SingletonIteration<>(bindings) : EMPTY_ITERATION;
  }

  private boolean isLinked(int from, int to) {
    int length = rows.moveTo(from);
    if (length > SHORT_ROW) {
      return snapshot.edgesBetween(from, predicate, to).length > 0;
    }
    for (int i = 0; i < length; i++) {
      if (rows.get(i) == to) {
        return true;
      }
    }
    return false;
  }
}
