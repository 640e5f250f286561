package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.internal.table.Entries;
import java.util.Arrays;

/** A list of entries that are left where they lie: it holds only runs of their positions. */
final class Runs {
  private Entries[] sources = new Entries[4];
  private int[] firstPositions = new int[4];

  /** The index at which each run starts, and then the list's size. */
  private int[] starts = new int[5];

  private int count;

  /** The run that was asked for last. */
  private int current;

  int size() {
    return starts[count];
  }

  void clear() {
    count = 0;
    current = 0;
  }

  void add(Entries entries, int position, int length) {
    if (length == 0) {
      return;
    }
    int last = count - 1;
    if (last >= 0
        && sources[last] == entries
        && firstPositions[last] + starts[count] - starts[last] == position) {
      starts[count] += length;
      return;
    }
    if (count == sources.length) {
      sources = Arrays.copyOf(sources, 2 * count);
      firstPositions = Arrays.copyOf(firstPositions, 2 * count);
      starts = Arrays.copyOf(starts, 2 * count + 1);
    }
    sources[count] = entries;
    firstPositions[count] = position;
    starts[count + 1] = Math.addExact(starts[count], length);
    count++;
  }

  /** Adds the entries {@code [from, to)} of another list. */
  void add(Runs other, int from, int to) {
    for (int at = from, length; at < to; at += length) {
      int run = other.runOf(at);
      length = Math.min(to, other.starts[run + 1]) - at;
      add(other.sources[run], other.position(at), length);
    }
  }

  /** Replaces all entries from an index on with those of another list. */
  void replaceFrom(int index, Runs others) {
    if (index < size()) {
      int run = runOf(index);
      count = index == starts[run] ? run : run + 1;
      starts[count] = index;
      current = 0;
    }
    add(others, 0, others.size());
  }

  private int runOf(int index) {
    if (index < starts[current] || index >= starts[current + 1]) {
      int found = Arrays.binarySearch(starts, 0, count, index);
      current = found >= 0 ? found : -found - 2;
    }
    return current;
  }

  Entries entries(int index) {
    return sources[runOf(index)];
  }

  int position(int index) {
    int run = runOf(index);
    return firstPositions[run] + index - starts[run];
  }

  /** Copies the far ends of the first {@code length} entries to {@code into[at..]}. */
  void copyFarEnds(int length, int[] into, int at) {
    for (int run = 0; run < count && starts[run] < length; run++) {
      sources[run].copyFarEnds(
          firstPositions[run],
          Math.min(length, starts[run + 1]) - starts[run],
          into,
          at + starts[run]);
    }
  }
}
