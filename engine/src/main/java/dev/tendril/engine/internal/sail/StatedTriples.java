package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.rdf4j.Lookahead;
import dev.tendril.engine.internal.rdf4j.RdfValues;
import dev.tendril.engine.internal.stored.Inferred;
import java.util.function.Function;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/** Some triples without those that {@code CALL reason} has inferred. */
record StatedTriples(TripleSource all) implements TripleSource {
  private static final Resource INFERRED = RdfValues.toResource(Inferred.GRAPH);

  /** Leaves out the items whose graph is that of the inferred statements. */
  static <T> CloseableIteration<T> without(
      CloseableIteration<? extends T> items, Function<T, @Nullable Resource> graph) {
    return new Lookahead<>() {
      @Override
      protected @Nullable T fetch() {
        while (items.hasNext()) {
          T item = items.next();
          if (!INFERRED.equals(graph.apply(item))) {
            return item;
          }
        }
        items.close();
        return null;
      }

      @Override
      protected void release() {
        items.close();
      }
    };
  }

  @Override
  public CloseableIteration<? extends Statement> getStatements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      Resource... contexts) {
    return without(all.getStatements(subject, predicate, object, contexts), Statement::getContext);
  }

  @Override
  public ValueFactory getValueFactory() {
    return all.getValueFactory();
  }
}
