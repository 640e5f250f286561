package dev.tendril.storage.internal.overlay;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.table.ValueIndex;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An index of the values that recent changes have set. The writer only lists them, and they are
 * sorted in when somebody searches. It finds candidates for every version, which the caller tests.
 */
final class RecentValues {
  private static final class Entry implements Comparable<Entry> {
    final int predicate;
    final long item;
    final @Nullable Literal value;
    final long sequence;
    int group;
    long key;

    Entry(int predicate, long item, @Nullable Literal value, long sequence) {
      this.predicate = predicate;
      this.item = item;
      this.value = value;
      this.sequence = sequence;
    }

    Entry at(int inGroup, long atKey) {
      group = inGroup;
      key = atKey;
      return this;
    }

    @Override
    public int compareTo(Entry other) {
      int order =
          predicate != other.predicate
              ? Integer.compare(predicate, other.predicate)
              : Integer.compare(group, other.group);
      order = order != 0 ? order : Long.compare(key, other.key);
      return order != 0 ? order : Long.compare(sequence, other.sequence);
    }
  }

  private final Clock clock;
  private final List<Entry> listed = new ArrayList<>();
  private final TreeSet<Entry> sorted = new TreeSet<>();
  private long count;

  RecentValues(Clock clock) {
    this.clock = clock;
  }

  /** Notes that a literal's id, or an edge's, now goes with a value under a predicate. */
  synchronized void add(int predicate, long item, Literal value) {
    Entry entry = new Entry(predicate, item, value, count++);
    listed.add(entry);
    clock.onRollback(() -> removeNewest(entry));
  }

  private synchronized void removeNewest(Entry entry) {
    if (listed.isEmpty()) {
      sorted.remove(entry);
    } else {
      listed.remove(listed.size() - 1);
    }
  }

  /** Returns the key under which a literal without a value is found in {@link ValueIndex#TEXT}. */
  static long textKey(Literal text) {
    return text.text().hashCode();
  }

  /** Returns the items of a {@link ValueIndex}'s group whose keys lie in {@code [low, high]}. */
  synchronized LongArrayList find(int predicate, int group, long low, long high) {
    for (Entry entry : listed) {
      Literal literal = requireNonNull(entry.value);
      XsdValue value = XsdValue.of(literal);
      sorted.add(
          value == null
              ? entry.at(ValueIndex.TEXT, textKey(literal))
              : entry.at(ValueIndex.groupOf(value.family()), ValueIndex.keyOf(value.key())));
    }
    listed.clear();
    LongArrayList items = new LongArrayList();
    if (low <= high) {
      Entry first = new Entry(predicate, 0, null, -1).at(group, low);
      Entry last = new Entry(predicate, 0, null, count).at(group, high);
      sorted.subSet(first, last).forEach(entry -> items.add(entry.item));
    }
    return items;
  }
}
