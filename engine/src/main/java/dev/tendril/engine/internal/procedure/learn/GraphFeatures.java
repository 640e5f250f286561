package dev.tendril.engine.internal.procedure.learn;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.BadWeightException;
import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.algorithms.learn.Gcn;
import dev.tendril.algorithms.learn.GraphSamples;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.engine.StoredModel;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.input.Features;
import dev.tendril.querylang.Position;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The graph that a graph convolutional network reads: some edges, their ends, and some more nodes.
 */
final class GraphFeatures {
  final GraphSamples samples;
  final int width;
  private final int[] nodes;

  GraphFeatures(
      Call call, EdgeChoice edges, Optional<Argument.Key> weight, Features features, int[] more) {
    if (edges.isMisspelt()) {
      throw call.error(
          "The store lacks a predicate or property of the edges %s, which the network needs."
              .formatted(edges.text()));
    }
    Snapshot snapshot = call.snapshot();
    Selection selection =
        weight.map(key -> edges.selection().weightedBy(key.id())).orElse(edges.selection());
    BitSet members = edges.filterWithNodes(StoredAdjacency.of(snapshot, selection)).nodes();
    Arrays.stream(more).forEach(members::set);
    nodes = members.stream().toArray();
    FloatMatrix inputs = features.floats(nodes);
    width = inputs.columns();
    Adjacency graph =
        edges.filter(StoredAdjacency.withAllNodes(snapshot, selection)).induced(members::get);
    try {
      samples = GraphSamples.of(graph, inputs, call.execution());
    } catch (BadWeightException e) {
      throw call.error(
          e.getMessage() + " Weights are read from '" + weight.orElseThrow().name() + "'.");
    }
  }

  /** Reads the graph as a stored model names it. */
  static GraphFeatures of(Call call, StoredModel stored, int[] more) {
    Gcn network = (Gcn) stored.model();
    String text =
        network.edges().orElseThrow(() -> call.error("The model was stored without edges."));
    Scope scope = call.scope();
    return new GraphFeatures(
        call,
        EdgeChoice.parse(scope, text),
        network
            .weight()
            .map(
                key ->
                    new Argument.Key(
                        scope.predicates().edgeKey(Operands.of(key, Position.NONE)),
                        call.print(key))),
        Features.of(call, stored.features()),
        more);
  }

  /** Returns the samples with a class for these nodes alone. */
  GraphSamples withClasses(int[] labelled, int[] classes) {
    int[] all = new int[nodes.length];
    Arrays.fill(all, -1);
    for (int i = 0; i < labelled.length; i++) {
      all[Arrays.binarySearch(nodes, labelled[i])] = classes[i];
    }
    return samples.withClasses(all);
  }

  /** Returns a row of probabilities for each of these nodes. */
  FloatMatrix predict(Call call, Gcn network, int[] wanted) {
    return Chains.rows(
        network.predict(samples, call.execution()),
        Arrays.stream(wanted).map(node -> Arrays.binarySearch(nodes, node)).toArray());
  }
}
