package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.storage.MemoryBudgetException;
import java.util.List;
import java.util.Locale;

/** Refuses runs that would not fit, before they start. */
public final class Memory {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final double TRIVIAL = 1 << 20;

  private Memory() {}

  /** Throws unless this many bytes are within the budget and free on the heap. */
  public static void require(Execution execution, String task, double bytes) {
    if (bytes > (double) execution.memoryBudget()) {
      throw refusal(
          task,
          bytes,
          "the memory budget is " + size((double) execution.memoryBudget()),
          "the budget");
    }
    if (bytes > TRIVIAL && bytes > free()) {
      if (bytes < (double) Runtime.getRuntime().maxMemory()) {
        // What looks used may be garbage, and a wrong refusal costs more than a collection.
        System.gc();
      }
      if (bytes > free()) {
        throw refusal(task, bytes, size(free()) + " of heap is free", "the heap (-Xmx)");
      }
    }
  }

  /**
   * Throws unless {@code perNode} bytes for each node id and {@code perArc} bytes for each arc of
   * {@code graph} are within the budget and free on the heap.
   */
  public static void require(
      Execution execution, String task, Adjacency graph, int perNode, int perArc) {
    long arcs = perArc == 0 ? 0 : graph.estimatedArcs();
    require(execution, task, (double) perNode * graph.nodeLimit() + (double) perArc * arcs);
    arrayLength(task, arcs);
  }

  /** Returns a count as the length of an array, or throws if no array is that long. */
  public static int arrayLength(String task, long count) {
    if (count > LONGEST_ARRAY) {
      throw new MemoryBudgetException(
          String.format(
              Locale.ROOT,
              "%s needs %,d entries and can hold %,d. Run it on a subgraph.",
              task,
              count,
              LONGEST_ARRAY));
    }
    return (int) count;
  }

  /** Returns the bytes that a run may take to go faster: a quarter of what it could have. */
  public static double spare(Execution execution) {
    return Math.min((double) execution.memoryBudget(), free()) / 4;
  }

  private static double free() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
  }

  private static MemoryBudgetException refusal(
      String task, double bytes, String limit, String remedy) {
    return new MemoryBudgetException(
        "%s needs about %s of memory, and %s. Run it on a subgraph, or raise %s."
            .formatted(task, size(bytes), limit, remedy));
  }

  private static String size(double bytes) {
    List<String> units = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB");
    int unit = Math.min(units.size() - 1, Math.getExponent(Math.max(1, bytes)) / 10);
    return String.format(Locale.ROOT, "%.1f %s", Math.scalb(bytes, -10 * unit), units.get(unit));
  }
}
