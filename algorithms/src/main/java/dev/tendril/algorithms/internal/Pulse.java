package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Monitor;

/** Counts one thread's work, and lets the monitor cancel after every so much of it. */
public final class Pulse {
  private static final int INTERVAL = 1 << 16;

  private final Monitor monitor;
  private final String phase;
  private long done;
  private long nextCheck = INTERVAL;

  public Pulse(Execution execution, String phase) {
    this.monitor = execution.monitor();
    this.phase = phase;
  }

  /** Adds work, in units of about one edge. */
  public void add(long work) {
    done += work;
    if (done >= nextCheck) {
      nextCheck = done + INTERVAL;
      monitor.checkCancelled();
      monitor.progress(phase, done, -1);
    }
  }
}
