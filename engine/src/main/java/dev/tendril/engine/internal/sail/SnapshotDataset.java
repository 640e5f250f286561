package dev.tendril.engine.internal.sail;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.rdf4j.Lookahead;
import dev.tendril.engine.internal.rdf4j.RdfValues;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.scan.StatementScan;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Blank;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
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
final class SnapshotDataset implements SailDataset {
  private final Supplier<Snapshot> source;
  private final SortedMap<String, String> namespaces;
  private volatile @Nullable Snapshot read;

  SnapshotDataset(Snapshot snapshot) {
    this(() -> snapshot, snapshot.prefixes().declared());
  }

  /** Makes a dataset that asks for its snapshot only when statements are read. */
  SnapshotDataset(Supplier<Snapshot> source, SortedMap<String, String> namespaces) {
    this.source = source;
    this.namespaces = namespaces;
  }

  Snapshot snapshot() {
    Snapshot known = read;
    if (known == null) {
      known = source.get();
      read = known;
    }
    return known;
  }

  boolean wasRead() {
    return read != null;
  }

  @Override
  public CloseableIteration<Namespace> getNamespaces() {
    return new CloseableIteratorIteration<>(
        namespaces.entrySet().stream()
            .<Namespace>map(entry -> new SimpleNamespace(entry.getKey(), entry.getValue()))
            .iterator());
  }

  @Override
  public @Nullable String getNamespace(String prefix) {
    return namespaces.get(prefix);
  }

  @Override
  public CloseableIteration<Resource> getContextIDs() {
    Snapshot snapshot = snapshot();
    return new CloseableIteratorIteration<>(
        IntStream.range(DEFAULT_GRAPH + 1, snapshot.graphLimit())
            .filter(graph -> snapshot.statementCount(graph) > 0)
            .mapToObj(graph -> RdfValues.toResource(snapshot.graph(graph)))
            .iterator());
  }

  @Override
  public CloseableIteration<Statement> getStatements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    Snapshot snapshot = snapshot();
    Terms terms = new Terms(snapshot, null);
    StatementScan scan =
        new StatementScan(
            RdfValues.graphsOf(contexts),
            Plan.View.STATEMENTS,
            true,
            terms,
            new Run(snapshot, Map.of(), QueryOptions.defaults()));
    scan.find(
        RdfValues.cellOf(subject, terms),
        RdfValues.cellOf(predicate, terms),
        RdfValues.cellOf(object, terms),
        Cells.UNBOUND);
    return new Lookahead<>() {
      private final Map<Integer, IRI> predicates = new HashMap<>();
      private final Map<Integer, Resource> graphs = new HashMap<>();

      @Override
      protected @Nullable Statement fetch() {
        try {
          return scan.advance() ? statement() : null;
        } catch (CancelledException e) {
          throw new org.eclipse.rdf4j.query.QueryInterruptedException(
              "The query was stopped before its end.", e);
        }
      }

      private Statement statement() {
        return RdfValues.FACTORY.createStatement(
            subject != null ? subject : (Resource) RdfValues.lazy(snapshot, scan.subject()),
            predicate != null
                ? predicate
                : predicates.computeIfAbsent(
                    scan.predicateId(), id -> name(snapshot.predicate(id))),
            object != null && object.isResource()
                ? object
                : RdfValues.lazy(snapshot, scan.object()),
            scan.graphId() == DEFAULT_GRAPH
                ? null
                : graphs.computeIfAbsent(
                    scan.graphId(), id -> RdfValues.toResource(snapshot.graph(id))));
      }
    };
  }

  private static IRI name(Node predicate) {
    return RdfValues.FACTORY.createIRI(
        predicate instanceof Blank ? predicate.toString() : Values.iriOf(predicate));
  }

  @Override
  public void close() {}
}
