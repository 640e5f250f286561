package dev.tendril.engine.internal.exec;

import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.memory.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Runs streaming steps on the rows of a source, on several threads once that is worth it.
 *
 * <p>The input is cut into morsels whose bounds do not depend on the threads, and their outputs are
 * handed on in order. Threads work in waves that end before {@link #next} returns, so none of them
 * outlasts a call.
 */
final class ParallelStage implements Source {
  /** A query that ends sooner than this never wakes another thread. */
  private static final long ALONE_NANOS = 150_000;

  private static final int MORSELS_PER_THREAD = 48;

  private final Source input;
  private final List<Pipeline.Line> lines;
  private final Worker worker;
  private final int grain;
  private final Deque<Morsel> morsels = new ArrayDeque<>(2);
  private final Deque<StepChain> idle = new ArrayDeque<>(2);
  private @Nullable Batch uncut;
  private boolean hasChain;
  private int cutAt;
  private int started;
  private long startNanos;
  private int waveSize = 2;

  private static final class Morsel {
    final Batch input;
    final Deque<Batch> output = new ArrayDeque<>(1);
    @Nullable StepChain chain;
    boolean done;

    Morsel(Batch input) {
      this.input = input;
    }
  }

  /** Takes how many rows the input is expected to have. */
  ParallelStage(Source input, List<Pipeline.Line> lines, double rowsIn, Worker worker) {
    this.input = input;
    this.lines = lines;
    this.worker = worker;
    double most = 0;
    for (int i = 0; i < lines.size(); i++) {
      most = Math.max(most, lines.get(i).estimate());
    }
    // A morsel should make a few full batches at the widest step.
    grain = (int) Math.max(8, Math.min(Batch.FULL, 8.0 * Batch.FULL * rowsIn / (most + 1)));
  }

  @Override
  public @Nullable Batch next() {
    while (!morsels.isEmpty() || cut()) {
      Morsel head = morsels.element();
      if (!head.output.isEmpty()) {
        return head.output.remove();
      }
      if (head.done) {
        morsels.remove();
      } else if (isWorthSharing()) {
        wave();
      } else {
        step(head);
      }
    }
    return null;
  }

  /** Adds a morsel, and tells whether there were rows left for one. */
  private boolean cut() {
    if (uncut == null || cutAt == uncut.size()) {
      uncut = input.next();
      cutAt = 0;
    }
    if (uncut == null) {
      return false;
    }
    int from = cutAt;
    cutAt = Math.min(uncut.size(), from + grain);
    morsels.add(new Morsel(uncut.slice(from, cutAt)));
    if (++started == 2) {
      startNanos = System.nanoTime();
    }
    return true;
  }

  private boolean isWorthSharing() {
    return started > 1
        && worker.mayShare()
        && !worker.context().inWave
        && (worker.context().sharesAtOnce() || System.nanoTime() - startNanos > ALONE_NANOS);
  }

  private void wave() {
    Execution execution = worker.context().execution();
    waveSize = Math.min(2 * waveSize, MORSELS_PER_THREAD * execution.threads());
    long most = Math.max(Batch.FULL, Math.min(1 << 18, worker.context().budget().limit() / 512));
    for (long taken = (long) morsels.size() * grain;
        morsels.size() < waveSize && taken < most && cut(); ) {
      taken += Math.max(grain, load(morsels.getLast().input));
    }
    List<Morsel> open = morsels.stream().filter(morsel -> !morsel.done).toList();
    AtomicLong held =
        new AtomicLong(
            morsels.stream()
                .flatMap(morsel -> morsel.output.stream())
                .mapToLong(ParallelStage::load)
                .sum());
    long room = Math.min(most, (long) waveSize * Batch.FULL);
    worker.context().inWave = true;
    try {
      Workers.forEach(
          execution,
          open.size(),
          1,
          (index, unused) -> {
            Morsel morsel = open.get(index);
            // The first morsel always moves on. The others pause while much output waits to be
            // read.
            for (boolean must = index == 0;
                !morsel.done && (must || held.get() < room);
                must = false) {
              held.addAndGet(step(morsel));
            }
          });
    } finally {
      worker.context().inWave = false;
    }
  }

  /** Returns what a batch holds, in rows of ids. */
  private static long load(Batch batch) {
    return batch.size() + batch.valueBytes() / 64;
  }

  /** Computes a morsel's next batch, and returns its load. */
  private long step(Morsel morsel) {
    if (morsel.chain == null) {
      morsel.chain = takeChain();
      morsel.chain.accept(morsel.input);
    }
    Batch batch = morsel.chain.next();
    if (batch != null) {
      morsel.output.add(batch);
      return worker.context().inWave ? load(batch) : 0;
    }
    morsel.done = true;
    synchronized (idle) {
      idle.push(morsel.chain);
    }
    return 0;
  }

  /** The first chain may use this segment's own worker, since nothing else does during a wave. */
  private StepChain takeChain() {
    boolean first;
    synchronized (idle) {
      if (!idle.isEmpty()) {
        return idle.pop();
      }
      first = !hasChain;
      hasChain = true;
    }
    return new StepChain(lines, first ? worker : worker.fork());
  }

  @Override
  public void close() {
    morsels.clear();
    uncut = null;
    input.close();
  }
}
