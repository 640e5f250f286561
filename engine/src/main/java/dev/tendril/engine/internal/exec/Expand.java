package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.scan.LinkReader;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Follows a link from a bound term: the join of the rows so far with one pattern, by index. */
public final class Expand extends Step.Streaming {
  private final Link link;
  private final CellOperand from;
  private final int target;
  private final int edge;
  private final Yield yield;

  /** Takes the slots for the far ends and, unless it is negative, for the edges. */
  public Expand(Link link, CellOperand from, int target, int edge, Yield yield) {
    this.link = link;
    this.from = from;
    this.target = target;
    this.edge = edge;
    this.yield = yield;
  }

  /** Returns this step as a left join. */
  public Expand orRow() {
    return new Expand(
        link, from, target, edge, yield.lists() ? Yield.EACH_OR_ROW : Yield.COUNT_OR_ROW);
  }

  /** Returns the step that keeps the rows from which the link leads nowhere. */
  public Expand negated() {
    return new Expand(link, from, target, -1, Yield.NONE);
  }

  @Override
  protected Operator open(Worker worker) {
    LinkReader reader = new LinkReader(link, worker.run().snapshot(), false, edge >= 0);
    return yield.lists()
        ? new Lister(reader, worker.terms())
        : Operator.mapping(
            batch -> {
              long[] cells = from.in(batch, worker.terms()).cells;
              reader.locate(cells, batch.size());
              int[] degrees = new int[batch.size()];
              for (int row = 0; row < degrees.length; row++) {
                degrees[row] =
                    reader.starts[row] < 0
                        ? reader.degree(cells[row])
                        : reader.ends[row] - reader.starts[row];
              }
              return this.yield.weigh(batch, degrees);
            });
  }

  private final class Lister implements Operator {
    private final LinkReader reader;
    private final Terms terms;
    private Batch input = Batch.blank(0, 0, null);
    private long[] keys = {};
    private int row;

    /** How many of the current row's far ends are out. */
    private int given;

    /** About how many far ends are still to come. */
    private long left;

    private boolean oneEach;

    Lister(LinkReader reader, Terms terms) {
      this.reader = reader;
      this.terms = terms;
    }

    @Override
    public void accept(Batch batch) {
      input = batch;
      keys = from.in(batch, terms).cells;
      reader.locate(keys, batch.size());
      row = 0;
      given = 0;
      left = 0;
      int[] starts = reader.starts;
      int[] ends = reader.ends;
      int irregular = 0;
      for (int i = 0, size = batch.size(); i < size; i++) {
        int degree = starts[i] < 0 ? 4 : ends[i] - starts[i];
        left += degree;
        irregular |= degree ^ 1;
      }
      oneEach = irregular == 0;
      left += yield == Yield.EACH_OR_ROW ? batch.size() : 0;
    }

    @Override
    public @Nullable Batch next() {
      int size = input.size();
      if (row == size) {
        return null;
      }
      return oneEach ? oneEach(size) : list(size);
    }

    /** Most properties have one value for each node, and then no row moves. */
    private Batch oneEach(int size) {
      IntBuffer stored = reader.stored();
      int[] starts = reader.starts;
      long tag = link.farTag();
      long[] cells = new long[size];
      for (int i = 0; i < size; i++) {
        cells[i] = tag | stored.get(starts[i]);
      }
      row = size;
      return input.extend().set(target, new Column(cells));
    }

    private Batch list(int size) {
      int capacity =
          left > 0 ? (int) Math.min(Batch.FULL, left) : Math.min(Batch.FULL, 4 * size + 4 * given);
      long[] cells = new long[capacity];
      long[] edges = edge < 0 ? null : new long[capacity];
      int[] rows = new int[capacity];
      IntBuffer stored = link.isPlain() ? reader.stored() : null;
      long tag = link.farTag();
      boolean optional = yield == Yield.EACH_OR_ROW;
      int count = 0;
      int at = row;
      int done = given;
      while (at < size && count < capacity) {
        int start = reader.starts[at];
        int degree;
        int taken;
        if (start >= 0 && stored != null) {
          degree = reader.ends[at] - start;
          taken = Math.min(degree - done, capacity - count);
          for (int i = 0; i < taken; i++) {
            cells[count + i] = tag | stored.get(start + done + i);
            rows[count + i] = at;
          }
        } else {
          degree = done == 0 ? reader.gather(keys[at]) : reader.gathered.size();
          taken = Math.min(degree - done, capacity - count);
          reader.gathered.getElements(done, cells, count, taken);
          if (edges != null) {
            reader.edges.getElements(done, edges, count, taken);
          }
          Arrays.fill(rows, count, count + taken, at);
        }
        count += taken;
        done += taken;
        if (done == degree) {
          if (degree == 0 && optional) {
            rows[count++] = at;
          }
          done = 0;
          at++;
        }
      }
      row = at;
      given = done;
      left -= count;
      Batch output = input.select(rows, count).set(target, new Column(cells));
      return edges == null ? output : output.set(edge, new Column(edges));
    }
  }
}
