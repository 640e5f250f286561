package dev.tendril.engine.internal.batch;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.ValueReader;
import dev.tendril.storage.internal.XsdValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns cells into values and back. It holds cursors, so each thread of a query has its own. */
public final class Terms {
  private static final int MOST_REMEMBERED = 4096;

  private final Snapshot snapshot;
  private final @Nullable Pending pending;
  private @Nullable LiteralReader literals;
  private @Nullable Map<Object, Known> looked;
  private @Nullable Map<Long, Long> translated;

  /** Numbers the terms that a snapshot lacks. A query that has this runs on one thread. */
  public static final class Pending {
    private final List<Term> terms = new ArrayList<>();
    private final Map<Term, Integer> ids = new HashMap<>();
  }

  private record Known(long cell, Object value) {}

  /** Takes where to number unknown terms, if patterns can match such terms. */
  public Terms(Snapshot snapshot, @Nullable Pending pending) {
    this.snapshot = snapshot;
    this.pending = pending;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public LiteralReader literals() {
    if (literals == null) {
      literals = snapshot.literals();
    }
    return literals;
  }

  /** Returns a cell's value, spelled as it is stored, or null. Any thread may call this. */
  public @Nullable Object value(Column column, int row) {
    long cell = column.cells[row];
    return cell == Cells.COMPUTED
        ? column.computed(row)
        : cell == Cells.UNBOUND ? null : decode(cell);
  }

  /** Returns the value of a cell that is neither unbound nor computed. */
  public Object decode(long cell) {
    long tag = Cells.tag(cell);
    int id = Cells.id(cell);
    if (tag == Cells.NODE) {
      return snapshot.node(id);
    } else if (tag == Cells.LITERAL) {
      return snapshot.literal(id);
    } else if (tag == Cells.PREDICATE) {
      return snapshot.predicate(id);
    } else if (tag == Cells.GRAPH) {
      return snapshot.graph(id);
    }
    return tag == Cells.EDGE
        ? new Values.EdgeId(Cells.payload(cell))
        : requireNonNull(pending).terms.get(id);
  }

  /** Returns {@link Values#meaning} of a cell's value, without parsing a stored number. */
  public @Nullable Object meaning(Column column, int row) {
    long cell = column.cells[row];
    if (Cells.tag(cell) == Cells.LITERAL) {
      return meaning(cell);
    }
    Object value = value(column, row);
    return value == null ? null : Values.meaning(value);
  }

  /** Returns {@link Values#meaning} of a {@code cell} that is neither unbound nor computed. */
  public Object meaning(long cell) {
    if (Cells.tag(cell) != Cells.LITERAL) {
      return Values.meaning(decode(cell));
    }
    LiteralReader reader = literals();
    reader.moveTo(Cells.id(cell));
    return meaning(reader);
  }

  /** Returns {@link Values#meaning} of the literal at which {@code reader} stands. */
  public static Object meaning(ValueReader reader) {
    return switch (reader.kind()) {
      case STRING ->
          new String(
              reader.text(), reader.textStart(), reader.textEnd() - reader.textStart(), UTF_8);
      case INTEGER -> (Object) reader.longValue();
      case DOUBLE -> (Object) reader.doubleValue();
      case BOOLEAN -> (Object) (reader.longValue() == 1);
      case DECIMAL -> XsdValue.exact(requireNonNull(reader.value()).number());
      case BIG_INTEGER, FLOAT -> Values.meaning(reader.literal());
      default -> reader.literal();
    };
  }

  /**
   * Returns a term's canonical cell, which is {@link Cells#COMPUTED} if no pattern can match it.
   */
  public long cellOf(Term term) {
    long cell = term instanceof Node node ? cellOfNode(node) : cellOfLiteral((Literal) term);
    if (cell != Cells.COMPUTED || pending == null) {
      return cell;
    }
    return Cells.PENDING
        | pending.ids.computeIfAbsent(
            folded(term),
            unused -> {
              pending.terms.add(term);
              return pending.terms.size() - 1;
            });
  }

  private long cellOfNode(Node node) {
    int id = snapshot.nodeId(node);
    if (id != ABSENT) {
      return Cells.NODE | id;
    }
    id = snapshot.predicateId(node);
    if (id != ABSENT) {
      return Cells.PREDICATE | id;
    }
    id = snapshot.graphId(node);
    return id != ABSENT ? Cells.GRAPH | id : Cells.COMPUTED;
  }

  private long cellOfLiteral(Literal literal) {
    int id = snapshot.literalId(literal);
    if (id == ABSENT && !literal.language().isEmpty()) {
      int[] variants = variants(literal);
      id = variants.length > 0 ? variants[0] : ABSENT;
    }
    return id == ABSENT ? Cells.COMPUTED : Cells.LITERAL | id;
  }

  /** Returns, ascending, the stored literals that are this one but for its tag's letter case. */
  public int[] variants(Literal tagged) {
    return Arrays.stream(snapshot.literalsSpelled(tagged.text()))
        .filter(id -> snapshot.literal(id).language().equalsIgnoreCase(tagged.language()))
        .toArray();
  }

  /** Returns a term with its language tag, if it has one, in lower case. */
  public static Term folded(Term term) {
    return term instanceof Literal literal && !literal.language().isEmpty()
        ? Literal.tagged(literal.text(), literal.language().toLowerCase(Locale.ROOT))
        : term;
  }

  /** Returns a column in which equal terms have equal cells, and equal values beside them. */
  public Column canonical(Column column, int size) {
    if (column.values == null) {
      return column;
    }
    long[] cells = Arrays.copyOf(column.cells, size);
    Object[] values = null;
    for (int row = 0; row < size; row++) {
      if (cells[row] == Cells.COMPUTED) {
        Known known = lookUp(requireNonNull(column.values[row]));
        cells[row] = known.cell;
        if (known.cell == Cells.COMPUTED) {
          values = values == null ? new Object[size] : values;
          values[row] = known.value;
        }
      }
    }
    return new Column(cells, values);
  }

  /**
   * Returns the columns at {@code slots} of {@code batch}, in a form in which equal terms have
   * equal cells.
   */
  public Column[] canonical(Batch batch, int[] slots) {
    Column[] columns = new Column[slots.length];
    for (int i = 0; i < slots.length; i++) {
      columns[i] = canonical(batch.column(slots[i]), batch.size());
    }
    return columns;
  }

  private Known lookUp(Object value) {
    Term term = Values.asTerm(value);
    if (term == null) {
      return new Known(
          value instanceof Values.EdgeId edge ? Cells.EDGE | edge.id() : Cells.COMPUTED, value);
    }
    if (looked == null || looked.size() >= MOST_REMEMBERED) {
      looked = new HashMap<>();
    }
    Known known = looked.get(term);
    if (known == null) {
      known = new Known(cellOf(term), term);
      if (term.text().length() < 128) {
        looked.put(term, known);
      }
    }
    return known;
  }

  /** Returns the canonical cell of a predicate or graph, given with its own tag. */
  public long canonical(long cell) {
    Long known = translations().get(cell);
    if (known == null) {
      known = cellOfNode((Node) decode(cell));
      translations().put(cell, known);
    }
    return known;
  }

  /** Returns the id that a canonical cell has as a {@link Cells#PREDICATE} or a graph, or -1. */
  public int idAs(long tag, long cell) {
    long own = Cells.tag(cell);
    if (own == tag || (own != Cells.NODE && own != Cells.PREDICATE)) {
      return Cells.idIf(tag, cell);
    }
    long key = cell | (tag << 4);
    Long known = translations().get(key);
    if (known == null) {
      Node node = (Node) decode(cell);
      known = (long) (tag == Cells.PREDICATE ? snapshot.predicateId(node) : snapshot.graphId(node));
      translations().put(key, known);
    }
    return known.intValue();
  }

  private Map<Long, Long> translations() {
    if (translated == null || translated.size() >= MOST_REMEMBERED) {
      translated = new HashMap<>();
    }
    return translated;
  }

  /** Returns a cell as one of the {@link TermIds} that paths work on, or else as the empty one. */
  public int termId(long cell) {
    long tag = Cells.tag(cell);
    if (tag == Cells.NODE || tag == Cells.LITERAL) {
      return tag == Cells.NODE ? Cells.id(cell) : ~Cells.id(cell);
    }
    if (pending == null || cell == Cells.UNBOUND || tag == Cells.EDGE || tag == Cells.COMPUTED) {
      return TermIds.EMPTY;
    }
    // Pending statements may have as their end what the snapshot knows only as a predicate.
    Term term = (Term) decode(cell);
    int id =
        pending.ids.computeIfAbsent(
            folded(term),
            unused -> {
              pending.terms.add(term);
              return pending.terms.size() - 1;
            });
    return ~(snapshot.literalLimit() + id);
  }

  /** Undoes {@link #termId}. */
  public long cellOfTermId(int id) {
    if (id >= 0) {
      return Cells.NODE | id;
    }
    return pending == null || ~id < snapshot.literalLimit()
        ? Cells.LITERAL | ~id
        : cellOf(pending.terms.get(~id - snapshot.literalLimit()));
  }
}
