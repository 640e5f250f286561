package dev.tendril.storage.internal.overlay;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.stack.RelationStack;
import dev.tendril.storage.internal.stack.SortedIds;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.PropertyColumn;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.RowIndex;
import dev.tendril.storage.internal.table.Segment;
import dev.tendril.storage.internal.table.ValueIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * Finds one predicate's literals, or the edges with one property, by value: in each segment's
 * {@link ValueIndex}, and among the {@link RecentValues}. A segment of format 1 is scanned.
 */
final class ValueSearch {
  /** How many literals' rows stand for all in an estimate. */
  private static final int SAMPLES = 16;

  private final StoreSnapshot snapshot;
  private final int predicate;
  private final ValueCursor cursor;
  private final int group;
  private final long low;
  private final long high;

  /** The key of a text among the recent values, which have no ids. */
  private final long recentKey;

  /** The exact test of the value at the cursor. */
  private final BooleanSupplier test;

  /** Whether a key strictly between the bounds spares that test. */
  private final boolean keysDecide;

  ValueSearch(StoreSnapshot snapshot, int predicate, ValueRange range) {
    this.snapshot = snapshot;
    this.predicate = predicate;
    cursor = new ValueCursor(snapshot, predicate);
    group = ValueIndex.groupOf(range.family());
    low = ValueIndex.keyOf(range.low() == null ? Double.NEGATIVE_INFINITY : range.low().key());
    high = ValueIndex.keyOf(range.high() == null ? Double.POSITIVE_INFINITY : range.high().key());
    test = () -> range.contains(cursor.value());
    keysDecide = range.family() != XsdValue.Family.DURATION && high != ValueIndex.keyOf(Double.NaN);
    recentKey = 0;
  }

  /** Searches the recent edges for a text, and the stored ones for one literal that spells it. */
  private ValueSearch(StoreSnapshot snapshot, int key, String text, int literal) {
    this.snapshot = snapshot;
    predicate = key;
    cursor = new ValueCursor(snapshot, key);
    group = ValueIndex.TEXT;
    low = literal;
    high = literal;
    test = () -> cursor.literal().isText() && cursor.literal().text().equals(text);
    keysDecide = false;
    recentKey = RecentValues.textKey(Literal.of(text));
  }

  /** Returns the searches that together find the edges with a text, in any language. */
  static Stream<ValueSearch> ofText(StoreSnapshot snapshot, int key, String text) {
    int[] stored = snapshot.literalsSpelled(text);
    return Arrays.stream(stored.length > 0 ? stored : new int[] {Snapshot.ABSENT})
        .mapToObj(literal -> new ValueSearch(snapshot, key, text, literal));
  }

  int[] literals() {
    IntArrayList found = new IntArrayList();
    for (RelationStack.Layer layer : snapshot.generation().values().get(predicate).layers()) {
      ValueIndex index = layer.segment().valueIndex(predicate);
      if (index != null) {
        search(index, this::keyOfLiteral, found::add);
      } else if (layer.added() != null && layer.segment().id().isFormat1()) {
        RowIndex rows = layer.added().reverse().index();
        for (int slot = 0; slot < rows.slots(); slot++) {
          if (rows.start(slot) < rows.start(slot + 1) && holdsFor(rows.key(slot))) {
            found.add(rows.key(slot));
          }
        }
      }
    }
    for (long literal : recent(snapshot.overlay.recentLiterals)) {
      if (literal < snapshot.literalLimit() && holdsFor((int) literal)) {
        found.add((int) literal);
      }
    }
    return SortedIds.of(found);
  }

  private boolean holdsFor(int literal) {
    return cursor.moveTo(literal).hasValue() && test.getAsBoolean();
  }

  long estimateValues() {
    long sum = recent(snapshot.overlay.recentLiterals).length;
    for (RelationStack.Layer layer : snapshot.generation().values().get(predicate).layers()) {
      ValueIndex index = layer.segment().valueIndex(predicate);
      Relation added = layer.added();
      if (added != null && index != null) {
        int from = index.firstAtLeast(group, low, this::keyOfLiteral);
        int count = index.firstAtLeast(group, high + 1, this::keyOfLiteral) - from;
        int samples = Math.min(count, SAMPLES);
        long sampled = 0;
        for (long i = 0; i < samples; i++) {
          int literal = index.item(from + (int) (i * count / samples));
          sampled += RowIndex.lengthOf(added.reverse().index().bounds(literal));
        }
        sum += samples <= 0 ? 0 : sampled * count / samples;
      } else if (added != null && layer.segment().id().isFormat1()) {
        sum += added.count();
      }
    }
    return sum;
  }

  long[] edges() {
    LongArrayList found = new LongArrayList();
    List<Segment> segments = snapshot.generation().segments();
    for (int i = 0; i < segments.size(); i++) {
      EdgeTable table = segments.get(i).edgeTable();
      PropertyColumn column = table.property(predicate);
      int segment = i;
      IntConsumer keep =
          index -> {
            long edge = table.id(index);
            if (snapshot.generation().isCurrent(segment, edge) && !isChanged(edge)) {
              found.add(edge);
            }
          };
      if (column != null && column.byValue() != null) {
        search(column.byValue(), index -> keyOfEdge(column, index), keep);
      } else if (column != null) {
        for (int index = 0; index < table.count(); index++) {
          if (cursor.moveToStored(column, index) != null && test.getAsBoolean()) {
            keep.accept(index);
          }
        }
      }
    }
    for (long edge : recent(snapshot.overlay.recentEdges)) {
      if (snapshot.edgeEntry(edge) != null && cursor.moveTo(edge) != null && test.getAsBoolean()) {
        found.add(edge);
      }
    }
    return found.longStream().sorted().distinct().toArray();
  }

  private boolean isChanged(long edge) {
    return snapshot.changeCount() > 0
        && (snapshot.overlay.edges.changedProperty(edge, predicate, snapshot.version) != null
            || snapshot.edgeEntry(edge) == null);
  }

  long estimateEdges() {
    long sum = recent(snapshot.overlay.recentEdges).length;
    for (Segment segment : snapshot.generation().segments()) {
      PropertyColumn column = segment.edgeTable().property(predicate);
      ValueIndex index = column == null ? null : column.byValue();
      if (column != null && index != null) {
        IntToLongFunction keys = item -> keyOfEdge(column, item);
        sum +=
            Math.max(
                0,
                index.firstAtLeast(group, high + 1, keys) - index.firstAtLeast(group, low, keys));
      } else if (column != null) {
        sum += segment.edgeTable().count();
      }
    }
    return sum;
  }

  private long[] recent(RecentValues values) {
    if (snapshot.changeCount() == 0) {
      return new long[0];
    }
    boolean text = group == ValueIndex.TEXT;
    return values
        .find(predicate, group, text ? recentKey : low, text ? recentKey : high)
        .toLongArray();
  }

  /** Visits the items that pass. Asking for an item's key leaves the cursor at its value. */
  private void search(ValueIndex index, IntToLongFunction keys, IntConsumer visitor) {
    for (int at = index.firstAtLeast(group, low, keys), end = index.start(group + 1);
        at < end;
        at++) {
      int item = index.item(at);
      long key = keys.applyAsLong(item);
      if (key > high) {
        break;
      }
      if ((keysDecide && key > low && key < high) || test.getAsBoolean()) {
        visitor.accept(item);
      }
    }
  }

  private long keyOfLiteral(int literal) {
    cursor.moveTo(literal);
    return ValueIndex.keyOf(cursor.doubleValue());
  }

  private long keyOfEdge(PropertyColumn column, int index) {
    cursor.moveToStored(column, index);
    return group == ValueIndex.TEXT
        ? column.content(column.cell(index))
        : ValueIndex.keyOf(cursor.doubleValue());
  }
}
