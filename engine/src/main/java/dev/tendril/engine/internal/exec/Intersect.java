package dev.tendril.engine.internal.exec;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Operand;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.scan.LinkReader;
import dev.tendril.storage.internal.Rows;
import java.util.Arrays;
import java.util.List;

/**
 * Binds a variable to the nodes that several links all lead to, which closes a cycle without
 * building the pairs that do not close it. The shortest row leads, and the others are galloped in.
 */
public final class Intersect extends Step.Streaming {
  private final List<Link> links;
  private final List<Operand> starts;
  private final int target;
  private final Yield yield;

  /** Takes plain links along edges, and the term from which each starts. */
  public Intersect(List<Link> links, List<Operand> starts, int target, Yield yield) {
    this.links = links;
    this.starts = starts;
    this.target = target;
    this.yield = yield;
  }

  @Override
  protected Operator open(Worker worker) {
    Merger merger = new Merger(worker);
    if (yield.lists()) {
      return merger;
    }
    long[] scratch = new long[Batch.FULL];
    return Operator.mapping(
        batch -> {
          merger.accept(batch);
          int[] counts = new int[batch.size()];
          for (int row = 0; row < counts.length; row++) {
            merger.start(row);
            int found;
            do {
              found = merger.fill(scratch, 0, this.yield == Yield.ANY ? 1 : scratch.length);
              counts[row] += found;
            } while (found == scratch.length);
          }
          return this.yield.weigh(batch, counts);
        });
  }

  private final class Merger extends Fanout {
    private final Worker worker;
    private final Rows[] rows = new Rows[links.size()];
    private final long[][] keys = new long[rows.length][];
    private final int[] current = new int[rows.length];
    private final int[] lengths = new int[rows.length];
    private final int[] places = new int[rows.length];
    private int leader;

    Merger(Worker worker) {
      super(target);
      this.worker = worker;
      Arrays.setAll(
          rows, i -> new LinkReader(links.get(i), worker.run().snapshot(), true, false).edgeRows());
      Arrays.fill(current, ABSENT);
    }

    @Override
    public void accept(Batch batch) {
      super.accept(batch);
      Arrays.setAll(keys, i -> starts.get(i).in(batch, worker.terms()).cells);
    }

    @Override
    void start(int row) {
      leader = 0;
      for (int i = 0; i < rows.length; i++) {
        int node = Cells.idIf(Cells.NODE, keys[i][row]);
        if (node != current[i]) {
          current[i] = node;
          lengths[i] = node == ABSENT ? 0 : rows[i].moveTo(node);
        }
        places[i] = 0;
        leader = lengths[i] < lengths[leader] ? i : leader;
      }
      worker.run().spend(lengths[leader]);
    }

    @Override
    int fill(long[] into, int from, int to) {
      int count = from;
      Rows lead = rows[leader];
      while (count < to && places[leader] < lengths[leader]) {
        int node = lead.get(places[leader]++);
        boolean inAll = true;
        for (int i = 0; inAll && i < rows.length; i++) {
          if (i != leader) {
            places[i] = rows[i].seek(places[i], lengths[i], node);
            if (places[i] == lengths[i]) {
              places[leader] = lengths[leader];
              return count;
            }
            inAll = rows[i].get(places[i]) == node;
          }
        }
        into[count] = Cells.NODE | node;
        count += inAll ? 1 : 0;
      }
      return count;
    }
  }
}
