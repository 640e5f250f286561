package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.Limits;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.table.EdgeTable;
import java.util.List;

/**
 * Edges, or values, in the order added. An <em>entry</em> is twice a row's number, plus one for the
 * mirror image of an undirected edge; it is unsigned.
 */
final class StatementList {
  final IntArray sources;
  final IntArray predicates;
  final IntArray targets;
  final IntArray graphs;

  /** Stored inverted, so that the commonest flags are zeros, which take no room. */
  private final IntArray flags;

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
    flags.set(size, rowFlags ^ EdgeTable.STATEMENT);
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
    return flags.get(row) ^ EdgeTable.STATEMENT;
  }

  boolean has(int row, int flag) {
    return (flags(row) & flag) != 0;
  }

  Order entries(Scratch scratch) {
    Order all = new Order(scratch);
    for (int row = 0; row < size; row++) {
      all.add(row << 1);
      if (has(row, EdgeTable.UNDIRECTED) && sources.get(row) != targets.get(row)) {
        all.add(row << 1 | 1);
      }
    }
    return all;
  }

  int from(int entry) {
    return ((entry & 1) == 0 ? sources : targets).get(entry >>> 1);
  }

  int to(int entry) {
    return ((entry & 1) == 0 ? targets : sources).get(entry >>> 1);
  }

  int predicate(int entry) {
    return predicates.get(entry >>> 1);
  }

  int graph(int entry) {
    return graphs.get(entry >>> 1);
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
