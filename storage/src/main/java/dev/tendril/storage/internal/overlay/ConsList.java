package dev.tendril.storage.internal.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An immutable list that grows at its head. Null is the empty one. */
final class ConsList<T> {
  /** How far {@link #without} looks. */
  private static final int REACH = 32;

  final T head;
  final @Nullable ConsList<T> tail;
  private final int length;

  ConsList(T head, @Nullable ConsList<T> tail) {
    this.head = head;
    this.tail = tail;
    length = length(tail) + 1;
  }

  static int length(@Nullable ConsList<?> chain) {
    return chain == null ? 0 : chain.length;
  }

  /**
   * Returns the chain without its first match, or the very same chain if there is none near the
   * head. This keeps a chain short when one thing is changed over and over.
   */
  static <T> @Nullable ConsList<T> without(@Nullable ConsList<T> chain, Predicate<T> match) {
    int depth = 0;
    ConsList<T> found = chain;
    while (found != null && depth < REACH && !match.test(found.head)) {
      found = found.tail;
      depth++;
    }
    if (found == null || depth == REACH) {
      return chain;
    }
    List<T> before = new ArrayList<>(depth);
    for (ConsList<T> link = chain; link != null && link != found; link = link.tail) {
      before.add(link.head);
    }
    ConsList<T> result = found.tail;
    for (int i = depth - 1; i >= 0; i--) {
      result = new ConsList<>(before.get(i), result);
    }
    return result;
  }
}
