package dev.tendril.engine.internal.run;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.QueryOptions;
import dev.tendril.querylang.Position;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of one running query share. Only its {@link Monitor} side is for other threads.
 */
public final class Run implements Monitor {
  private static final int WORK_BETWEEN_CHECKS = 1 << 13;

  private final Snapshot snapshot;
  private final Prefixes prefixes;
  private final QueryOptions options;
  private final long startNanos;
  private final List<Supplier<String>> warnings = new ArrayList<>();
  private final @Nullable Run parent;
  private final StatementState statement;
  private @Nullable Supplier<Snapshot> changing;
  private volatile boolean cancelled;
  private long work;
  private long nextCheck;

  public Run(Snapshot snapshot, Map<String, String> declared, QueryOptions options) {
    this(snapshot, declared, options, new StatementState(Map.of()));
  }

  /** Starts one of the runs of a statement. */
  public Run(
      Snapshot snapshot,
      Map<String, String> declared,
      QueryOptions options,
      StatementState statement) {
    this.statement = statement;
    this.snapshot = snapshot;
    this.options = options;
    parent = null;
    Prefixes known = snapshot.prefixes();
    if (!declared.isEmpty()) {
      Map<String, String> all = new HashMap<>(known.declared());
      all.putAll(declared);
      known = new Prefixes(all, known.idSpaces());
    }
    prefixes = known;
    startNanos = options.timeout().isPresent() ? System.nanoTime() : 0;
  }

  private Run(Run parent) {
    this.parent = parent;
    snapshot = parent.snapshot;
    statement = parent.statement;
    prefixes = parent.prefixes;
    options = parent.options;
    startNanos = parent.startNanos;
  }

  /**
   * Returns a run for another thread of this query, which counts its own work and stops with it.
   */
  public Run fork() {
    return new Run(parent == null ? this : parent);
  }

  /** Returns the exception for a fault at a place in the query. */
  public static QueryException error(Position at, String reason) {
    return new QueryException(at.annotate(reason), at.line(), at.column());
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  /**
   * Returns the state that Cypher's functions read: the snapshot, unless the run follows a
   * transaction.
   */
  public Snapshot current() {
    return changing == null ? snapshot : changing.get();
  }

  /**
   * Makes Cypher's functions see each change of {@code transaction} as it is made. The run's rows
   * must then hold no ids.
   */
  public void follow(Supplier<Snapshot> transaction) {
    changing = transaction;
  }

  public StatementState statement() {
    return statement;
  }

  /** Returns the store's prefixes together with the query's. */
  public Prefixes prefixes() {
    return prefixes;
  }

  public QueryOptions options() {
    return options;
  }

  /** Returns a term as results show it. */
  public String print(Term term) {
    if (term instanceof Node node) {
      return options.fullIris() ? node.toString() : prefixes.print(node);
    }
    return term.text();
  }

  /** Counts work, in rows or edges, and now and then stops a query that should not go on. */
  public void spend(long amount) {
    work += amount;
    if (work >= nextCheck) {
      nextCheck = work + WORK_BETWEEN_CHECKS;
      checkCancelled();
    }
  }

  /** Returns all the work so far. */
  public long work() {
    return work;
  }

  public void cancel() {
    cancelled = true;
  }

  @Override
  public void checkCancelled() {
    if (cancelled
        || (parent != null && parent.cancelled)
        || Thread.currentThread().isInterrupted()) {
      throw new CancelledException("The query was cancelled.");
    }
    Deadline.check(options.timeout().orElse(null), startNanos);

    options.monitor().checkCancelled();
  }

  @Override
  public void progress(String phase, long done, long total) {
    options.monitor().progress(phase, done, total);
  }

  /** Adds a warning, which is worded only if somebody reads it: finding spellings takes time. */
  public synchronized void warn(Supplier<String> warning) {
    warnings.add(warning);
  }

  public boolean hasWarnings() {
    return !warnings.isEmpty();
  }

  public synchronized List<String> warnings() {
    return warnings.stream().map(Supplier::get).distinct().toList();
  }
}
