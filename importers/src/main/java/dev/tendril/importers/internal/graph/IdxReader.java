package dev.tendril.importers.internal.graph;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.layout.MatrixLayout;
import dev.tendril.storage.internal.layout.MatrixLayout.Form;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Reads an IDX file, as MNIST comes in: a node for each sample, with a {@code label} if the file
 * has one dimension, and otherwise with a vector of {@code features}.
 */
public final class IdxReader {
  private static final int MOST_FEATURES = 1 << 20;

  /** The types of number, with their codes in the header. */
  private enum Type {
    UNSIGNED_BYTE(0x08, 1),
    BYTE(0x09, 1),
    SHORT(0x0B, 2),
    INT(0x0C, 4),
    FLOAT(0x0D, 4),
    DOUBLE(0x0E, 8);

    final int code;
    final int bytes;

    Type(int code, int bytes) {
      this.code = code;
      this.bytes = bytes;
    }

    static Optional<Type> of(byte[] magic) {
      return magic.length < 4 || magic[0] != 0 || magic[1] != 0 || magic[3] <= 0
          ? Optional.empty()
          : Arrays.stream(values()).filter(type -> type.code == magic[2]).findFirst();
    }

    double get(ByteBuffer sample, int index) {
      return switch (this) {
        case UNSIGNED_BYTE -> Byte.toUnsignedInt(sample.get(index));
        case BYTE -> sample.get(index);
        case SHORT -> sample.getShort(index * bytes);
        case INT -> sample.getInt(index * bytes);
        case FLOAT -> sample.getFloat(index * bytes);
        case DOUBLE -> sample.getDouble(index * bytes);
      };
    }
  }

  private final Input input;
  private final InputStream in;
  private final Type type;
  private final boolean labels;
  private final int count;
  private final float[] vector;
  private final ByteBuffer sample;

  private IdxReader(Input input, InputStream in) throws IOException {
    this.input = input;
    this.in = in;
    byte[] magic = in.readNBytes(4);
    type = Type.of(magic).orElseThrow(() -> input.error(0, "The file has no IDX header."));
    labels = magic[3] == 1;
    IntBuffer sizes = ByteBuffer.wrap(in.readNBytes(magic[3] * Integer.BYTES)).asIntBuffer();
    if (sizes.remaining() < magic[3]) {
      throw input.error(0, "The file is truncated: it ends within its header.");
    }
    count = sizes.get();
    double width = 1;
    while (sizes.hasRemaining()) {
      width *= (double) Integer.toUnsignedLong(sizes.get());
    }
    if (count < 0 || !(width >= 1 && width <= MOST_FEATURES)) {
      throw input.error(
          0,
          String.format(
              Locale.ROOT,
              "The header declares %,d samples of %,.0f numbers; a sample holds 1 to %,d.",
              Integer.toUnsignedLong(count),
              width,
              MOST_FEATURES));
    }
    vector = new float[(int) width];
    sample = ByteBuffer.allocate(vector.length * type.bytes);
  }

  public static boolean recognises(Sample sample) throws IOException {
    try (InputStream in = sample.input().bytes()) {
      return Type.of(in.readNBytes(4)).isPresent();
    }
  }

  public static void read(Input input, Target target) throws IOException {
    try (InputStream in = new BufferedInputStream(input.bytes(), 1 << 16)) {
      IdxReader reader = new IdxReader(input, in);
      if (input.options().matrix().isPresent()) {
        reader.readMatrix(target);
      } else {
        reader.readNodes(target);
      }
      if (in.read() >= 0) {
        input.reject(0, "The file goes on after the " + reader.count + " samples it declares.");
      }
    }
  }

  private void readNodes(Target target) throws IOException {
    String stem = input.stem().replaceFirst("(?s)(?<=.)-.*", "");
    int split = target.key("split");
    int splitName = target.loader().literal(Literal.of(stem));
    int property = target.key(labels ? "label" : "features");
    for (int index = 0; index < count && next(index); index++) {
      int node = target.loader().node(new Name(stem + "-" + index));
      target.value(node, split, splitName, DEFAULT_GRAPH);
      target.value(node, property, labels ? label() : Literal.of(vector()));
    }
  }

  private void readMatrix(Target target) throws IOException {
    MatrixLayout layout =
        new MatrixLayout(Form.FLOAT32, count, vector.length, 0, 0, (long) count * vector.length);
    StoredMatrixReader.requireRoom(input, layout, 0);
    ByteBuffer bytes = layout.allocate();
    FloatBuffer entries = layout.floats(bytes);
    for (int index = 0; index < count && next(index); index++) {
      entries.put(vector());
    }
    StoredMatrixReader.store(input, target, layout, bytes);
  }

  private boolean next(int index) throws IOException {
    boolean whole = in.readNBytes(sample.array(), 0, sample.capacity()) == sample.capacity();
    if (!whole) {
      input.reject(
          0, "The file is truncated: it ends after %d of %d samples.".formatted(index, count));
    }
    return whole;
  }

  private Literal label() {
    double label = type.get(sample, 0);
    return type == Type.FLOAT || type == Type.DOUBLE ? Literal.of(label) : Literal.of((long) label);
  }

  private float[] vector() {
    boolean rounded = false;
    for (int i = 0; i < vector.length; i++) {
      double exact = type.get(sample, i);
      vector[i] = (float) exact;
      rounded |= Math.abs(vector[i] - exact) > 0;
    }
    if (rounded) {
      input.tally("Samples rounded to single precision");
    }
    return vector;
  }
}
