package dev.tendril.engine.internal.plan;

import dev.tendril.querylang.PathExpression;
import java.util.List;
import java.util.function.BiConsumer;

/** What a route's syntax says about it. */
final class RouteParts {
  private RouteParts() {}

  private static List<PathExpression> children(PathExpression route) {
    if (route instanceof PathExpression.Sequence sequence) {
      return sequence.parts();
    } else if (route instanceof PathExpression.Choice choice) {
      return choice.options();
    } else if (route instanceof PathExpression.Repeat repeat) {
      return List.of(repeat.path());
    }
    return route instanceof PathExpression.Inverse inverse ? List.of(inverse.path()) : List.of();
  }

  /** Returns its single steps. */
  static List<PathExpression> steps(PathExpression route) {
    List<PathExpression> children = children(route);
    return children.isEmpty()
        ? List.of(route)
        : children.stream().flatMap(child -> steps(child).stream()).toList();
  }

  static boolean matchesEmpty(PathExpression route) {
    List<PathExpression> children = children(route);
    if (route instanceof PathExpression.Choice) {
      return children.stream().anyMatch(RouteParts::matchesEmpty);
    }
    return (route instanceof PathExpression.Repeat repeat && repeat.min() == 0)
        || (!children.isEmpty() && children.stream().allMatch(RouteParts::matchesEmpty));
  }

  /** Visits the single steps with which it may start, and whether each goes backward. */
  static void firstSteps(
      PathExpression route, boolean backward, BiConsumer<PathExpression, Boolean> visitor) {
    List<PathExpression> children = children(route);
    if (children.isEmpty()) {
      visitor.accept(route, backward);
    }
    for (int i = 0; i < children.size(); i++) {
      PathExpression child = children.get(backward ? children.size() - 1 - i : i);
      firstSteps(child, backward != route instanceof PathExpression.Inverse, visitor);
      if (route instanceof PathExpression.Sequence && !matchesEmpty(child)) {
        return;
      }
    }
  }
}
