package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Counts each step's rows and time, for {@code PROFILE}. Times add up over the threads. */
public final class Profile {
  private final Map<Step, Tally> tallies = new ConcurrentHashMap<>();

  private record Tally(LongAdder rows, LongAdder nanos) {
    @Nullable Batch time(Supplier<@Nullable Batch> work) {
      long start = System.nanoTime();
      Batch batch = work.get();
      nanos.add(System.nanoTime() - start);
      rows.add(batch == null ? 0 : batch.size());
      return batch;
    }
  }

  public long rows(Step step) {
    return tally(step).rows.sum();
  }

  /** Returns a step's time without that of its input, but with that of its children. */
  public long nanos(Step step) {
    return tally(step).nanos.sum();
  }

  private Tally tally(Step step) {
    return tallies.computeIfAbsent(step, unused -> new Tally(new LongAdder(), new LongAdder()));
  }

  Operator watch(Step step, Operator operator) {
    Tally tally = tally(step);
    return new Operator() {
      @Override
      public void accept(Batch input) {
        long start = System.nanoTime();
        operator.accept(input);
        tally.nanos.add(System.nanoTime() - start);
      }

      @Override
      public @Nullable Batch next() {
        return tally.time(operator::next);
      }
    };
  }

  Source watch(Step step, Source input, UnaryOperator<Source> opener) {
    Tally tally = tally(step);
    Source source =
        opener.apply(
            () -> {
              long start = System.nanoTime();
              Batch batch = input.next();
              tally.nanos.add(start - System.nanoTime());
              return batch;
            });
    return () -> tally.time(source::next);
  }
}
