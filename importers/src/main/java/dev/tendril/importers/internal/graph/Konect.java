package dev.tendril.importers.internal.graph;

import static java.util.Objects.requireNonNullElse;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Sample;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the first line of one of KONECT's edge lists says, as in {@code % sym posweighted}. */
public record Konect(String direction, String weights) {
  private static final Pattern HEADER =
      Pattern.compile("\\s*%\\s*(sym|asym|bip)(?:[ \\t]+(\\w+))?[ \\t]*(?:[\\r\\n]|$)");

  public static boolean recognises(Sample sample) throws IOException {
    return of(sample.input()) != null;
  }

  static @Nullable Konect of(Input input) throws IOException {
    Matcher header = HEADER.matcher(input.head());
    return header.lookingAt()
        ? new Konect(header.group(1), requireNonNullElse(header.group(2), ""))
        : null;
  }

  boolean isUndirected() {
    return !direction.equals("asym");
  }

  /** Tells whether the two ends are different kinds of node, each counted from 1. */
  boolean isBipartite() {
    return direction.equals("bip");
  }

  void explain(Input input) {
    if (isBipartite()) {
      input.note(
          "The graph is bipartite, so the nodes of its two sides are named as in left/1 and right/1.");
    }
    if (weights.equals("dynamic")) {
      input.note(
          "Each event is an edge: a weight of 1 says that a link was added, and -1 that it was removed.");
    }
  }
}
