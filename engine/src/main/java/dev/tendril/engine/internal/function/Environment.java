package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.MemoryBudgetException;
import dev.tendril.storage.Vocabulary;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** What one thread's expressions run in. */
public record Environment(Run run, Terms terms, Extensions extensions, Shared shared) {
  /** No one value may take more than a small part of the heap. */
  private static final long LONGEST = Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 64);

  /**
   * Refuses to make a text of {@code size} characters, or a list of {@code size} bytes, if that is
   * too large.
   */
  void requireRoom(long size) {
    run.spend(1);
    if (size > LONGEST) {
      throw new MemoryBudgetException("A value that the query computes is too large for the heap.");
    }
  }

  /** What must be the same for all threads of a query. */
  public static final class Shared {
    private @Nullable Literal now;
    private @Nullable String blankPrefix;
    private long blanks;
    private @Nullable Map<Batch, Blank> blanksOfRows;

    synchronized Literal now() {
      if (now == null) {
        now =
            Literal.typed(
                Instant.ofEpochMilli(System.currentTimeMillis()).toString(),
                Vocabulary.XSD + "dateTime");
      }
      return now;
    }

    /** Returns a new blank node for some rows, and the same one whenever they ask again. */
    synchronized Blank blankOf(Batch rows) {
      blanksOfRows = blanksOfRows == null ? new java.util.WeakHashMap<>() : blanksOfRows;
      return blanksOfRows.computeIfAbsent(rows, unused -> newBlank());
    }

    /** Returns a blank node that no store or other query has. */
    public synchronized Blank newBlank() {
      if (blankPrefix == null) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        blankPrefix =
            "b"
                + Long.toString(System.currentTimeMillis(), 36)
                + Long.toString(random.nextLong() >>> 1, 36)
                + "n";
      }
      return new Blank(blankPrefix + ++blanks);
    }
  }
}
