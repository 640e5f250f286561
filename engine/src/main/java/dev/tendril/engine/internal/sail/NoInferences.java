package dev.tendril.engine.internal.sail;

import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.EmptyIteration;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.base.BackingSailSource;
import org.eclipse.rdf4j.sail.base.SailDataset;
import org.eclipse.rdf4j.sail.base.SailSink;
import org.eclipse.rdf4j.sail.base.SailSource;
import org.jspecify.annotations.Nullable;

/** Where an inferencer of RDF4J's would add statements. Ours are in a named graph instead. */
final class NoInferences extends BackingSailSource implements SailDataset {
  static final SailSource SOURCE = new NoInferences();

  private NoInferences() {}

  static SailException refusal() {
    return new SailException(
        "Tendril does not store inferred statements that others add. Use CALL reason, or add them as plain ones.");
  }

  /** A serializable transaction asks for a sink only to tell it what it has read. */
  @Override
  public SailSink sink(IsolationLevel level) {
    return fork().sink(level);
  }

  @Override
  public SailDataset dataset(IsolationLevel level) {
    return this;
  }

  @Override
  public CloseableIteration<Namespace> getNamespaces() {
    return new EmptyIteration<>();
  }

  @Override
  public @Nullable String getNamespace(String prefix) {
    return null;
  }

  @Override
  public CloseableIteration<Resource> getContextIDs() {
    return new EmptyIteration<>();
  }

  @Override
  public CloseableIteration<Statement> getStatements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    return new EmptyIteration<>();
  }
}
