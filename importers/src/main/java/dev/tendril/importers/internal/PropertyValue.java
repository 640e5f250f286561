package dev.tendril.importers.internal;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Loader;

/** A property's value. Numbers are spelled out only when needed, and edges do not need that. */
public sealed interface PropertyValue {
  Literal literal();

  void setOn(long edge, int key, Loader loader);

  static PropertyValue of(Literal literal) {
    return new Spelled(literal);
  }

  record Whole(long number) implements PropertyValue {
    @Override
    public Literal literal() {
      return Literal.of(number);
    }

    @Override
    public void setOn(long edge, int key, Loader loader) {
      loader.setEdgeProperty(edge, key, number);
    }
  }

  record Real(double number) implements PropertyValue {
    @Override
    public Literal literal() {
      return Literal.of(number);
    }

    @Override
    public void setOn(long edge, int key, Loader loader) {
      loader.setEdgeProperty(edge, key, number);
    }
  }

  record Spelled(Literal literal) implements PropertyValue {
    @Override
    public void setOn(long edge, int key, Loader loader) {
      loader.setEdgeProperty(edge, key, literal);
    }
  }
}
