package dev.tendril.bench.matrices;

import dev.tendril.bench.Processes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Times tasks in a child process, as {@code matrices.py} does. */
final class Stopwatch {
  /** The first few run before the JIT has compiled the kernels, for longer on a busy machine. */
  private static final int LEAST_RUNS = 12;

  private final double secondsEach;

  Stopwatch(double secondsEach) {
    this.secondsEach = secondsEach;
  }

  /** Repeats a task, and reports its answer and the median of the later half of its times. */
  <T> void report(String name, Supplier<T> task, Function<T, Object> answer) {
    List<Double> millis = new ArrayList<>();
    long first = System.nanoTime();
    T result;
    do {
      long start = System.nanoTime();
      result = task.get();
      millis.add((System.nanoTime() - start) / 1e6);
    } while (millis.size() < LEAST_RUNS || (System.nanoTime() - first) / 1e9 < secondsEach);
    List<Double> warm = millis.stream().skip(millis.size() / 2).sorted().toList();
    Processes.report(name, warm.get(warm.size() / 2));
    Processes.report(name + " answer", answer.apply(result));
  }
}
