package dev.tendril.spark.internal.table;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Reads the statements of a range of a snapshot's nodes as rows of {@link GraphTables#RAW}. */
final class StoreRows implements Iterator<Row> {
  private final Snapshot snapshot;
  private final List<Rows> cursors;
  private final int[] keys;
  private final int end;
  private final long base;
  private final boolean withNodes;
  private int node;
  private int cursor = 1;
  private int index;
  private int length;
  private String subject = "";
  private @Nullable Row next;

  /** Takes what to add to positions, and whether each node gets a row of its own. */
  StoreRows(
      Snapshot snapshot, Selection selection, int from, int to, long base, boolean withNodes) {
    this.snapshot = snapshot;
    this.base = base;
    this.withNodes = withNodes;
    cursors =
        List.of(
            snapshot.edges(selection.perGraph(), Direction.OUT),
            snapshot.values(selection.perGraph(), Direction.OUT));
    keys = snapshot.edgePropertyKeys();
    node = from - 1;
    end = to;
  }

  @Override
  public boolean hasNext() {
    while (next == null && node < end) {
      if (index < length) {
        next = statement(cursors.get(cursor), index++);
      } else if (cursor == 0) {
        open(1);
      } else if (++node < end && snapshot.hasNode(node)) {
        subject = TermText.of(snapshot.node(node));
        next =
            withNodes ? RowFactory.create(subject, null, null, null, null, null, null, null) : null;
        open(0);
      }
    }
    return next != null;
  }

  private void open(int which) {
    cursor = which;
    index = 0;
    length = cursors.get(which).moveTo(node);
  }

  private @Nullable Row statement(Rows row, int i) {
    boolean edge = cursor == 0;
    if (edge && !row.isSource(i)) {
      return null;
    }
    Map<String, String> properties = new LinkedHashMap<>();
    for (int k = 0; edge && k < keys.length; k++) {
      Literal value = snapshot.edgeProperty(row.edge(i), keys[k]);
      if (value != null) {
        properties.put(TermText.of(snapshot.predicate(keys[k])), TermText.of(value));
      }
    }
    return RowFactory.create(
        subject,
        TermText.of(snapshot.predicate(row.predicate(i))),
        TermText.of(edge ? snapshot.node(row.get(i)) : snapshot.literal(row.get(i))),
        row.graph(i) == Snapshot.DEFAULT_GRAPH ? null : TermText.of(snapshot.graph(row.graph(i))),
        edge,
        edge && row.isUndirected(i),
        properties.isEmpty() ? null : scala.jdk.javaapi.CollectionConverters.asScala(properties),
        base + (edge ? row.edge(i) : i));
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Row row = requireNonNull(next);
    next = null;
    return row;
  }
}
