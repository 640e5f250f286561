package dev.tendril.storage.internal.overlay;

import java.util.ArrayList;

/** The writer's current version, and how to take back what it has not committed. */
final class Clock {
  private ArrayList<Runnable> undo = new ArrayList<>();
  private int version = 1;

  int version() {
    return version;
  }

  /** Ends the current version, which no later change will join, and returns it. */
  int tick() {
    return version++;
  }

  void onRollback(Runnable step) {
    undo.add(step);
  }

  void commit() {
    undo = new ArrayList<>();
  }

  void rollback() {
    for (int i = undo.size() - 1; i >= 0; i--) {
      undo.get(i).run();
    }
    undo = new ArrayList<>();
  }
}
