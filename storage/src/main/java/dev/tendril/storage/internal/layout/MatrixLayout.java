package dev.tendril.storage.internal.layout;

import dev.tendril.storage.StoreException;
import dev.tendril.storage.internal.Limits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;

/**
 * The header of a stored matrix, and where its parts lie in a buffer.
 *
 * @param rowNodes how many rows remember a node: all or none
 * @param entries how many values there are
 */
public record MatrixLayout(
    Form form, int rows, int columns, int rowNodes, int columnNodes, long entries) {
  /** How the entries are held. The order is part of the format. */
  public enum Form {
    FLOAT32,
    FLOAT64,
    SPARSE
  }

  private static final int HEADER_BYTES = 24;

  public static MatrixLayout of(ByteBuffer bytes) {
    return new MatrixLayout(
        Form.values()[bytes.getInt(0)],
        bytes.getInt(4),
        bytes.getInt(8),
        bytes.getInt(12),
        bytes.getInt(16),
        bytes.getInt(20));
  }

  /** Returns the length of the whole, or throws if a store cannot hold that. */
  public int byteCount() {
    if (entries > Limits.OBJECT_BYTES || end() > Limits.OBJECT_BYTES) {
      throw new StoreException(
          "A stored matrix holds at most 1 GiB, and this %dx%d one is larger."
              .formatted(rows, columns));
    }
    return (int) end();
  }

  /** Returns a buffer with this header, whose parts are yet to be filled. */
  @SuppressWarnings("EnumOrdinal")
  public ByteBuffer allocate() {
    ByteBuffer bytes = ByteBuffer.allocate(byteCount()).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .asIntBuffer()
        .put(new int[] {form.ordinal(), rows, columns, rowNodes, columnNodes, (int) entries});
    return bytes;
  }

  public FloatBuffer floats(ByteBuffer bytes) {
    return from(bytes, HEADER_BYTES).asFloatBuffer();
  }

  /** Returns the values of a dense or a sparse matrix, row by row. */
  public DoubleBuffer doubles(ByteBuffer bytes) {
    return from(bytes, HEADER_BYTES).asDoubleBuffer();
  }

  /** Returns a sparse matrix's row starts, and after them its entries' columns. */
  public IntBuffer structure(ByteBuffer bytes) {
    return from(bytes, structureAt()).asIntBuffer();
  }

  /** Returns the ids of the rows' nodes, and after them those of the columns'. */
  public IntBuffer nodes(ByteBuffer bytes) {
    return from(bytes, nodesAt()).asIntBuffer();
  }

  private long structureAt() {
    return HEADER_BYTES + entries * (form == Form.FLOAT32 ? Float.BYTES : Double.BYTES);
  }

  private long nodesAt() {
    return structureAt() + (form == Form.SPARSE ? (rows + 1L + entries) * Integer.BYTES : 0);
  }

  private long end() {
    return nodesAt() + ((long) rowNodes + columnNodes) * Integer.BYTES;
  }

  private static ByteBuffer from(ByteBuffer bytes, long offset) {
    return bytes.slice((int) offset, bytes.limit() - (int) offset).order(ByteOrder.LITTLE_ENDIAN);
  }
}
