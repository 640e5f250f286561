package dev.tendril.engine.internal.procedure;

import dev.tendril.algorithms.ConvergenceException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.learn.DivergenceException;
import dev.tendril.algorithms.matrix.ShapeException;
import dev.tendril.algorithms.matrix.SingularMatrixException;
import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.Value;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.ObjectNamespace;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** One use of a procedure: its checked arguments, and the snapshot it reads. */
public final class Call {
  private final Procedure procedure;
  private final Scope scope;
  private final Caller caller;
  private final Position at;
  private final Map<Parameter<?>, Supplier<?>> suppliers = new HashMap<>();
  private final Map<Parameter<?>, Object> values = new HashMap<>();
  private final List<Caller.Subquery> subqueries = new ArrayList<>();
  private final List<Runnable> preparations = new ArrayList<>();
  private boolean empty;

  public Call(Procedure procedure, TraversalSource.Call written, Scope scope, Caller caller) {
    this.procedure = procedure;
    this.scope = scope;
    this.caller = caller;
    this.at = written.at();
    if (procedure.writes().test(written) && !caller.isMainSource(written)) {
      throw error(procedure.name() + " writes here, so it can only start the main query.");
    }
    for (TraversalSource.Argument argument : written.arguments()) {
      Parameter<?> parameter = parameter(argument);
      if (suppliers.containsKey(parameter)) {
        throw Run.error(argument.at(), "The argument '" + parameter.name() + "' is given twice.");
      }
      read(parameter, argument.value());
    }
    for (Parameter<?> parameter : procedure.parameters()) {
      Value fallback = parameter.fallback();
      if (!suppliers.containsKey(parameter) && parameter.isRequired()) {
        throw error(
            "%s needs the argument '%s'. %s"
                .formatted(procedure.name(), parameter.name(), usage()));
      }
      if (!suppliers.containsKey(parameter) && fallback != null) {
        read(parameter, fallback);
      }
    }
  }

  private void read(Parameter<?> parameter, Value value) {
    suppliers.put(parameter, parameter.read(new Argument(this, parameter.name(), value)));
  }

  private Parameter<?> parameter(TraversalSource.Argument argument) {
    for (Parameter<?> parameter : procedure.parameters()) {
      if (parameter.name().equalsIgnoreCase(argument.name())) {
        return parameter;
      }
    }
    String hint =
        Spelling.suggest(
            argument.name(), procedure.parameters().stream().map(Parameter::name).toList());
    throw Run.error(
        argument.at(), "Unknown argument '%s'.%s %s".formatted(argument.name(), hint, usage()));
  }

  private String usage() {
    return "Call it as " + procedure.name() + "(" + procedure.signature() + ").";
  }

  /** Returns an argument that is required or has a default. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter).orElseThrow();
  }

  /** Returns an argument, if it was given or has a default. */
  @SuppressWarnings("unchecked") // A parameter's value comes from its own reader.
  public <T> Optional<T> find(Parameter<T> parameter) {
    Supplier<?> supplier = suppliers.get(parameter);
    return supplier == null
        ? Optional.empty()
        : Optional.of((T) values.computeIfAbsent(parameter, key -> supplier.get()));
  }

  public Optional<?> named(String name) {
    return procedure.parameters().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .flatMap(this::find);
  }

  public boolean isEmpty() {
    return empty;
  }

  public Snapshot snapshot() {
    return scope.run().snapshot();
  }

  /**
   * Returns the query's transaction, if the procedure is declared to write. {@link #snapshot} does
   * not show its changes, and a failure anywhere in the query undoes them.
   */
  public Edit edit() {
    return caller.transaction();
  }

  /** Returns a stored object's bytes, or throws an error with the nearest names. */
  public ByteBuffer stored(ObjectNamespace shelf, String name) {
    ByteBuffer bytes = shelf.find(snapshot(), name);
    if (bytes == null) {
      throw unknown(shelf, name);
    }
    return bytes;
  }

  /** Removes a stored object, or throws that error. */
  public void drop(ObjectNamespace shelf, String name) {
    if (!shelf.has(snapshot(), name)) {
      throw unknown(shelf, name);
    }
    shelf.remove(edit(), name);
  }

  private QueryException unknown(ObjectNamespace shelf, String name) {
    return error(
        "There is no stored %s '%s'.%s"
            .formatted(shelf.kind(), name, Spelling.suggest(name, shelf.names(snapshot()))));
  }

  /** Returns the threads and memory to use, watched by this query's time-out and monitor. */
  public Execution execution() {
    return scope.run().options().execution().withMonitor(scope.run());
  }

  /** Returns the means to resolve names as the query does. */
  public Scope scope() {
    return scope;
  }

  /** Returns a term as the query's results show it. */
  public String print(Term term) {
    return scope.run().print(term);
  }

  public String printNode(int id) {
    return print(snapshot().node(id));
  }

  /** Throws if the query should stop. Any thread may call it. */
  public void checkCancelled() {
    scope.run().checkCancelled();
  }

  /** Gives the user a warning beside the result. */
  public void warn(String warning) {
    scope.run().warn(() -> warning);
  }

  /** Returns an exception that points at this call. */
  public QueryException error(String reason) {
    return Run.error(at, reason);
  }

  Supplier<IntList> subquery(TraversalQuery query, String user) {
    Caller.Subquery planned = caller.subquery(query, user);
    subqueries.add(planned);
    return planned.nodes();
  }

  public List<Caller.Subquery> subqueries() {
    return subqueries;
  }

  void yieldNothing() {
    empty = true;
  }

  /** Has a node found before the body runs, so that its absence can still end the call. */
  Supplier<Integer> beforeStart(IntSupplier finder) {
    int[] node = {Snapshot.ABSENT};
    preparations.add(() -> node[0] = finder.getAsInt());
    return () -> node[0];
  }

  public Output start() {
    preparations.forEach(Runnable::run);
    if (empty) {
      return Output.NONE;
    }
    Memory.require(execution(), procedure.name(), procedure.memory().applyAsDouble(this));
    try {
      return procedure.body().apply(this);
    } catch (BadArgumentException
        | ConvergenceException
        | DivergenceException
        | ShapeException
        | SingularMatrixException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }
}
