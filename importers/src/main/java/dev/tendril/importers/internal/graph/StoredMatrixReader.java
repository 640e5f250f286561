package dev.tendril.importers.internal.graph;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.PropertyValue;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.graph.MatrixMarket.Header;
import dev.tendril.importers.internal.graph.MatrixMarket.Symmetry;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.internal.ObjectNamespace;
import dev.tendril.storage.internal.layout.MatrixLayout;
import dev.tendril.storage.internal.layout.MatrixLayout.Form;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;

/** Reads a Matrix Market file as a stored matrix: dense from an array, and otherwise sparse. */
final class StoredMatrixReader {
  private final Header header;

  /** Each entry's row above its column, and the bits of its value. */
  private final LongArrayList places = new LongArrayList();

  private final LongArrayList values = new LongArrayList();

  private StoredMatrixReader(Header header) {
    this.header = header;
  }

  static void read(Input input, MatrixMarket file, Target target) throws IOException {
    Header header = file.header();
    if (header.field() == MatrixMarket.Field.COMPLEX) {
      throw input.error(1, "A stored matrix is real, and this one is complex.");
    }
    StoredMatrixReader reader = new StoredMatrixReader(header);
    long most = header.entries() * (header.symmetry() == Symmetry.GENERAL ? 1 : 2);
    requireRoom(input, reader.layout(most), 32 * most);
    file.read((row, column, real, imaginary) -> reader.entry(row - 1, column - 1, real));
    MatrixLayout layout = reader.layout(reader.sumRepeats(input));
    store(input, target, layout, reader.toBytes(layout));
  }

  /** Refuses a matrix that the store or the heap cannot hold, before it is read. */
  static void requireRoom(Input input, MatrixLayout layout, long scratchBytes) {
    try {
      if (layout.byteCount() + scratchBytes > Runtime.getRuntime().maxMemory() / 4 * 3) {
        throw input.error(
            0,
            "Reading this %dx%d matrix needs a larger heap (-Xmx)."
                .formatted(layout.rows(), layout.columns()));
      }
    } catch (StoreException tooLarge) {
      throw input.error(0, String.valueOf(tooLarge.getMessage()));
    }
  }

  static void store(Input input, Target target, MatrixLayout layout, ByteBuffer bytes) {
    String name = input.options().matrix().orElseThrow();
    ObjectNamespace.MATRICES.put(target.loader(), name, bytes);
    input.note("Stored as the %dx%d matrix '%s'.".formatted(layout.rows(), layout.columns(), name));
  }

  private MatrixLayout layout(long sparseEntries) {
    return new MatrixLayout(
        header.dense() ? Form.FLOAT64 : Form.SPARSE,
        header.rows(),
        header.columns(),
        0,
        0,
        header.dense() ? (long) header.rows() * header.columns() : sparseEntries);
  }

  private void entry(int row, int column, PropertyValue entry) {
    double value =
        entry instanceof PropertyValue.Real real
            ? real.number()
            : Double.parseDouble(entry.literal().text().replace("INF", "Infinity"));
    add(row, column, value);
    if (header.symmetry() != Symmetry.GENERAL && row != column) {
      add(column, row, header.symmetry() == Symmetry.SKEW_SYMMETRIC ? 0 - value : value);
    }
  }

  private void add(int first, int second, double value) {
    places.add(((long) first << Integer.SIZE) | second);
    values.add(Double.doubleToRawLongBits(value));
  }

  /** Sorts the entries by place, and returns how many places there are. */
  private int sumRepeats(Input input) {
    LongArrays.radixSort(places.elements(), values.elements(), 0, places.size());
    int count = 0;
    for (int at = 0; at < places.size(); at++) {
      if (count > 0 && places.getLong(at) == places.getLong(count - 1)) {
        values.set(count - 1, Double.doubleToRawLongBits(value(count - 1) + value(at)));
        input.tally("Entries added to an earlier one in the same place");
      } else {
        places.set(count, places.getLong(at));
        values.set(count++, values.getLong(at));
      }
    }
    places.size(count);
    return count;
  }

  private double value(int at) {
    return Double.longBitsToDouble(values.getLong(at));
  }

  private int row(int at) {
    return (int) (places.getLong(at) >>> Integer.SIZE);
  }

  private ByteBuffer toBytes(MatrixLayout layout) {
    ByteBuffer bytes = layout.allocate();
    DoubleBuffer doubles = layout.doubles(bytes);
    for (int at = 0; at < places.size(); at++) {
      int column = (int) places.getLong(at);
      doubles.put(header.dense() ? row(at) * header.columns() + column : at, value(at));
    }
    if (!header.dense()) {
      IntBuffer structure = layout.structure(bytes);
      for (int row = 0, at = 0; row <= header.rows(); row++) {
        while (at < places.size() && row(at) < row) {
          at++;
        }
        structure.put(at);
      }
      places.forEach((long place) -> structure.put((int) place));
    }
    return bytes;
  }
}
