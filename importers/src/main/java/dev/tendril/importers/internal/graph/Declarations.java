package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.Attribute;
import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.ValueType;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What Tendril's own DOT and GML files say about attributes whose name or type the format cannot
 * express: a graph attribute {@code tendril_node_zip="string zip"} gives the type and real name.
 */
final class Declarations {
  private record Declared(ValueType type, String name) {}

  private final Map<String, Declared> declared = new HashMap<>();

  /** Takes a graph attribute, and returns false if it is no declaration. */
  boolean accept(String key, String value) {
    int space = value.indexOf(' ');
    if (space < 0 || !(key.startsWith("tendril_node_") || key.startsWith("tendril_edge_"))) {
      return false;
    }
    ValueType type = ValueType.named(value.substring(0, space));
    if (type != null) {
      declared.put(key, new Declared(type, value.substring(space + 1)));
    }
    return type != null;
  }

  /** Reads an attribute as it was declared, or returns null if it was not. */
  @Nullable Attribute read(Owner owner, String key, String text) {
    Declared found = declared.isEmpty() ? null : declared.get("tendril_" + owner + "_" + key);
    return found == null ? null : new Attribute(found.name(), found.type().parse(text, key));
  }
}
