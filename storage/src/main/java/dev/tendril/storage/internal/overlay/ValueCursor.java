package dev.tendril.storage.internal.overlay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Literal;
import dev.tendril.storage.internal.EdgePropertyReader;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.ValueCells;
import dev.tendril.storage.internal.XsdValue;
import org.jspecify.annotations.Nullable;

/** Reads literals and edge properties by decoding them. */
final class ValueCursor implements LiteralReader, EdgePropertyReader {
  private final Snapshot snapshot;
  private final int key;
  private Literal literal = Literal.of("");
  private @Nullable XsdValue value;
  private byte @Nullable [] text;

  ValueCursor(Snapshot snapshot, int key) {
    this.snapshot = snapshot;
    this.key = key;
  }

  @Override
  public LiteralKind moveTo(int id) {
    return take(snapshot.literal(id));
  }

  @Override
  public @Nullable LiteralKind moveTo(long edge) {
    Literal found = snapshot.edgeProperty(edge, key);
    return found == null ? null : take(found);
  }

  private LiteralKind take(Literal found) {
    literal = found;
    value = XsdValue.of(found);
    text = null;
    return kind();
  }

  @Override
  public LiteralKind kind() {
    return ValueCells.kind(ValueCells.type(literal, value));
  }

  @Override
  public long longValue() {
    return requireNonNull(value).number().longValue();
  }

  @Override
  public double doubleValue() {
    return requireNonNull(value).number().doubleValue();
  }

  @Override
  public @Nullable XsdValue value() {
    return value;
  }

  @Override
  public float @Nullable [] vector() {
    return literal.vector().orElse(null);
  }

  @Override
  public byte[] text() {
    if (text == null) {
      text = literal.text().getBytes(UTF_8);
    }
    return text;
  }

  @Override
  public int textStart() {
    return 0;
  }

  @Override
  public int textEnd() {
    return text().length;
  }

  @Override
  public Literal literal() {
    return literal;
  }
}
