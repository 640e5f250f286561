package dev.tendril.search.internal;

import dev.tendril.algorithms.matrix.Floats;
import dev.tendril.algorithms.matrix.Nearest;
import dev.tendril.storage.internal.Indexer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import org.apache.lucene.util.hnsw.NeighborArray;
import org.apache.lucene.util.hnsw.OnHeapHnswGraph;
import org.jspecify.annotations.Nullable;

/**
 * The vectors by which a search finds its way through a graph. A search mostly waits for them to
 * come from memory, so they are rounded to a byte an entry wherever that hardly changes which are
 * near each other.
 *
 * <p>The bytes are the number of dimensions (4) and whether the vectors are rounded (4). If not,
 * their floats follow. If so, the floats of their centre follow, and then for each vector the size
 * of a step (4) and each entry's steps from the centre (1).
 */
final class GraphVectors {
  private static final int HEAD_BYTES = 2 * Integer.BYTES;

  /** Shorter vectors fill few cache lines as they are. */
  private static final int FEWEST_ROUNDED = 64;

  /** Rounding may move nine vectors in ten by at most this share of the way to their nearest. */
  private static final double TOLERANCE = 0.05;

  private static final int SAMPLES = 1000;

  private final ByteBuffer bytes;
  private final FloatBuffer floats;
  private final int dimensions;
  private final float @Nullable [] centre;

  GraphVectors(ByteBuffer part) {
    bytes = part.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    dimensions = bytes.getInt(0);
    floats =
        bytes
            .slice(HEAD_BYTES, bytes.limit() - HEAD_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    centre = bytes.getInt(Integer.BYTES) == 0 ? null : new float[dimensions];
    if (centre != null) {
      floats.get(0, centre);
    }
  }

  static void write(Indexer.Parts out, List<float[]> vectors, OnHeapHnswGraph graph)
      throws IOException {
    int dimensions = vectors.get(0).length;
    float[] centre = centreOf(vectors);
    boolean rounds = dimensions >= FEWEST_ROUNDED && surviveRounding(vectors, centre, graph);
    ByteBuffer buffer =
        ByteBuffer.allocate(HEAD_BYTES + Float.BYTES * dimensions).order(ByteOrder.LITTLE_ENDIAN);
    out.write(buffer.putInt(dimensions).putInt(rounds ? 1 : 0).flip());
    for (float[] vector : rounds ? List.of(centre) : vectors) {
      buffer.clear().asFloatBuffer().put(vector);
      out.write(buffer.limit(Float.BYTES * dimensions));
    }
    byte[] steps = new byte[dimensions];
    for (int i = 0; rounds && i < vectors.size(); i++) {
      out.write(buffer.clear().putFloat(round(vectors.get(i), centre, steps)).put(steps).flip());
    }
  }

  private static float[] centreOf(List<float[]> vectors) {
    double[] sums = new double[vectors.get(0).length];
    for (float[] vector : vectors) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += vector[i];
      }
    }
    float[] centre = new float[sums.length];
    for (int i = 0; i < sums.length; i++) {
      centre[i] = (float) (sums[i] / vectors.size());
    }
    return centre;
  }

  /** Fills {@code steps}, and returns the size of one. */
  private static float round(float[] vector, float[] centre, byte[] steps) {
    float largest = Float.MIN_NORMAL;
    for (int i = 0; i < steps.length; i++) {
      largest = Math.max(largest, Math.abs(vector[i] - centre[i]));
    }
    for (int i = 0; i < steps.length; i++) {
      steps[i] = (byte) Math.round((vector[i] - centre[i]) / largest * Byte.MAX_VALUE);
    }
    return largest / Byte.MAX_VALUE;
  }

  private static boolean surviveRounding(
      List<float[]> vectors, float[] centre, OnHeapHnswGraph graph) {
    int samples = Math.min(SAMPLES, vectors.size());
    byte[] steps = new byte[centre.length];
    int moved = 0;
    for (long sample = 0; sample < samples; sample++) {
      int index = (int) (sample * vectors.size() / samples);
      // A rounding error is spread evenly over one step.
      double error = round(vectors.get(index), centre, steps) * Math.sqrt(steps.length / 12.0);
      NeighborArray neighbors = graph.getNeighbors(0, index);
      double nearest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < neighbors.size(); i++) {
        nearest =
            Math.min(
                nearest, Floats.l2Distance(vectors.get(index), vectors.get(neighbors.nodes()[i])));
      }
      moved += error > TOLERANCE * nearest ? 1 : 0;
    }
    return moved <= samples / 10;
  }

  int dimensions() {
    return dimensions;
  }

  boolean areRounded() {
    return centre != null;
  }

  /** Returns what ranks the vectors of a {@link Reader} as {@code target} ranks the true ones. */
  float[] asSeenFromCentre(float[] target, VectorSimilarity similarity) {
    // Moving all vectors changes every product with the target by the same amount.
    if (centre == null
        || similarity.metric() == Nearest.Metric.COSINE
        || similarity.metric() == Nearest.Metric.DOT) {
      return target;
    }
    float[] moved = new float[dimensions];
    for (int i = 0; i < dimensions; i++) {
      moved[i] = target[i] - centre[i];
    }
    return moved;
  }

  Reader reader() {
    return new Reader();
  }

  /**
   * Reads vectors into one array, less the centre if they are rounded. It belongs to one thread.
   */
  final class Reader {
    private final float[] vector = new float[dimensions];
    private final byte[] steps = new byte[centre == null ? 0 : dimensions];

    float[] read(int index) {
      if (centre == null) {
        floats.get(index * dimensions, vector);
      } else {
        int start = HEAD_BYTES + Float.BYTES * dimensions + index * (Float.BYTES + dimensions);
        bytes.get(start + Float.BYTES, steps);
        Floats.widen(steps, bytes.getFloat(start), vector);
      }
      return vector;
    }
  }
}
