package dev.tendril.storage;

import static java.util.Objects.requireNonNull;

/** A node known by an IRI. {@link Node#ofIri} also recognises the IRIs of plain names. */
public record Iri(String text) implements Node {
  public Iri {
    requireNonNull(text, "text");
  }

  @Override
  public String toString() {
    return "<" + text + ">";
  }
}
