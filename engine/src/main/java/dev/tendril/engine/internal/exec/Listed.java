package dev.tendril.engine.internal.exec;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Binds a variable to each of some cells, which are found when they are first needed. */
public final class Listed extends Step.Streaming {
  private final int slot;
  private final List<Pipeline> children;
  private final Function<Worker, long[]> finder;

  public Listed(int slot, Function<Worker, long[]> finder) {
    this(slot, List.of(), finder);
  }

  Listed(int slot, List<Pipeline> children, Function<Worker, long[]> finder) {
    this.slot = slot;
    this.children = children;
    this.finder = finder;
  }

  @Override
  public List<Pipeline> children() {
    return children;
  }

  @Override
  protected Operator open(Worker worker) {
    return new Fanout(slot) {
      private long @Nullable [] cells;
      private int next;

      @Override
      void start(int row) {
        next = 0;
      }

      @Override
      int fill(long[] into, int from, int to) {
        if (cells == null) {
          cells = worker.context().shared(Listed.this, long[].class, () -> finder.apply(worker));
        }
        int count = Math.min(to - from, cells.length - next);
        System.arraycopy(cells, next, into, from, count);
        next += count;
        return from + count;
      }
    };
  }
}
