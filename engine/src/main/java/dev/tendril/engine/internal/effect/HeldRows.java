package dev.tendril.engine.internal.effect;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Callee;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.memory.SpillFile;
import dev.tendril.querylang.algebra.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows between two stages. They hold values and no ids, which the next snapshot might lack, and
 * go to a file once they outgrow the budget.
 */
final class HeldRows implements AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 20;

  final List<Var> columns;
  private final Budget budget;
  private final Budget.Share share;
  private final int[] slots;
  private final List<Batch> blocks = new ArrayList<>();
  private final List<@Nullable Object[]> open = new ArrayList<>();
  private @Nullable SpillFile file;
  private long openBytes;
  private long heldBytes;

  HeldRows(List<Var> columns, Budget budget) {
    this.columns = columns;
    this.budget = budget;
    share = budget.share();
    slots = IntStream.range(0, columns.size()).toArray();
  }

  void add(@Nullable Object[] row) {
    open.add(row);
    for (int i = 0; i < row.length; i++) {
      // Many rows often share one long list, whose size is then counted once.
      boolean shared = open.size() > 1 && isSame(row[i], open.get(open.size() - 2)[i]);
      openBytes += 16 + (shared ? 0 : Values.bytes(row[i]));
    }
    if (open.size() == Batch.FULL || openBytes > BLOCK_BYTES) {
      seal();
    }
  }

  @SuppressWarnings("ReferenceEquality") // The question is whether it takes room again.
  private static boolean isSame(@Nullable Object a, @Nullable Object b) {
    return a == b;
  }

  private void seal() {
    if (open.isEmpty()) {
      return;
    }
    Batch block = Batch.blank(open.size(), slots.length, null);
    for (int slot : slots) {
      @Nullable Object[] values = new Object[open.size()];
      for (int row = 0; row < values.length; row++) {
        values[row] = open.get(row)[slot];
      }
      block.set(slot, Column.of(values));
    }
    if (file == null && share.fits(heldBytes + openBytes)) {
      heldBytes += openBytes;
      blocks.add(block);
    } else {
      file = file == null ? budget.newFile() : file;
      file.write(block, slots);
    }
    open.clear();
    openBytes = 0;
  }

  /** Returns the rows, with each column in the slot of its index. */
  Source read() {
    seal();
    int[] next = {0};
    return () -> {
      int index = next[0]++;
      return index < blocks.size()
          ? blocks.get(index)
          : (file != null && index - blocks.size() < file.blocks())
              ? file.read(index - blocks.size(), slots, slots.length)
              : null;
    };
  }

  /** Returns them as the first rows of a plan, in which any other of these variables is unbound. */
  Callee asInput(List<Var> wanted) {
    Source rows = read();
    return new Callee() {
      @Override
      public @Nullable Batch next(int[] targets, int width) {
        Batch block = rows.next();
        if (block == null) {
          return null;
        }
        Batch batch = Batch.blank(block.size(), width, null);
        for (int i = 0; i < targets.length; i++) {
          int slot = columns.indexOf(wanted.get(i));
          if (slot >= 0) {
            batch.set(targets[i], block.column(slot));
          }
        }
        return batch;
      }

      @Override
      public List<dev.tendril.engine.internal.exec.Pipeline> queries() {
        return List.of();
      }
    };
  }

  @Override
  public void close() {
    share.release();
    if (file != null) {
      file.close();
    }
  }
}
