package dev.tendril.storage.internal.stack;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.internal.table.Dictionary;
import dev.tendril.storage.internal.table.PackedColumn;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** One id space across a generation's segments, each of which adds a range of ids. */
public final class TermStack {
  private final Dictionary[] dictionaries;
  private final PackedColumn[] removed;
  private final int limit;
  private final int count;

  TermStack(List<Dictionary> dictionaries, List<PackedColumn> removed, int firstId) {
    this.dictionaries = dictionaries.toArray(new Dictionary[0]);
    this.removed = removed.toArray(new PackedColumn[0]);
    limit = dictionaries.isEmpty() ? firstId : dictionaries.get(dictionaries.size() - 1).limit();
    long terms = 0;
    for (Dictionary dictionary : dictionaries) {
      terms += dictionary.count();
    }
    for (PackedColumn ids : removed) {
      terms -= ids.count();
    }
    count = (int) terms;
  }

  /** Returns the bound below which the ids lie. */
  public int limit() {
    return limit;
  }

  public int count() {
    return count;
  }

  /** Returns the number of the segment that gave out an id. */
  int indexOf(int id) {
    int index = 0;
    while (id >= dictionaries[index].limit()) {
      index++;
    }
    return index;
  }

  /** Returns the dictionary that gave out an id below the limit. */
  public Dictionary dictionaryOf(int id) {
    return dictionaries[indexOf(id)];
  }

  /** Tells whether an id below the limit has a term. */
  public boolean has(int id) {
    return count == limit || (dictionaryOf(id).kind(id) != 0 && !isRemoved(id));
  }

  public boolean mayHaveBlanks() {
    return Arrays.stream(dictionaries).anyMatch(Dictionary::mayHaveBlanks);
  }

  private boolean isRemoved(int id) {
    for (PackedColumn ids : removed) {
      if (ids.indexOf(id) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the id of the key in {@code key[from..to)}, or {@link Snapshot#ABSENT}. */
  public int find(byte[] key, int from, int to, int hash) {
    for (Dictionary dictionary : dictionaries) {
      int id = dictionary.count() == 0 ? ABSENT : dictionary.find(key, from, to, hash);
      if (id != ABSENT && !isRemoved(id)) {
        return id;
      }
    }
    return ABSENT;
  }

  /** Offers each id whose key may have this hash. */
  public void forEachCandidate(int hash, IntConsumer visitor) {
    for (Dictionary dictionary : dictionaries) {
      dictionary.probe(
          hash,
          id -> {
            visitor.accept(id);
            return false;
          });
    }
  }
}
