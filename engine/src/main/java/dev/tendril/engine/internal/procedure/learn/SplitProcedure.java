package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.learn.Split;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.Wording;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.procedure.input.PredictionTargets;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The procedure that holds nodes back, to judge models by. */
final class SplitProcedure {
  private static final Parameter<Node> PARTS =
      Parameter.property(
          "into",
          "the property that takes \"train\", \"validation\" or \"test\"; other nodes keep what they have");
  private static final Parameter<Node> STRATA =
      Parameter.property("target", "spreads the classes of this property evenly over the parts")
          .optional();
  private static final Parameter<Double> TRAIN =
      Parameter.number(
              "train", 0, 1, "the share for training; without it, what `test` leaves, or else 0.8")
          .optional();
  private static final Parameter<Integer> PER_CLASS =
      Parameter.integer(
              "perClass",
              1,
              Integer.MAX_VALUE,
              "takes so many of each class for training, in place of a share")
          .optional();
  private static final Parameter<Double> VALIDATION =
      Parameter.number("validation", 0, 1, "the share for validation").orElse("0");
  private static final Parameter<Double> TEST =
      Parameter.number("test", 0, 1, "the share for testing; without it, the rest").optional();
  private static final Parameter<Long> SEED =
      Parameter.longInteger("seed", "sets the random choice").orElse("0");

  static final Procedure SPLIT =
      Procedure.named(
              "ml.split",
              "Marks each node at random as one for training, validation or testing, and counts them.")
          .takes(Features.NODES, PARTS, STRATA, TRAIN, PER_CLASS, VALIDATION, TEST, SEED)
          .yields(Field.integer("train"), Field.integer("validation"), Field.integer("test"))
          .writes()
          .runs(SplitProcedure::split);

  private SplitProcedure() {}

  private static Output split(Call call) {
    int[] nodes = TrainingSet.nodesOf(call);
    Node property = call.get(PARTS);
    if (call.find(STRATA).equals(Optional.of(property))) {
      throw call.error("'into' is the target, whose classes the parts would replace.");
    }
    Memory.require(call.execution(), "ml.split", 200.0 * nodes.length);
    Classes classes =
        call.find(STRATA)
            .map(target -> new Classes(new PredictionTargets(call, target), nodes))
            .orElse(null);
    List<Split.Part> parts = deal(call, classes == null ? new int[nodes.length] : classes.indexes);
    if (classes != null && call.find(PER_CLASS).isPresent()) {
      int[] sizes = Partition.byLabel(classes.indexes).sizes();
      List<String> small =
          IntStream.range(0, sizes.length)
              .filter(label -> sizes[label] <= call.get(PER_CLASS))
              .mapToObj(label -> call.print(classes.labels.get(label)))
              .toList();
      if (!small.isEmpty()) {
        call.warn("These classes have no nodes left to test: " + Wording.abridge(small));
      }
    }
    for (int i = 0; i < nodes.length; i++) {
      call.scope().run().spend(1);
      call.edit().removeValues(nodes[i], property);
      call.edit()
          .addValue(
              nodes[i], property, Literal.of(parts.get(i).name().toLowerCase(Locale.ROOT)), null);
    }
    return Output.of(
        row ->
            Arrays.stream(Split.Part.values())
                .forEach(part -> row.integer(Collections.frequency(parts, part))));
  }

  private static List<Split.Part> deal(Call call, int[] classes) {
    Split split = Split.of(classes, call.get(SEED));
    double validation = call.get(VALIDATION);
    if (call.find(PER_CLASS).isPresent()) {
      if (call.find(STRATA).isEmpty()
          || call.find(TRAIN).isPresent()
          || call.find(TEST).isPresent()) {
        throw call.error("'perClass' needs 'target', and takes the place of 'train' and 'test'.");
      }
      return split.byCount(call.get(PER_CLASS), validation);
    }
    double train =
        call.find(TRAIN)
            .orElse(
                Math.max(
                    0,
                    call.find(TEST)
                        .map(test -> 1 - test - validation)
                        .orElse(Math.min(0.8, 1 - validation))));
    if (call.find(TEST)
        .filter(test -> Math.abs(train + validation + test - 1) > 1e-9)
        .isPresent()) {
      throw call.error("The shares 'train', 'validation' and 'test' must sum to 1.");
    }
    return split.byShare(train, validation);
  }
}
