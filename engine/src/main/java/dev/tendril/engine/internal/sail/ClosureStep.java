package dev.tendril.engine.internal.sail;

import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.SingletonIteration;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.MutableBindingSet;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryEvaluationStep;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.QueryEvaluationContext;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code p*} or {@code p+} on ids, starting from whichever end is bound. */
final class ClosureStep implements QueryEvaluationStep {
  /** One end of the path, and the search that last started there. */
  private final class End {
    private final Hop hop;
    private final Function<BindingSet, Value> value;
    private final BiConsumer<Value, MutableBindingSet> bind;
    private final @Nullable Value constant;
    private final int constantTerm;
    private int start = Values.UNKNOWN;
    private @Nullable Reach reach;

    End(Var variable, Hop hop) {
      this.hop = hop;
      constant = variable.getValue();
      constantTerm = Values.termOf(snapshot, constant);
      value = variable.isConstant() ? bindings -> constant : context.getValue(variable.getName());
      bind = variable.isConstant() ? (v, bindings) -> {} : context.setBinding(variable.getName());
    }

    @Nullable Value valueIn(BindingSet bindings) {
      return constant != null ? constant : value.apply(bindings);
    }

    int termOf(Value bound) {
      return constant != null ? constantTerm : Values.termOf(snapshot, bound);
    }

    Reach search(int term) {
      return new Reach(hop, term, zeroLength, stopper);
    }

    /** Goes on with the last search if it started here: in a join, one end rarely changes. */
    Reach resume(int term) {
      if (reach == null || start != term) {
        reach = search(term);
        start = term;
      }
      return reach;
    }
  }

  private final Snapshot snapshot;
  private final QueryEvaluationContext context;
  private final Stopper stopper;
  private final boolean zeroLength;
  private final End subject;
  private final End object;

  private ClosureStep(
      Snapshot snapshot,
      ArbitraryLengthPath path,
      QueryEvaluationContext context,
      Stopper stopper,
      Hop forward,
      Hop backward) {
    this.snapshot = snapshot;
    this.context = context;
    this.stopper = stopper;
    zeroLength = path.getMinLength() == 0;
    subject = new End(path.getSubjectVar(), forward);
    object = new End(path.getObjectVar(), backward);
  }

  /** Returns the step, or null if the path is one that RDF4J must evaluate itself. */
  static @Nullable QueryEvaluationStep of(
      Snapshot snapshot,
      ArbitraryLengthPath path,
      QueryEvaluationContext context,
      Stopper stopper) {
    Dataset dataset = context.getDataset();
    Var graph = path.getContextVar();
    List<Resource> contexts = new ArrayList<>();
    if (graph != null) {
      if (!graph.isConstant() || dataset != null) {
        return null;
      }
      contexts.add((Resource) graph.getValue());
    } else if (dataset != null) {
      contexts.addAll(dataset.getDefaultGraphs());
    }
    boolean anchored = path.getSubjectVar().hasValue() || path.getObjectVar().hasValue();
    boolean restricted = graph != null || dataset != null;
    if (restricted
        && (contexts.isEmpty() || !anchored || contexts.stream().anyMatch(ClosureStep::isNil))) {
      return null;
    }
    Hops hops =
        new Hops(snapshot, Values.graphsOf(snapshot, contexts.toArray(Resource[]::new)), stopper);
    Hop forward = hops.of(path, false);
    Hop backward = hops.of(path, true);
    return forward == null || backward == null || path.getMinLength() > 1
        ? null
        : new ClosureStep(snapshot, path, context, stopper, forward, backward);
  }

  /** RDF4J has two names for the default graph, which both end like this. */
  private static boolean isNil(Resource graph) {
    return graph.stringValue().endsWith("#nil");
  }

  @Override
  public CloseableIteration<BindingSet> evaluate(BindingSet bindings) {
    Value from = subject.valueIn(bindings);
    Value to = object.valueIn(bindings);
    if (from != null && to != null) {
      return leads(from, to) ? only(bindings, from, to) : EMPTY_ITERATION;
    }
    if (from != null) {
      return from(bindings, subject, from, object);
    }
    return to != null ? from(bindings, object, to, subject) : allPairs(bindings);
  }

  private CloseableIteration<BindingSet> only(BindingSet bindings, Value from, Value to) {
    return new SingletonIteration<>(solution(bindings, subject, from, object, to));
  }

  private BindingSet solution(BindingSet given, End near, Value start, End far, Value end) {
    MutableBindingSet solution = context.createBindingSet(given);
    near.bind.accept(start, solution);
    far.bind.accept(end, solution);
    return solution;
  }

  /** Searches from both ends in turn, so that the cost is that of the smaller side. */
  private boolean leads(Value from, Value to) {
    int start = subject.termOf(from);
    int end = object.termOf(to);
    if (start == Values.UNKNOWN || end == Values.UNKNOWN) {
      return zeroLength && from.equals(to);
    }
    Reach backward = object.resume(end);
    if (backward.has(start) || !backward.grow()) {
      return backward.has(start);
    }
    Reach forward = subject.resume(start);
    while (!forward.has(end) && !backward.has(start)) {
      if (!forward.grow() || !backward.grow()) {
        break;
      }
    }
    return forward.has(end) || backward.has(start);
  }

  private CloseableIteration<BindingSet> from(BindingSet bindings, End near, Value start, End far) {
    int term = near.termOf(start);
    if (term == Values.UNKNOWN) {
      return zeroLength ? only(bindings, start, start) : EMPTY_ITERATION;
    }
    Reach reach = near.search(term);
    return new Lookahead<>() {
      @Override
      @Nullable BindingSet fetch() {
        int end = reach.next();
        return end == Values.UNKNOWN
            ? null
            : solution(bindings, near, start, far, Values.lazy(snapshot, end));
      }
    };
  }

  private CloseableIteration<BindingSet> allPairs(BindingSet bindings) {
    PrimitiveIterator.OfInt starts = termsInStatements().iterator();
    return new Lookahead<>() {
      private CloseableIteration<BindingSet> pairs = EMPTY_ITERATION;

      @Override
      @Nullable BindingSet fetch() {
        while (!pairs.hasNext() && starts.hasNext()) {
          pairs = from(bindings, subject, Values.lazy(snapshot, starts.nextInt()), object);
        }
        return pairs.hasNext() ? pairs.next() : null;
      }
    };
  }

  /** RDF does not see a node without statements, nor a literal that only an edge has. */
  private IntStream termsInStatements() {
    Selection all = Selection.ALL.perGraph();
    Rows values = snapshot.values(all, Direction.OUT);
    Rows edges = snapshot.edges(all, Direction.BOTH);
    Rows owners = snapshot.values(all, Direction.IN);
    return IntStream.range(-snapshot.literalLimit(), snapshot.nodeLimit())
        .filter(
            term ->
                !zeroLength
                    || (term < 0
                        ? owners.moveTo(~term) > 0
                        : values.moveTo(term) > 0 || edges.moveTo(term) > 0));
  }
}
