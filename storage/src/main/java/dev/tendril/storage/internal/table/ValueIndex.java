package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.io.MappedFile;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Literals' ids, or edges' indexes, in the order of their values.
 *
 * <p>The items fall into <em>groups</em>: one for each {@link XsdValue.Family}, and {@link #TEXT}.
 * Within a group they ascend by a <em>key</em>, which follows from each item's value.
 *
 * <p>Fields: the {@link PackedColumn} of the groups' starts and the end, the column of items, and
 * the column of every {@link #STRIDE}th item's key.
 */
public final class ValueIndex {
  /** The group of edges whose property is a literal without a value. Its id is the key. */
  public static final int TEXT = 10;

  public static final int GROUPS = TEXT + 1;

  public static final int STRIDE = 8;

  private final PackedColumn starts;
  private final PackedColumn sampledKeys;
  private final PackedColumn items;

  private ValueIndex(MappedFile file, long section) {
    starts = new PackedColumn(file, file.field(section, 0));
    items = new PackedColumn(file, file.field(section, 1));
    sampledKeys = new PackedColumn(file, file.field(section, 2));
  }

  /** Returns the index at an offset, or null for the offset 0. */
  static @Nullable ValueIndex read(MappedFile file, long section) {
    return section == 0 ? null : new ValueIndex(file, section);
  }

  @SuppressWarnings("EnumOrdinal") // The enum says that files depend on its order.
  public static int groupOf(XsdValue.Family family) {
    return family.ordinal();
  }

  /** Returns a long that sorts as a {@link XsdValue#key} does, with NaN last. */
  public static long keyOf(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> 63) >>> 1);
  }

  public int item(int position) {
    return items.getInt(position);
  }

  public int start(int group) {
    return starts.getInt(group);
  }

  /** Returns the first position of a group whose item's key is at least this, or its end. */
  public int firstAtLeast(int group, long key, IntToLongFunction keyOfItem) {
    int low = start(group);
    for (int high = start(group + 1); low < high; ) {
      int middle = (low + high) >>> 1;
      boolean sampled = middle - middle % STRIDE >= low;
      middle -= sampled ? middle % STRIDE : 0;
      if ((sampled ? sampledKeys.get(middle / STRIDE) : keyOfItem.applyAsLong(item(middle)))
          < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
