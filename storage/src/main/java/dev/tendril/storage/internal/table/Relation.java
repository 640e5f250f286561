package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;
import org.jspecify.annotations.Nullable;

/**
 * One predicate's edges, or its values, in one segment.
 *
 * <p>Fields: the forward {@link Csr}, the reverse one, the count of statements, the count of
 * undirected ones, flags, the {@link RowWeights} (0 for none), and the offset of the forward far
 * ends with each row sorted (0 for none; those of the forward rows, if they are sorted already).
 */
public record Relation(
    Csr forward,
    Csr reverse,
    long count,
    long undirectedCount,
    int flags,
    @Nullable RowWeights weights,
    @Nullable Csr sortedForward) {

  /** Some statement stands in more than one graph. */
  public static final int REPEATS = 1;

  /** Some edge starts or ends at a blank node. */
  public static final int BLANKS = 2;

  /** No two entries have the same ends. Format 1 never says so. */
  public static final int DISTINCT = 4;

  static Relation read(MappedFile file, long section, int predicate, @Nullable EdgeTable edges) {
    Csr forward = new Csr(file, file.field(section, 0), predicate, false, edges);
    Csr reverse = new Csr(file, file.field(section, 1), predicate, true, edges);
    long sortedEnds = file.newerField(section, 6);
    return new Relation(
        forward,
        reverse,
        file.field(section, 2),
        file.field(section, 3),
        (int) file.field(section, 4),
        file.field(section, 5) == 0 ? null : RowWeights.read(file, file.field(section, 5)),
        sortedEnds == 0 ? null : forward.sorted(sortedEnds, reverse));
  }

  public Csr rows(boolean reversed) {
    return reversed ? reverse : forward;
  }

  /** Returns rows that ascend by far end, or null if there are none in that direction. */
  public @Nullable Csr sortedRows(boolean reversed) {
    return reversed ? reverse : sortedForward;
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
