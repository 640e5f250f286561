package dev.tendril.algorithms.internal;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Streams of results that are found as they are read. */
public final class Streams {
  private Streams() {}

  /** Returns what a source gives until it first gives null. It is never asked ahead. */
  public static <T> Stream<T> untilNull(Supplier<@Nullable T> source) {
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
          private boolean ended;

          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            T next = ended ? null : source.get();
            ended = next == null;
            if (next != null) {
              action.accept(next);
            }
            return !ended;
          }
        },
        false);
  }
}
