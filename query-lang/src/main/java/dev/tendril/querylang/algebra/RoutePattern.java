package dev.tendril.querylang.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which statements to follow, and in what order: a path whose names are resolved. */
public sealed interface RoutePattern {
  /** The maximum of a repetition that has none. */
  long UNBOUNDED = Long.MAX_VALUE;

  /** What a step's condition calls the edge that it tests. */
  Var EDGE = Var.generated("edge", 0);

  /** Which way a step follows statements. */
  enum Way {
    OUT,
    IN,
    BOTH
  }

  /** Returns the route that leads back. */
  RoutePattern inverse();

  /** Returns the routes that this one is made of. */
  List<RoutePattern> parts();

  /**
   * One statement.
   *
   * @param negated whether its predicate is any but those listed
   * @param blankFree the predicate, if any, whose values and edges with a blank end are left out
   * @param condition what its {@link #EDGE} must meet
   * @param filter the application's own test
   */
  record Step(
      List<Constant> predicates,
      boolean negated,
      Way way,
      @Nullable Constant blankFree,
      Expr condition,
      @Nullable EdgeFilter filter)
      implements RoutePattern {
    public Step(List<Constant> predicates, boolean negated, Way way) {
      this(predicates, negated, way, null, Constant.TRUE, null);
    }

    /** Tells whether it follows every statement of its predicates. */
    public boolean isUnconditional() {
      return filter == null && Constant.TRUE.equals(condition);
    }

    public Step unconditional() {
      return new Step(predicates, negated, way, blankFree, Constant.TRUE, null);
    }

    @Override
    public Step inverse() {
      Way back = way == Way.BOTH ? way : way == Way.OUT ? Way.IN : Way.OUT;
      return new Step(predicates, negated, back, blankFree, condition, filter);
    }

    @Override
    public List<RoutePattern> parts() {
      return List.of();
    }
  }

  /** Each part in turn. */
  record Sequence(List<RoutePattern> parts) implements RoutePattern {
    @Override
    public RoutePattern inverse() {
      List<RoutePattern> back = new ArrayList<>();
      parts.forEach(part -> back.add(part.inverse()));
      Collections.reverse(back);
      return new Sequence(back);
    }
  }

  /** Any one of the parts. */
  record Choice(List<RoutePattern> parts) implements RoutePattern {
    @Override
    public RoutePattern inverse() {
      return new Choice(parts.stream().map(RoutePattern::inverse).toList());
    }
  }

  /** A route, between a least and a greatest number of times. */
  record Repeat(RoutePattern body, long min, long max) implements RoutePattern {
    @Override
    public RoutePattern inverse() {
      return new Repeat(body.inverse(), min, max);
    }

    @Override
    public List<RoutePattern> parts() {
      return List.of(body);
    }
  }

  /** Tells whether it holds a repetition. */
  default boolean repeats() {
    return this instanceof Repeat || parts().stream().anyMatch(RoutePattern::repeats);
  }

  /** Tells whether it leads from a term to itself without a step. */
  default boolean matchesEmpty() {
    if (this instanceof Choice) {
      return parts().stream().anyMatch(RoutePattern::matchesEmpty);
    }
    return (this instanceof Repeat repeat && repeat.min == 0)
        || (!(this instanceof Step) && parts().stream().allMatch(RoutePattern::matchesEmpty));
  }

  /** Returns its single steps. */
  default List<Step> steps() {
    return this instanceof Step step
        ? List.of(step)
        : parts().stream().flatMap(part -> part.steps().stream()).toList();
  }

  /** Returns the steps with which it may start. */
  default List<Step> firstSteps() {
    if (this instanceof Step step) {
      return List.of(step);
    }
    List<Step> first = new ArrayList<>();
    for (RoutePattern part : parts()) {
      first.addAll(part.firstSteps());
      if (this instanceof Sequence && !part.matchesEmpty()) {
        break;
      }
    }
    return first;
  }
}
