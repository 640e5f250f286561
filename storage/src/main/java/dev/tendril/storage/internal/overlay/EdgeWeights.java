package dev.tendril.storage.internal.overlay;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.table.Csr;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.PackedColumn;
import dev.tendril.storage.internal.table.PropertyColumn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one edge property as numbers: NaN where it is missing or no number. */
final class EdgeWeights {

  private final int key;
  private final boolean changed;
  private final ValueCursor cursor;
  private final List<InTable> tables = new ArrayList<>();

  EdgeWeights(StoreSnapshot snapshot, int key) {

    this.key = key;
    changed = snapshot.overlay.edges.hasChangedProperty(key, snapshot.version);
    cursor = new ValueCursor(snapshot, key);
  }

  /** Tells whether these are the segments' own values of a property. */
  boolean areStoredAs(int storedKey) {
    return key == storedKey && !changed;
  }

  double ofEdge(long id) {
    return number(cursor.moveTo(id));
  }

  private double number(@Nullable LiteralKind kind) {
    if (kind != null && kind.isText()) {
      Literal numeric = Literal.typed(cursor.literal().text(), Vocabulary.DOUBLE);
      return numeric.number().map(Number::doubleValue).orElse(Double.NaN);
    }
    return kind != null && kind.isNumber() ? cursor.doubleValue() : Double.NaN;
  }

  /** Returns the weights of the edges that some stored rows refer to. */
  InTable in(Csr rows) {
    for (int i = 0; i < tables.size(); i++) {
      if (tables.get(i).table == rows.edges()) {
        return tables.get(i);
      }
    }
    tables.add(new InTable(requireNonNull(rows.edges())));
    return tables.get(tables.size() - 1);
  }

  /** The weights of one segment's edges. */
  final class InTable {
    private final EdgeTable table;
    private final @Nullable PropertyColumn column;

    /** The weights of a run of edges, if one look-up gives them, as it does for most imports. */
    private final @Nullable PackedColumn numbers;

    private final long firstIndex;
    private final boolean integers;

    private InTable(EdgeTable table) {
      this.table = table;
      column = table.property(key);
      numbers = column == null || changed ? null : column.uniformNumbers();
      firstIndex = column == null || numbers == null ? 0 : column.index().key(0);
      integers = column != null && numbers != null && column.type(0) == PropertyColumn.LONG;
    }

    /** Returns the weight of the edge at an index of the table. */
    double atIndex(long index) {
      long cell = index - firstIndex;
      return numbers == null || cell < 0 || cell >= numbers.count()
          ? lookUp(index)
          : decode(numbers.get(cell));
    }

    /**
     * Copies the weights of the edges with {@code tags[0..count)} into {@code into}. It overwrites
     * {@code tags}.
     */
    void atTags(long[] tags, int count, double[] into) {
      long outside = numbers == null ? -1 : 0;
      long last = numbers == null ? 0 : numbers.count() - 1;
      for (int i = 0; i < count; i++) {
        tags[i] = (tags[i] >>> 1) - firstIndex;
        outside |= tags[i] | (last - tags[i]);
      }
      if (numbers == null || outside < 0) {
        for (int i = 0; i < count; i++) {
          into[i] = lookUp(tags[i] + firstIndex);
        }
        return;
      }
      numbers.replaceByValues(tags, count);
      for (int i = 0; i < count; i++) {
        into[i] = decode(tags[i]);
      }
    }

    private double decode(long content) {
      return integers ? (double) content : Double.longBitsToDouble(content);
    }

    private double lookUp(long index) {
      return changed ? ofEdge(table.id(index)) : number(cursor.moveToStored(column, index));
    }
  }
}
