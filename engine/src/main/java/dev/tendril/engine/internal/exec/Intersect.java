package dev.tendril.engine.internal.exec;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.scan.LinkReader;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.IntBuffer;
import java.util.List;

/**
 * Binds a variable to the nodes that several links all lead to, which closes a cycle without
 * building the pairs that do not close it. One row gives the candidates, and each other sifts them:
 * by a bitmap if it stays the same from row to row, and otherwise by merging or galloping.
 */
public final class Intersect extends Step.Streaming {
  /** A row that is this many times as long as the candidates is searched, and not read. */
  private static final int GALLOP = 8;

  private final List<Link> links;
  private final List<CellOperand> starts;
  private final int target;
  private final Yield yield;

  /** Takes plain links along edges that never repeat, and the term from which each starts. */
  public Intersect(List<Link> links, List<CellOperand> starts, int target, Yield yield) {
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
    return Operator.mapping(
        batch -> {
          merger.accept(batch);
          int[] counts = new int[batch.size()];
          for (int row = 0; row < counts.length; row++) {
            merger.start(row);
            counts[row] = merger.count;
          }
          return this.yield.weigh(batch, counts);
        });
  }

  /** One link's row for the current start. */
  private static final class Side {
    final LinkReader reader;
    final Rows cursor;
    final int nodeLimit;
    long[] keys = {};
    long key = Cells.UNBOUND;
    int length;

    /** Where the row starts among the stored ends, or -1 if the cursor stands at it. */
    int start;

    /** How many candidates it has sifted since it became the current row, and in all. */
    long sifted;

    long siftedEver;

    long[] marks = {};
    int[] marked = {};
    int markedCount;
    boolean isMarked;

    Side(Link link, Snapshot snapshot) {
      reader = new LinkReader(link, snapshot, true, false);
      cursor = new LinkReader(link, snapshot, true, false).edgeRows();
      nodeLimit = snapshot.nodeLimit();
    }

    /** Tells whether that is another row than before. */
    boolean moveTo(int row) {
      if (keys[row] == key) {
        return false;
      }
      key = keys[row];
      start = reader.starts[row];
      int node = Cells.idIf(Cells.NODE, key);
      length = start >= 0 ? reader.ends[row] - start : node == ABSENT ? 0 : cursor.moveTo(node);
      sifted = 0;
      isMarked = false;
      return true;
    }

    int[] copyInto(int[] old) {
      int[] ends = IntArrays.grow(old, length, 0);
      if (start < 0) {
        for (int i = 0; i < length; i++) {
          ends[i] = cursor.get(i);
        }
      } else if (length > 0) {
        IntBuffer stored = reader.stored();
        if (length >= 16) {
          stored.get(start, ends, 0, length);
        }
        for (int i = 0; length < 16 && i < length; i++) {
          ends[i] = stored.get(start + i);
        }
      }
      return ends;
    }

    /** Marking a row pays once it has been asked about as many nodes as it has. */
    void noteAsked(int candidates) {
      sifted += candidates;
      siftedEver += candidates;
      if (!isMarked && sifted >= length / 2 && siftedEver >= nodeLimit / 1024) {
        marks = marks.length == 0 ? new long[(nodeLimit >>> 6) + 1] : marks;
        for (int i = 0; i < markedCount; i++) {
          marks[marked[i] >>> 6] = 0;
        }
        marked = copyInto(marked);
        markedCount = length;
        for (int i = 0; i < length; i++) {
          marks[marked[i] >>> 6] |= 1L << marked[i];
        }
        isMarked = true;
      }
    }

    /**
     * Keeps those of the first {@code count} ascending nodes that the row has, and returns their
     * number.
     */
    int sift(int[] nodes, int count) {
      noteAsked(count);
      int kept = 0;
      if (isMarked) {
        long[] bits = marks;
        for (int i = 0; i < count; i++) {
          int node = nodes[i];
          nodes[kept] = node;
          kept += (int) (bits[node >>> 6] >>> node) & 1;
        }
        return kept;
      }
      IntBuffer stored = start < 0 ? null : reader.stored();
      for (int i = 0, at = 0; i < count && at < length; i++) {
        at = stored == null ? cursor.seek(at, length, nodes[i]) : seek(stored, at, nodes[i]);
        nodes[kept] = nodes[i];
        kept +=
            (at < length && (stored == null ? cursor.get(at) : stored.get(start + at)) == nodes[i])
                ? 1
                : 0;
      }
      return kept;
    }

    private int seek(IntBuffer stored, int from, int node) {
      int low = from;
      int span = GALLOP;
      for (; span < length - low && stored.get(start + low + span) < node; span *= 2) {
        low += span;
      }
      for (int left = Math.min(span, length - low); left > 1; ) {
        int half = left >>> 1;
        low += stored.get(start + low + half) < node ? half : 0;
        left -= half;
      }
      return low + (stored.get(start + low) < node ? 1 : 0);
    }
  }

  private final class Merger extends Fanout {
    private final Worker worker;
    private final Side[] sides;
    private int[] found = {};
    private int count;
    private int given;

    Merger(Worker worker) {
      super(target);
      this.worker = worker;
      sides =
          links.stream().map(link -> new Side(link, worker.run().snapshot())).toArray(Side[]::new);
    }

    @Override
    public void accept(Batch batch) {
      super.accept(batch);
      for (int i = 0; i < sides.length; i++) {
        sides[i].keys = starts.get(i).in(batch, worker.terms()).cells;
        sides[i].reader.locate(sides[i].keys, batch.size());
      }
    }

    @Override
    void start(int row) {
      given = 0;
      int leader = -1;
      long least = Long.MAX_VALUE;
      boolean moved = false;
      for (int i = 0; i < sides.length; i++) {
        boolean changed = sides[i].moveTo(row);
        moved |= changed;
        // A row that stays is better kept as a bitmap, unless it is much the shorter.
        long cost = (long) sides[i].length * (changed ? 1 : GALLOP);
        leader = cost < least ? i : leader;
        least = Math.min(least, cost);
      }
      if (!moved) {
        return;
      }
      found = sides[leader].copyInto(found);
      count = sides[leader].length;
      worker.run().spend(count);
      for (int i = 0; i < sides.length && count > 0; i++) {
        count = i == leader ? count : sides[i].sift(found, count);
      }
    }

    @Override
    int fill(long[] into, int from, int to) {
      int at = from;
      while (at < to && given < count) {
        into[at++] = Cells.NODE | found[given++];
      }
      return at;
    }
  }
}
