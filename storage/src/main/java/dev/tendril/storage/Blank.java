package dev.tendril.storage;

import static java.util.Objects.requireNonNull;

/** An anonymous node. Its label tells it from the other blank nodes of the same store. */
public record Blank(String text) implements Node {
  public Blank {
    requireNonNull(text, "text");
  }

  @Override
  public String toString() {
    return "_:" + text;
  }
}
