package dev.tendril.search.internal;

import dev.tendril.algorithms.matrix.Floats;
import dev.tendril.algorithms.matrix.Nearest;

/** A metric in the form that Lucene's graph wants: the nearer, the larger. */
record VectorSimilarity(Nearest.Metric metric) {
  /** Returns a vector as {@link #of} takes it. For the cosine, that has the length 1. */
  float[] prepare(float[] vector) {
    double squares = 0;
    for (int i = 0; metric == Nearest.Metric.COSINE && i < vector.length; i++) {
      squares += (double) vector[i] * vector[i];
    }
    float[] prepared = vector.clone();
    double norm = Math.sqrt(squares);
    for (int i = 0; norm > 0 && i < vector.length; i++) {
      prepared[i] = (float) (vector[i] / norm);
    }
    return prepared;
  }

  float of(float[] one, float[] other) {
    return switch (metric) {
      case COSINE, DOT -> Floats.dot(one, other);
      case L2 -> -Floats.squaredL2Distance(one, other);
      case L1 -> -Floats.l1Distance(one, other);
    };
  }
}
