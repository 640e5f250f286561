package dev.tendril.storage.internal;

import dev.tendril.storage.Literal;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The literal at which a cursor stands, read without parsing it and without making objects. */
public interface ValueReader {
  LiteralKind kind();

  /** Returns an {@link LiteralKind#INTEGER}, or 0 or 1 for a boolean. */
  long longValue();

  /** Returns any number as the nearest double. For other values it is {@link XsdValue#key}. */
  double doubleValue();

  /** Returns the exact value, or null if the kind has none. */
  @Nullable XsdValue value();

  /** Returns the numbers of a vector, or of text that spells one, in a new array; or else null. */
  float @Nullable [] vector();

  /**
   * Returns the floats of a stored {@link LiteralKind#VECTOR} in place, from the position to the
   * limit of a buffer that the next call reuses; or else null.
   */
  @Nullable ByteBuffer vectorBytes();

  /**
   * Returns an array that holds the spelling as UTF-8, from {@link #textStart} to {@link #textEnd}.
   * The caller must not change it, and the next move may overwrite it.
   */
  byte[] text();

  int textStart();

  int textEnd();

  Literal literal();
}
