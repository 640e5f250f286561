package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.table.Column;
import java.io.IOException;

/** Collects the pairs of a {@link Listing}, each once and by rising id, and writes it. */
final class ListingWriter {
  private final Scratch scratch;
  private final IntArray keys;
  private final IntArray ids;
  private int size;

  ListingWriter(Scratch scratch) {
    this.scratch = scratch;
    keys = new IntArray(scratch);
    ids = new IntArray(scratch);
  }

  void add(int key, int id) {
    keys.set(size, key);
    ids.set(size++, id);
  }

  long finish(FileWriter out, Monitor monitor) throws IOException {
    Order byKey = Order.range(scratch, size).drainSortedBy(keys::get, monitor);
    RowIndexWriter index = new RowIndexWriter(scratch);
    for (int i = 0; i < size; i++) {
      index.add(keys.get(byKey.get(i)));
    }
    byKey.rewrite(pair -> true, ids::get);
    long section = out.writeFields(index.finish(out), Column.write(out, size, byKey::get));
    index.clear();
    byKey.clear();
    keys.clear();
    ids.clear();
    return section;
  }
}
