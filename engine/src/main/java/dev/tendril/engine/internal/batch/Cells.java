package dev.tendril.engine.internal.batch;

/**
 * The encoding of a cell: a tag in the top byte of a {@code long}, and an id below it.
 *
 * <p>A term has one <em>canonical</em> cell, so that equal terms compare as numbers: its id as a
 * node or literal, or else as a predicate, or else as a graph. A value that a query computes stands
 * beside its cell in the {@link Column}, until {@link Terms#canonical} looks it up.
 */
public final class Cells {
  public static final long UNBOUND = 0;
  public static final long NODE = 1L << 56;
  public static final long LITERAL = 2L << 56;
  public static final long PREDICATE = 3L << 56;
  public static final long GRAPH = 4L << 56;
  public static final long EDGE = 5L << 56;

  /** A term that only a transaction's pending changes hold, numbered by the query. */
  public static final long PENDING = 6L << 56;

  public static final long COMPUTED = 7L << 56;

  /** A number that an operator keeps for itself, such as a row's place. */
  public static final long ORDINAL = 8L << 56;

  private static final long TAG = -1L << 56;

  private Cells() {}

  public static long tag(long cell) {
    return cell & TAG;
  }

  public static int id(long cell) {
    return (int) cell;
  }

  /** Returns an edge's id, or an ordinal. */
  public static long payload(long cell) {
    return cell & ~TAG;
  }

  /** Returns the id in a cell that has this tag, and otherwise -1. */
  public static int idIf(long tag, long cell) {
    return tag(cell) == tag ? (int) cell : -1;
  }
}
