package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Monitor;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a query runs. Immutable. */
public final class QueryOptions {
  private static final QueryOptions DEFAULTS =
      new QueryOptions(null, Monitor.NONE, null, false, true);

  private final @Nullable Duration timeout;
  private final Monitor monitor;
  private final @Nullable Execution execution;
  private final boolean fullIris;
  private final boolean planner;

  private QueryOptions(
      @Nullable Duration timeout,
      Monitor monitor,
      @Nullable Execution execution,
      boolean fullIris,
      boolean planner) {
    this.timeout = timeout;
    this.monitor = monitor;
    this.execution = execution;
    this.fullIris = fullIris;
    this.planner = planner;
  }

  /** Returns options without a time-out or a monitor. */
  public static QueryOptions defaults() {
    return DEFAULTS;
  }

  /** Stops a query whose last row has not been computed this long after its start. */
  public QueryOptions withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("A time-out must be longer than zero.");
    }
    return new QueryOptions(timeout, monitor, execution, fullIris, planner);
  }

  /** Sets who hears of progress and can cancel. */
  public QueryOptions withMonitor(Monitor monitor) {
    return new QueryOptions(timeout, requireNonNull(monitor), execution, fullIris, planner);
  }

  /** Sets the threads and memory of procedures. The query's own monitor replaces its monitor. */
  public QueryOptions withExecution(Execution execution) {
    return new QueryOptions(timeout, monitor, requireNonNull(execution), fullIris, planner);
  }

  /** Prints, and so also orders, every IRI in full. */
  public QueryOptions withFullIris() {
    return new QueryOptions(timeout, monitor, execution, true, planner);
  }

  /** Runs the steps just as they are written, to compare with what the planner makes of them. */
  public QueryOptions withoutPlanner() {
    return new QueryOptions(timeout, monitor, execution, fullIris, false);
  }

  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeout);
  }

  public Monitor monitor() {
    return monitor;
  }

  public Execution execution() {
    return execution != null ? execution : Execution.defaults();
  }

  public boolean fullIris() {
    return fullIris;
  }

  public boolean usesPlanner() {
    return planner;
  }
}
