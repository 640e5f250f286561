package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An edge as it was written, read from one snapshot while that is open. */
public final class Edge implements Statement {
  private final Graph owner;
  private final StoredEdge stored;
  private final long store;

  Edge(Graph owner, StoredEdge stored) {
    this.owner = owner;
    this.stored = stored;
    store = owner.requireOpen().snapshot().storeId();
  }

  public EdgeHandle handle() {
    return Handles.ofEdge(stored.id(), store);
  }

  @Override
  public Node source() {
    return owner.readSnapshot(snapshot -> snapshot.node(stored.source()));
  }

  @Override
  public Node predicate() {
    return owner.readSnapshot(snapshot -> snapshot.predicate(stored.predicate()));
  }

  @Override
  public Node target() {
    return owner.readSnapshot(snapshot -> snapshot.node(stored.target()));
  }

  @Override
  public Optional<Node> graph() {
    return stored.graph() == DEFAULT_GRAPH
        ? Optional.empty()
        : Optional.of(owner.readSnapshot(snapshot -> snapshot.graph(stored.graph())));
  }

  public boolean isUndirected() {
    return stored.undirected();
  }

  @Override
  public Optional<Literal> property(String key) {
    return owner.read(
        open ->
            Optional.ofNullable(
                open.snapshot()
                    .edgeProperty(
                        stored.id(), open.snapshot().predicateId(Arguments.key(open, key)))));
  }

  /** Returns all its properties. */
  public Map<Node, Literal> properties() {
    return owner.readSnapshot(this::propertiesIn);
  }

  private Map<Node, Literal> propertiesIn(Snapshot snapshot) {
    Map<Node, Literal> all = new LinkedHashMap<>();
    for (int key : snapshot.edgePropertyKeys()) {
      Literal value = snapshot.edgeProperty(stored.id(), key);
      if (value != null) {
        all.put(snapshot.predicate(key), value);
      }
    }
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Edge edge && edge.owner.equals(owner) && edge.stored.equals(stored);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(stored.id());
  }

  @Override
  public String toString() {
    return source() + " -" + predicate() + (isUndirected() ? "- " : "-> ") + target();
  }
}
