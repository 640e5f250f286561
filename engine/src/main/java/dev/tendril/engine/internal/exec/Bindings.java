package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds variables in each row to what a cursor finds for it, which may be stored cells. */
public final class Bindings extends Step.Streaming {
  /** Goes through the matches of one row at a time. It belongs to one thread. */
  public interface Cursor {
    void accept(Batch batch);

    void start(int row);

    boolean advance();

    /** Returns the id of the node that was found. */
    int node();

    /** Returns the value that was found with it. */
    default @Nullable Object value() {
      return null;
    }
  }

  private final Function<Worker, Cursor> cursors;
  private final int nodeSlot;
  private final int valueSlot;

  /** A negative slot is not bound. */
  public Bindings(Function<Worker, Cursor> cursors, int nodeSlot, int valueSlot) {
    this.cursors = cursors;
    this.nodeSlot = nodeSlot;
    this.valueSlot = valueSlot;
  }

  @Override
  protected Operator open(Worker worker) {
    Cursor cursor = cursors.apply(worker);
    return new Operator() {
      private Batch input = Batch.blank(0, 0, null);
      private int row;
      private boolean open;

      /** A match can be dear, so a limit should get few more than it needs. */
      private int wanted = 4;

      @Override
      public void accept(Batch batch) {
        input = batch;
        row = -1;
        open = false;
        cursor.accept(batch);
      }

      @Override
      public @Nullable Batch next() {
        IntArrayList rows = new IntArrayList(4);
        LongArrayList nodes = new LongArrayList(4);
        List<@Nullable Object> values = new ArrayList<>();
        for (long bytes = 0;
            rows.size() < wanted && bytes < 1 << 20 && (open || row + 1 < input.size());
            worker.run().spend(4)) {
          if (!open) {
            cursor.start(++row);
          }
          open = cursor.advance();
          if (open) {
            rows.add(row);
            nodes.add(Cells.NODE | cursor.node());
            if (valueSlot >= 0) {
              values.add(cursor.value());
              bytes += Values.bytes(values.get(values.size() - 1));
            }
          }
        }
        if (rows.isEmpty()) {
          return null;
        }
        wanted = Math.min(Batch.FULL, 4 * wanted);
        Batch found = input.select(rows.elements(), rows.size());
        if (nodeSlot >= 0) {
          found.set(nodeSlot, new Column(nodes.elements()));
        }
        return valueSlot < 0 ? found : found.set(valueSlot, Column.of(values.toArray()));
      }
    };
  }
}
