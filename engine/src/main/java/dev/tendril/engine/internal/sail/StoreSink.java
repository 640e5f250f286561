package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.sail.RdfChange.Kind;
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
import org.eclipse.rdf4j.sail.SailConflictException;
import org.eclipse.rdf4j.sail.base.SailSink;
import org.jspecify.annotations.Nullable;

/** Collects the changes that RDF4J hands over, when a transaction commits or spills. */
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
  private final List<RdfChange> changes = new ArrayList<>();

  StoreSink(StoreSource source) {
    this.source = source;
  }

  @Override
  public void prepare() {
    condition().accept(source.store.snapshot());
  }

  /** A serializable transaction may commit if it would read now what it read then. */
  private Consumer<Snapshot> condition() {
    Snapshot then = source.lastRead();
    List<Read> made = List.copyOf(reads);
    return now -> {
      for (Read read : made) {
        if (then != null && then != now && !read.answerIn(then).equals(read.answerIn(now))) {
          throw new SailConflictException("Another transaction has changed what this one read.");
        }
      }
    };
  }

  @Override
  public void flush() {
    try {
      source.accept(changes, condition());
    } finally {
      changes.clear();
    }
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
    changes.add(RdfChange.of(Kind.ADD, subject, predicate, object, context));
  }

  @Override
  public void deprecate(Statement s) {
    if (!s.getSubject().isTriple() && !s.getObject().isTriple()) {
      changes.add(
          RdfChange.of(
              Kind.REMOVE, s.getSubject(), s.getPredicate(), s.getObject(), s.getContext()));
    }
  }

  @Override
  public void clear(@Nullable Resource... contexts) {
    changes.add(RdfChange.of(Kind.CLEAR, contexts));
  }

  @Override
  public void setNamespace(String prefix, String name) {
    changes.add(RdfChange.ofNamespace(prefix, name));
  }

  @Override
  public void removeNamespace(String prefix) {
    changes.add(RdfChange.ofNamespace(prefix, null));
  }

  @Override
  public void clearNamespaces() {
    changes.add(RdfChange.of(Kind.CLEAR_NAMESPACES));
  }

  @Override
  public void close() {
    changes.clear();
  }
}
