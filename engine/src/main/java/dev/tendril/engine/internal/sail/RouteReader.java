package dev.tendril.engine.internal.sail;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.RoutePattern;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ZeroLengthPath;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;

/** Turns the joins and unions that RDF4J makes of the inside of a closure back into a route. */
final class RouteReader {
  /** Leads from each term to itself. */
  static final RoutePattern EMPTY =
      new RoutePattern.Repeat(new RoutePattern.Step(List.of(), true, RoutePattern.Way.OUT), 0, 0);

  private RouteReader() {}

  /** Returns the route from one of a path's variables to the other. */
  static RoutePattern between(TupleExpr path, String from, String to) {
    if (path instanceof ArbitraryLengthPath closure) {
      return new RoutePattern.Repeat(
          between(closure.getPathExpression(), from, to),
          closure.getMinLength(),
          RoutePattern.UNBOUNDED);
    } else if (path instanceof ZeroLengthPath) {
      return EMPTY;
    } else if (path instanceof Union union) {
      return new RoutePattern.Choice(
          List.of(between(union.getLeftArg(), from, to), between(union.getRightArg(), from, to)));
    } else if (path instanceof Join) {
      return sequence(path, from);
    } else if (path instanceof StatementPattern pattern && pattern.getPredicateVar().hasValue()) {
      return directed(
          new RoutePattern.Step(
              List.of(Constant.iri(pattern.getPredicateVar().getValue().stringValue())),
              false,
              RoutePattern.Way.OUT),
          pattern,
          from);
    } else if (path instanceof Filter filter
        && filter.getArg() instanceof StatementPattern pattern
        && !pattern.getPredicateVar().hasValue()) {
      return directed(
          new RoutePattern.Step(excluded(filter), true, RoutePattern.Way.OUT), pattern, from);
    } else if (path instanceof UnaryTupleOperator wrapper) {
      return between(wrapper.getArg(), from, to);
    }
    throw AlgebraReader.unsupported(path);
  }

  private static RoutePattern directed(RoutePattern step, StatementPattern pattern, String from) {
    return pattern.getSubjectVar().getName().equals(from) ? step : step.inverse();
  }

  private static List<Constant> excluded(Filter filter) {
    List<Constant> predicates = new ArrayList<>();
    filter
        .getCondition()
        .visit(
            new AbstractQueryModelVisitor<RuntimeException>() {
              @Override
              public void meet(Compare compare) {
                predicates.add(
                    Constant.iri(((ValueConstant) compare.getRightArg()).getValue().stringValue()));
              }
            });
    return predicates;
  }

  /** Returns the variables that a part of a path shares with its neighbours. */
  private static Set<String> ends(TupleExpr path) {
    Set<String> ends = new HashSet<>();
    if (path instanceof StatementPattern pattern) {
      Collections.addAll(ends, pattern.getSubjectVar().getName(), pattern.getObjectVar().getName());
    } else if (path instanceof ArbitraryLengthPath closure) {
      Collections.addAll(ends, closure.getSubjectVar().getName(), closure.getObjectVar().getName());
    } else if (path instanceof UnaryTupleOperator wrapper) {
      return ends(wrapper.getArg());
    } else if (path instanceof Union union) {
      return ends(union.getRightArg());
    } else if (path instanceof Join join) {
      ends.addAll(ends(join.getLeftArg()));
      ends(join.getRightArg())
          .forEach(
              name -> {
                if (!ends.remove(name)) {
                  ends.add(name);
                }
              });
    }
    return ends;
  }

  /** The parts may stand in any order, so they are chained by their variables. */
  private static RoutePattern sequence(TupleExpr join, String from) {
    List<TupleExpr> parts = new ArrayList<>();
    for (Deque<TupleExpr> open = new ArrayDeque<>(List.of(join)); !open.isEmpty(); ) {
      TupleExpr part = open.pop();
      if (part instanceof Join inner) {
        open.push(inner.getRightArg());
        open.push(inner.getLeftArg());
      } else {
        parts.add(part);
      }
    }
    List<RoutePattern> chain = new ArrayList<>();
    for (String at = from; !parts.isEmpty(); ) {
      String start = at;
      TupleExpr part =
          parts.stream()
              .filter(each -> ends(each).contains(start))
              .findFirst()
              .orElseThrow(() -> AlgebraReader.unsupported(join));
      parts.remove(part);
      at = ends(part).stream().filter(end -> !end.equals(start)).findAny().orElse(start);
      chain.add(between(part, start, at));
    }
    return new RoutePattern.Sequence(chain);
  }
}
