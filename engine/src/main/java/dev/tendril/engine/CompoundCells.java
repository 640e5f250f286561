package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.run.StatementState;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes lists, maps, edges and paths independent of their snapshot. */
final class CompoundCells {
  private CompoundCells() {}

  /** Takes one of the {@link Values}. */
  static @Nullable Object detach(@Nullable Object value, Run run) {
    if (value == null
        || value instanceof Term
        || value instanceof Number
        || value instanceof String) {
      return value;
    } else if (value instanceof Values.EdgeId edge) {
      return edge(edge.id(), run);
    } else if (value instanceof Values.Trail trail) {
      return new PathValue(
          trail.parts().stream().map(Values::asTerm).filter(Objects::nonNull).toList(),
          trail.parts().stream()
              .filter(Values.EdgeId.class::isInstance)
              .map(edge -> edge(((Values.EdgeId) edge).id(), run))
              .toList());
    } else if (value instanceof List<?> list) {
      return list.stream().map(item -> detach(item, run)).toList();
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, detach(item, run)));
      return Collections.unmodifiableMap(copy);
    }
    return value;
  }

  private static EdgeValue edge(long id, Run run) {
    Snapshot snapshot = run.snapshot();
    StatementState.RemovedEdge removed = run.statement().removedEdges().get(id);
    if (removed != null) {
      return new EdgeValue(
          Handles.ofEdge(id, snapshot.storeId()),
          removed.source(),
          removed.predicate(),
          removed.target(),
          false,
          Map.of());
    }
    StoredEdge edge = requireNonNull(snapshot.edge(id));
    Map<Node, Literal> properties = new LinkedHashMap<>();
    for (int key : snapshot.edgePropertyKeys()) {
      Literal value = snapshot.edgeProperty(id, key);
      if (value != null) {
        properties.put(snapshot.predicate(key), value);
      }
    }
    return new EdgeValue(
        Handles.ofEdge(id, snapshot.storeId()),
        snapshot.node(edge.source()),
        snapshot.predicate(edge.predicate()),
        snapshot.node(edge.target()),
        edge.undirected(),
        Collections.unmodifiableMap(properties));
  }
}
