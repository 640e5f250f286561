package dev.tendril.storage.internal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The plain twin of a store: lists of terms, searched from end to end. */
final class Model {
  record Edge(
      Node source,
      Node predicate,
      Node target,
      Node graph,
      boolean undirected,
      boolean statement,
      Map<Node, Literal> properties) {
    boolean leads(Node from, Node to) {
      return (source.equals(from) && target.equals(to))
          || (undirected && source.equals(to) && target.equals(from));
    }

    Edge with(Node key, Literal value) {
      Map<Node, Literal> next = new HashMap<>(properties);
      next.compute(key, (unused, old) -> value);
      return new Edge(source, predicate, target, graph, undirected, statement, next);
    }
  }

  record Value(Node source, Node predicate, Literal literal, Node graph) {}

  final Map<Node, Integer> nodes = new LinkedHashMap<>();
  final SortedMap<Long, Edge> edges = new TreeMap<>();
  final Set<Value> values = new LinkedHashSet<>();
  final SortedMap<String, String> metadata = new TreeMap<>();

  final Map<String, StoredObject> objects = new HashMap<>();

  Model copy() {
    Model copy = new Model();
    copy.nodes.putAll(nodes);
    copy.edges.putAll(edges);
    copy.values.addAll(values);
    copy.metadata.putAll(metadata);
    copy.objects.putAll(objects);
    return copy;
  }

  boolean hasEdge(Node source, Node predicate, Node target, Node graph) {
    return edges.values().stream()
        .anyMatch(
            e ->
                e.leads(source, target)
                    && e.predicate.equals(predicate)
                    && Objects.equals(e.graph, graph));
  }

  void removeNode(Node node) {
    nodes.remove(node);
    edges.values().removeIf(e -> e.source.equals(node) || e.target.equals(node));
    values.removeIf(v -> v.source.equals(node));
  }

  void mergeNode(Node node, Node into) {
    for (long id : List.copyOf(edges.keySet())) {
      Edge e = edges.get(id);
      Node source = e.source.equals(node) ? into : e.source;
      Node target = e.target.equals(node) ? into : e.target;
      if (!(e.statement
          && e.properties.isEmpty()
          && hasEdge(source, e.predicate, target, e.graph))) {
        edges.put(
            id,
            new Edge(
                source, e.predicate, target, e.graph, e.undirected, e.statement, e.properties));
      }
    }
    for (Value v : List.copyOf(values)) {
      if (v.source.equals(node)) {
        values.add(new Value(into, v.predicate, v.literal, v.graph));
      }
    }
    removeNode(node);
  }
}
