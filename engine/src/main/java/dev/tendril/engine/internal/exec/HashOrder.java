package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.memory.Sorter;
import java.util.Arrays;
import java.util.Map;

/** Orders rows by the hash of some canonical slots, which brings equal keys together. */
final class HashOrder implements Sorter.Order<Integer> {
  private final int[] slots;
  private final Map<Batch, int[]> recent = new java.util.WeakHashMap<>();

  HashOrder(int[] slots) {
    this.slots = slots;
  }

  int[] hashes(Batch batch) {
    return recent.computeIfAbsent(
        batch,
        unused ->
            Column.hashes(
                Arrays.stream(slots).mapToObj(batch::column).toArray(Column[]::new), batch.size()));
  }

  @Override
  public Integer keyOf(Batch batch, int row) {
    return hashes(batch)[row];
  }

  @Override
  public long prefix(Integer key) {
    return key;
  }

  @Override
  public int compare(Integer a, Integer b) {
    return Integer.compare(a, b);
  }
}
