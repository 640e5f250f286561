package dev.tendril.storage.internal.overlay;

import java.util.ArrayDeque;

/** The writer's current version, and how to take back what is not yet durable. */
final class Clock {
  private ArrayDeque<Runnable> undo = new ArrayDeque<>();
  private long steps;
  private int version = 1;

  int version() {
    return version;
  }

  /** Ends the current version, which no later change will join, and returns it. */
  int tick() {
    return version++;
  }

  void onRollback(Runnable step) {
    undo.addLast(step);
    steps++;
  }

  /** Returns a mark for the changes so far. */
  long mark() {
    return steps;
  }

  /** Makes the changes before a mark final. */
  void keep(long mark) {
    if (mark == steps && undo.size() > 1 << 10) {
      undo = new ArrayDeque<>();
    }
    while (steps - undo.size() < mark) {
      undo.removeFirst();
    }
  }

  void rollBackTo(long mark) {
    for (; steps > mark; steps--) {
      undo.removeLast().run();
    }
  }
}
