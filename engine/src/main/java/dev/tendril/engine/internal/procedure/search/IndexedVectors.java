package dev.tendril.engine.internal.procedure.search;

import dev.tendril.algorithms.matrix.Nearest;
import dev.tendril.storage.Node;

/** Which vectors an index holds, and how it measures them. */
public record IndexedVectors(Node property, Nearest.Metric metric) {
  /** Returns a line from which {@link #parse} gives the same. */
  String definition() {
    return IndexProcedures.encode(property) + " " + metric.name();
  }

  public static IndexedVectors parse(String definition) {
    String[] words = definition.split(" ", -1);
    return new IndexedVectors(IndexProcedures.decode(words[0]), Nearest.Metric.valueOf(words[1]));
  }
}
