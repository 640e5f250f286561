package dev.tendril.bench.heavy;

import static java.util.Objects.requireNonNull;

import dev.tendril.bench.taxonomy.Taxonomy;
import dev.tendril.bench.taxonomy.Walker;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.loader.DataLoader;
import org.apache.jena.tdb2.loader.LoaderFactory;
import org.jspecify.annotations.Nullable;

/** Jena TDB2, filled by its parallel loader and read through its graph API. */
public final class OnJena extends Walker<Node> {
  private final Node parent = NodeFactory.createURI(Taxonomy.PARENT);
  private final Node rank = NodeFactory.createURI(Taxonomy.RANK);
  private final Node species = NodeFactory.createURI(Taxonomy.SPECIES);
  private @Nullable DatasetGraph dataset;

  @Override
  public void load(Taxonomy taxonomy, Path folder) {
    open(taxonomy, folder);
    DataLoader loader = LoaderFactory.parallelLoader(dataset, (format, values) -> {});
    loader.startBulk();
    loader.load(taxonomy.triples().toString());
    loader.finishBulk();
  }

  @Override
  public void open(Taxonomy taxonomy, Path folder) {
    dataset = DatabaseMgr.connectDatasetGraph(folder.toString());
  }

  /** Each thread keeps one read transaction. */
  private Graph graph() {
    DatasetGraph open = requireNonNull(dataset);
    if (!open.isInTransaction()) {
      open.begin(TxnType.READ);
    }
    return open.getDefaultGraph();
  }

  @Override
  protected Node node(String iri) {
    return NodeFactory.createURI(iri);
  }

  @Override
  protected String iri(Node node) {
    return node.getURI();
  }

  @Override
  protected void neighbours(Node node, boolean parents, Consumer<Node> visitor) {
    graph()
        .find(parents ? node : Node.ANY, parent, parents ? Node.ANY : node)
        .forEachRemaining(
            triple -> visitor.accept(parents ? triple.getObject() : triple.getSubject()));
  }

  @Override
  protected boolean isSpecies(Node node) {
    return graph().contains(node, rank, species);
  }

  @Override
  public void close() {}
}
