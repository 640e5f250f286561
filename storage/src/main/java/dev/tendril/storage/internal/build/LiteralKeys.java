package dev.tendril.storage.internal.build;

import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.ValueCells;
import dev.tendril.storage.internal.XsdValue;
import dev.tendril.storage.internal.table.ValueIndex;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Says where a literal, old or new, goes in a {@link ValueIndex}. It belongs to one thread. */
final class LiteralKeys {
  static final int NO_VALUE = -1;

  private final LiteralReader old;
  private final NewTerms literals;
  private final Supplier<LiteralValuesWriter> awaitValues;
  private @Nullable LiteralValuesWriter values;
  private long key;

  /** Takes a way to wait until the new literals' values have been worked out. */
  LiteralKeys(Snapshot base, NewTerms literals, Supplier<LiteralValuesWriter> awaitValues) {
    old = base.literals();
    this.literals = literals;
    this.awaitValues = awaitValues;
  }

  /** Tells whether any literal may have a value. */
  boolean mayFindValues() {
    return literals.first() > 0 || literals.mayHaveValues();
  }

  /** Returns a literal's group, or {@link #NO_VALUE}. */
  int moveTo(int literal) {
    if (literal < literals.first()) {
      XsdValue value = old.moveTo(literal).hasValue() ? old.value() : null;
      key = value == null ? 0 : ValueIndex.keyOf(value.key());
      return value == null ? NO_VALUE : ValueIndex.groupOf(value.family());
    }
    if (!literals.mayHaveValues()) {
      return NO_VALUE;
    }
    if (values == null) {
      values = awaitValues.get();
    }
    int type = values.type(literal - literals.first());
    if (type == 0) {
      return NO_VALUE;
    }
    key =
        ValueIndex.keyOf(ValueCells.approximate(type, values.content(literal - literals.first())));
    return ValueIndex.groupOf(ValueCells.family(type));
  }

  /** Returns the key of the literal that was moved to. */
  long key() {
    return key;
  }
}
