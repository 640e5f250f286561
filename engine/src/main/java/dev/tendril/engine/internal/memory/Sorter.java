package dev.tendril.engine.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of any number of rows. What outgrows the budget is written out in sorted runs,
 * which are merged as the rows are read. Every other operator spills by way of this one.
 */
public final class Sorter<K> implements Source {
  private static final int BLOCK = 128;
  private static final long BLOCK_BYTES = 1 << 15;
  private static final int MOST_MERGED = 32;

  /** An order of rows, by keys that are computed once for each. */
  public interface Order<K> extends Comparator<K> {
    K keyOf(Batch batch, int row);

    /** Returns a number that never falls as keys rise, which spares most comparisons. */
    default long prefix(K key) {
      return 0;
    }

    /** Estimates what a key takes on the heap. */
    default long bytes(K key) {
      return 32;
    }
  }

  private final Order<K> order;
  private final int[] slots;
  private final int width;
  private final long wanted;
  private final Budget budget;
  private final Budget.Share share;
  private final Run run;
  private RowBuffer rows;
  private List<K> keys = new ArrayList<>();
  private long keyBytes;
  private @Nullable SpillFile file;

  /** The block at which each run starts, and then the end of the last. */
  private IntArrayList runs = IntArrayList.of(0);

  private @Nullable Source sorted;

  /** Fewer rows make a block if they are large, since a merge holds one block of each run. */
  private int blockRows = BLOCK;

  /** Takes the slots to keep, and how many of the first rows anybody will read. */
  public Sorter(Order<K> order, int[] slots, int width, long wanted, Budget budget, Run run) {
    this.order = order;
    this.slots = slots;
    this.width = width;
    this.wanted = wanted;
    this.budget = budget;
    this.run = run;
    share = budget.share();
    rows = new RowBuffer(slots, width);
  }

  /** Returns the order of a slot's {@link Cells#ORDINAL}s. */
  public static Order<Long> byOrdinal(int slot) {
    return new Order<>() {
      @Override
      public Long keyOf(Batch batch, int row) {
        return Cells.payload(batch.column(slot).cells[row]);
      }

      @Override
      public long prefix(Long key) {
        return key;
      }

      @Override
      public int compare(Long a, Long b) {
        return Long.compare(a, b);
      }
    };
  }

  /** Adds rows. All must be added before the first is read. */
  public void add(Batch batch) {
    rows.addAll(batch);
    for (int row = 0; row < batch.size(); row++) {
      K key = order.keyOf(batch, row);
      keys.add(key);
      keyBytes += 32 + order.bytes(key);
    }
    if (rows.size() / 2 > wanted && rows.size() >= BLOCK) {
      Batch best = takeSorted();
      add(best);
    } else if (!share.fits(rows.bytes() + keyBytes)) {
      spill();
    }
  }

  private Batch takeSorted() {
    int[] permutation = new int[rows.size()];
    Arrays.setAll(permutation, row -> row);
    List<K> all = keys;
    IntComparator byKey =
        (a, b) -> {
          run.spend(1);
          return order.compare(all.get(a), all.get(b));
        };
    long[] prefixes = new long[permutation.length];
    Arrays.setAll(prefixes, row -> order.prefix(all.get(row)));
    run.spend(prefixes.length);
    LongArrays.radixSortIndirect(permutation, prefixes, true);
    int[] spare = permutation.clone();
    for (int from = 0, to; from < permutation.length && from < wanted; from = to) {
      to = from + 1;
      while (to < permutation.length && prefixes[permutation[to]] == prefixes[permutation[from]]) {
        to++;
      }
      IntArrays.mergeSort(permutation, from, to, byKey, spare);
    }
    Batch result =
        rows.toBatch().select(permutation, (int) Math.min(wanted, permutation.length)).only(slots);
    rows = new RowBuffer(slots, width);
    keys = new ArrayList<>();
    keyBytes = 0;
    return result;
  }

  private void spill() {
    file = file == null ? budget.newFile() : file;
    blockRows =
        (int) Math.max(1, Math.min(blockRows, BLOCK_BYTES * (rows.size() + 8L) / rows.bytes()));
    write(Source.of(takeSorted()), file, runs);
    share.release();
  }

  private void write(Source from, SpillFile into, IntArrayList starts) {
    for (Batch batch = from.next(); batch != null; batch = from.next()) {
      for (int start = 0; start < batch.size(); start += blockRows) {
        into.write(batch.slice(start, Math.min(batch.size(), start + blockRows)), slots);
      }
    }
    starts.add(into.blocks());
  }

  @Override
  public @Nullable Batch next() {
    if (sorted == null) {
      sorted = file == null ? Source.of(takeSorted()) : mergeAll();
    }
    Batch batch = sorted.next();
    if (batch == null) {
      close();
    }
    return batch;
  }

  private Source mergeAll() {
    spill();
    while (runs.size() - 1 > MOST_MERGED) {
      SpillFile merged = budget.newFile();
      IntArrayList starts = IntArrayList.of(0);
      for (int first = 0; first < runs.size() - 1; first += MOST_MERGED) {
        write(merge(first, Math.min(runs.size() - 1, first + MOST_MERGED)), merged, starts);
      }
      requireNonNull(file).close();
      file = merged;
      runs = starts;
    }
    return merge(0, runs.size() - 1);
  }

  private Source merge(int firstRun, int endRun) {
    PriorityQueue<Cursor> heads =
        new PriorityQueue<>(
            (a, b) -> {
              int byKey = order.compare(a.key(), b.key());
              return byKey != 0 ? byKey : Integer.compare(a.endBlock, b.endBlock);
            });
    for (int i = firstRun; i < endRun; i++) {
      Cursor cursor = new Cursor(runs.getInt(i), runs.getInt(i + 1));
      if (cursor.advance()) {
        heads.add(cursor);
      }
    }
    return () -> {
      RowBuffer merged = new RowBuffer(slots, width);
      while (merged.size() < 4 * blockRows && !heads.isEmpty()) {
        Cursor least = heads.remove();
        merged.add(least.block, least.row);
        if (least.advance()) {
          heads.add(least);
        }
      }
      run.spend(merged.size());
      return merged.size() == 0 ? null : merged.toBatch();
    };
  }

  /** A place in one run. */
  private final class Cursor {
    final int endBlock;
    Batch block = Batch.blank(0, 0, null);
    int row;
    private int nextBlock;
    private @Nullable K key;

    Cursor(int firstBlock, int endBlock) {
      nextBlock = firstBlock;
      this.endBlock = endBlock;
    }

    K key() {
      return requireNonNull(key);
    }

    boolean advance() {
      if (++row >= block.size()) {
        if (nextBlock == endBlock) {
          return false;
        }
        block = requireNonNull(file).read(nextBlock++, slots, width);
        row = 0;
      }
      key = order.keyOf(block, row);
      return true;
    }
  }

  @Override
  public void close() {
    sorted = () -> null;
    share.release();
    if (file != null) {
      file.close();
    }
  }
}
