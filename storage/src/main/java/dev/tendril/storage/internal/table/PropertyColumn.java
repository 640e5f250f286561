package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;
import org.jspecify.annotations.Nullable;

/**
 * One property of the edges that have it. Numbers stand in the cells themselves, so that weights
 * are read without a dictionary.
 *
 * <p>Fields: a {@link RowIndex} from an edge's index to its cell, the {@link PackedColumn} of the
 * cells' types, the column of their contents, and a {@link ValueIndex} of the edges' indexes.
 */
public final class PropertyColumn {
  /** The content is an {@code xsd:integer}. */
  public static final int LONG = 0;

  /** The content is the bits of an {@code xsd:double}. */
  public static final int DOUBLE = 1;

  /** The content is a literal's id. */
  public static final int LITERAL = 2;

  private final RowIndex index;
  private final PackedColumn types;
  private final PackedColumn contents;
  private final @Nullable ValueIndex byValue;

  PropertyColumn(MappedFile file, long section) {
    index = new RowIndex(file, file.field(section, 0));
    types = new PackedColumn(file, file.field(section, 1));
    contents = new PackedColumn(file, file.field(section, 2));
    byValue = ValueIndex.read(file, file.newerField(section, 3));
  }

  /** Returns the edges' indexes by value, which format 1 lacks. */
  public @Nullable ValueIndex byValue() {
    return byValue;
  }

  public RowIndex index() {
    return index;
  }

  /** Returns the cell of the edge at an index, or -1 if it lacks the property. */
  public long cell(long edgeIndex) {
    int slot = index.slot((int) edgeIndex);
    if (slot < 0 || index.slots() == types.count()) {
      return slot;
    }
    long start = index.start(slot);
    return start < index.start(slot + 1) ? start : -1;
  }

  /** Returns the contents if they are numbers of one type, on a run of edges without a gap. */
  public @Nullable PackedColumn uniformNumbers() {
    int slots = index.slots();
    boolean gapless =
        slots > 0 && slots == types.count() && index.key(slots - 1) - index.key(0) == slots - 1;
    return gapless && types.isConstant() && type(0) != LITERAL ? contents : null;
  }

  public int type(long cell) {
    return types.getInt(cell);
  }

  public long content(long cell) {
    return contents.get(cell);
  }
}
