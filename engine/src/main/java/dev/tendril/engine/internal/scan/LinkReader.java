package dev.tendril.engine.internal.scan;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.storage.Direction;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link Link}'s rows for a batch of terms. Most are located where they are stored. The
 * others are gathered one at a time.
 */
public final class LinkReader {
  private static final int[] NONE = {};

  /**
   * After {@link #locate}, where each row starts in {@link #stored}, or -1 if it must be gathered.
   */
  public int[] starts = NONE;

  /** Where each row ends. */
  public int[] ends = NONE;

  /** After {@link #gather}, the far ends of one row. */
  public final LongArrayList gathered = new LongArrayList(0);

  /** The edges that lead to them, if those were asked for. */
  public final LongArrayList edges = new LongArrayList(0);

  private final Link link;
  private final Snapshot snapshot;
  private final Selection selection;
  private final boolean withEdges;
  private final @Nullable IntPredicate inGraphs;
  private final @Nullable Rows[] cursors = new Rows[3];
  private int[] ids = NONE;
  private long located;
  private @Nullable RowPlaces places;

  /** Takes whether rows must ascend, and whether the edges themselves are wanted. */
  public LinkReader(Link link, Snapshot snapshot, boolean sorted, boolean withEdges) {
    this.link = link;
    this.snapshot = snapshot;
    this.withEdges = withEdges;
    inGraphs = link.graphs().isAll() ? null : StatementScan.filter(link.graphs(), snapshot);
    Selection all = inGraphs == null ? link.selection() : link.selection().perGraph();
    selection = (sorted || link.repeats() == Link.Repeats.DROPPED) ? all.sorted() : all;
  }

  /** Returns the cursor over edges. */
  public Rows edgeRows() {
    if (cursors[0] == null) {
      cursors[0] = snapshot.edges(selection, link.direction());
    }
    return requireNonNull(cursors[0]);
  }

  /** Returns the cursor from literals to their nodes, or that from nodes to their literals. */
  public Rows valueRows(boolean fromLiterals) {
    int which = fromLiterals ? 1 : 2;
    if (cursors[which] == null) {
      cursors[which] = snapshot.values(selection, fromLiterals ? Direction.IN : Direction.OUT);
    }
    return requireNonNull(cursors[which]);
  }

  private Rows plainRows() {
    return link.hasEdges() ? edgeRows() : valueRows(link.direction() == Direction.IN);
  }

  /** Returns the ids that located rows point into. */
  public IntBuffer stored() {
    return plainRows().storedEnds();
  }

  /** Finds the rows of the first {@code count} canonical cells. */
  public void locate(long[] cells, int count) {
    if (starts.length < count) {
      ids = new int[count];
      starts = new int[count];
      ends = new int[count];
    }
    if (!link.isPlain() || withEdges) {
      Arrays.fill(starts, 0, count, -1);
      return;
    }
    long tag = link.nearTag();
    long strays = 0;
    for (int i = 0; i < count; i++) {
      strays |= Cells.tag(cells[i]) ^ tag;
      ids[i] = Cells.id(cells[i]);
    }
    for (int i = 0; strays != 0 && i < count; i++) {
      ids[i] = Math.max(0, Cells.idIf(tag, cells[i]));
    }
    located += count;
    if (located < Batch.FULL) {
      plainRows().locate(ids, count, starts, ends);
    } else {
      places = places == null ? new RowPlaces() : places;
      places.locate(plainRows(), ids, count, starts, ends);
    }
    for (int i = 0; strays != 0 && i < count; i++) {
      if (Cells.tag(cells[i]) != tag) {
        starts[i] = 0;
        ends[i] = 0;
      }
    }
  }

  /** Returns the length of a cell's row. */
  public int degree(long cell) {
    if (link.isPlain()) {
      return Cells.tag(cell) == link.nearTag() ? plainRows().moveTo(Cells.id(cell)) : 0;
    }
    return gather(cell);
  }

  /** Reads a cell's row into {@link #gathered}, and returns its length. */
  public int gather(long cell) {
    gathered.clear();
    edges.clear();
    if (Cells.tag(cell) == Cells.NODE) {
      if (link.hasEdges()) {
        read(edgeRows(), Cells.id(cell), Cells.NODE, true);
      }
      if (link.hasValues() && link.direction() != Direction.IN) {
        read(valueRows(false), Cells.id(cell), Cells.LITERAL, false);
      }
    } else if (Cells.tag(cell) == Cells.LITERAL
        && link.hasValues()
        && link.direction() != Direction.OUT) {
      read(valueRows(true), Cells.id(cell), Cells.NODE, false);
    }
    return gathered.size();
  }

  private void read(Rows rows, int key, long tag, boolean ofEdges) {
    boolean reversed = link.direction() == Direction.IN;
    int last = ABSENT;
    for (int i = 0, length = rows.moveTo(key); i < length; i++) {
      int far = rows.get(i);
      boolean repeated =
          (link.repeats() == Link.Repeats.DROPPED && far == last)
              || (link.dropsMirrors() && ofEdges && far != key && rows.isSource(i) == reversed);
      if (!repeated && (inGraphs == null || inGraphs.test(rows.graph(i)))) {
        last = far;
        gathered.add(tag | far);
        if (withEdges) {
          edges.add(ofEdges ? Cells.EDGE | rows.edge(i) : Cells.UNBOUND);
        }
      }
    }
  }
}
