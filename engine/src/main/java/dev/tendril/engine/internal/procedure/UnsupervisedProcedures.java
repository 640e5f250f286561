package dev.tendril.engine.internal.procedure;

import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.learn.FastRp;
import dev.tendril.algorithms.learn.Hopfield;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The procedures that learn without a target. */
final class UnsupervisedProcedures {
  private static final Parameter<Node> LABEL =
      Parameter.property("target", "what to predict for a pattern; without it, the pattern's node")
          .optional();
  private static final Parameter<Double> THRESHOLD =
      Parameter.number(
              "threshold",
              Double.NEGATIVE_INFINITY,
              Double.POSITIVE_INFINITY,
              "a feature above it is on, and any other off")
          .orElse("0");
  private static final Parameter<Integer> DIMENSIONS =
      Parameter.integer("dimensions", 1, 1 << 16, "the length of each vector");
  private static final Parameter<Node> INTO =
      Parameter.property("into", "the property that takes the vectors");
  private static final Parameter<Features> FEATURES = Features.FEATURES.optional();
  private static final Parameter<Long> SEED =
      Parameter.longInteger("seed", "sets the random projection").orElse("0");

  static final List<Procedure> ALL =
      List.of(
          Procedure.named(
                  "ml.hopfield",
                  "Stores each node's features as a pattern, of which `ml.predict` recalls the nearest.")
              .takes(Features.NODES, Features.FEATURES, LABEL, TrainingSet.INTO, THRESHOLD)
              .yields(Field.integer("patterns"), Field.integer("units"))
              .writes()
              .runs(UnsupervisedProcedures::hopfield),
          Subgraph.runs(
              Procedure.named(
                      "ml.embed",
                      "Writes FastRP vectors, which lie close for nodes with like surroundings. Ignores direction.")
                  .takes(DIMENSIONS, INTO, FEATURES, SEED)
                  .yields(Field.integer("nodes"), Field.integer("dimensions"))
                  .writes(),
              UnsupervisedProcedures::embed));

  private UnsupervisedProcedures() {}

  private static Output hopfield(Call call) {
    TrainingSet data = new TrainingSet(call, call.find(LABEL));
    IntFunction<Term> label =
        call.find(LABEL).isPresent() ? data.targets()::label : call.snapshot()::node;
    List<Term> labels = Arrays.stream(data.nodes).mapToObj(label).toList();
    Hopfield memory =
        Hopfield.of(data.features.floats(data.nodes), call.get(THRESHOLD), call.execution());
    data.store(data.describe(memory).withLabels(labels));
    return Output.of(row -> row.integer(labels.size()).integer(memory.inputs()));
  }

  private static Output embed(Subgraph graph) {
    Call call = graph.call();
    Node property = call.get(INTO);
    int[] nodes = graph.asStored().nodes().stream().toArray();
    FastRp embedding =
        FastRp.of(graph.asStored().undirected(), call.get(DIMENSIONS)).seed(call.get(SEED));
    call.find(FEATURES)
        .ifPresent(named -> embedding.features(named.without(property).floats(nodes)));
    // The transaction holds each vector as a literal, which is spelled out.
    Memory.require(call.execution(), "ml.embed", 32.0 * nodes.length * call.get(DIMENSIONS));
    FloatMatrix places = graph.run(embedding);
    float[] vector = new float[places.columns()];
    for (int node : nodes) {
      call.checkCancelled();
      places.copyRow(node, vector, 0);
      call.edit().removeValues(node, property);
      call.edit().addValue(node, property, Literal.of(vector), null);
    }
    return Output.of(row -> row.integer(nodes.length).integer(vector.length));
  }
}
