package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.table.Entries;
import java.util.ArrayList;
import java.util.List;

/** Recent changes to one row, as entries beside the stored ones. */
final class ChangeEntries implements Entries {
  final List<RowChange> changes = new ArrayList<>();

  @Override
  public int predicate(int position) {
    return changes.get(position).predicate();
  }

  @Override
  public int farEnd(int position) {
    return changes.get(position).farEnd();
  }

  @Override
  public void copyFarEnds(int position, int count, int[] into, int at) {
    for (int i = 0; i < count; i++) {
      into[at + i] = farEnd(position + i);
    }
  }

  @Override
  public long edge(int key, int position) {
    return changes.get(position).edge();
  }

  @Override
  public int graph(int key, int position) {
    return changes.get(position).graph();
  }

  @Override
  public boolean isUndirected(int key, int position) {
    return changes.get(position).undirected();
  }

  @Override
  public boolean isSource(int key, int position) {
    return changes.get(position).source();
  }
}
