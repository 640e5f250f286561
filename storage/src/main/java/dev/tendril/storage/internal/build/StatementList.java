package dev.tendril.storage.internal.build;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.internal.Limits;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.EdgeTable;
import java.io.IOException;
import java.util.List;

/** Edges, or values, in the order added. */
final class StatementList {
  final IntArray sources;
  final IntArray predicates;
  final IntArray targets;
  final IntArray graphs;

  /** How each row differs from the first, which is mostly zeros that take no room. */
  private final IntArray flags;

  private int firstFlags;
  private boolean anyUndirected;
  private boolean anyNewStatement;
  private int size;
  private int entries;

  /** The rows before this one come from the store, and so are known to be wanted. */
  private int firstNewRow;

  StatementList(Scratch scratch) {
    sources = new IntArray(scratch);
    predicates = new IntArray(scratch);
    targets = new IntArray(scratch);
    graphs = new IntArray(scratch);
    flags = new IntArray(scratch);
  }

  /** Adds a row with the flags of an {@link EdgeTable}, and returns its number. */
  int add(int source, int predicate, int target, int graph, int rowFlags) {
    boolean undirected = (rowFlags & EdgeTable.UNDIRECTED) != 0;
    anyUndirected |= undirected;
    anyNewStatement |= (rowFlags & EdgeTable.STATEMENT) != 0;
    entries += undirected ? 2 : 1;
    if (entries > Limits.STATEMENTS) {
      throw Limits.tooManyStatements();
    }
    sources.set(size, source);
    predicates.set(size, predicate);
    targets.set(size, target);
    graphs.set(size, graph);
    firstFlags = size == 0 ? rowFlags : firstFlags;
    flags.set(size, rowFlags ^ firstFlags);
    return size++;
  }

  int size() {
    return size;
  }

  void startNewRows() {
    firstNewRow = size;
    anyNewStatement = false;
  }

  /** Tells whether a new row could repeat a statement, and so have to go. */
  boolean mayHaveRepeats() {
    return anyNewStatement;
  }

  int firstNewRow() {
    return firstNewRow;
  }

  private int flags(int row) {
    return flags.get(row) ^ firstFlags;
  }

  boolean anyUndirected() {
    return anyUndirected;
  }

  long writeFlags(FileWriter out) throws IOException {
    return flags.isUntouched()
        ? ColumnWriter.writeLine(out, size, firstFlags, 0)
        : ColumnWriter.write(out, size, this::flags);
  }

  boolean has(int row, int flag) {
    return (flags(row) & flag) != 0;
  }

  /** Tells whether a row also stands in the CSRs as its mirror image. */
  boolean isMirrored(int row) {
    return anyUndirected && has(row, EdgeTable.UNDIRECTED) && sources.get(row) != targets.get(row);
  }

  void remove(RemovedRows removed) {
    int[] chunk = new int[IntArray.CHUNK];
    int[] staying = new int[IntArray.CHUNK];
    int end = firstNewRow;
    for (int row = firstNewRow, length; row < size; row += length) {
      length = Math.min(chunk.length, size - row);
      int kept = 0;
      for (int i = 0; i < length; i++) {
        staying[kept] = i;
        kept += removed.rowNow(row + i) < 0 ? 0 : 1;
      }
      for (IntArray column : columns()) {
        if (!column.isUntouched()) {
          column.read(row, chunk, length);
          for (int i = 0; kept < length && i < kept; i++) {
            chunk[i] = chunk[staying[i]];
          }
          column.write(end, chunk, 0, kept);
        }
      }
      end += kept;
    }
    size = end;
  }

  private List<IntArray> columns() {
    return List.of(sources, predicates, targets, graphs, flags);
  }

  void forEach(int predicate, Loader.Ends visitor) {
    for (int row = 0, end = predicate == ABSENT ? 0 : size; row < end; row++) {
      if (predicates.get(row) == predicate) {
        visitor.accept(sources.get(row), targets.get(row));
      }
    }
  }

  void clear() {
    columns().forEach(IntArray::clear);
  }
}
