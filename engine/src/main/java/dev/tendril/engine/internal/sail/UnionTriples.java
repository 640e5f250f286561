package dev.tendril.engine.internal.sail;

import java.util.Objects;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.FilterIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/**
 * Any source of statements, with each counted once however many graphs hold it. It is the plain
 * twin of {@link SnapshotTriples}, and serves when a transaction has changes of its own.
 */
record UnionTriples(TripleSource source, boolean union, Stopper stopper) implements TripleSource {
  @Override
  public CloseableIteration<Statement> getStatements(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    stopper.check();
    return new FilterIteration<Statement>(
        source.getStatements(subject, predicate, object, contexts)) {
      @Override
      protected boolean accept(Statement found) {
        stopper.check();
        if (!union || contexts.length == 1) {
          return true;
        }
        try (var copies =
            source.getStatements(
                found.getSubject(), found.getPredicate(), found.getObject(), contexts)) {
          return !copies.hasNext()
              || Objects.equals(copies.next().getContext(), found.getContext());
        }
      }

      @Override
      protected void handleClose() {}
    };
  }

  @Override
  public ValueFactory getValueFactory() {
    return source.getValueFactory();
  }
}
