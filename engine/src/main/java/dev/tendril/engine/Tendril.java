package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.Access;
import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.cypher.CypherText;
import dev.tendril.engine.internal.sparql.SparqlText;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportReport;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.storage.Commit;
import dev.tendril.storage.Counters;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An open store. It has one writer at a time and any number of readers.
 *
 * <pre>{@code
 * try (Tendril db = Tendril.open(Path.of("go.tendril"))) {
 *   db.load(Path.of("go.obo"));
 *   try (Graph graph = db.snapshot()) {
 *     long kinds = graph.v("GO:0006915").in(oneOrMore("is_a")).count();
 *   }
 * }
 * }</pre>
 */
public final class Tendril implements AutoCloseable {
  static {
    Access.grant(db -> db.engine, Tendril::resultOf);
  }

  private final Engine engine;

  private Tendril(Store store) {
    engine = new Engine(store);
  }

  /** Opens the store in a folder for reading and writing, and creates it if there is none. */
  public static Tendril open(Path folder) {
    return open(folder, StoreOptions.defaults());
  }

  public static Tendril open(Path folder, StoreOptions options) {
    return new Tendril(Stores.open(folder, options));
  }

  /** Returns an empty store that lasts until it is closed. */
  public static Tendril inMemory() {
    return inMemory(StoreOptions.defaults());
  }

  public static Tendril inMemory(StoreOptions options) {
    return new Tendril(Stores.inMemory(options));
  }

  /** Adds files to the store. All of them land, or none. */
  public ImportReport load(Path... files) {
    return load(List.of(files), ImportOptions.defaults(), Monitor.NONE);
  }

  /** Adds files to the store, watched by a monitor. All of them land, or none. */
  public ImportReport load(List<Path> files, ImportOptions options, Monitor monitor) {
    return engine.store().load(monitor, loader -> Importer.load(loader, files, options, monitor));
  }

  /**
   * Adds nodes, edges and statements from the application's own data, as an import does from files.
   * When this returns, they are durable; if it throws, none of them is there.
   */
  public void bulkLoad(Consumer<? super BulkLoader> work) {
    bulkLoad(work, Monitor.NONE);
  }

  /**
   * Adds the application's own data, as {@link #bulkLoad(Consumer)} does. The {@code monitor} sees
   * its progress and can cancel it.
   */
  public void bulkLoad(Consumer<? super BulkLoader> work, Monitor monitor) {
    engine
        .store()
        .<@Nullable Void>load(
            monitor,
            loader -> {
              BulkLoader.run(loader, monitor, work);
              return null;
            });
  }

  /**
   * Runs a transaction, after those that wait already. When this returns, the changes are durable;
   * if it throws, none of them is there.
   */
  public void write(Consumer<? super Transaction> work) {
    Transaction.<@Nullable Void>run(
        engine,
        transaction -> {
          work.accept(transaction);
          return null;
        });
  }

  /** Runs {@code work} as a transaction, as {@link #write} does, and returns its result. */
  public <T extends @Nullable Object> T writeAndGet(Function<? super Transaction, T> work) {
    return Transaction.run(engine, work);
  }

  /** Returns the last commit. It never blocks and never changes. */
  public Graph snapshot() {
    return engine.read(catalog -> new Graph(engine, catalog));
  }

  /** Runs a query on the last commit. One that writes has committed when this returns. */
  public Result query(String text) {
    return query(text, Map.of());
  }

  /** Runs a query on the last commit, with values for its {@code $parameters}. */
  public Result query(String text, Map<String, ?> parameters) {
    return engine.run(engine.prepare(text), parameters, QueryOptions.defaults(), this::resultOf);
  }

  /** Runs a query on the last commit. It is parsed already, and may carry options. */
  public Result query(PreparedQuery query, Map<String, ?> parameters) {
    return engine.run(query.script(), parameters, query.options(), this::resultOf);
  }

  /**
   * Runs SPARQL 1.1 on the last commit. {@code ASK} yields the column {@code result}, and {@code
   * CONSTRUCT} and {@code DESCRIBE} yield {@code subject}, {@code predicate} and {@code object}. An
   * update is one transaction, which has committed when this returns, and yields no rows.
   */
  public Result sparql(String text) {
    return sparql(text, Map.of());
  }

  /**
   * Runs SPARQL, as {@link #sparql(String)} does, with {@code parameters} as the values of some of
   * its variables. The values are never parsed.
   */
  public Result sparql(String text, Map<String, ?> parameters) {
    return sparql(text, parameters, QueryOptions.defaults());
  }

  /**
   * Runs SPARQL with values for some of its variables, and with a time-out or other {@code
   * options}.
   */
  public Result sparql(String text, Map<String, ?> parameters, QueryOptions options) {
    return engine.read(
        last ->
            SparqlText.of(engine, last.snapshot().prefixes(), text, options)
                .run(engine, last, parameters, this::resultOf));
  }

  /**
   * Runs a Cypher statement on the last commit. One that writes is one transaction, which has
   * committed when this returns.
   */
  public Result cypher(String text) {
    return cypher(text, Map.of());
  }

  /**
   * Runs a Cypher statement with values for its {@code $parameters}. The values are never parsed.
   */
  public Result cypher(String text, Map<String, ?> parameters) {
    return cypher(text, parameters, QueryOptions.defaults());
  }

  /**
   * Runs a Cypher statement with values for its {@code $parameters}, and with a time-out or other
   * {@code options}.
   */
  public Result cypher(String text, Map<String, ?> parameters, QueryOptions options) {
    return CypherText.of(engine, text).run(engine, parameters, options, this::resultOf);
  }

  private Result resultOf(Answer answer) {
    return new Result(engine, null, answer);
  }

  /**
   * Verifies every checksum and invariant of the last commit.
   *
   * @throws dev.tendril.storage.DamagedStoreException naming the file at fault
   */
  public void check(Monitor monitor) {
    engine.store().check(monitor);
  }

  /** Folds recent changes into the store's files now. That also happens by itself. */
  public void compact(Monitor monitor) {
    engine.store().compact(monitor);
  }

  /** Writes the last commit as a new store, into a folder that is missing or empty. */
  public void backup(Path folder, Monitor monitor) {
    engine.store().backup(folder, monitor);
  }

  /**
   * Tells a listener of each later commit through this handle, however it was written. Listeners
   * are called once a commit is durable, in the order of commits, on one thread of the store's. No
   * writer waits for them, but {@link #close} does. What a listener throws is logged. A listener
   * may write, and is then not told of the commits that it has caused.
   *
   * @throws dev.tendril.storage.StoreException if the handle is read-only
   */
  public void addCommitListener(Consumer<? super Commit> listener) {
    engine.store().addListener(requireNonNull(listener));
  }

  /** Stops telling a listener of commits. A call to it that is under way goes on. */
  public void removeCommitListener(Consumer<? super Commit> listener) {
    engine.store().removeListener(listener);
  }

  /** Returns the running counts of this handle's commits, flushes, merges and spills. */
  public Counters counters() {
    return engine.store().counters();
  }

  /** Returns the size of the store's files. */
  public long bytesOnDisk() {
    return engine.store().bytesOnDisk();
  }

  /** Returns what opening the store had to repair or pass over after a crash, a sentence each. */
  public List<String> recoveryNotes() {
    return engine.store().recoveryNotes();
  }

  /** Closes the store, and with it its snapshots and their results. */
  @Override
  public void close() {
    engine.close();
  }
}
