package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.storage.internal.Store;
import java.util.Arrays;
import java.util.List;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Load;
import org.eclipse.rdf4j.query.algebra.evaluation.EvaluationStrategy;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.DefaultEvaluationStrategyFactory;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.UpdateContext;
import org.eclipse.rdf4j.sail.base.SailSourceConnection;
import org.eclipse.rdf4j.sail.helpers.AbstractSail;
import org.jspecify.annotations.Nullable;

/** A connection. RDF4J buffers its changes; while there are none, queries read ids directly. */
public final class StoreConnection extends SailSourceConnection {
  /** Hears of each commit that changed statements. */
  public interface Listener {
    void changed(boolean added, boolean removed);
  }

  private final StoreSource source;
  private final @Nullable FederatedServiceResolver remote;
  private final QueryEvaluationMode defaultMode;
  private volatile QueryEvaluationMode mode;
  private volatile boolean changed;

  /** Takes the resolver for {@code SERVICE}, or null if neither it nor {@code LOAD} may run. */
  public static StoreConnection open(
      AbstractSail sail,
      Store store,
      @Nullable FederatedServiceResolver remote,
      Listener listener) {
    return new StoreConnection(
        sail,
        new StoreSource(store, edit -> listener.changed(edit.hasAdded(), edit.hasRemoved())),
        remote);
  }

  private StoreConnection(
      AbstractSail sail, StoreSource source, @Nullable FederatedServiceResolver remote) {
    super(sail, source, new DefaultEvaluationStrategyFactory(remote));
    this.source = source;
    this.remote = remote;
    defaultMode = sail.getDefaultQueryEvaluationMode();
    mode = defaultMode;
  }

  @Override
  protected EvaluationStrategy getEvaluationStrategy(
      @Nullable Dataset dataset, TripleSource triples) {
    // A serializable transaction must note what it reads, which only RDF4J's layers do.
    boolean layered =
        isActive()
            && (changed
                || getTransactionIsolation().isCompatibleWith(IsolationLevels.SERIALIZABLE));
    return new EngineStrategy(
        source.catalog(),
        layered ? new PendingStatements(triples, this::contexts) : Statements.STORED,
        triples,
        dataset,
        remote,
        mode);
  }

  private List<Resource> contexts() {
    try (var names = getContextIDsInternal()) {
      return names.stream().map(Resource.class::cast).toList();
    }
  }

  @Override
  public void setTransactionSettings(
      org.eclipse.rdf4j.common.transaction.TransactionSetting... settings) {
    super.setTransactionSettings(settings);
    mode =
        Arrays.stream(settings)
            .filter(QueryEvaluationMode.class::isInstance)
            .map(QueryEvaluationMode.class::cast)
            .findAny()
            .orElse(defaultMode);
  }

  @Override
  public void startUpdate(@Nullable UpdateContext operation) {
    if (remote == null && operation != null && operation.getUpdateExpr() instanceof Load) {
      throw new SailException(Rdf4jExtensions.offMessage("LOAD"));
    }
    super.startUpdate(operation);
  }

  @Override
  protected void startTransactionInternal() {
    changed = false;
    super.startTransactionInternal();
  }

  @Override
  protected void commitInternal() {
    mode = defaultMode;
    super.commitInternal();
  }

  @Override
  protected void rollbackInternal() {
    mode = defaultMode;
    super.rollbackInternal();
  }

  @Override
  protected void addStatementInternal(Resource s, IRI p, Value o, Resource... contexts) {
    changed = true;
    setStatementsAdded();
  }

  @Override
  protected void removeStatementsInternal(Resource s, IRI p, Value o, Resource... contexts) {
    changed = true;
    setStatementsRemoved();
  }

  @Override
  protected void clearInternal(Resource... contexts) {
    changed = true;
    super.clearInternal(contexts);
  }

  @Override
  public boolean addInferredStatement(Resource s, IRI p, Value o, Resource... contexts) {
    throw NoInferences.refusal();
  }
}
