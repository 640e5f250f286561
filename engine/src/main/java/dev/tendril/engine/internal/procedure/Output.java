package dev.tendril.engine.internal.procedure;

import java.util.Iterator;
import java.util.PrimitiveIterator;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A procedure's rows, which are asked for only as far as the query reads them. */
public interface Output {
  /** No rows. */
  Output NONE = rows -> false;

  /** Writes some whole rows, or none, and returns false once there are no more to come. */
  boolean writeMore(RowWriter rows);

  /** Writes the rows for one number. */
  interface ForInt {
    void write(int item, RowWriter rows);
  }

  /** Returns rows that are written all at once, such as a single one. */
  static Output of(Consumer<RowWriter> writer) {
    return rows -> {
      writer.accept(rows);
      return false;
    };
  }

  /** Returns the rows for each index below a count. */
  static Output indexed(int count, ForInt writer) {
    return each(IntStream.range(0, count), writer);
  }

  /** Returns the rows for each number of a stream, such as one of nodes. */
  static Output each(IntStream items, ForInt writer) {
    PrimitiveIterator.OfInt iterator = items.iterator();
    return rows -> {
      boolean more = iterator.hasNext();
      if (more) {
        writer.write(iterator.nextInt(), rows);
      }
      return more;
    };
  }

  /** Returns the rows for each item of an iterator, which is read lazily. */
  static <T> Output each(Iterator<T> items, BiConsumer<T, RowWriter> writer) {
    return rows -> {
      boolean more = items.hasNext();
      if (more) {
        writer.accept(items.next(), rows);
      }
      return more;
    };
  }
}
