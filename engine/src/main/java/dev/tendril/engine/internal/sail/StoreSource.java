package dev.tendril.engine.internal.sail;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.effect.RdfEdit;
import dev.tendril.engine.internal.rdf4j.RdfValues;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.sail.InterruptedSailException;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.base.BackingSailSource;
import org.eclipse.rdf4j.sail.base.SailDataset;
import org.eclipse.rdf4j.sail.base.SailSink;
import org.eclipse.rdf4j.sail.base.SailSource;
import org.eclipse.rdf4j.sail.base.SailStore;
import org.jspecify.annotations.Nullable;

/** One connection's way into the store. RDF4J forks it to buffer each transaction. */
final class StoreSource extends BackingSailSource implements SailStore {
  final Store store;
  private final Consumer<RdfEdit> listener;
  private volatile @Nullable Snapshot lastRead;
  private volatile @Nullable SnapshotDataset lastDataset;
  private volatile @Nullable Catalog catalog;
  private volatile @Nullable SailSource lastFork;

  /** Where RDF4J buffers the running transaction's changes, and where they go from there. */
  private volatile @Nullable SailSource buffer;

  private volatile @Nullable Backlog backlog;

  StoreSource(Store store, Consumer<RdfEdit> listener) {
    this.store = store;
    this.listener = listener;
  }

  /** Returns what the connection read last. From snapshot isolation up, it reads only once. */
  @Nullable Snapshot lastRead() {
    return lastRead;
  }

  @Override
  public SailSource fork() {
    SailSource fork = super.fork();
    lastFork = fork;
    return fork;
  }

  /** Notes that the last fork belongs to a transaction. */
  void begin() {
    buffer = lastFork;
    lastDataset = null;
  }

  /** Tells whether a transaction that reads only one snapshot has read statements from it. */
  boolean hasRead() {
    SnapshotDataset dataset = lastDataset;
    return backlog == null && dataset != null && dataset.wasRead();
  }

  /** Moves the changes that RDF4J has buffered to the backlog. */
  void spill() {
    Backlog known = backlog;
    Backlog target =
        known != null ? known : new Backlog(store, requireNonNull(lastRead).prefixes().declared());
    backlog = target;
    // Once closed, the buffer forgets its snapshot, and can be used again.
    try (SailSource full = requireNonNull(buffer)) {
      target.receive(full::flush);
    }
  }

  /**
   * Commits changes if a check of the last commit passes, or after a spill adds them to the rest.
   */
  void accept(List<RdfChange> changes, Consumer<Snapshot> condition) {
    Backlog earlier = backlog;
    if (earlier != null) {
      translated(
          () -> {
            earlier.add(changes, condition);
            return earlier;
          });
    } else if (!changes.isEmpty()) {
      listener.accept(translated(() -> store.write(edit -> apply(changes, condition, edit))));
    }
  }

  private static RdfEdit apply(List<RdfChange> changes, Consumer<Snapshot> condition, Edit edit) {
    condition.accept(edit.unpinnedSnapshot());
    RdfEdit rdf = new RdfEdit(edit);
    changes.forEach(change -> change.applyTo(rdf));
    rdf.removeOrphans();
    return rdf;
  }

  /** Commits the backlog, if there is one. */
  void commitBacklog() {
    Backlog all = backlog;
    if (all != null) {
      listener.accept(translated(all::commit));
    }
  }

  /** Ends the transaction, and drops what it has not committed. */
  void end() {
    Backlog rest = backlog;
    backlog = null;
    buffer = null;
    if (rest != null) {
      rest.close();
    }
  }

  private static <T> T translated(Supplier<T> work) {
    try {
      return work.get();
    } catch (CancelledException e) {
      throw new InterruptedSailException(e.getMessage(), e);
    } catch (TendrilException e) {
      throw new SailException(e.getMessage(), e);
    }
  }

  @Override
  public SailSink sink(IsolationLevel level) {
    return new StoreSink(this);
  }

  @Override
  public SailDataset dataset(IsolationLevel level) {
    Backlog earlier = backlog;
    SnapshotDataset dataset;
    if (earlier != null) {
      dataset = new SnapshotDataset(() -> translated(earlier::snapshot), earlier.namespaces());
    } else {
      Snapshot snapshot = translated(store::snapshot);
      lastRead = snapshot;
      dataset = new SnapshotDataset(snapshot);
    }
    lastDataset = dataset;
    return dataset;
  }

  @Override
  public ValueFactory getValueFactory() {
    return RdfValues.FACTORY;
  }

  @Override
  public EvaluationStatistics getEvaluationStatistics() {
    // The engine has estimates of its own.
    return new EvaluationStatistics();
  }

  /** Returns what queries have learned of the snapshot that the connection read last. */
  Catalog catalog() {
    Snapshot snapshot = requireNonNull(lastDataset).snapshot();
    Catalog known = catalog;
    if (known == null || !known.snapshot().equals(snapshot)) {
      known = new Catalog(snapshot);
      catalog = known;
    }
    return known;
  }

  @Override
  public SailSource getExplicitSailSource() {
    return this;
  }

  @Override
  public SailSource getInferredSailSource() {
    return NoInferences.SOURCE;
  }
}
