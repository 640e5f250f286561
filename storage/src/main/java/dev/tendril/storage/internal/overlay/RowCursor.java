package dev.tendril.storage.internal.overlay;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.Entries;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.RowIndex;
import dev.tendril.storage.internal.table.RowWeights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row in place where one stored {@link Csr}, the <em>table</em>, has all of it. Any other
 * row is assembled from runs of stored entries and recent changes.
 */
final class RowCursor implements Rows {
  /** Of the same class as mapped rows, so that the compiler sees only one. */
  private static final IntBuffer NO_ROWS =
      ByteBuffer.allocateDirect(0).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();

  /** The far ends of an assembled row up to this length are copied, which makes them quicker. */
  private static final int LONGEST_COPIED = 1 << 12;

  private final RowSource source;
  private final @Nullable EdgeWeights weights;
  private final @Nullable Csr table;
  private final IntBuffer farEnds;

  /** The weights in the order of the table, if it has them and they are up to date. */
  private final @Nullable RowWeights tableWeights;

  /** Which rows the table does not have whole, or null if it has all. */
  private final @Nullable MixedRows mixed;

  private @Nullable RowAssembler assembler;
  private long[] spans = {};
  private int[] buffer = {};
  private int key;
  private boolean inPlace = true;
  private int firstPosition;

  /** The far ends of a row that is not in place, unless it is long. */
  private int @Nullable [] copied;

  /** Whether they come from the cache, so that nothing else of the row is known yet. */
  private boolean recalled;

  RowCursor(RowSource source) {
    this.source = source;
    weights =
        source.selection.isWeighted()
            ? new EdgeWeights(source.snapshot, source.selection.weightKey())
            : null;
    table = source.table();
    farEnds = table == null ? NO_ROWS : requireNonNull(table.whole());
    Relation main = source.single.main();
    RowWeights copy = (main == null || main.forward() != table) ? null : main.weights();
    tableWeights =
        (weights != null && copy != null && weights.areStoredAs(copy.key())) ? copy : null;
    mixed = table == null ? null : MixedRows.of(source);
  }

  @Override
  public int moveTo(int to) {
    key = to;
    Csr rows = table;
    if (rows == null || (mixed != null && mixed.mayHave(to))) {
      return rows != null && source.isCacheable() ? recall() : assemble();
    }
    long bounds = rows.row(to);
    inPlace = true;
    firstPosition = RowIndex.startOf(bounds);
    return RowIndex.lengthOf(bounds);
  }

  /** Most readers want only the far ends of a changed row, and those are worth keeping. */
  private int recall() {
    ChangedRows changed = source.statements.changes(source.reversed);
    ConsList<RowChange> changes = source.changed ? changed.get(key, source.snapshot.version) : null;
    // Without removals, the parts of a row only have to be put end to end.
    if (changes == null && !source.single.hasRemovals()) {
      return assemble();
    }
    int[] known = changed.cache.get(key, changes, source.way());
    if (known != null) {
      inPlace = false;
      copied = known;
      recalled = true;
      return known.length;
    }
    int length = assemble();
    // Copying a long row pays only if its changes are many, or it is read far more than edited.
    boolean pays = length <= Math.max(LONGEST_COPIED, 16L * ConsList.length(changes));
    if (changed.cache.hasRoomFor(length)
        && (pays || changed.cache.isReadOften(key, changes, source.way()))) {
      int[] ends = new int[length];
      copyEnds(length, ends);
      changed.cache.put(key, changes, source.way(), ends);
    }
    return length;
  }

  private int assemble() {
    if (assembler == null) {
      assembler = new RowAssembler(source);
    }
    int length = assembler.assemble(key);
    inPlace = false;
    recalled = false;
    copied = null;
    if (length <= LONGEST_COPIED) {
      buffer = IntArrays.grow(buffer, length, 0);
      assembler.row.runs.copyFarEnds(length, buffer, 0);
      copied = buffer;
    }
    return length;
  }

  private Runs runs() {
    if (recalled) {
      assemble();
    }
    return requireNonNull(assembler).row.runs;
  }

  private Entries entries(int index) {
    return inPlace ? requireNonNull(table) : runs().entries(index);
  }

  private int position(int index) {
    return inPlace ? firstPosition + index : runs().position(index);
  }

  @Override
  public int get(int index) {
    if (inPlace) {
      return farEnds.get(firstPosition + index);
    }
    return copied != null ? copied[index] : entries(index).farEnd(position(index));
  }

  @Override
  public long edge(int index) {
    return entries(index).edge(key, position(index));
  }

  @Override
  public int predicate(int index) {
    return entries(index).predicate(position(index));
  }

  @Override
  public int graph(int index) {
    return source.snapshot.graphLimit() == DEFAULT_GRAPH + 1
        ? DEFAULT_GRAPH
        : entries(index).graph(key, position(index));
  }

  @Override
  public boolean isUndirected(int index) {
    return entries(index).isUndirected(key, position(index));
  }

  @Override
  public boolean isSource(int index) {
    return entries(index).isSource(key, position(index));
  }

  @Override
  public double weight(int index) {
    if (weights == null) {
      return 1;
    }
    if (tableWeights != null && inPlace) {
      return tableWeights.get(firstPosition + index);
    }
    return entries(index) instanceof Csr stored
        ? weights.in(stored).atIndex(stored.tag(key, position(index)) >>> 1)
        : weights.ofEdge(edge(index));
  }

  @Override
  public void copyEnds(int count, int[] into) {
    copyEnds(count, into, 0);
  }

  private void copyEnds(int count, int[] into, int at) {
    if (inPlace) {
      farEnds.get(firstPosition, into, at, count);
    } else if (copied != null) {
      System.arraycopy(copied, 0, into, at, count);
    } else {
      runs().copyFarEnds(count, into, at);
    }
  }

  @Override
  public void appendEnds(int[] nodes, int from, int to, IntArrayList ends) {
    if (table != null && mixed == null) {
      table.appendFarEnds(nodes, from, to, spans(to - from), ends);
      return;
    }
    int count = to - from;
    int[] sorted = Arrays.copyOfRange(nodes, from, to);
    int plain = table == null || mixed == null ? 0 : mixed.moveToBack(sorted);
    if (table != null) {
      table.appendFarEnds(sorted, 0, plain, spans(count), ends);
    }
    List<Csr> parts = plain == count ? null : source.plainParts();
    for (int i = 0; parts != null && i < parts.size(); i++) {
      parts.get(i).appendFarEnds(sorted, plain, count, spans(count), ends);
    }
    for (int i = plain; parts == null && i < count; i++) {
      int length = moveTo(sorted[i]);
      int size = Csr.extend(ends, length);
      copyEnds(length, ends.elements(), size);
    }
  }

  private long[] spans(int length) {
    if (spans.length < length) {
      spans = new long[2 * length];
    }
    return spans;
  }

  @Override
  public void copyWeights(int[] indexes, int count, double[] into) {
    if (inPlace) {
      copyWeights(firstPosition, indexes, count, into);
    } else {
      Rows.super.copyWeights(indexes, count, into);
    }
  }

  private void copyWeights(int first, int[] indexes, int count, double[] into) {
    if (tableWeights != null) {
      tableWeights.copy(first, indexes, count, into);
    } else if (weights == null || table == null) {
      Arrays.fill(into, 0, count, 1);
    } else {
      long[] cells = spans(count);
      for (int i = 0; i < count; i++) {
        cells[i] = (long) first + indexes[i];
      }
      table.replaceByTags(cells, count);
      weights.in(table).atTags(cells, count, into);
    }
  }

  @Override
  public void locate(int[] nodes, int count, int[] starts, int[] ends) {
    if (table == null) {
      Arrays.fill(starts, 0, count, -1);
      Arrays.fill(ends, 0, count, -1);
      return;
    }
    table.locate(nodes, count, starts, ends);
    for (int i = 0; mixed != null && i < count; i++) {
      if (mixed.mayHave(nodes[i])) {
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
  public int nextRow(int from) {
    return source.nextRow(from);
  }
}
