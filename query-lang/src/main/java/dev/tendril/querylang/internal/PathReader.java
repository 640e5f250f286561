package dev.tendril.querylang.internal;

import static dev.tendril.querylang.traversal.PathExpression.Repeat.UNBOUNDED;

import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.traversal.Criterion;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.PathExpression.AnyBut;
import dev.tendril.querylang.traversal.PathExpression.Choice;
import dev.tendril.querylang.traversal.PathExpression.Inverse;
import dev.tendril.querylang.traversal.PathExpression.Link;
import dev.tendril.querylang.traversal.PathExpression.Repeat;
import dev.tendril.querylang.traversal.PathExpression.Sequence;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads paths from the parse tree. */
final class PathReader {
  private final OperandReader operands;
  private final ConditionReader conditions;

  PathReader(OperandReader operands, ConditionReader conditions) {
    this.conditions = conditions;
    this.operands = operands;
  }

  /** Reads a path. A missing one stands for all node-to-node edges. */
  PathExpression path(TendrilParser.@Nullable PathContext path, Position step) {
    return path == null ? new AnyBut(List.of(), step) : path(path);
  }

  PathExpression path(TendrilParser.PathContext path) {
    List<PathExpression> options = new ArrayList<>();
    for (TendrilParser.SequenceContext sequence : path.sequence()) {
      List<PathExpression> parts = new ArrayList<>();
      for (TendrilParser.ElementContext element : sequence.element()) {
        parts.add(element(element));
      }
      options.add(parts.size() == 1 ? parts.get(0) : new Sequence(parts, operands.at(sequence)));
    }
    return options.size() == 1 ? options.get(0) : new Choice(options, operands.at(path));
  }

  private PathExpression element(TendrilParser.ElementContext element) {
    Position at = operands.at(element);
    PathExpression path =
        element.path() != null
            ? path(element.path())
            : new Link(operands.operand(element.operand().getStart()));
    if (element.negated != null) {
      path = negate(element.negatedInverse == null ? path : new Inverse(path, at), at);
    }
    if (!element.filter().isEmpty()) {
      List<Criterion> tests =
          element.filter().stream()
              .map(filter -> conditions.condition(filter.condition()))
              .toList();
      path =
          new PathExpression.Filtered(
              path, tests.size() == 1 ? tests.get(0) : new Criterion.All(tests), at);
    }
    if (element.repeat() != null) {
      path = repeat(path, element.repeat());
    }
    return element.inverse == null ? path : new Inverse(path, at);
  }

  /** As in SPARQL, the forward and the backward members of the set are negated apart. */
  private static PathExpression negate(PathExpression set, Position at) {
    List<Operand> forward = new ArrayList<>();
    List<Operand> backward = new ArrayList<>();
    collect(set, forward, backward);
    PathExpression ahead = new AnyBut(forward, at);
    PathExpression back = new Inverse(new AnyBut(backward, at), at);
    return backward.isEmpty()
        ? ahead
        : forward.isEmpty() ? back : new Choice(List.of(ahead, back), at);
  }

  private static void collect(PathExpression set, List<Operand> forward, List<Operand> backward) {
    if (set instanceof Link link) {
      forward.add(link.predicate());
    } else if (set instanceof Inverse inverse) {
      collect(inverse.path(), /* forward= */ backward, /* backward= */ forward);
    } else if (set instanceof Choice choice) {
      choice.options().forEach(option -> collect(option, forward, backward));
    } else {
      throw new SyntaxException("! takes a predicate, or several as in !(p|q).", set.at());
    }
  }

  private PathExpression repeat(PathExpression path, TendrilParser.RepeatContext repeat) {
    Position at = operands.at(repeat);
    if (repeat.sign != null) {
      String sign = repeat.sign.getText();
      return new Repeat(path, sign.equals("+") ? 1 : 0, sign.equals("?") ? 1 : UNBOUNDED, at);
    }
    if (repeat.least == null && repeat.most == null) {
      throw new SyntaxException("A repetition needs a count, as in {2} or {1,3}.", at);
    }
    long min = repeat.least == null ? 0 : count(repeat.least);
    long max = repeat.comma == null ? min : repeat.most == null ? UNBOUNDED : count(repeat.most);
    if (min > max) {
      throw new SyntaxException("A repetition's first count cannot exceed its second.", at);
    }
    return new Repeat(path, min, max, at);
  }

  private long count(Token number) {
    if (!number.getText().matches("[0-9]{1,18}")) {
      throw new SyntaxException(
          "A repetition's count is a whole number from 0, of up to 18 digits.",
          operands.at(number));
    }
    return Long.parseLong(number.getText());
  }
}
