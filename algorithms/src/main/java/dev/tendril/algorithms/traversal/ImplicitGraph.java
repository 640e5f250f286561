package dev.tendril.algorithms.traversal;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Weights;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A graph given by a successor function, which may have no end: a grid, or the states of a puzzle.
 * Nodes are told apart by {@code equals}. Immutable.
 *
 * <p>Searches are lazy streams that ask for a node's successors only when they need them, and hold
 * the nodes they have seen. Breadth-first and depth-first take time linear in the edges read;
 * nearest-first is Dijkstra's algorithm, with a logarithmic factor.
 *
 * @param <N> the type of the nodes
 */
public final class ImplicitGraph<N> {
  private final Function<N, ? extends Iterable<N>> successors;
  private final ToDoubleBiFunction<N, N> weights;
  private final Execution execution;

  private ImplicitGraph(
      Function<N, ? extends Iterable<N>> successors,
      ToDoubleBiFunction<N, N> weights,
      Execution execution) {
    this.successors = successors;
    this.weights = weights;
    this.execution = execution;
  }

  /** Returns the graph with an edge of weight 1 from each node to each of its successors. */
  public static <N> ImplicitGraph<N> of(Function<N, ? extends Iterable<N>> successors) {
    return new ImplicitGraph<>(successors, (source, target) -> 1, Execution.defaults());
  }

  /** Returns this graph with other weights, which must be finite and at least 0. */
  public ImplicitGraph<N> withWeights(ToDoubleBiFunction<N, N> weights) {
    return new ImplicitGraph<>(successors, weights, execution);
  }

  /** Returns this graph with a monitor that can cancel its searches. */
  public ImplicitGraph<N> withExecution(Execution execution) {
    return new ImplicitGraph<>(successors, weights, execution);
  }

  /** Lists the nodes that a start reaches, by their number of edges from it. */
  public Stream<Visit<N>> breadthFirst(N start) {
    return StreamSupport.stream(new InTurn(start, false), false);
  }

  /** Lists the nodes that a start reaches, in preorder. */
  public Stream<Visit<N>> depthFirst(N start) {
    return StreamSupport.stream(new InTurn(start, true), false);
  }

  /** Lists the nodes that a start reaches, by their distance from it. */
  public Stream<Visit<N>> nearestFirst(N start) {
    return StreamSupport.stream(new ByDistance(start), false);
  }

  /** Finds the nearest goal. In an endless graph without one, only the monitor ends the search. */
  public Optional<Visit<N>> shortestPath(N start, Predicate<? super N> goal) {
    return nearestFirst(start).filter(visit -> goal.test(visit.node())).findFirst();
  }

  private Visit<N> step(Visit<N> from, N to) {
    double weight = weights.applyAsDouble(from.node(), to);
    if (!Weights.NOT_NEGATIVE.allows(weight)) {
      throw new IllegalArgumentException(
          "The edge from %s to %s weighs %s, and weights must be finite and at least 0."
              .formatted(from.node(), to, weight));
    }
    return new Visit<>(to, from, weight);
  }

  private record Open<T>(Visit<T> visit, Iterator<T> rest) {}

  private abstract class Search extends Spliterators.AbstractSpliterator<Visit<N>> {
    final Pulse pulse = new Pulse(execution, "Searching");
    private final N start;
    private @Nullable Visit<N> last;
    private boolean started;

    Search(N start) {
      super(Long.MAX_VALUE, ORDERED | NONNULL);
      this.start = start;
    }

    /** Takes in the node that was listed last, and finds the next. */
    abstract @Nullable Visit<N> after(Visit<N> visit);

    @Override
    public boolean tryAdvance(Consumer<? super Visit<N>> action) {
      if (!started) {
        started = true;
        last = new Visit<>(start, null, 0);
      } else if (last != null) {
        last = after(last);
      }
      Visit<N> next = last;
      if (next != null) {
        action.accept(next);
      }
      return next != null;
    }
  }

  private final class InTurn extends Search {
    private final Set<N> seen = new HashSet<>();
    private final Deque<Open<N>> open = new ArrayDeque<>();
    private final boolean newestFirst;

    InTurn(N start, boolean newestFirst) {
      super(start);
      this.newestFirst = newestFirst;
      seen.add(start);
    }

    @Override
    @Nullable Visit<N> after(Visit<N> visit) {
      Open<N> opened = new Open<>(visit, successors.apply(visit.node()).iterator());
      if (newestFirst) {
        open.addFirst(opened);
      } else {
        open.addLast(opened);
      }
      for (; !open.isEmpty(); open.removeFirst()) {
        Open<N> first = open.getFirst();
        while (first.rest().hasNext()) {
          pulse.add(1);
          N next = first.rest().next();
          if (seen.add(next)) {
            return step(first.visit(), next);
          }
        }
      }
      return null;
    }
  }

  private final class ByDistance extends Search {
    private final Map<N, Double> least = new HashMap<>();
    private final Queue<Visit<N>> open =
        new PriorityQueue<>(Comparator.comparingDouble(Visit::distance));

    ByDistance(N start) {
      super(start);
      least.put(start, 0.0);
    }

    @Override
    @Nullable Visit<N> after(Visit<N> visit) {
      for (N successor : successors.apply(visit.node())) {
        pulse.add(1);
        Visit<N> next = step(visit, successor);
        if (next.distance() < known(successor)) {
          least.put(successor, next.distance());
          open.add(next);
        }
      }
      Visit<N> next = open.poll();
      while (next != null && next.distance() > known(next.node())) {
        next = open.poll();
      }
      return next;
    }

    private double known(N node) {
      return least.getOrDefault(node, Double.POSITIVE_INFINITY);
    }
  }
}
