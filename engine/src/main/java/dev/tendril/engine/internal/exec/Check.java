package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.scan.Link;
import dev.tendril.engine.internal.scan.LinkReader;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Snapshot;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the rows in which a link joins two bound terms, or those in which it does not. */
public final class Check extends Step.Streaming implements Sieve {
  /** Marking this many far ends costs about what one search of a row does. */
  private static final int MARKS_PER_SEARCH = 8;

  private final Link link;
  private final CellOperand from;
  private final CellOperand to;
  private final boolean wanted;

  /** It is quickest if {@code from} is the term that changes less often. */
  public Check(Link link, CellOperand from, CellOperand to, boolean wanted) {
    this.link = link;
    this.from = from;
    this.to = to;
    this.wanted = wanted;
  }

  /** Returns the step that keeps the other rows. */
  public Check negated() {
    return new Check(link, from, to, !wanted);
  }

  /** Returns the end that is a constant, if one is. */
  private CellOperand fixed() {
    return from.slot() < 0 ? from : to;
  }

  @Override
  public boolean sifts(int slot) {
    return Cells.tag(fixed().cell()) == Cells.NODE
        && Math.max(from.slot(), to.slot()) == slot
        && link.isPlain()
        && link.hasEdges();
  }

  @Override
  public @Nullable IdSet sift(IdSet terms, Worker worker) {
    Snapshot snapshot = worker.run().snapshot();
    Rows row =
        snapshot.edges(link.selection(), (from.slot() < 0 ? link : link.reversed()).direction());
    int degree = row.moveTo(Cells.id(fixed().cell()));
    if (terms.size() * MARKS_PER_SEARCH < Math.max(degree, snapshot.nodeLimit() / Long.SIZE)) {
      return null;
    }
    long[] marks = IdSet.newBitmap(snapshot);
    for (int i = 0; i < degree; i++) {
      int node = row.get(i);
      marks[node >>> 6] |= 1L << node;
    }
    worker.run().spend(degree);
    return terms.filter(IdSet.ofBitmap(snapshot, marks), wanted);
  }

  @Override
  protected Operator open(Worker worker) {
    return Operator.mapping(new Searcher(worker)::filter);
  }

  private final class Searcher {
    private final Terms terms;
    private final LinkReader reader;
    private final int limit;

    /** A bit for each far end of one row, once that row has been searched often enough. */
    private long @Nullable [] marks;

    private long markedKey = Cells.UNBOUND;
    private int markedStart;
    private int markedEnd;
    private long gatheredKey = Cells.UNBOUND;
    private long lastKey = Cells.UNBOUND;
    private long searchesOfKey;
    private long searches;

    Searcher(Worker worker) {
      terms = worker.terms();
      Snapshot snapshot = terms.snapshot();
      reader = new LinkReader(link, snapshot, true, false);
      limit = link.farTag() == Cells.NODE ? snapshot.nodeLimit() : snapshot.literalLimit();
    }

    Batch filter(Batch batch) {
      int size = batch.size();
      long[] keys = from.in(batch, terms).cells;
      long[] ends = to.in(batch, terms).cells;
      // Rows with one key mostly come together, and their stored row is found once.
      long[] distinct = new long[size];
      int[] bounds = new int[size + 1];
      int runs = 0;
      for (int row = 0; row < size; row++) {
        if (row == 0 || keys[row] != keys[row - 1]) {
          distinct[runs] = keys[row];
          bounds[runs++] = row;
        }
      }
      bounds[runs] = size;
      reader.locate(distinct, runs);
      IntBuffer stored = link.isPlain() ? reader.stored() : null;
      int[] kept = new int[size];
      int count = 0;
      for (int run = 0; run < runs; run++) {
        count =
            reader.starts[run] < 0 || stored == null
                ? searchGathered(distinct[run], ends, bounds[run], bounds[run + 1], kept, count)
                : searchStored(
                    stored, run, distinct[run], ends, bounds[run], bounds[run + 1], kept, count);
      }
      return batch.keep(kept, count);
    }

    private int searchGathered(long key, long[] ends, int first, int last, int[] kept, int before) {
      if (key != gatheredKey) {
        gatheredKey = key;
        reader.gather(key);
        if (link.direction() == Direction.BOTH) {
          reader.gathered.unstableSort(null);
        }
      }
      int count = before;
      for (int row = first; row < last; row++) {
        kept[count] = row;
        count +=
            (Arrays.binarySearch(reader.gathered.elements(), 0, reader.gathered.size(), ends[row])
                        >= 0)
                    == wanted
                ? 1
                : 0;
      }
      return count;
    }

    private int searchStored(
        IntBuffer stored,
        int run,
        long key,
        long[] ends,
        int first,
        int last,
        int[] kept,
        int before) {
      int start = reader.starts[run];
      int end = reader.ends[run];
      long tag = link.farTag();
      long[] bits = end - start > 2 ? marksOf(stored, key, start, end, last - first) : null;
      int count = before;
      for (int row = first; row < last; row++) {
        int id = Cells.id(ends[row]);
        boolean found =
            Cells.tag(ends[row]) == tag
                && (bits != null
                    ? (bits[id >>> 6] & (1L << id)) != 0
                    : contains(stored, start, end, id));
        kept[count] = row;
        count += found == wanted ? 1 : 0;
      }
      return count;
    }

    private long @Nullable [] marksOf(IntBuffer stored, long key, int start, int end, int asked) {
      if (key == markedKey) {
        return marks;
      }
      searchesOfKey = (key == lastKey ? searchesOfKey : 0) + asked;
      lastKey = key;
      searches += asked;
      if (searchesOfKey < 4
          || searchesOfKey * MARKS_PER_SEARCH * (from.slot() < 0 ? 64 : 1) < end - start
          || searches < limit / 1024) {
        return null;
      }
      marks = marks == null ? new long[(limit >>> 6) + 1] : marks;
      for (int at = markedStart; at < markedEnd; at++) {
        marks[stored.get(at) >>> 6] = 0;
      }
      for (int at = start; at < end; at++) {
        int id = stored.get(at);
        marks[id >>> 6] |= 1L << id;
      }
      markedKey = key;
      markedStart = start;
      markedEnd = end;
      return marks;
    }
  }

  private static boolean contains(IntBuffer sorted, int start, int end, int id) {
    int low = start;
    for (int length = end - start; length > 1; ) {
      int half = length >>> 1;
      low += sorted.get(low + half) <= id ? half : 0;
      length -= half;
    }
    return low < end && sorted.get(low) == id;
  }
}
