package dev.tendril.engine.internal.cypher;

/** What is known of an expression's value before it runs. Each type includes null. */
public enum StaticType {
  ANY("any value"),
  BOOLEAN("a boolean"),
  INTEGER("a whole number"),
  FLOAT("a floating-point number"),
  STRING("a string"),
  LIST("a list"),
  MAP("a map"),
  NODE("a node"),
  EDGE("a relationship"),
  PATH("a path");

  private final String description;

  StaticType(String description) {
    this.description = description;
  }

  @Override
  public String toString() {
    return description;
  }
}
