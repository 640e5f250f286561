package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Lines;
import dev.tendril.importers.internal.Numbers;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.graph.MatrixMarket.Header;
import dev.tendril.importers.internal.graph.MatrixMarket.Symmetry;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a Matrix Market file as the graph of which it is the adjacency matrix. */
public final class MatrixReader {
  private static final Pattern NODE_NAME = Pattern.compile("% tendril_node (\\d{1,9}) (\\S+)");

  private final Input input;
  private final Target target;
  private final Header header;
  private final IntArrayList nodes = new IntArrayList();

  private MatrixReader(Input input, Target target, Header header) {
    this.input = input;
    this.target = target;
    this.header = header;
  }

  public static void read(Input input, Target target) throws IOException {
    try (Lines lines = input.lines()) {
      MatrixMarket file = new MatrixMarket(input, lines);
      if (input.options().matrix().isPresent()) {
        StoredMatrixReader.read(input, file, target);
        return;
      }
      Header header = file.header();
      if (Math.max(header.rows(), header.columns()) > header.entries()
          && !input.options().lenient()) {
        // Such a file is quick to check, and its nodes may be slow to make.
        try (Lines again = input.lines()) {
          new MatrixMarket(input, again).read((row, column, real, imaginary) -> {});
        }
      }
      MatrixReader reader = new MatrixReader(input, target, header);
      reader.addNodes(file.comments());
      file.read(reader::entry);
    }
  }

  private void addNodes(List<String> comments) {
    Map<Integer, String> names = new HashMap<>();
    for (String comment : comments) {
      Matcher name = NODE_NAME.matcher(comment);
      if (name.matches()) {
        names.put(Integer.valueOf(name.group(1)), name.group(2));
      }
    }
    for (int index = 1; index <= Math.max(header.rows(), header.columns()); index++) {
      nodes.add(target.node(names.getOrDefault(index, Integer.toString(index))));
      if (index % 4096 == 0) {
        input.checkCancelled();
      }
    }
  }

  private void entry(int row, int column, PropertyValue real, @Nullable PropertyValue imaginary) {
    if (header.dense() && isZero(real) && (imaginary == null || isZero(imaginary))) {
      input.tally("Zeros of the array, which are no edges");
      return;
    }
    Symmetry symmetry = header.symmetry();
    boolean undirected =
        symmetry == Symmetry.SYMMETRIC || (symmetry == Symmetry.HERMITIAN && imaginary == null);
    edge(row, column, undirected, real, imaginary);
    // The other triangle's entry differs from this one, so it needs an edge of its own.
    if (!undirected && symmetry != Symmetry.GENERAL && row != column) {
      PropertyValue mirrored = symmetry == Symmetry.SKEW_SYMMETRIC ? negate(real) : real;
      edge(column, row, false, mirrored, imaginary == null ? null : negate(imaginary));
    }
  }

  private void edge(
      int from, int to, boolean undirected, PropertyValue real, @Nullable PropertyValue imaginary) {
    long edge =
        target.edge(
            nodes.getInt(from - 1),
            target.edgeLabel(null),
            nodes.getInt(to - 1),
            DEFAULT_GRAPH,
            undirected);
    target.set(edge, target.key("weight"), real);
    if (imaginary != null) {
      target.set(edge, target.key("imaginary"), imaginary);
    }
  }

  private static boolean isZero(PropertyValue value) {
    return value instanceof PropertyValue.Real real
        ? real.number() == 0
        : value.equals(new PropertyValue.Whole(0));
  }

  private static PropertyValue negate(PropertyValue value) {
    return value instanceof PropertyValue.Real real
        ? new PropertyValue.Real(0 - real.number())
        : Numbers.require(new BigInteger(value.literal().text()).negate().toString(), "the entry");
  }
}
