package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.memory.RowBuffer;
import dev.tendril.engine.internal.memory.Sorter;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.memory.SpillFile;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a join's right side, by the hash of the shared slots that all of them bind. If they
 * outgrow the budget they lie in a file in the order of that hash, and only the first hash of each
 * block stays on the heap. Any thread may probe it.
 */
final class JoinTable {
  private static final int BLOCK = 64;

  private final Pairing pairing;
  private final int width;
  private final int[] keys;
  private final Batch rows;

  /** For each bucket its first row plus one, and for each row the next one plus one. */
  private int[] firsts = {};

  private int[] nexts = {};
  private int[] hashes = {};
  private @Nullable SpillFile file;

  JoinTable(Source source, Pairing pairing, int width, Worker worker) {
    this.pairing = pairing;
    this.width = width;
    Budget budget = worker.context().budget();
    Budget.Share share = budget.share();
    IntArrayList alwaysBound = new IntArrayList(pairing.shared());
    RowBuffer held = new RowBuffer(pairing.right(), width);
    SpillFile spool = null;
    for (Batch batch = source.next(); batch != null; batch = source.next()) {
      Batch canonical = batch.extend();
      for (int slot : pairing.shared()) {
        Column column = worker.terms().canonical(batch.column(slot), batch.size());
        canonical.set(slot, column);
        if (Arrays.stream(column.cells, 0, batch.size()).anyMatch(cell -> cell == Cells.UNBOUND)) {
          alwaysBound.rem(slot);
        }
      }
      if (spool != null) {
        spool.write(canonical, pairing.right());
        continue;
      }
      held.addAll(canonical);
      if (!share.fits(held.bytes() + 16L * held.size())) {
        spool = budget.newFile();
        Source pieces = Source.of(held.toBatch());
        for (Batch piece = pieces.next(); piece != null; piece = pieces.next()) {
          spool.write(piece, pairing.right());
        }
        held = new RowBuffer(pairing.right(), width);
        share.release();
      }
    }
    keys = alwaysBound.toIntArray();
    rows = held.toBatch();
    if (spool == null) {
      index();
    } else {
      sortOnDisk(spool, worker);
    }
  }

  private int[] hashesOf(Batch batch) {
    return Column.hashes(
        Arrays.stream(keys).mapToObj(batch::column).toArray(Column[]::new), batch.size());
  }

  private void index() {
    hashes = hashesOf(rows);
    firsts = new int[HashCommon.nextPowerOfTwo(Math.max(1, rows.size()))];
    nexts = new int[rows.size()];
    for (int row = rows.size() - 1; row >= 0; row--) {
      int bucket = hashes[row] & (firsts.length - 1);
      nexts[row] = firsts[bucket];
      firsts[bucket] = row + 1;
    }
  }

  private void sortOnDisk(SpillFile spool, Worker worker) {
    Budget budget = worker.context().budget();
    IntArrayList firstHashes = new IntArrayList();
    file = budget.newFile();
    try (spool;
        Sorter<Integer> sorter =
            new Sorter<>(
                new HashOrder(keys),
                pairing.right(),
                width,
                Long.MAX_VALUE,
                budget,
                worker.run())) {
      for (int block = 0; block < spool.blocks(); block++) {
        sorter.add(spool.read(block, pairing.right(), width));
      }
      for (Batch batch = sorter.next(); batch != null; batch = sorter.next()) {
        int[] own = hashesOf(batch);
        for (int start = 0; start < batch.size(); start += BLOCK) {
          firstHashes.add(own[start]);
          file.write(batch.slice(start, Math.min(batch.size(), start + BLOCK)), pairing.right());
        }
      }
    }
    hashes = firstHashes.toIntArray();
  }

  /** Returns the joined rows, in the order of the left ones. Some of its batches may be empty. */
  Source probe(Batch left, Terms terms) {
    Column[] columns = terms.canonical(left, keys);
    int[] wanted = Column.hashes(columns, left.size());
    // A row that leaves a key unbound is compatible with rows of any hash.
    boolean[] open = new boolean[left.size()];
    for (Column column : columns) {
      for (int row = 0; row < open.length; row++) {
        open[row] |= column.cells[row] == Cells.UNBOUND;
      }
    }
    return file == null
        ? probeHeap(left, wanted, open, terms)
        : probeFile(file, left, wanted, open, terms);
  }

  private Source probeHeap(Batch left, int[] wanted, boolean[] open, Terms terms) {
    return new Source() {
      private int row = -1;

      /** The next candidate plus one, or zero. */
      private int candidate;

      @Override
      public @Nullable Batch next() {
        IntArrayList lefts = new IntArrayList();
        IntArrayList rights = new IntArrayList();
        while (lefts.size() < Batch.FULL && (candidate != 0 || row + 1 < left.size())) {
          if (candidate == 0) {
            candidate =
                open[++row] ? Math.min(1, rows.size()) : firsts[wanted[row] & (firsts.length - 1)];
            continue;
          }
          if (open[row] || hashes[candidate - 1] == wanted[row]) {
            lefts.add(row);
            rights.add(candidate - 1);
          }
          candidate = open[row] ? (candidate + 1) % (rows.size() + 1) : nexts[candidate - 1];
        }
        return lefts.isEmpty()
            ? null
            : pairing.combine(left, lefts.elements(), rows, rights.elements(), lefts.size(), terms);
      }
    };
  }

  private Source probeFile(
      SpillFile blocks, Batch left, int[] wanted, boolean[] open, Terms terms) {
    return new Source() {
      private int row = -1;
      private int block;
      private int end;

      @Override
      public @Nullable Batch next() {
        while (block == end) {
          if (row + 1 == left.size()) {
            return null;
          }
          block = open[++row] ? 0 : Math.max(0, blocksBelow(wanted[row]) - 1);
          end = open[row] ? hashes.length : blocksBelow(wanted[row] + 1L);
        }
        Batch stored = blocks.read(block++, pairing.right(), width);
        int[] own = hashesOf(stored);
        int[] rights =
            IntStream.range(0, own.length)
                .filter(at -> open[row] || own[at] == wanted[row])
                .toArray();
        int[] lefts = new int[rights.length];
        Arrays.fill(lefts, row);
        return pairing.combine(left, lefts, stored, rights, rights.length, terms);
      }
    };
  }

  /** Counts the blocks whose first hash is less than this. */
  private int blocksBelow(long hash) {
    int low = 0;
    for (int high = hashes.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (hashes[middle] < hash) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
