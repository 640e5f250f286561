package dev.tendril.importers.internal.registry;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.GraphFile;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Literal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** What a reader from outside Tendril sees of an input and a target. */
record PluginFile(Input input, Target destination) implements GraphFile {
  @Override
  public ImportOptions options() {
    return input.options();
  }

  @Override
  public InputStream bytes() throws IOException {
    return input.bytes();
  }

  @Override
  public BufferedReader text() throws IOException {
    return new BufferedReader(input.text(null));
  }

  @Override
  public void addNode(String id, Map<String, Literal> properties) {
    int node = destination.node(id);
    properties.forEach((name, value) -> destination.value(node, destination.key(name), value));
  }

  @Override
  public void addEdge(
      String source,
      String predicate,
      String target,
      boolean undirected,
      Map<String, Literal> properties) {
    long edge =
        destination.edge(
            destination.node(source),
            destination.edgeLabel(predicate),
            destination.node(target),
            DEFAULT_GRAPH,
            undirected);
    properties.forEach(
        (name, value) -> destination.set(edge, destination.key(name), PropertyValue.of(value)));
  }

  @Override
  public void reject(long line, String reason) {
    input.reject(line, reason);
  }

  @Override
  public void note(String sentence) {
    input.note(sentence);
  }
}
