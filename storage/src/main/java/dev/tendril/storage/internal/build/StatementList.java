package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.Limits;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.table.EdgeTable;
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
    entries += (rowFlags & EdgeTable.UNDIRECTED) != 0 ? 2 : 1;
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
  }

  int firstNewRow() {
    return firstNewRow;
  }

  int flags(int row) {
    return flags.get(row) ^ firstFlags;
  }

  boolean has(int row, int flag) {
    return (flags(row) & flag) != 0;
  }

  /** Tells whether a row also stands in the CSRs as its mirror image. */
  boolean isMirrored(int row) {
    return has(row, EdgeTable.UNDIRECTED) && sources.get(row) != targets.get(row);
  }

  /** Removes the marked rows, and puts in place of the marks how many went up to each row. */
  void remove(IntArray marks) {
    List<IntArray> columns = List.of(sources, predicates, targets, graphs, flags);
    int removed = 0;
    for (int row = firstNewRow; row < size; row++) {
      if (marks.get(row) != 0) {
        removed++;
      } else if (removed > 0) {
        for (IntArray column : columns) {
          column.set(row - removed, column.get(row));
        }
      }
      marks.set(row, removed);
    }
    size -= removed;
  }

  void forEach(int predicate, Loader.Ends visitor) {
    for (int row = 0, end = size; row < end; row++) {
      if (predicates.get(row) == predicate) {
        visitor.accept(sources.get(row), targets.get(row));
      }
    }
  }

  void clear() {
    List.of(sources, predicates, targets, graphs, flags).forEach(IntArray::clear);
  }
}
