package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** The cursors and counters of one thread's share of a query. */
public final class Worker {
  private final Context context;
  private final Scope scope;
  private final Terms terms;
  private final Environment.Shared shared;
  private final boolean leads;
  private @Nullable Environment environment;

  Worker(Context context, Scope scope, Terms terms, Environment.Shared shared, boolean leads) {
    this.context = context;
    this.scope = scope;
    this.terms = terms;
    this.shared = shared;
    this.leads = leads;
  }

  public Context context() {
    return context;
  }

  public Scope scope() {
    return scope;
  }

  public Run run() {
    return scope.run();
  }

  public Terms terms() {
    return terms;
  }

  /** Returns where expressions are compiled and run. */
  public Environment environment() {
    if (environment == null) {
      environment = new Environment(run(), terms, context.extensions(), shared);
    }
    return environment;
  }

  /** Tells whether this worker may hand work to other threads. */
  boolean mayShare() {
    return leads && context.hasThreads();
  }

  /** Returns a worker for another thread, or to run beside this one. */
  Worker fork() {
    return fork(false);
  }

  /**
   * Returns a worker to run beside this one. A {@code leader} has a pipeline of its own, and may
   * share its work in turn.
   */
  public Worker fork(boolean leader) {
    if (!context.hasThreads()) {
      return this;
    }
    Scope own =
        new Scope(
            run().fork(), scope.catalog(), scope.operands(), scope.nodes(), scope.predicates());
    return new Worker(context, own, new Terms(terms.snapshot(), null), shared, leader);
  }
}
