package dev.tendril.engine.internal;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.effect.Constraints;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.naming.Scripts;
import dev.tendril.engine.internal.procedure.registry.Procedures;
import dev.tendril.engine.internal.run.Deadline;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.run.TimedEdit;
import dev.tendril.engine.internal.traversal.Traversal;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.cypher.CypherStatement;
import dev.tendril.querylang.sparql.SparqlRequest;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.storage.ClosedException;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Starts queries on one store, and keeps what they can share. Any thread may use it. */
public final class Engine {

  private final Store store;
  private final RecentTexts<Script> parsed = new RecentTexts<>();
  private final RecentTexts<SparqlRequest> parsedSparql = new RecentTexts<>();
  private final RecentTexts<CypherStatement> parsedCypher = new RecentTexts<>();
  private volatile boolean closed;

  /** Weak, so that it keeps no old commit's changes on the heap. */
  private volatile WeakReference<Catalog> latest = new WeakReference<>(null);

  public Engine(Store store) {
    this.store = store;
    store.requireOfCommits(new Constraints());
  }

  public Store store() {
    requireOpen();
    return store;
  }

  public void requireOpen() {
    if (closed) {
      throw new ClosedException("store");
    }
  }

  public void close() {
    try {
      store.close();
    } finally {
      closed = store.isClosed();
    }
  }

  /** Parses a query, unless that text was parsed a short while ago. */
  public Script prepare(String text) {
    Script script = parsed.get(text);
    if (script == null) {
      script = Scripts.parse(text);
      parsed.put(text, script);
    }
    return script;
  }

  public RecentTexts<SparqlRequest> parsedSparql() {
    return parsedSparql;
  }

  public RecentTexts<CypherStatement> parsedCypher() {
    return parsedCypher;
  }

  /** Tells whether running a query changes the store, by a step or by the procedure it calls. */
  public static boolean writes(Script script) {
    return script.writes()
        || (script.mode() != QueryMode.EXPLAIN
            && script.query().source() instanceof TraversalSource.Call call
            && Procedures.writes(call));
  }

  /** Reads the last commit, which stays mapped meanwhile. */
  public <T> T read(Function<Catalog, T> reader) {
    Snapshot snapshot = store().pinnedSnapshot();
    try {
      return reader.apply(catalogOf(snapshot));
    } finally {
      snapshot.users().unpin();
    }
  }

  private Catalog catalogOf(Snapshot snapshot) {
    Catalog catalog = latest.get();
    if (catalog == null || !catalog.snapshot().equals(snapshot)) {
      catalog = new Catalog(snapshot);
      latest = new WeakReference<>(catalog);
    }
    return catalog;
  }

  /**
   * Runs a query on the last commit, in a transaction if it writes.
   *
   * @param receiver gets the answer while its snapshot is still mapped
   */
  public <T> T run(
      Script script,
      Map<String, ?> parameters,
      QueryOptions options,
      Function<Answer, T> receiver) {
    if (!writes(script)) {
      return read(catalog -> receiver.apply(start(script, catalog, null, parameters, options)));
    }
    return write(
        options,
        (edit, limited) ->
            receiver.apply(
                start(script, catalogOf(edit.unpinnedSnapshot()), edit, parameters, limited)));
  }

  /**
   * Runs a query that writes as one transaction.
   *
   * @param query gets options whose time-out began before the wait for the writer
   */
  public <T> T write(QueryOptions options, BiFunction<Edit, QueryOptions, T> query) {
    Deadline deadline = new Deadline(options);
    return TimedEdit.run(
        store(),
        deadline,
        timed -> {
          try (TimedEdit.Step unused = timed.step()) {
            return query.apply(timed.edit(), timed.limit(options.withMonitor(deadline)));
          }
        });
  }

  /** Starts a query on a snapshot. If it writes, the snapshot is that of the transaction given. */
  public Answer start(
      Script script,
      Catalog catalog,
      @Nullable Edit edit,
      Map<String, ?> parameters,
      QueryOptions options) {
    boolean writes = writes(script);
    if (edit == null && writes) {
      Position at =
          script.query().steps().stream()
              .filter(TraversalStep.Write.class::isInstance)
              .findFirst()
              .map(TraversalStep::at)
              .orElse(script.query().at());
      throw Run.error(at, "A snapshot never changes. Run a query that writes with Tendril.query.");
    }
    return Traversal.start(
        script,
        () ->
            Scope.of(new Run(catalog.snapshot(), script.prefixes(), options), catalog, parameters),
        writes ? edit : null,
        !parameters.isEmpty());
  }
}
