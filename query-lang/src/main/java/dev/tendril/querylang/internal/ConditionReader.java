package dev.tendril.querylang.internal;

import dev.tendril.querylang.internal.TendrilParser.ConditionContext;
import dev.tendril.querylang.internal.TendrilParser.ConjunctionContext;
import dev.tendril.querylang.internal.TendrilParser.NegationContext;
import dev.tendril.querylang.internal.TendrilParser.OperatorContext;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Criterion;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.TraversalStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads conditions from the parse tree. */
final class ConditionReader {
  private final OperandReader operands;

  ConditionReader(OperandReader operands) {
    this.operands = operands;
  }

  Criterion condition(ConditionContext condition) {
    List<Criterion> options = new ArrayList<>();
    for (ConjunctionContext conjunction : condition.conjunction()) {
      List<Criterion> parts = conjunction.negation().stream().map(this::negation).toList();
      options.add(parts.size() == 1 ? parts.get(0) : new Criterion.All(parts));
    }
    return options.size() == 1 ? options.get(0) : new Criterion.Any(options);
  }

  private Criterion negation(NegationContext negation) {
    Criterion test =
        negation.condition() != null
            ? condition(negation.condition())
            : new Criterion.Compare(
                column(negation.column()),
                relation(negation.operator()),
                negation.owner == null
                    ? operands.literal(negation.literal())
                    : new Operand.Column(
                        negation.owner.getText() + "." + negation.literal().getText(),
                        operands.at(negation.owner)));
    return negation.NOT().size() % 2 == 0 ? test : new Criterion.Not(test);
  }

  TraversalStep.Column column(TendrilParser.ColumnContext column) {
    return new TraversalStep.Column(operands.columnName(column), operands.at(column));
  }

  static ComparisonOperator relation(OperatorContext operator) {
    return Arrays.stream(ComparisonOperator.values())
        .filter(relation -> relation.symbol().equalsIgnoreCase(operator.getText()))
        .findFirst()
        .orElseThrow();
  }
}
