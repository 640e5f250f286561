package dev.tendril.engine.internal.sail;

import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.And;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Not;
import org.eclipse.rdf4j.query.algebra.SameTerm;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** Turns the algebra that RDF4J makes of a property path back into a {@link Hop}. */
final class Hops {
  private final Snapshot snapshot;
  private final @Nullable IntList graphs;
  private final Stopper stopper;

  /** Takes the graphs to follow edges in, or null for all. */
  Hops(Snapshot snapshot, @Nullable IntList graphs, Stopper stopper) {
    this.snapshot = snapshot;
    this.graphs = graphs;
    this.stopper = stopper;
  }

  /** Returns what a closure repeats, or null if that has a shape we do not know. */
  @Nullable Hop of(ArbitraryLengthPath path, boolean backwards) {
    String subject = path.getSubjectVar().getName();
    String object = path.getObjectVar().getName();
    TupleExpr inner = path.getPathExpression();
    return backwards ? between(inner, object, subject) : between(inner, subject, object);
  }

  private @Nullable Hop between(TupleExpr path, String from, String to) {
    if (from.equals(to) || !ends(path).equals(Set.of(from, to))) {
      return null;
    }
    if (path instanceof Union union) {
      Hop left = between(union.getLeftArg(), from, to);
      Hop right = between(union.getRightArg(), from, to);
      return left == null || right == null ? null : either(left, right);
    }
    if (path instanceof Join) {
      return sequence(path, from);
    }
    if (path instanceof ArbitraryLengthPath nested) {
      Hop inner = between(nested.getPathExpression(), from, to);
      return inner == null ? null : closure(inner, nested.getMinLength() == 0);
    }
    return statements(path, from);
  }

  /** Returns the variables that a part of a path shares with its neighbours. */
  private static Set<String> ends(TupleExpr path) {
    Set<String> ends = new HashSet<>();
    if (path instanceof StatementPattern pattern) {
      Collections.addAll(ends, pattern.getSubjectVar().getName(), pattern.getObjectVar().getName());
    } else if (path instanceof ArbitraryLengthPath nested) {
      Collections.addAll(ends, nested.getSubjectVar().getName(), nested.getObjectVar().getName());
    } else if (path instanceof Filter filter) {
      return ends(filter.getArg());
    } else if (path instanceof Union union) {
      return ends(union.getLeftArg());
    } else if (path instanceof Join join) {
      ends.addAll(ends(join.getLeftArg()));
      for (String name : ends(join.getRightArg())) {
        if (!ends.remove(name)) {
          ends.add(name);
        }
      }
    }
    return ends;
  }

  /** The optimiser may have put the parts in any order, so they are chained by their variables. */
  private @Nullable Hop sequence(TupleExpr join, String from) {
    List<TupleExpr> parts = new ArrayList<>();
    for (Deque<TupleExpr> open = new ArrayDeque<>(List.of(join)); !open.isEmpty(); ) {
      TupleExpr part = open.pop();
      if (part instanceof Join inner) {
        Collections.addAll(open, inner.getLeftArg(), inner.getRightArg());
      } else {
        parts.add(part);
      }
    }
    Hop chain = (term, into) -> into.add(term);
    for (String at = from; !parts.isEmpty(); ) {
      String start = at;
      TupleExpr part = parts.stream().filter(p -> ends(p).contains(start)).findAny().orElse(null);
      if (part == null) {
        return null;
      }
      parts.remove(part);
      at = ends(part).stream().filter(end -> !end.equals(start)).findAny().orElse(start);
      Hop next = between(part, start, at);
      if (next == null) {
        return null;
      }
      chain = then(chain, next);
    }
    return chain;
  }

  /** Reads one predicate, or all but some, which RDF4J writes as filters on a variable. */
  private @Nullable Hop statements(TupleExpr path, String from) {
    Deque<ValueExpr> conditions = new ArrayDeque<>();
    TupleExpr inner = path;
    for (; inner instanceof Filter filter; inner = filter.getArg()) {
      conditions.add(filter.getCondition());
    }
    if (!(inner instanceof StatementPattern pattern)) {
      return null;
    }
    Var predicate = pattern.getPredicateVar();
    IntList excluded = new IntArrayList();
    while (!conditions.isEmpty()) {
      ValueExpr condition = conditions.pop();
      if (condition instanceof Not not && not.getArg() instanceof SameTerm same) {
        condition =
            new Compare(
                same.getLeftArg().clone(), same.getRightArg().clone(), Compare.CompareOp.NE);
      }
      if (condition instanceof And and) {
        Collections.addAll(conditions, and.getLeftArg(), and.getRightArg());
      } else if (condition instanceof Compare compare
          && compare.getOperator() == Compare.CompareOp.NE
          && !predicate.hasValue()
          && predicate.equals(compare.getLeftArg())
          && compare.getRightArg() instanceof ValueConstant constant) {
        excluded.add(Values.predicateOf(snapshot, constant.getValue()));
      } else {
        return null;
      }
    }
    Selection selection =
        predicate.hasValue()
            ? Selection.of(Values.predicateOf(snapshot, predicate.getValue()))
            : Selection.allBut(excluded.toIntArray());
    return rows(selection.perGraph(), !pattern.getSubjectVar().getName().equals(from));
  }

  private Hop rows(Selection selection, boolean reversed) {
    Direction direction = reversed ? Direction.IN : Direction.OUT;
    Rows edges = snapshot.edges(selection, direction);
    Rows values = snapshot.values(selection, direction);
    int[] predicates = selection.predicates(snapshot.predicateLimit());
    boolean anyValues = Arrays.stream(predicates).anyMatch(p -> snapshot.valueCount(p) > 0);
    boolean anyUndirected =
        Arrays.stream(predicates).anyMatch(p -> snapshot.undirectedCount(p) > 0);
    return (term, into) -> {
      for (int i = 0, length = term < 0 ? 0 : edges.moveTo(term); i < length; i++) {
        if (isInGraphs(edges, i)
            && (!anyUndirected || Scan.isAsWritten(edges, i, reversed, term))) {
          into.add(edges.get(i));
        }
      }
      if (anyValues && (term < 0) == reversed) {
        for (int i = 0, length = values.moveTo(reversed ? ~term : term); i < length; i++) {
          if (isInGraphs(values, i)) {
            into.add(reversed ? values.get(i) : ~values.get(i));
          }
        }
      }
    };
  }

  private boolean isInGraphs(Rows rows, int index) {
    return graphs == null || graphs.contains(rows.graph(index));
  }

  private static Hop either(Hop left, Hop right) {
    return (term, into) -> {
      left.from(term, into);
      right.from(term, into);
    };
  }

  private static Hop then(Hop first, Hop second) {
    return (term, into) -> {
      IntArrayList between = new IntArrayList();
      first.from(term, between);
      new IntOpenHashSet(between).forEach((int middle) -> second.from(middle, into));
    };
  }

  private Hop closure(Hop inner, boolean withStart) {
    return (term, into) -> {
      Reach reach = new Reach(inner, term, withStart, stopper);
      for (int found = reach.next(); found != Values.UNKNOWN; found = reach.next()) {
        into.add(found);
      }
    };
  }
}
