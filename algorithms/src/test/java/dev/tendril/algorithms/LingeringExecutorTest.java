package dev.tendril.algorithms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LingeringExecutorTest {
  /** Whichever way each race goes, the threads must end, having run everything. */
  @Test
  void tasks_runOnceEach_whetherAThreadLingersOrHasLeft() throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    Executor executor =
        new LingeringExecutor(
            task -> {
              Thread thread = new Thread(task);
              threads.add(thread);
              thread.start();
            });
    AtomicIntegerArray runs = new AtomicIntegerArray(600);
    for (int i = 0; i < runs.length(); i++) {
      int task = i;
      executor.execute(() -> runs.incrementAndGet(task));
      LockSupport.parkNanos(i % 30 * 10_000L);
    }
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
  }
}
