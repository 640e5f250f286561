package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.GraphMetadata;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stores nodes, edges and graphs with their attributes, the same way for every format. */
public final class ElementLoader {
  private final Input input;
  private final Target target;
  private final IntArrayList usedKeys = new IntArrayList();

  public ElementLoader(Input input, Target target) {
    this.input = input;
    this.target = target;
  }

  public void describeNode(int node, List<Attribute> attributes, int graph) {
    for (Attribute attribute : attributes) {
      int literal = target.loader().literal(attribute.value().literal());
      target.value(node, target.key(attribute.name()), literal, graph);
    }
  }

  /** Takes the predicate out of the attributes, and stores the others as the edge's properties. */
  public void addEdge(int from, int to, boolean undirected, List<Attribute> attributes, int graph) {
    Attribute label = Attribute.take(attributes, "predicate");
    long edge =
        target.edge(
            from, target.edgeLabel(label == null ? null : label.text()), to, graph, undirected);
    usedKeys.clear();
    Map<String, Integer> repeats = null;
    for (Attribute attribute : attributes) {
      int key = target.key(attribute.name());
      if (usedKeys.contains(key)) {
        repeats = repeats == null ? new HashMap<>() : repeats;
        key =
            target.key(
                attribute.name() + "." + (repeats.merge(attribute.name(), 1, Integer::sum) + 1));
        input.tally("Repeated attributes of edges, kept as name.2, name.3 and so on");
      } else {
        usedKeys.add(key);
      }
      target.set(edge, key, attribute.value());
    }
  }

  /** Keeps a graph's own {@code name} or {@code description}. */
  public void setGraphField(String graph, String field, String text) {
    target.loader().setMetadata(GraphMetadata.path("graph", graph, field), text);
  }

  public void describeGraph(String graph, List<Attribute> attributes) {
    for (Attribute attribute : attributes) {
      GraphMetadata.setAttribute(
          target.loader(), graph, attribute.name(), attribute.value().literal());
    }
  }
}
