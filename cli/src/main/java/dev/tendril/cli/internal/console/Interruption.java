package dev.tendril.cli.internal.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While it is open, Ctrl-C ends an operation as a failure would, so that it cleans up. */
public final class Interruption implements AutoCloseable {
  private static final int SECONDS_TO_CLEAN_UP = 5;

  private final CountDownLatch ended = new CountDownLatch(1);

  public Interruption(Progress progress) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(progress)));
  }

  private void stop(Progress progress) {
    progress.cancel();
    try {
      ended.await(SECONDS_TO_CLEAN_UP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    ended.countDown();
  }
}
