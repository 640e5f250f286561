package dev.tendril.engine.internal.exec;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Execution;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.function.Extensions;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.internal.Edit;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What all the threads of one query share. */
public final class Context implements AutoCloseable {
  private final Scope scope;
  private final Statements statements;
  private final Extensions extensions;
  private final Terms.@Nullable Pending pending;
  private final Worker main;
  private volatile @Nullable Budget budget;
  private volatile @Nullable IdentityHashMap<Object, Shared> shared;
  private @Nullable IdentityHashMap<Plan.Call, Callee> callees;
  private final List<Runnable> writes = new ArrayList<>(0);
  private Map<String, TableFunction> functions = Map.of();
  private @Nullable Edit edit;
  private @Nullable Profile profile;
  private @Nullable Execution execution;
  private boolean oneThread;

  /**
   * Whether threads are sharing some work. Work within that is not shared again, since they are
   * busy.
   */
  volatile boolean inWave;

  /** What one step computes once, for all threads. */
  private static final class Shared {
    @Nullable Object value;
  }

  public Context(Scope scope, Statements statements, Extensions extensions) {
    this.scope = scope;
    this.statements = statements;
    this.extensions = extensions;
    oneThread = !readsSnapshot();
    pending = readsSnapshot() ? null : new Terms.Pending();

    main =
        new Worker(
            this,
            scope,
            new Terms(scope.run().snapshot(), pending),
            new Environment.Shared(),
            true);
  }

  /** Returns the worker of the thread that reads the result. */
  public Worker main() {
    return main;
  }

  public Statements statements() {
    return statements;
  }

  /** Tells whether patterns may read the snapshot's rows directly. */
  public boolean readsSnapshot() {
    return Statements.STORED.equals(statements);
  }

  public Extensions extensions() {
    return extensions;
  }

  /** Is made at first use, since a look-up needs none. */
  public Budget budget() {
    Budget known = budget;
    if (known != null) {
      return known;
    }
    synchronized (this) {
      if (budget == null) {
        budget = new Budget(scope.run().options().execution().memoryBudget());
      }
      return budget;
    }
  }

  /** Tells whether planning has left something here, so that the plan can serve no other run. */
  public boolean holdsPartOfPlan() {
    return oneThread || callees != null || !writes.isEmpty();
  }

  /** Keeps the query on the calling thread, as the application's own code may expect. */
  public void stayOnOneThread() {
    oneThread = true;
  }

  /** Gives the query a transaction, which belongs to the calling thread. */
  public void writeTo(Edit transaction) {
    edit = transaction;
    stayOnOneThread();
  }

  public boolean writes() {
    return edit != null;
  }

  public Edit edit() {
    return requireNonNull(edit, "the query has no transaction");
  }

  /** Notes a change that the query makes whether or not its rows are read. */
  public void mustWrite(Runnable change) {
    writes.add(change);
  }

  /** Makes those changes. */
  public void write() {
    writes.forEach(Runnable::run);
  }

  /** Says what yields the rows of a call. */
  public void declare(Plan.Call call, Callee callee) {
    callees = callees == null ? new IdentityHashMap<>() : callees;
    callees.put(call, callee);
  }

  public Callee calleeOf(Plan.Call call) {
    return requireNonNull(requireNonNull(callees).get(call));
  }

  /** Says which procedures a {@link Plan.Invoke} may name. */
  public void declare(Map<String, TableFunction> procedures) {
    functions = procedures;
  }

  public TableFunction functionNamed(String name) {
    return requireNonNull(functions.get(name));
  }

  boolean hasThreads() {
    return !oneThread && scope.run().options().execution().threads() > 1;
  }

  /** With no memory at all every operator takes its rarest way, which tests rely on. */
  boolean sharesAtOnce() {
    return budget().limit() == 0;
  }

  Execution execution() {
    if (execution == null) {
      execution = scope.run().options().execution().withMonitor(scope.run());
    }
    return execution;
  }

  /** Starts counting each step's rows and time. */
  public Profile startProfile() {
    profile = new Profile();
    return profile;
  }

  @Nullable Profile profile() {
    return profile;
  }

  /**
   * Returns what a step shares among threads. The first to ask computes it, and the others wait.
   */
  <T> T shared(Object owner, Class<T> type, Supplier<T> maker) {
    Shared holder;
    synchronized (this) {
      shared = shared == null ? new IdentityHashMap<>() : shared;
      holder = shared.computeIfAbsent(owner, unused -> new Shared());
    }
    synchronized (holder) {
      if (holder.value == null) {
        holder.value = maker.get();
      }
      return type.cast(holder.value);
    }
  }

  /** Removes the query's temporary files, and lets go of its tables. */
  @Override
  public void close() {
    if (budget != null || shared != null) {
      synchronized (this) {
        shared = null;
        budget().close();
      }
    }
    extensions.close();
  }
}
