package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.learn.FastRp;
import dev.tendril.algorithms.learn.Hopfield;
import dev.tendril.algorithms.learn.KMeans;
import dev.tendril.algorithms.learn.Node2Vec;
import dev.tendril.algorithms.matrix.DenseMatrix;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.engine.internal.procedure.input.Subgraph;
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
  private static final Parameter<Long> CHOICES =
      Parameter.longInteger("seed", "sets the random choices").orElse("0");
  private static final Parameter<Integer> WALKS =
      Parameter.integer("walks", 1, Integer.MAX_VALUE, "how many start at each node").orElse("10");
  private static final Parameter<Integer> LENGTH =
      Parameter.integer("length", 2, Integer.MAX_VALUE, "the nodes in a walk").orElse("40");
  private static final Parameter<Integer> WINDOW =
      Parameter.integer(
              "window", 1, Integer.MAX_VALUE, "how many steps apart two nodes still count as near")
          .orElse("5");
  private static final Parameter<Double> P =
      Parameter.number("p", 1e-6, 1e6, "a higher one makes walks step back less often").orElse("1");
  private static final Parameter<Double> Q =
      Parameter.number("q", 1e-6, 1e6, "a higher one keeps walks near where they were").orElse("1");
  private static final Parameter<Integer> CLUSTERS =
      Parameter.integer("k", 1, Integer.MAX_VALUE, "the number of clusters");
  private static final Parameter<Boolean> STANDARDIZE =
      Parameter.flag("standardize", "measures each feature in its own population deviations")
          .orElse("false");
  private static final Parameter<Integer> STARTS =
      Parameter.integer("starts", 1, Integer.MAX_VALUE, "keeps the best of so many random starts")
          .orElse("10");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 1, Integer.MAX_VALUE, "ends a start after so many")
          .orElse("300");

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
              UnsupervisedProcedures::embed),
          Subgraph.runsEitherWay(
              Procedure.named(
                      "ml.node2vec",
                      "Writes vectors that lie close for nodes that random walks meet together.")
                  .takes(DIMENSIONS, INTO, WALKS, LENGTH, WINDOW, P, Q, CHOICES)
                  .yields(Field.integer("nodes"), Field.integer("dimensions"))
                  .writes(),
              UnsupervisedProcedures::node2vec),
          Procedure.named("ml.kmeans", "Clusters of nodes whose features lie near their mean.")
              .takes(
                  Features.NODES,
                  Features.FEATURES,
                  CLUSTERS,
                  STANDARDIZE,
                  STARTS,
                  ITERATIONS,
                  CHOICES)
              .yields(Field.node("node"), Field.integer("cluster"))
              .runs(UnsupervisedProcedures::kMeans));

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
    return write(graph, embedding);
  }

  private static Output node2vec(Subgraph graph) {
    Call call = graph.call();
    return write(
        graph,
        Node2Vec.of(graph.directed(), call.get(DIMENSIONS))
            .walks(call.get(WALKS), call.get(LENGTH))
            .window(call.get(WINDOW))
            .bias(call.get(P), call.get(Q))
            .seed(call.get(CHOICES)));
  }

  private static Output kMeans(Call call) {
    int[] nodes = TrainingSet.nodesOf(call);
    DoubleMatrix samples = call.get(Features.FEATURES).doubles(nodes);
    for (int column = 0; call.get(STANDARDIZE) && column < samples.columns(); column++) {
      call.checkCancelled();
      DenseMatrix feature = samples.slice(0, nodes.length, column, column + 1);
      double[] values = feature.toDense().toArray();
      double mean = Arrays.stream(values).average().orElseThrow();
      double deviation =
          Math.sqrt(
              Arrays.stream(values)
                  .map(value -> (value - mean) * (value - mean))
                  .average()
                  .orElseThrow());
      feature.apply(value -> deviation == 0 ? 0 : (value - mean) / deviation);
    }
    KMeans.Fit fit =
        KMeans.of(samples, call.get(CLUSTERS))
            .starts(call.get(STARTS))
            .iterations(call.get(ITERATIONS))
            .seed(call.get(CHOICES))
            .run(call.execution());
    if (!fit.converged()) {
      call.warn(
          "The clusters did not converge in %d iterations. Raise 'iterations'."
              .formatted(call.get(ITERATIONS)));
    } else if (fit.clusters().count() < call.get(CLUSTERS)) {
      call.warn(
          "The features have only %d different values, and so many clusters."
              .formatted(fit.clusters().count()));
    }
    return Output.indexed(
        nodes.length, (i, row) -> row.node(nodes[i]).integer(fit.clusters().groupOf(i)));
  }

  private static Output write(Subgraph graph, Algorithm<FloatMatrix> embedding) {
    Call call = graph.call();
    Node property = call.get(INTO);
    int[] nodes = graph.asStored().nodes().stream().toArray();
    // The transaction holds each vector as a literal, which is spelled out.
    Memory.require(
        call.execution(), "Writing the vectors", 32.0 * nodes.length * call.get(DIMENSIONS));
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
