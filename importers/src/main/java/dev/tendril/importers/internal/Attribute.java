package dev.tendril.importers.internal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named value of a node, an edge or a graph. */
public record Attribute(String name, PropertyValue value) {
  /** The datatype of a value that is kept as JSON, such as a list. */
  public static final String JSON = Vocabulary.RDF + "JSON";

  public Attribute(String name, Literal value) {
    this(name, PropertyValue.of(value));
  }

  public String text() {
    return value.literal().text();
  }

  /** Removes the first attribute of this name from a list and returns it, if there is one. */
  public static @Nullable Attribute take(List<Attribute> attributes, String name) {
    for (int i = 0; i < attributes.size(); i++) {
      if (attributes.get(i).name.equals(name)) {
        return attributes.remove(i);
      }
    }
    return null;
  }
}
