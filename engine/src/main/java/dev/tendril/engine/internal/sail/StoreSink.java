package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.sparql.RdfEdit;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.sail.InterruptedSailException;
import org.eclipse.rdf4j.sail.SailConflictException;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.base.SailSink;
import org.jspecify.annotations.Nullable;

/** Collects a transaction's changes, and takes the store's writer only to commit them. */
final class StoreSink implements SailSink {
  private record Read(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      List<@Nullable Resource> contexts) {
    Set<List<@Nullable Value>> answerIn(Snapshot snapshot) {
      return new SnapshotDataset(snapshot)
          .getStatements(subject, predicate, object, contexts.toArray(Resource[]::new)).stream()
              .map(
                  s ->
                      Arrays.asList(
                          s.getSubject(), s.getPredicate(), s.getObject(), s.getContext()))
              .collect(Collectors.toSet());
    }
  }

  private final StoreSource source;
  private final Set<Read> reads = new HashSet<>();
  private final List<Consumer<RdfEdit>> changes = new ArrayList<>();

  StoreSink(StoreSource source) {
    this.source = source;
  }

  @Override
  public void prepare() {
    requireReadsStillHold(source.store.snapshot());
  }

  /** A serializable transaction may commit if it would read now what it read then. */
  private void requireReadsStillHold(Snapshot now) {
    Snapshot then = source.lastRead();
    for (Read read : reads) {
      if (then != null && then != now && !read.answerIn(then).equals(read.answerIn(now))) {
        throw new SailConflictException("Another transaction has changed what this one read.");
      }
    }
  }

  @Override
  public void flush() {
    if (changes.isEmpty()) {
      return;
    }
    try {
      source.committed(source.store.write(this::apply));
    } catch (CancelledException e) {
      throw new InterruptedSailException(e.getMessage(), e);
    } catch (TendrilException e) {
      throw new SailException(e.getMessage(), e);
    } finally {
      changes.clear();
    }
  }

  private RdfEdit apply(Edit edit) {
    requireReadsStillHold(edit.snapshot());
    RdfEdit rdf = new RdfEdit(edit);
    changes.forEach(change -> change.accept(rdf));
    rdf.removeOrphans();
    return rdf;
  }

  @Override
  public void observe(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource... contexts) {
    reads.add(new Read(subject, predicate, object, Arrays.asList(contexts)));
  }

  @Override
  public void approve(Resource subject, IRI predicate, Value object, @Nullable Resource context) {
    changes.add(
        edit ->
            edit.add(
                RdfValues.toNode(subject),
                RdfValues.toNode(predicate),
                RdfValues.toTerm(object),
                context == null ? null : RdfValues.toNode(context)));
  }

  @Override
  public void deprecate(Statement s) {
    if (!s.getSubject().isTriple() && !s.getObject().isTriple()) {
      changes.add(
          edit ->
              edit.remove(
                  RdfValues.toTerm(s.getSubject()),
                  RdfValues.toTerm(s.getPredicate()),
                  RdfValues.toTerm(s.getObject()),
                  RdfValues.graphsOf(new Resource[] {s.getContext()})));
    }
  }

  @Override
  public void clear(@Nullable Resource... contexts) {
    changes.add(edit -> edit.remove(null, null, null, RdfValues.graphsOf(contexts)));
  }

  @Override
  public void setNamespace(String prefix, String name) {
    changes.add(edit -> edit.setNamespace(prefix, name));
  }

  @Override
  public void removeNamespace(String prefix) {
    changes.add(edit -> edit.setNamespace(prefix, null));
  }

  @Override
  public void clearNamespaces() {
    changes.add(RdfEdit::clearNamespaces);
  }

  @Override
  public void close() {
    changes.clear();
  }
}
