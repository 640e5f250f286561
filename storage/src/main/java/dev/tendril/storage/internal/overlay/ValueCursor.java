package dev.tendril.storage.internal.overlay;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.EdgePropertyReader;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.TermKeys;
import dev.tendril.storage.internal.ValueCells;
import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.table.Dictionary;
import dev.tendril.storage.internal.table.EdgeTable;
import dev.tendril.storage.internal.table.LiteralValues;
import dev.tendril.storage.internal.table.PropertyColumn;
import dev.tendril.storage.internal.table.Segment;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads literals, and one property of edges, from their stored cells and keys. */
final class ValueCursor implements LiteralReader, EdgePropertyReader {
  private static final int INTEGER = ValueCells.exactType(LiteralKind.INTEGER);
  private static final int DOUBLE = ValueCells.exactType(LiteralKind.DOUBLE);

  private final StoreSnapshot snapshot;
  private final Generation generation;
  private final int propertyKey;
  private final Dictionary.Cursor keys = new Dictionary.Cursor();
  private Dictionary.@Nullable VectorCursor vectors;
  private @Nullable Segment segment;
  private @Nullable EdgeTable table;
  private @Nullable PropertyColumn column;

  private LiteralKind kind = LiteralKind.OTHER;
  private int type;
  private long content;

  /** The id of the current literal if a segment holds it, and otherwise {@code ABSENT}. */
  private int stored;

  private @Nullable Literal decoded;
  private boolean hasText;

  ValueCursor(StoreSnapshot snapshot, int propertyKey) {
    this.snapshot = snapshot;
    this.propertyKey = propertyKey;
    generation = snapshot.generation();
  }

  @Override
  public LiteralKind moveTo(int literal) {
    Segment in = segment;
    if (in == null || literal < in.literals().first() || literal >= in.literals().limit()) {
      if (literal >= generation.literals().limit()) {
        return parse(snapshot.literal(literal));
      }
      in = generation.segmentOfLiteral(literal);
      segment = in;
    }
    LiteralValues values = in.literalValues();
    int cell = values == null ? -1 : values.cell(literal);
    if (values != null && cell >= 0) {
      return take(values.type(cell), values.content(cell), literal);
    }
    int keyKind = in.literals().kind(literal);
    if (values == null && keyKind == TermKeys.TYPED) {
      return parse(snapshot.literal(literal));
    }
    take(INTEGER, 0, literal);
    kind =
        switch (keyKind) {
          case TermKeys.STRING -> LiteralKind.STRING;
          case TermKeys.TAGGED -> LiteralKind.TAGGED;
          case TermKeys.VECTOR -> LiteralKind.VECTOR;
          default -> LiteralKind.OTHER;
        };
    return kind;
  }

  @Override
  public @Nullable LiteralKind moveTo(long edge) {
    Optional<Literal> change =
        snapshot.changeCount() == 0
            ? null
            : snapshot.overlay.edges.changedProperty(edge, propertyKey, snapshot.version);
    if (change != null) {
      return change.isPresent() ? parse(change.get()) : null;
    }
    long place = generation.locate(edge);
    if (place == Generation.NOWHERE) {
      return null;
    }
    if (generation.tableAt(place) != table) {
      table = generation.tableAt(place);
      column = table.property(propertyKey);
    }
    return moveToStored(column, Generation.indexAt(place));
  }

  /** Moves to the property of the edge at an index of a segment's table. */
  @Nullable LiteralKind moveToStored(@Nullable PropertyColumn in, long edgeIndex) {
    long cell = in == null ? -1 : in.cell(edgeIndex);
    if (in == null || cell < 0) {
      return null;
    }
    return switch (in.type(cell)) {
      case PropertyColumn.LONG -> take(INTEGER, in.content(cell), ABSENT);
      case PropertyColumn.DOUBLE -> take(DOUBLE, in.content(cell), ABSENT);
      default -> moveTo((int) in.content(cell));
    };
  }

  private LiteralKind take(int cellType, long cellContent, int literal) {
    type = cellType;
    content = cellContent;
    stored = literal;
    decoded = null;
    hasText = false;
    kind = ValueCells.kind(cellType);
    return kind;
  }

  private LiteralKind parse(Literal literal) {
    XsdValue value = XsdValue.of(literal);
    int cellType = ValueCells.type(literal, value);
    take(cellType, value == null ? 0 : ValueCells.content(cellType, value), ABSENT);
    decoded = literal;
    return kind;
  }

  @Override
  public LiteralKind kind() {
    return kind;
  }

  @Override
  public long longValue() {
    return content;
  }

  @Override
  public double doubleValue() {
    return ValueCells.approximate(type, content);
  }

  @Override
  public @Nullable XsdValue value() {
    if (!kind.hasValue()) {
      return null;
    }
    return ValueCells.isExact(type) ? ValueCells.value(type, content) : XsdValue.of(literal());
  }

  @Override
  public float @Nullable [] vector() {
    if (kind != LiteralKind.VECTOR || stored == ABSENT) {
      return kind.hasValue() ? null : literal().vector().orElse(null);
    }
    keys.moveTo(requireNonNull(segment).literals(), stored);
    hasText = false;
    return TermKeys.floats(keys.key(), 0);
  }

  @Override
  public @Nullable ByteBuffer vectorBytes() {
    vectors = vectors == null ? new Dictionary.VectorCursor() : vectors;
    return (kind == LiteralKind.VECTOR && stored != ABSENT)
        ? vectors.floats(requireNonNull(segment).literals(), stored)
        : null;
  }

  @Override
  public byte[] text() {
    if (!hasText) {
      if (stored != ABSENT && kind != LiteralKind.VECTOR) {
        keys.moveTo(requireNonNull(segment).literals(), stored);
      } else {
        keys.take(TermKeys.encode(literal()));
      }
      hasText = true;
    }
    return keys.key();
  }

  @Override
  public int textStart() {
    return TermKeys.textStart(text(), 0);
  }

  @Override
  public int textEnd() {
    text();
    return keys.length();
  }

  @Override
  public Literal literal() {
    if (decoded == null) {
      if (stored == ABSENT) {
        decoded =
            kind == LiteralKind.INTEGER
                ? Literal.of(content)
                : Literal.of(Double.longBitsToDouble(content));
      } else if (kind == LiteralKind.VECTOR) {
        decoded = snapshot.literal(stored);
      } else {
        decoded = (Literal) TermKeys.decode(text(), 0, textEnd());
      }
    }
    return decoded;
  }
}
