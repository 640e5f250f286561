package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;
import org.jspecify.annotations.Nullable;

/**
 * One predicate's edges, or its values.
 *
 * <p>Fields: the forward {@link Csr}, the reverse one, the count of statements, the count of
 * undirected ones, flags, and the {@link RowWeights} (0 for none).
 */
public record Relation(
    Csr forward,
    Csr reverse,
    long count,
    long undirectedCount,
    int flags,
    @Nullable RowWeights weights) {
  /** Some statement stands in more than one graph. */
  public static final int REPEATS = 1;

  /** Some edge starts or ends at a blank node. */
  public static final int BLANKS = 2;

  static Relation read(MappedFile file, long section) {
    return new Relation(
        new Csr(file, file.field(section, 0)),
        new Csr(file, file.field(section, 1)),
        file.field(section, 2),
        file.field(section, 3),
        (int) file.field(section, 4),
        file.field(section, 5) == 0 ? null : RowWeights.read(file, file.field(section, 5)));
  }

  public Csr rows(boolean reversed) {
    return reversed ? reverse : forward;
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
