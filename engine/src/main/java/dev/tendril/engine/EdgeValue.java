package dev.tendril.engine;

import dev.tendril.engine.internal.convert.JavaValues;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import java.util.Map;
import java.util.Optional;

/**
 * An edge in a result's cell, as it was written. It stays usable after its snapshot has closed.
 *
 * @param handle tells parallel edges apart, and names the edge to a transaction
 */
public record EdgeValue(
    EdgeHandle handle,
    Node source,
    Node predicate,
    Node target,
    boolean undirected,
    Map<Node, Literal> properties) {
  /**
   * Returns a property, read as {@link Row#value(String, Class)} reads a cell.
   *
   * @param key the property's exact name, or its full IRI
   */
  public <T> Optional<T> property(String key, Class<T> type) {
    return JavaValues.read(
        properties.entrySet().stream()
            .filter(entry -> entry.getKey().text().equals(key))
            .findFirst()
            .map(Map.Entry::getValue),
        type,
        "property",
        key);
  }
}
