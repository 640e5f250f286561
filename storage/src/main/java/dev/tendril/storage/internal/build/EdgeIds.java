package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.io.FileWriter;
import java.io.IOException;

/** The ids of a draft's edges: those from the snapshot keep theirs, and new ones count on. */
final class EdgeIds {
  private final StatementList edges;
  private final long firstNewId;

  /** For each edge from the snapshot, how far its id lies above its row. */
  private final LongArray gaps;

  EdgeIds(StatementList edges, long firstNewId, Scratch scratch) {
    this.edges = edges;
    this.firstNewId = firstNewId;
    gaps = new LongArray(scratch);
  }

  void keep(int row, long id) {
    gaps.set(row, id - row);
  }

  /** Returns the row of an edge from the snapshot, or -1 if it has been removed. */
  int rowOf(long id) {
    int last = edges.firstNewRow() - 1;
    if (last < 0) {
      return -1;
    }
    int low = (int) Math.max(0, id - gaps.get(last));
    int high = (int) Math.min(last, id - gaps.get(0));
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (of(middle) < id) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low <= last && of(low) == id ? low : -1;
  }

  /** Returns the id of the edge in a row, or for the row after the last, the next free id. */
  long of(int row) {
    return row < edges.firstNewRow() ? row + gaps.get(row) : firstNewId + row - edges.firstNewRow();
  }

  /** Writes the column of the edges' ids. */
  long write(FileWriter out) throws IOException {
    int count = edges.size();
    boolean unbroken = count == 0 || of(count - 1) - of(0) == count - 1;
    return unbroken
        ? ColumnWriter.writeLine(out, count, of(0), 1)
        : ColumnWriter.write(out, count, this::of);
  }
}
