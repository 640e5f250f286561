package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.engine.internal.procedure.input.PredictionTargets;
import dev.tendril.storage.Term;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** The classes of some nodes, numbered in the order in which they first come. */
final class Classes {
  private static final int MANY = 20;

  final List<Term> labels;

  /** Each node's index among the labels, or -1 if it was skipped. */
  final int[] indexes;

  Classes(PredictionTargets targets, int[] nodes, IntPredicate skipped) {
    Map<Term, Integer> known = new LinkedHashMap<>();
    indexes =
        Arrays.stream(nodes)
            .map(
                node ->
                    skipped.test(node)
                        ? -1
                        : known.computeIfAbsent(targets.label(node), label -> known.size()))
            .toArray();
    labels = List.copyOf(known.keySet());
  }

  Classes(PredictionTargets targets, int[] nodes) {
    this(targets, nodes, node -> false);
  }

  /** Tells whether they are so many that the target looks like a quantity. */
  boolean areTooMany() {
    return labels.size() > Math.max(MANY, indexes.length / 4);
  }
}
