package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.Column;
import java.io.IOException;

/** Collects the pairs of a {@link Listing}, each once and by rising id, and writes it. */
final class ListingWriter {
  private static final int KEY = 0;
  private static final int ID = 1;

  private final Scratch scratch;
  private final Records pairs;

  ListingWriter(Scratch scratch, Monitor monitor) {
    this.scratch = scratch;
    pairs = new Records(scratch, monitor);
  }

  void add(int key, int id) {
    pairs.add(key, id, 0);
  }

  long finish(FileWriter out) throws IOException {
    Records byKey = pairs.drainSortedBy(KEY);
    RowIndexWriter index = new RowIndexWriter(scratch);
    for (Records.Cursor pair = byKey.read(0, byKey.size()); pair.advance(); ) {
      index.add(pair.get(KEY));
    }
    long section =
        out.writeFields(index.finish(out), Column.write(out, byKey.size(), byKey.column(ID, 0)));
    index.clear();
    byKey.clear();
    return section;
  }
}
