package dev.tendril.engine.internal.sail;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.internal.Snapshot;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.SimpleNamespace;
import org.eclipse.rdf4j.sail.base.SailDataset;
import org.jspecify.annotations.Nullable;

/** A snapshot in the form on which RDF4J layers a transaction's own changes. */
record SnapshotDataset(Snapshot snapshot) implements SailDataset {
  @Override
  public CloseableIteration<Namespace> getNamespaces() {
    return new CloseableIteratorIteration<>(
        snapshot.prefixes().declared().entrySet().stream()
            .<Namespace>map(entry -> new SimpleNamespace(entry.getKey(), entry.getValue()))
            .iterator());
  }

  @Override
  public @Nullable String getNamespace(String prefix) {
    return snapshot.prefixes().declared().get(prefix);
  }

  @Override
  public CloseableIteration<Resource> getContextIDs() {
    return new CloseableIteratorIteration<>(
        IntStream.range(DEFAULT_GRAPH + 1, snapshot.graphLimit())
            .filter(graph -> snapshot.statementCount(graph) > 0)
            .mapToObj(graph -> Values.toResource(snapshot.graph(graph)))
            .iterator());
  }

  @Override
  public CloseableIteration<Statement> getStatements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    return new SnapshotTriples(snapshot, false, new Stopper())
        .getStatements(subject, predicate, object, contexts);
  }

  @Override
  public void close() {}
}
