package dev.tendril.engine.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers the distinct keys that it is shown, in order of first appearance, and keeps them. */
public final class KeyTable {
  private static final int MOST = 1 << 29;
  private static final int PAGE = 1 << 10;
  private static final int[] NO_PAGE = new int[PAGE];

  private final RowBuffer keys;

  /** A key's hash above its number plus one, or zero. */
  private long[] entries = new long[16];

  /**
   * Once one column's ids are many and close, their numbers plus one by id, in place of entries.
   */
  private int @Nullable [][] pages;

  private int pageCount;
  private int largestId;
  private int hashed;

  /** Takes the slots in which {@link #keys} is to give them, and how many slots a batch has. */
  public KeyTable(int[] slots, int width) {
    keys = new RowBuffer(slots, width);
  }

  public RowBuffer keys() {
    return keys;
  }

  public int size() {
    return keys.size();
  }

  /** Returns what it takes on the heap, or more than any budget once it cannot grow. */
  public long bytes() {
    return size() >= MOST
        ? Long.MAX_VALUE / 4
        : keys.bytes()
            + (long) entries.length * Long.BYTES
            + (long) pageCount * PAGE * Integer.BYTES;
  }

  /** Returns the number of each row's key, given as canonical columns, or -1 for one not added. */
  public int[] number(Column[] columns, int size, boolean add) {
    if (pages == null && columns.length == 1 && size() > 4 * PAGE && size() > largestId / 64) {
      startPaging();
    }
    if (pages != null) {
      return numberByPage(columns, size, add);
    }
    int[] numbers = Column.hashes(columns, size);
    for (int row = 0; row < size; row++) {
      numbers[row] = find(columns, row, numbers[row], add);
    }
    return numbers;
  }

  private static boolean isPaged(long cell) {
    return Cells.tag(cell) == Cells.NODE || Cells.tag(cell) == Cells.LITERAL;
  }

  private static int pageOf(long cell) {
    return 2 * (Cells.id(cell) / PAGE) + (Cells.tag(cell) == Cells.NODE ? 0 : 1);
  }

  private void startPaging() {
    pages = new int[0][];
    long[] cells = keys.column(0).cells;
    for (int number = 0; number < size(); number++) {
      if (isPaged(cells[number])) {
        put(cells[number], number);
      }
    }
  }

  private void put(long cell, int number) {
    int page = pageOf(cell);
    int known = requireNonNull(pages).length;
    if (page >= known) {
      pages = Arrays.copyOf(pages, Math.max(page + 1, 2 * known));
      Arrays.fill(pages, known, pages.length, NO_PAGE);
    }
    if (pages[page] == NO_PAGE) {
      pages[page] = new int[PAGE];
      pageCount++;
    }
    pages[page][Cells.id(cell) & (PAGE - 1)] = number + 1;
  }

  private int[] numberByPage(Column[] columns, int size, boolean add) {
    long[] cells = columns[0].cells;
    int[] numbers = new int[size];
    int[] hashes = null;
    for (int row = 0; row < size; row++) {
      long cell = cells[row];
      if (!isPaged(cell)) {
        hashes = hashes == null ? Column.hashes(columns, size) : hashes;
        numbers[row] = find(columns, row, hashes[row], add);
        continue;
      }
      int page = pageOf(cell);
      numbers[row] =
          page < requireNonNull(pages).length ? pages[page][Cells.id(cell) & (PAGE - 1)] - 1 : -1;
      if (numbers[row] < 0 && add) {
        numbers[row] = size();
        put(cell, size());
        keys.add(columns, row);
      }
    }
    return numbers;
  }

  private int find(Column[] columns, int row, int hash, boolean add) {
    int mask = entries.length - 1;
    int at = place(hash);
    for (long entry; (entry = entries[at]) != 0; at = (at + 1) & mask) {
      if ((int) (entry >>> 32) == hash && matches((int) entry - 1, columns, row)) {
        return (int) entry - 1;
      }
    }
    if (!add) {
      return -1;
    }
    keys.add(columns, row);
    entries[at] = (long) hash << 32 | size();
    largestId = columns.length == 1 ? Math.max(largestId, Cells.id(columns[0].cells[row])) : 0;
    if (++hashed > entries.length / 2) {
      grow();
    }
    return size() - 1;
  }

  /** Mixes again, because the keys of a spilled table come back in the order of their hashes. */
  private int place(int hash) {
    return HashCommon.mix(hash) & (entries.length - 1);
  }

  private boolean matches(int number, Column[] columns, int row) {
    for (int i = 0; i < columns.length; i++) {
      if (!columns[i].same(row, keys.column(i), number)) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    long[] old = entries;
    entries = new long[old.length * (old.length < 1 << 14 ? 4 : 2)];
    for (long entry : old) {
      if (entry != 0) {
        int at = place((int) (entry >>> 32));
        while (entries[at] != 0) {
          at = (at + 1) & (entries.length - 1);
        }
        entries[at] = entry;
      }
    }
  }
}
