package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.function.DistinctAccumulator;
import dev.tendril.engine.internal.memory.Sorter;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values for which a {@code DISTINCT} aggregate has no room. They wait on disk, in their order,
 * until its input has ended.
 */
final class DistinctOverflow implements AutoCloseable {
  private static final Plan.Aggregate FIRST =
      new Plan.Aggregate(RoutePattern.EDGE, Plan.Aggregate.FIRST, List.of(), false);

  private final DistinctAccumulator accumulator;
  private final Worker worker;
  private final Sorter<Long> waiting;

  DistinctOverflow(DistinctAccumulator accumulator, Worker worker) {
    this.accumulator = accumulator;
    this.worker = worker;
    int width = accumulator.width();
    // The sort is stable and the last slot is blank, so the rows come back as they went in.
    waiting =
        new Sorter<>(
            Sorter.byOrdinal(width - 1),
            IntStream.range(0, width).toArray(),
            width,
            Long.MAX_VALUE,
            worker.context().budget(),
            worker.run());
    accumulator.divertTo(waiting::add);
  }

  /** Adds the first of each kind of waiting value, and calls {@code grown} after each batch. */
  void drain(int groupCount, Runnable grown) {
    accumulator.forgetValues();
    grown.run();
    int value = DistinctAccumulator.VALUE;
    int width = accumulator.width();
    Group distinct =
        new Group(
            accumulator.keys(),
            List.of(new Group.Output(value, FIRST, new int[] {value})),
            false,
            width - 1);
    try (Source firsts = distinct.open(waiting, Batch.blank(1, width, null), worker)) {
      for (Batch rows = firsts.next(); rows != null; rows = firsts.next()) {
        accumulator.addDistinct(rows, groupCount);
        grown.run();
      }
    }
  }

  @Override
  public void close() {
    waiting.close();
  }
}
