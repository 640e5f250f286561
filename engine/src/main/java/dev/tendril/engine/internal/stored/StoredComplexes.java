package dev.tendril.engine.internal.stored;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.topology.ComplexBuilder;
import dev.tendril.algorithms.topology.SimplicialComplex;
import dev.tendril.engine.NamedComplex;
import dev.tendril.storage.internal.layout.ComplexLayout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;

/** Turns simplicial complexes into the bytes of stored objects, and back. */
public final class StoredComplexes {
  private StoredComplexes() {}

  /** Keeps only the principal simplices, which imply the others. */
  public static ByteBuffer toBytes(NamedComplex source) {
    IntArrayList words = new IntArrayList();
    for (int dimension = 0; dimension <= source.complex().dimension(); dimension++) {
      source
          .complex()
          .principalSimplices(dimension)
          .forEach(
              simplex -> {
                words.add(simplex.dimension() + 1);
                words.addElements(words.size(), simplex.vertices());
              });
    }
    return new ComplexLayout(words, source.names()).toBytes();
  }

  public static NamedComplex read(ByteBuffer bytes, Execution execution) {
    Memory.require(execution, "Reading the complex", 4.0 * bytes.remaining());
    ComplexLayout layout = ComplexLayout.of(bytes);
    IntList words = layout.simplices();
    ComplexBuilder complex = SimplicialComplex.builder();
    for (int at = 0; at < words.size(); ) {
      int[] vertices = new int[words.getInt(at++)];
      words.getElements(at, vertices, 0, vertices.length);
      complex.add(vertices);
      at += vertices.length;
    }
    return new NamedComplex(complex.build(execution), layout.names());
  }
}
