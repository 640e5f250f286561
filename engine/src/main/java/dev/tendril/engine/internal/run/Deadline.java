package dev.tendril.engine.internal.run;

import dev.tendril.engine.QueryOptions;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A query's monitor and time-out, counted from before the query waits for its turn to write. */
public final class Deadline implements Monitor {
  private final QueryOptions options;
  private final long startNanos = System.nanoTime();

  public Deadline(QueryOptions options) {
    this.options = options;
  }

  /** Stops a query that started at this {@link System#nanoTime} and has run out of time. */
  static void check(@Nullable Duration timeout, long startNanos) {
    if (timeout != null && hasPassed(timeout, startNanos)) {
      throw new CancelledException("The query timed out after " + seconds(timeout) + " s.");
    }
  }

  static boolean hasPassed(Duration timeout, long startNanos) {
    return Duration.ofNanos(System.nanoTime() - startNanos).compareTo(timeout) >= 0;
  }

  static String seconds(Duration timeout) {
    return BigDecimal.valueOf(timeout.toNanos(), 9).stripTrailingZeros().toPlainString();
  }

  @Override
  public void checkCancelled() {
    check(options.timeout().orElse(null), startNanos);
    options.monitor().checkCancelled();
  }

  @Override
  public void progress(String phase, long done, long total) {
    options.monitor().progress(phase, done, total);
  }
}
