package dev.tendril.engine.internal.rdf4j;

import static java.util.Objects.requireNonNull;

import java.util.NoSuchElementException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.jspecify.annotations.Nullable;

/** An iteration made of a method that gives the next element. */
public abstract class Lookahead<T> implements CloseableIteration<T> {
  private @Nullable T next;
  private boolean ended;

  /** Returns the next element, or null at the end. */
  protected abstract @Nullable T fetch();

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
  protected void release() {}
}
