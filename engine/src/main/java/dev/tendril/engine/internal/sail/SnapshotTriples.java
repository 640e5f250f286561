package dev.tendril.engine.internal.sail;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** A snapshot's statements, for one thread. It remembers the last pattern's constants. */
final class SnapshotTriples implements TripleSource {
  private final Snapshot snapshot;
  private final boolean union;
  private final Stopper stopper;
  private final LastValue subjects;
  private final LastValue predicates;
  private final LastValue objects;

  /** A join asks with the same constants over and over, and each costs a dictionary look-up. */
  private static final class LastValue {
    private final ToIntFunction<@Nullable Value> lookUp;
    private @Nullable Value value;
    private int id = Values.ANY;

    LastValue(ToIntFunction<@Nullable Value> lookUp) {
      this.lookUp = lookUp;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing texts is the cost that this avoids.
    int idOf(@Nullable Value asked) {
      if (asked != value) {
        id = lookUp.applyAsInt(asked);
        value = asked;
      }
      return id;
    }
  }

  SnapshotTriples(Snapshot snapshot, boolean union, Stopper stopper) {
    this.snapshot = snapshot;
    this.union = union;
    this.stopper = stopper;
    subjects = new LastValue(value -> Values.termOf(snapshot, value));
    predicates = new LastValue(value -> Values.predicateOf(snapshot, value));
    objects = new LastValue(value -> Values.termOf(snapshot, value));
  }

  @Override
  public CloseableIteration<Statement> getStatements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    Scan scan =
        new Scan(
            snapshot,
            new Scan.Match(
                subjects.idOf(subject),
                predicates.idOf(predicate),
                objects.idOf(object),
                Values.graphsOf(snapshot, contexts),
                union));
    return new Lookahead<>() {
      private final Map<Integer, IRI> predicateNames =
          predicate == null ? new HashMap<>() : Map.of();
      private @Nullable Resource graphName;
      private int graph = DEFAULT_GRAPH;

      @Override
      @Nullable Statement fetch() {
        stopper.check();
        if (!scan.advance()) {
          return null;
        }
        if (scan.graph != graph) {
          graph = scan.graph;
          graphName = graph == DEFAULT_GRAPH ? null : Values.toResource(snapshot.graph(graph));
        }
        return Values.FACTORY.createStatement(
            subject != null ? subject : (Resource) Values.lazy(snapshot, scan.subject),
            predicate != null
                ? predicate
                : predicateNames.computeIfAbsent(scan.predicate, this::name),
            object != null && scan.object >= 0 ? object : Values.lazy(snapshot, scan.object),
            graphName);
      }

      private IRI name(int id) {
        Node name = snapshot.predicate(id);
        return Values.FACTORY.createIRI(
            name instanceof Blank ? name.toString() : Values.iriOf(name));
      }
    };
  }

  @Override
  public ValueFactory getValueFactory() {
    return Values.FACTORY;
  }
}
