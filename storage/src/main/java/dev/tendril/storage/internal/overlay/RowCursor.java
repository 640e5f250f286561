package dev.tendril.storage.internal.overlay;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.RowIndex;
import dev.tendril.storage.internal.table.RowWeights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a row in place where one stored {@link Csr} has all of it, and gathers it otherwise. */
final class RowCursor implements Rows {
  /** Of the same class as mapped rows, so that the compiler sees only one. */
  private static final IntBuffer NO_ROWS =
      ByteBuffer.allocateDirect(0).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();

  private final RowSource source;
  private final @Nullable Weights weights;

  /** The one table that holds every unchanged row, if there is such a table. */
  private final @Nullable Csr table;

  private final int tablePredicate;

  /** The weights in the order of that table, if it has them and they are up to date. */
  private final @Nullable RowWeights tableWeights;

  private final long @Nullable [] touched;
  private final long @Nullable [] alsoTouched;

  private @Nullable GatheredRow gatherer;
  private long @Nullable [] scratch;
  private int node;

  /** The current row's far ends if it was gathered, and null if it is read in place. */
  private int @Nullable [] gathered;

  /** Whether only its far ends are known so far. */
  private boolean recalled;

  private IntBuffer farEnds;
  private int firstInBuffer;
  private long firstPosition;

  RowCursor(RowSource source) {
    this.source = source;
    weights =
        source.selection.isWeighted()
            ? new Weights(source.snapshot, source.selection.weightKey())
            : null;
    tablePredicate = source.few != null && source.few.length == 1 ? source.few[0] : ABSENT;
    Relation relation = source.statements.stored.get(tablePredicate);
    table =
        relation == null
                || source.needsFilter(tablePredicate, relation)
                || source.needsSecondSide(relation)
                || (source.selection.isSorted() && !source.reversed)
            ? null
            : relation.rows(source.reversed);
    RowWeights copy = (relation == null || source.reversed) ? null : relation.weights();
    tableWeights =
        (weights != null && copy != null && weights.areStoredAs(copy.key())) ? copy : null;
    farEnds = Objects.requireNonNullElse(table == null ? null : table.whole(), NO_ROWS);
    touched = source.changed ? source.statements.changes(source.reversed).touched() : null;
    alsoTouched =
        source.changed && source.bothWays ? source.statements.changes(true).touched() : null;
  }

  @Override
  public int moveTo(int to) {
    node = to;
    Csr rows = table;
    if (rows == null || (touched != null && isTouched(touched, to))) {
      return (rows == null || source.bothWays || !source.ofEdges || source.selection.isOpenEnded())
          ? gather()
          : recall();
    }
    RowIndex index = rows.index();
    int slot = index.slot(to);
    if (slot < 0) {
      return 0;
    }
    long start = index.start(slot);
    int length = (int) (index.start(slot + 1) - start);
    gathered = null;
    firstPosition = start;
    firstInBuffer = (int) start;
    return rows.whole() != null ? length : moveWindow(rows, length);
  }

  private boolean isTouched(long[] bits, int key) {
    return ChangedRows.isSet(bits, key)
        || (alsoTouched != null && ChangedRows.isSet(alsoTouched, key));
  }

  /** A table too large for one buffer gets a view for each row. */
  private int moveWindow(Csr rows, int length) {
    IntBuffer view = rows.view(firstPosition, length);
    if (view == null) {
      return gather();
    }
    farEnds = view;
    firstInBuffer = 0;
    return length;
  }

  /** Most readers want only the far ends of a changed row, and those are worth keeping. */
  private int recall() {
    ChangedRows changed = source.statements.changes(source.reversed);
    Chain<RowChange> changes = changed.get(node, source.snapshot.version);
    if (changes == null) {
      return gather();
    }
    long way =
        4L * tablePredicate
            + (source.selection.isPerGraph() ? 2 : 0)
            + (source.dropsBlanks(tablePredicate) ? 1 : 0);
    int[] known = changed.cache.get(node, changes, way);
    if (known != null) {
      gathered = known;
      recalled = true;
      return known.length;
    }
    int length = gather();
    changed.cache.put(node, changes, way, row().farEnds(), length);
    return length;
  }

  private int gather() {
    recalled = false;
    if (gatherer == null) {
      gatherer = new GatheredRow(source);
    }
    int length = gatherer.gather(node);
    gathered = gatherer.farEnds();
    return length;
  }

  private GatheredRow row() {
    if (recalled) {
      gather();
    }
    return requireNonNull(gatherer);
  }

  private long tag(int index) {
    return gathered != null ? row().tag(index) : requireNonNull(table).tag(firstPosition + index);
  }

  private @Nullable RowChange addition(int index) {
    return gathered != null ? row().addition(index) : null;
  }

  @Override
  public int get(int index) {
    return gathered != null ? gathered[index] : farEnds.get(firstInBuffer + index);
  }

  @Override
  public long edge(int index) {
    return gathered != null ? row().edge(index) : source.edgeOf(tag(index));
  }

  @Override
  public double weight(int index) {
    if (weights == null) {
      return 1;
    }
    if (tableWeights != null && gathered == null) {
      return tableWeights.decode(tableWeights.contents().get(firstPosition + index));
    }
    RowChange added = addition(index);
    return added != null ? weights.ofEdge(added.edge()) : weights.atIndex(tag(index) >>> 1);
  }

  @Override
  public void copyEnds(int count, int[] into) {
    if (gathered != null) {
      System.arraycopy(gathered, 0, into, 0, count);
    } else if (count > 0) {
      farEnds.get(firstInBuffer, into, 0, count);
    }
  }

  @Override
  public void appendEnds(int[] nodes, int from, int to, IntArrayList ends) {
    Csr rows = table;
    if (rows == null || rows.whole() == null) {
      for (int at = from; at < to; at++) {
        appendRow(nodes[at], ends);
      }
      return;
    }
    int[] unchanged = touched == null ? nodes : new int[to - from];
    int first = touched == null ? from : 0;
    int end = touched == null ? to : 0;
    for (int at = from; touched != null && at < to; at++) {
      if (isTouched(touched, nodes[at])) {
        appendRow(nodes[at], ends);
      } else {
        unchanged[end++] = nodes[at];
      }
    }
    rows.appendFarEnds(unchanged, first, end, scratch(end - first), ends);
  }

  private void appendRow(int of, IntArrayList ends) {
    int length = moveTo(of);
    if (gathered != null) {
      ends.addElements(ends.size(), gathered, 0, length);
    }
    for (int i = 0; gathered == null && i < length; i++) {
      ends.add(get(i));
    }
  }

  private long[] scratch(int length) {
    if (scratch == null || scratch.length < length) {
      scratch = new long[2 * length];
    }
    return scratch;
  }

  @Override
  public void copyWeights(int[] indexes, int count, double[] into) {
    if (gathered != null) {
      Rows.super.copyWeights(indexes, count, into);
    } else {
      copyWeights(firstPosition, indexes, count, into);
    }
  }

  private void copyWeights(long first, int[] indexes, int count, double[] into) {
    if (tableWeights != null) {
      for (int i = 0; i < count; i++) {
        into[i] = tableWeights.decode(tableWeights.contents().get(first + indexes[i]));
      }
    } else if (weights == null || table == null) {
      Arrays.fill(into, 0, count, 1);
    } else {
      long[] cells = scratch(count);
      for (int i = 0; i < count; i++) {
        cells[i] = first + indexes[i];
      }
      table.replaceByTags(cells, count);
      weights.atTags(cells, count, into);
    }
  }

  @Override
  public void locate(int[] nodes, int count, int[] starts, int[] ends) {
    if (table == null || table.whole() == null) {
      Arrays.fill(starts, 0, count, -1);
      Arrays.fill(ends, 0, count, -1);
      return;
    }
    RowIndex index = table.index();
    for (int i = 0; i < count; i++) {
      long bounds = index.bounds(nodes[i]);
      starts[i] = (int) (bounds >>> Integer.SIZE);
      ends[i] = (int) bounds;
    }
    for (int i = 0; touched != null && i < count; i++) {
      if (isTouched(touched, nodes[i])) {
        starts[i] = -1;
        ends[i] = -1;
      }
    }
  }

  @Override
  public IntBuffer storedEnds() {
    return farEnds;
  }

  @Override
  public void copyStoredWeights(int[] positions, int count, double[] into) {
    copyWeights(0, positions, count, into);
  }

  @Override
  public int predicate(int index) {
    return gathered != null ? row().predicate(index) : tablePredicate;
  }

  @Override
  public int graph(int index) {
    return gathered != null ? row().graph(index) : source.graphOf(tag(index));
  }

  @Override
  public boolean isUndirected(int index) {
    return gathered != null ? row().isUndirected(index) : source.isUndirected(tag(index));
  }

  @Override
  public boolean isSource(int index) {
    RowChange added = addition(index);
    if (added != null) {
      return added.source();
    }
    boolean reversed = gathered != null ? row().isReversed(index) : source.reversed;
    if (!source.ofEdges) {
      return !reversed;
    }
    boolean mirrored = (tag(index) & 1) != 0;
    return mirrored == reversed || get(index) == node;
  }

  @Override
  public int nextRow(int from) {
    return source.nextRow(from);
  }
}
