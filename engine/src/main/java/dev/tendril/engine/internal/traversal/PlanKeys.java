package dev.tendril.engine.internal.traversal;

import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.querylang.traversal.Value;
import dev.tendril.storage.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells which queries can be the key of a kept plan. A key is hashed and compared by recursion, and
 * a fluent query has not yet been held to any limit, so a key must be small. It must also hold
 * nothing that its caller could change.
 */
final class PlanKeys {
  private static final int DEEPEST = 8;
  private static final int LONGEST = 32;

  private PlanKeys() {}

  static boolean canBeKey(TraversalQuery query) {
    return fits(query, 0);
  }

  private static boolean fits(@Nullable Value value, int depth) {
    if (depth > DEEPEST) {
      return false;
    } else if (value instanceof TraversalQuery query) {
      return (query.source() instanceof TraversalSource.AllNodes
              || (query.source() instanceof TraversalSource.Nodes listed
                  && allFit(listed.nodes(), depth)))
          && query.steps().size() <= LONGEST
          && query.steps().stream().allMatch(step -> stepFits(step, depth + 1));
    } else if (value instanceof Operand.Constant constant) {
      Object given = constant.value();
      return given instanceof Term
          || given instanceof String
          || given instanceof Long
          || given instanceof Integer;
    } else if (value instanceof PathExpression path) {
      return pathFits(path, depth + 1);
    }
    return value == null || value instanceof Operand;
  }

  private static boolean allFit(List<? extends Value> values, int depth) {
    return values.size() <= LONGEST && values.stream().allMatch(value -> fits(value, depth));
  }

  private static boolean pathFits(PathExpression path, int depth) {
    return (path instanceof PathExpression.Link link && fits(link.predicate(), depth))
        || (path instanceof PathExpression.AnyBut any && allFit(any.predicates(), depth))
        || (path instanceof PathExpression.Inverse inverse && fits(inverse.path(), depth))
        || (path instanceof PathExpression.Repeat repeat && fits(repeat.path(), depth))
        || (path instanceof PathExpression.Sequence sequence && allFit(sequence.parts(), depth))
        || (path instanceof PathExpression.Choice choice && allFit(choice.options(), depth));
  }

  private static boolean stepFits(TraversalStep step, int depth) {
    return (step instanceof TraversalStep.Follow follow
            && follow.filter() == null
            && fits(follow.path(), depth))
        || (step instanceof TraversalStep.And and && fits(and.other(), depth))
        || (step instanceof TraversalStep.Or or && fits(or.other(), depth))
        || (step instanceof TraversalStep.Not not && fits(not.other(), depth))
        || (step instanceof TraversalStep.Has has
            && fits(has.path(), depth)
            && fits(has.target(), depth))
        || (step instanceof TraversalStep.Select select && fits(select.path(), depth))
        || (step instanceof TraversalStep.Limit limit && fits(limit.count(), depth))
        || step instanceof TraversalStep.Unique
        || step instanceof TraversalStep.OrderBy
        || step instanceof TraversalStep.Count
        || step instanceof TraversalStep.GroupCount
        || step instanceof TraversalStep.Aggregate;
  }
}
