package dev.tendril.algorithms.learn;

import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Keeps a training's history, and tells its monitor and its callback. */
final class Epochs {
  private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

  private final Monitor monitor;
  private final EpochCallback callback;
  private final int most;
  private final boolean endsByItself;
  private final List<Double> losses = new ArrayList<>();
  private History.Ending ending = History.Ending.EXHAUSTED;
  private long lastReport = System.nanoTime() - NANOS_BETWEEN_REPORTS;

  Epochs(Execution execution, EpochCallback callback, int most, boolean endsByItself) {
    this.monitor = execution.monitor();
    this.callback = callback;
    this.most = most;
    this.endsByItself = endsByItself;
  }

  int done() {
    return losses.size();
  }

  boolean hasNext() {
    return ending == History.Ending.EXHAUSTED && done() < most;
  }

  void end(double loss, boolean converged) {
    losses.add(loss);
    boolean proceed = callback.proceed(done(), loss);
    if (converged || !proceed) {
      ending = converged ? History.Ending.CONVERGED : History.Ending.STOPPED;
    }
    monitor.checkCancelled();
    // A sweep of a small linear model takes less time than wording the report.
    long now = System.nanoTime();
    if (!endsByItself || !hasNext() || now - lastReport >= NANOS_BETWEEN_REPORTS) {
      lastReport = now;
      monitor.progress(
          String.format(Locale.ROOT, "Training, loss %.4g", loss),
          done(),
          endsByItself ? -1 : most);
    }
  }

  History history() {
    return new History(losses, ending);
  }
}
