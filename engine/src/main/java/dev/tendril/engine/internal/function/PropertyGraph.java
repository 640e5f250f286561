package dev.tendril.engine.internal.function;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.run.StatementState;
import dev.tendril.querylang.Position;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads whole nodes and edges as Cypher sees them, with a running statement's changes. It belongs
 * to one thread.
 */
public final class PropertyGraph {
  private final Run run;
  private final Position at;
  private final Map<Node, String> names = new HashMap<>();
  private @Nullable Catalog catalog;

  public PropertyGraph(Run run, Position at) {
    this.run = run;
    this.at = at;
  }

  /** Returns a node's id, or {@link Snapshot#ABSENT} for a term that never was a node. */
  public int idOf(Node node) {
    int id = run.current().nodeId(node);
    if (id == ABSENT && run.statement().removes()) {
      throw gone("node");
    }
    return id;
  }

  public StoredEdge edge(long id) {
    StoredEdge edge = run.current().edge(id);
    if (edge == null) {
      throw gone("relationship");
    }
    return edge;
  }

  private QueryException gone(String what) {
    return CypherError.ENTITY_NOT_FOUND.at(at, "The " + what + " has been deleted.");
  }

  List<String> labels(Node node) {
    int id = idOf(node);
    return id == ABSENT ? List.of() : NodeLabels.of(id, run.current());
  }

  Node predicate(long edge) {
    StatementState.RemovedEdge removed = run.statement().removedEdges().get(edge);
    return removed != null ? removed.predicate() : run.current().predicate(edge(edge).predicate());
  }

  /** Returns the shortest name by which a query finds a predicate. */
  public String nameOf(Node predicate) {
    if (predicate instanceof Name) {
      return predicate.text();
    }
    Catalog known = catalog == null ? new Catalog(run.snapshot()) : catalog;
    catalog = known;
    return names.computeIfAbsent(predicate, known::shortName);
  }

  /** Returns the properties of a node or an edge, a map itself, or else null. */
  public @Nullable Map<?, ?> properties(Object owner) {
    Snapshot now = run.current();
    Map<String, List<@Nullable Object>> found = new LinkedHashMap<>();
    ObjIntConsumer<Literal> add =
        (value, key) ->
            found
                .computeIfAbsent(nameOf(now.predicate(key)), unused -> new ArrayList<>())
                .add(CypherValues.of(Values.meaning(value)));
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    if (owner instanceof Node node) {
      Rows row = now.values(Selection.ALL, Direction.OUT);
      int id = idOf(node);
      for (int i = 0, count = id == ABSENT ? 0 : row.moveTo(id); i < count; i++) {
        add.accept(now.literal(row.get(i)), row.predicate(i));
      }
      found.keySet().removeIf(NodeLabels::isReserved);
      if (id != ABSENT && !now.isBlank(id)) {
        map.put(NodeProperty.ID, NodeProperty.nameOf(id, now));
      }
    } else if (owner instanceof Values.EdgeId edge) {
      long id = edge(edge.id()).id();
      for (int key : now.edgePropertyKeys()) {
        Literal value = now.edgeProperty(id, key);
        if (value != null) {
          add.accept(value, key);
        }
      }
    } else {
      return owner instanceof Map<?, ?> given ? given : null;
    }
    found.forEach((key, values) -> map.put(key, values.size() == 1 ? values.get(0) : values));
    return map;
  }
}
