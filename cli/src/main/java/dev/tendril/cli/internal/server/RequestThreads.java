package dev.tendril.cli.internal.server;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Gives each request a thread and a clock, from its first byte to the last of its reply. */
final class RequestThreads implements Executor, AutoCloseable {
  /** Far more than run queries at once, so that slow clients do not keep others waiting. */
  private static final int THREADS = 128;

  private static final int MILLIS_BETWEEN_CHECKS = 100;

  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(THREADS, THREADS, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
  private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor();
  private final Map<Thread, RequestClock> clocks = new ConcurrentHashMap<>();
  private final Duration limit;

  RequestThreads(Duration limit) {
    this.limit = limit;
    threads.allowCoreThreadTimeOut(true);
    Future<?> unused =
        watchdog.scheduleWithFixedDelay(
            () -> clocks.values().forEach(RequestClock::enforce),
            MILLIS_BETWEEN_CHECKS,
            MILLIS_BETWEEN_CHECKS,
            TimeUnit.MILLISECONDS);
  }

  @Override
  public void execute(Runnable exchange) {
    threads.execute(
        () -> {
          RequestClock clock = new RequestClock(limit);
          clocks.put(Thread.currentThread(), clock);
          try {
            exchange.run();
          } finally {
            clock.onSocket(false);
            clocks.remove(Thread.currentThread());
          }
        });
  }

  /** Returns the clock of the request that this thread serves. */
  RequestClock clock() {
    return requireNonNull(clocks.get(Thread.currentThread()));
  }

  @Override
  public void close() {
    threads.shutdown();
    watchdog.shutdown();
  }
}
