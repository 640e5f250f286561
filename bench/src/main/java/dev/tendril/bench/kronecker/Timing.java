package dev.tendril.bench.kronecker;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How long one contestant took on one kernel, and what it answered.
 *
 * @param answer figures by name; those named by a number are the scores of that node, best first
 */
record Timing(double seconds, Map<String, Double> answer) {
  /** Contestants scale scores differently, and GAP keeps them in floats. */
  private static final double SCORE_TOLERANCE = 0.01;

  static Timing read(Processes.Outcome outcome, Kernel kernel, int source) {
    String[] words = outcome.text(kernel + "@" + source).split(" ", -1);
    Map<String, Double> answer = new LinkedHashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      answer.put(words[i], Double.valueOf(words[i + 1]));
    }
    return new Timing(Double.parseDouble(words[0]), answer);
  }

  /** Hands this to the parent process. */
  void report(Kernel kernel, int source) {
    StringBuilder text = new StringBuilder().append(seconds);
    answer.forEach((name, value) -> text.append(' ').append(name).append(' ').append(value));
    Processes.report(kernel + "@" + source, text);
  }

  /** Throws unless every figure of a peer's is ours too, scores in proportion to its best. */
  void requireAgreement(Kernel kernel, String peer, Timing theirs) {
    String first = theirs.answer.keySet().iterator().next();
    boolean scores = Character.isDigit(first.charAt(0));
    double scale = scores ? figure(first) / theirs.figure(first) : 1;
    theirs.answer.forEach(
        (name, value) -> {
          boolean close = scores && Math.abs(value * scale / figure(name) - 1) < SCORE_TOLERANCE;
          if (!close) {
            Report.requireSame(kernel.title + ", " + name, figure(name), peer, value * scale);
          }
        });
  }

  private double figure(String name) {
    Double figure = answer.get(name);
    if (figure == null) {
      throw new IllegalStateException("No figure for " + name + " among " + answer);
    }
    return figure;
  }
}
