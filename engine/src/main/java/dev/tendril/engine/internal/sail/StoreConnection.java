package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.engine.internal.rdf4j.StoredValue;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.engine.internal.stored.Inferred;
import dev.tendril.storage.internal.Store;
import java.util.Arrays;
import java.util.List;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.common.transaction.QueryEvaluationMode;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Load;
import org.eclipse.rdf4j.query.algebra.Modify;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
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

  /** What RDF4J's buffer takes for a statement, beside its text. */
  private static final int BYTES_PER_STATEMENT = 500;

  private static final long MOST_BUFFERED_BYTES = 64 << 20;

  private final StoreSource source;
  private final @Nullable FederatedServiceResolver remote;
  private final QueryEvaluationMode defaultMode;
  private volatile QueryEvaluationMode mode;
  private volatile boolean changed;
  private long bufferedBytes;

  /** Whether the query that is being started leaves the inferred statements out. */
  private boolean statedOnly;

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
  protected synchronized CloseableIteration<? extends BindingSet> evaluateInternal(
      TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, boolean includeInferred) {
    statedOnly = !includeInferred;
    return super.evaluateInternal(query, dataset, bindings, includeInferred);
  }

  @Override
  protected CloseableIteration<? extends Statement> getStatementsInternal(
      @Nullable Resource s,
      @Nullable IRI p,
      @Nullable Value o,
      boolean includeInferred,
      Resource... contexts) {
    var all = super.getStatementsInternal(s, p, o, includeInferred, contexts);
    return includeInferred ? all : StatedTriples.without(all, Statement::getContext);
  }

  @Override
  protected CloseableIteration<? extends Resource> getContextIDsInternal() {
    return StatedTriples.without(super.getContextIDsInternal(), name -> name);
  }

  @Override
  protected EvaluationStrategy getEvaluationStrategy(@Nullable Dataset dataset, TripleSource all) {
    Catalog catalog = source.catalog();
    boolean hides = statedOnly && Inferred.count(catalog.snapshot()) > 0;
    TripleSource triples = hides ? new StatedTriples(all) : all;
    // A serializable transaction must note what it reads, which only RDF4J's layers do.
    boolean layered =
        hides
            || (isActive()
                && (changed
                    || getTransactionIsolation().isCompatibleWith(IsolationLevels.SERIALIZABLE)));
    return new EngineStrategy(
        catalog,
        layered ? new PendingStatements(triples, this::contexts) : Statements.STORED,
        triples,
        dataset,
        remote,
        mode);
  }

  private List<Resource> contexts() {
    try (var names = super.getContextIDsInternal()) {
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
    bufferedBytes = 0;
    super.startTransactionInternal();
    source.begin();
  }

  @Override
  protected void commitInternal() {
    mode = defaultMode;
    try {
      super.commitInternal();
      source.commitBacklog();
    } finally {
      source.end();
    }
  }

  @Override
  protected void rollbackInternal() {
    mode = defaultMode;
    try {
      super.rollbackInternal();
    } finally {
      source.end();
    }
  }

  @Override
  public void addStatement(
      @Nullable UpdateContext operation, Resource s, IRI p, Value o, Resource... contexts) {
    super.addStatement(operation, s, p, o, contexts);
    buffered(operation, s, o, contexts);
  }

  @Override
  public void removeStatement(
      @Nullable UpdateContext operation,
      @Nullable Resource s,
      @Nullable IRI p,
      @Nullable Value o,
      Resource... contexts) {
    super.removeStatement(operation, s, p, o, contexts);
    buffered(operation, s, o, contexts);
  }

  private void buffered(
      @Nullable UpdateContext operation,
      @Nullable Value subject,
      @Nullable Value object,
      Resource[] contexts) {
    bufferedBytes +=
        Math.max(1, contexts.length) * (BYTES_PER_STATEMENT + length(subject) + length(object));
    if (bufferedBytes > Math.min(MOST_BUFFERED_BYTES, source.store.memoryBudget() / 4)
        && maySpill(operation)) {
      bufferedBytes = 0;
      endUpdate(operation);
      try {
        source.spill();
      } finally {
        startUpdate(operation);
      }
    }
  }

  private static long length(@Nullable Value value) {
    return value == null || value instanceof StoredValue ? 0 : value.stringValue().length();
  }

  private boolean maySpill(@Nullable UpdateContext operation) {
    // After a spill, reads see the last commit, which only a serializable transaction checks.
    if (getTransactionIsolation() == IsolationLevels.SNAPSHOT && source.hasRead()) {
      return false;
    }
    // An update that deletes looks its statements up as it goes, and must not find those it added.
    return operation == null
        || !(operation.getUpdateExpr() instanceof Modify modify)
        || modify.getDeleteExpr() == null;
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
