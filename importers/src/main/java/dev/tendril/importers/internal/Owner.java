package dev.tendril.importers.internal;

import java.util.Locale;

/** What a property belongs to. */
public enum Owner {
  NODE,
  EDGE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
