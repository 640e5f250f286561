package dev.tendril.engine.internal.sail;

import static java.util.Objects.requireNonNull;

import java.util.NoSuchElementException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.jspecify.annotations.Nullable;

/** An iteration made of a method that gives the next element. */
abstract class Lookahead<T> implements CloseableIteration<T> {
  private @Nullable T next;
  private boolean ended;

  /** Returns the next element, or null at the end. */
  abstract @Nullable T fetch();

  @Override
  public final boolean hasNext() {
    if (next == null && !ended) {
      next = fetch();
      ended |= next == null;
    }
    return !ended;
  }

  @Override
  public final T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    T element = requireNonNull(next);
    next = null;
    return element;
  }

  @Override
  public final void close() {
    ended = true;
    release();
  }

  /** Gives up what it holds. Any thread may call it. */
  void release() {}
}
