package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Budget;
import dev.tendril.engine.internal.memory.RowBuffer;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.memory.SpillFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Starts a pipeline with one reading of a table that is computed once, as far as anybody reads it.
 */
public final class SpoolScan extends Step.Blocking {
  private final Pipeline table;
  private final int[] columns;
  private final int[] aliases;

  /** Takes the table's slots, and those in which this reading gives them. */
  public SpoolScan(Pipeline table, int[] columns, int[] aliases) {
    this.table = table;
    this.columns = columns;
    this.aliases = aliases;
  }

  @Override
  public List<Pipeline> children() {
    return List.of(table);
  }

  @Override
  protected Source open(Source input, Batch seed, Worker worker) {
    return new Source() {
      private int next;

      @Override
      public @Nullable Batch next() {
        Batch stored =
            worker
                .context()
                .shared(
                    table, Recording.class, () -> new Recording(seed.width(), worker.fork(true)))
                .get(next);
        if (stored == null) {
          return null;
        }
        next++;
        Batch rows = seed.select(new int[stored.size()], stored.size(), stored.weights());
        for (int i = 0; i < columns.length; i++) {
          rows.set(aliases[i], stored.column(columns[i]));
        }
        return rows;
      }
    };
  }

  /** The batches so far: on the heap while they fit, and then in a file. */
  private final class Recording {
    private final int width;
    private final Source source;
    private final Budget budget;
    private final Budget.Share share;
    private final List<Batch> held = new ArrayList<>();
    private long bytes;
    private @Nullable SpillFile file;

    Recording(int width, Worker worker) {
      this.width = width;
      source = table.open(Batch.blank(1, width, null), worker);
      budget = worker.context().budget();
      share = budget.share();
    }

    synchronized @Nullable Batch get(int index) {
      if (index < held.size()) {
        return held.get(index);
      }
      if (file != null && index - held.size() < file.blocks()) {
        return file.read(index - held.size(), columns, width);
      }
      Batch batch = source.next();
      if (batch != null && file != null) {
        file.write(batch, columns);
      } else if (batch != null) {
        RowBuffer copy = new RowBuffer(columns, width);
        copy.addAll(batch);
        held.add(copy.toBatch());
        bytes += copy.bytes() + 8L * width;
        file = share.fits(bytes) ? null : budget.newFile();
      }
      return batch;
    }
  }
}
