package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.naming.Catalog;
import dev.tendril.engine.internal.sparql.RdfEdit;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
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
  private volatile @Nullable Catalog catalog;

  StoreSource(Store store, Consumer<RdfEdit> listener) {
    this.store = store;
    this.listener = listener;
  }

  /** Returns what the connection read last. From snapshot isolation up, it reads only once. */
  @Nullable Snapshot lastRead() {
    return lastRead;
  }

  void committed(RdfEdit edit) {
    listener.accept(edit);
  }

  @Override
  public SailSink sink(IsolationLevel level) {
    return new StoreSink(this);
  }

  @Override
  public SailDataset dataset(IsolationLevel level) {
    try {
      Snapshot snapshot = store.snapshot();
      lastRead = snapshot;
      return new SnapshotDataset(snapshot);
    } catch (TendrilException e) {
      throw new SailException(e.getMessage(), e);
    }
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
    Snapshot snapshot = Objects.requireNonNullElseGet(lastRead, store::snapshot);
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
