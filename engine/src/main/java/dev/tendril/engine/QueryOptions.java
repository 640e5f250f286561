package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

import dev.tendril.algorithms.Execution;
import dev.tendril.querylang.sparql.Iris;
import dev.tendril.storage.Monitor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a query runs. Immutable. */
public final class QueryOptions {
  private static final QueryOptions DEFAULTS =
      new QueryOptions(
          null,
          Monitor.NONE,
          null,
          false,
          true,
          new Sparql(null, false, false, List.of(), List.of()),
          null);

  private final @Nullable Duration timeout;
  private final Monitor monitor;
  private final @Nullable Execution execution;
  private final boolean fullIris;
  private final boolean planner;
  private final Sparql sparql;
  private final @Nullable Path importFolder;

  private record Sparql(
      @Nullable String base,
      boolean separateDefaultGraph,
      boolean remoteAccess,
      List<String> defaultGraphs,
      List<String> namedGraphs) {}

  private QueryOptions(
      @Nullable Duration timeout,
      Monitor monitor,
      @Nullable Execution execution,
      boolean fullIris,
      boolean planner,
      Sparql sparql,
      @Nullable Path importFolder) {
    this.importFolder = importFolder;
    this.sparql = sparql;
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
    return new QueryOptions(timeout, monitor, execution, fullIris, planner, sparql, importFolder);
  }

  /** Sets who hears of progress and can cancel. */
  public QueryOptions withMonitor(Monitor monitor) {
    return new QueryOptions(
        timeout, requireNonNull(monitor), execution, fullIris, planner, sparql, importFolder);
  }

  /**
   * Sets the threads and the memory that a query may use. The query's own monitor replaces its
   * monitor.
   */
  public QueryOptions withExecution(Execution execution) {
    return new QueryOptions(
        timeout, monitor, requireNonNull(execution), fullIris, planner, sparql, importFolder);
  }

  /** Prints, and so also orders, every IRI in full. */
  public QueryOptions withFullIris() {
    return new QueryOptions(timeout, monitor, execution, true, planner, sparql, importFolder);
  }

  /** Runs the steps just as they are written, to compare with what the planner makes of them. */
  public QueryOptions withoutPlanner() {
    return new QueryOptions(timeout, monitor, execution, fullIris, false, sparql, importFolder);
  }

  /**
   * Sets the absolute IRI against which SPARQL resolves relative ones, unless it has a {@code
   * BASE}.
   */
  public QueryOptions withBase(String iri) {
    if (!Iris.isAbsolute(iri)) {
      throw new IllegalArgumentException("A base must be an absolute IRI: " + iri);
    }
    return with(
        new Sparql(
            iri, sparql.separateDefaultGraph, sparql.remoteAccess, defaultGraphs(), namedGraphs()));
  }

  /**
   * Makes SPARQL's default graph the statements outside any named graph, and not all statements.
   */
  public QueryOptions withSeparateDefaultGraph() {
    return with(new Sparql(sparql.base, true, sparql.remoteAccess, defaultGraphs(), namedGraphs()));
  }

  /** Lets SPARQL's {@code SERVICE} and {@code LOAD} reach the URLs and files that they name. */
  public QueryOptions withRemoteAccess() {
    return with(
        new Sparql(sparql.base, sparql.separateDefaultGraph, true, defaultGraphs(), namedGraphs()));
  }

  /** Gives SPARQL the IRIs of its graphs, in place of any {@code FROM} and {@code FROM NAMED}. */
  public QueryOptions withDataset(List<String> defaultGraphs, List<String> namedGraphs) {
    return with(
        new Sparql(
            sparql.base,
            sparql.separateDefaultGraph,
            sparql.remoteAccess,
            List.copyOf(defaultGraphs),
            List.copyOf(namedGraphs)));
  }

  /** Lets {@code LOAD CSV} read the files in a folder, and below it. */
  public QueryOptions withImportFolder(Path folder) {
    return new QueryOptions(
        timeout, monitor, execution, fullIris, planner, sparql, requireNonNull(folder));
  }

  public Optional<Path> importFolder() {
    return Optional.ofNullable(importFolder);
  }

  public List<String> defaultGraphs() {
    return sparql.defaultGraphs;
  }

  public List<String> namedGraphs() {
    return sparql.namedGraphs;
  }

  private QueryOptions with(Sparql changed) {
    return new QueryOptions(timeout, monitor, execution, fullIris, planner, changed, importFolder);
  }

  public Optional<String> base() {
    return Optional.ofNullable(sparql.base);
  }

  public boolean hasSeparateDefaultGraph() {
    return sparql.separateDefaultGraph;
  }

  public boolean hasRemoteAccess() {
    return sparql.remoteAccess;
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
