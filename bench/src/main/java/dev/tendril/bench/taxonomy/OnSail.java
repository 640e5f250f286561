package dev.tendril.bench.taxonomy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.jspecify.annotations.Nullable;

/** An RDF4J store through its lowest public API. */
public abstract class OnSail extends Walker<Value> {
  /** RDF4J's store on the heap, which is not asked to persist. */
  public static final class Memory extends OnSail {
    @Override
    Sail create(Path folder) {
      return new MemoryStore();
    }

    @Override
    public void open(Taxonomy taxonomy, Path folder) throws IOException {
      load(taxonomy, folder);
    }
  }

  /** RDF4J's store on disk, with the two indexes that the queries need. */
  public static final class Native extends OnSail {
    @Override
    Sail create(Path folder) {
      return new NativeStore(folder.toFile(), "spoc,posc");
    }
  }

  private @Nullable SailRepository repository;
  private @Nullable SailRepositoryConnection connection;
  private IRI parent = org.eclipse.rdf4j.model.util.Values.iri(Taxonomy.PARENT);
  private IRI rank = parent;
  private IRI species = parent;

  abstract Sail create(Path folder);

  final SailRepositoryConnection connection() {
    return requireNonNull(connection);
  }

  @Override
  public void load(Taxonomy taxonomy, Path folder) throws IOException {
    connect(folder);
    connection().begin(IsolationLevels.NONE);
    connection().add(taxonomy.triples().toFile(), RDFFormat.NTRIPLES);
    connection().commit();
    lookUpConstants();
  }

  @Override
  public void open(Taxonomy taxonomy, Path folder) throws IOException {
    connect(folder);
    lookUpConstants();
  }

  private void connect(Path folder) {
    repository = new SailRepository(create(folder));
    connection = repository.getConnection();
  }

  private void lookUpConstants() {
    connection().begin(IsolationLevels.NONE);
    parent = node(Taxonomy.PARENT);
    rank = node(Taxonomy.RANK);
    species = node(Taxonomy.SPECIES);
  }

  @Override
  protected IRI node(String iri) {
    return connection().getValueFactory().createIRI(iri);
  }

  @Override
  protected String iri(Value node) {
    return node.stringValue();
  }

  @Override
  protected void neighbours(Value node, boolean parents, Consumer<Value> visitor) {
    SailConnection sail = connection().getSailConnection();
    try (var found =
        sail.getStatements(parents ? (IRI) node : null, parent, parents ? null : node, false)) {
      found.forEachRemaining(s -> visitor.accept(parents ? s.getObject() : s.getSubject()));
    }
  }

  @Override
  protected boolean isSpecies(Value node) {
    return connection().getSailConnection().hasStatement((IRI) node, rank, species, false);
  }

  @Override
  public void close() {
    connection().commit();
    connection().close();
    requireNonNull(repository).shutDown();
  }
}
