package dev.tendril.importers.internal;

import java.util.List;

/** The sizes past which input is refused. {@code docs/formats.md} states them. */
public final class InputLimits {
  /** Levels of brackets, elements, subgraphs or groups. */
  public static final int NESTING = 200;

  /** Bytes in a line of a line-based format, and characters in one text of the others. */
  public static final int TEXT = 16 << 20;

  /** Cells, fields or words in one line or row, each of which becomes an object. */
  public static final int FIELDS = 1 << 20;

  /** Rows or columns that a Matrix Market header may declare, since each becomes a node. */
  public static final int MATRIX_SIDE = 100_000_000;

  /** Files in one archive, and archives within one another. */
  static final int ENTRIES = 100_000;

  static final int ARCHIVE_DEPTH = 3;

  public static final String TOO_DEEP = "The nesting is deeper than the limit of " + NESTING + ".";
  public static final String TOO_LONG = "The line or text is longer than the limit of 16 MiB.";

  public static final String TOO_WIDE = "The line has more fields than the limit of 1,048,576.";

  public static final String TOO_PACKED =
      "The archive unpacks to more than the limit of 256 MiB or 200 times its size.";

  private InputLimits() {}

  /** Throws {@link BadRecord} if a line's fields so far leave no room for another. */
  public static void requireRoom(List<String> fields) {
    if (fields.size() >= FIELDS) {
      throw new BadRecord(TOO_WIDE);
    }
  }

  /** Returns how many bytes an archive of this size may unpack to. */
  public static long unpackedBytes(long packed) {
    return Math.max(256L << 20, 200 * packed);
  }
}
