package dev.tendril.storage;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A node known by an IRI. {@link Node#ofIri} also recognises the IRIs of plain names. */
public record Iri(String text) implements Node {
  public Iri {
    requireNonNull(text, "text");
  }

  // Written out, because linking a record's own methods slows the start of every import.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Iri that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return "<" + text + ">";
  }
}
