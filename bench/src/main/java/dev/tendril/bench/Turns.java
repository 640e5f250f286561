package dev.tendril.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs this build and an earlier release in turns, and compares the medians of what they measure.
 */
public record Turns(Path release, Report report) {
  /** Measures one side, given its number (0 for this build) and its root folder. */
  public interface Side {
    Map<String, Figure> run(int side, Path root) throws Exception;
  }

  /** What a task took, and what it answered. */
  public record Figure(double amount, String unit, Object answer) {}

  /** Returns the class path on which a side's own libraries hide those of the benchmark. */
  public static String classPath(Path root) throws IOException {
    Path launcher = root.resolve("target/launcher");
    return launcher.resolve(Files.readString(launcher.resolve("current")).strip()).resolve("lib")
        + "/*"
        + java.io.File.pathSeparator
        + System.getProperty("java.class.path");
  }

  public void compare(int rounds, Side task) throws Exception {
    List<Map<String, Figure>> ours = new ArrayList<>();
    List<Map<String, Figure>> theirs = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      // Whoever goes first pays for what the task before has left, so that alternates.
      for (int side : new int[] {round % 2, 1 - round % 2}) {
        (side == 0 ? ours : theirs).add(task.run(side, side == 0 ? Settings.root() : release));
      }
    }
    ours.get(0)
        .forEach(
            (name, first) -> {
              Report.requireSame(
                  name,
                  first.answer,
                  "the release",
                  requireNonNull(theirs.get(0).get(name)).answer);
              report.compare(
                  name,
                  first.unit,
                  median(ours, name),
                  Report.RELEASE,
                  median(theirs, name),
                  Goal.within(1.1));
            });
  }

  private static double median(List<Map<String, Figure>> rounds, String name) {
    return Report.median(
        rounds.stream().mapToDouble(round -> requireNonNull(round.get(name)).amount).toArray());
  }
}
