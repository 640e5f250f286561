package dev.tendril.engine;

import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A query's table. Its rows are computed as they are read, once, by one thread. Reading it to its
 * end closes any temporary files, and so does closing it.
 */
public final class Result implements Iterable<Row>, AutoCloseable {
  private static final int ROWS_BETWEEN_CHECKS = 1024;

  private final Engine engine;
  private final @Nullable Graph graph;
  private final Answer answer;
  private final Lease lease;

  /** Rows that have been fetched and not yet given out. */
  private final Deque<Row> ready = new ArrayDeque<>(1);

  private @Nullable Batch batch;
  private int next;

  /** How often the next row has been given, if it stands for several. */
  private long copies;

  private int unchecked;
  private boolean started;
  private boolean ended;
  private volatile boolean closed;
  private @Nullable RuntimeException failure;

  /** The caller must have a pin on the answer's snapshot. */
  Result(Engine engine, @Nullable Graph graph, Answer answer) {
    this.engine = engine;
    this.graph = graph;
    this.answer = answer;
    lease = new Lease(answer.run().snapshot());
    // The count that a write yields is seldom read or closed, and must not keep files mapped.
    if (!answer.isStreaming() && fetch() && !ready.element().hasNode()) {
      fetch();
    }
  }

  /** Returns the names of the columns. */
  public List<String> columns() {
    return answer.names();
  }

  /** Returns what the user should know so far, such as a name that matched nothing. */
  public List<String> warnings() {
    return answer.run().hasWarnings() && lease.mayRead() ? answer.run().warnings() : List.of();
  }

  /**
   * Returns the rows.
   *
   * @throws IllegalStateException if they were asked for before
   */
  @Override
  public Iterator<Row> iterator() {
    requireOpen();
    if (started) {
      throw new IllegalStateException("A result can be read once. Keep toList() to read it again.");
    }
    started = true;
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return advance();
      }

      @Override
      public Row next() {
        if (!advance()) {
          throw new NoSuchElementException();
        }
        return ready.remove();
      }
    };
  }

  /** Returns the rows as a lazy stream. */
  public Stream<Row> stream() {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(
                iterator(), Spliterator.ORDERED | Spliterator.NONNULL),
            false)
        .onClose(this::close);
  }

  /** Reads all rows. */
  public List<Row> toList() {
    return stream().toList();
  }

  /**
   * Reads the only row.
   *
   * @throws NoSuchElementException if there is none, or more than one
   */
  public Row single() {
    Iterator<Row> rows = iterator();
    Row first = rows.hasNext() ? rows.next() : null;
    if (first == null || rows.hasNext()) {
      throw new NoSuchElementException(
          "Expected one row, and found " + (first == null ? "none." : "several."));
    }
    return first;
  }

  /**
   * Reads all rows, and prepares to write the subgraph on their nodes: those in the column {@code
   * node} or, in a table without one, in any column but {@code predicate}.
   */
  public Export export() {
    return Export.ofRows(engine, answer.run().snapshot(), this);
  }

  /** Makes the reading thread throw {@code CancelledException} soon. Any thread may call it. */
  public void cancel() {
    answer.run().cancel();
  }

  /** Ends the reading. Rows that were read stay usable. */
  @Override
  public void close() {
    closed = true;
    end();
  }

  private void end() {
    ended = true;
    answer.close();
    // Warnings are worded when they are read, from the snapshot.
    if (answer.run().hasWarnings() && lease.mayRead()) {
      lease.keep();
    }
    lease.end();
  }

  private boolean advance() {
    requireOpen();
    if (failure != null) {
      throw failure;
    }
    return !ready.isEmpty() || fetch();
  }

  /** Makes one more row ready, unless there is none. */
  private boolean fetch() {
    if (ended || !(lease.isKept() || lease.mayRead())) {
      return false;
    }
    try {
      if (batch == null || next == batch.size()) {
        batch = answer.next();
        next = 0;
      } else if (++unchecked % ROWS_BETWEEN_CHECKS == 0 && answer.isStreaming()) {
        answer.run().checkCancelled();
      }
    } catch (RuntimeException e) {
      // The operators stopped midway, so reading on would silently lose rows.
      failure = e;
      end();
      throw e;
    }
    if (batch == null) {
      end();
      return false;
    }
    Row row = new Row(this, lease, batch, next);
    if (++copies == batch.weight(next)) {
      copies = 0;
      next++;
    }
    lease.lend(row);
    return ready.add(row);
  }

  private void requireOpen() {
    if (closed) {
      throw new ClosedException("result");
    }
    if (graph != null) {
      graph.requireOpen();
    } else {
      engine.requireOpen();
    }
  }

  int indexOf(String column) {
    return indexOf(column, answer);
  }

  static int indexOf(String column, Answer answer) {
    int index = answer.names().indexOf(column);
    if (index < 0) {
      throw new IllegalArgumentException(
          "The result has no column '" + column + "', only " + answer.names() + ".");
    }
    return index;
  }

  /** Returns a cell that needs the snapshot no more, or null. The lease must allow reading. */
  @Nullable Object cell(Batch rows, int row, int column) {
    return CompoundCells.detach(answer.value(rows, row, column), answer.run());
  }

  /** Returns a term as the command line prints it, with the prefixes that the query knows. */
  public String print(Term term) {
    return answer.run().print(term);
  }
}
