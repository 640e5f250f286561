package dev.tendril.engine.internal.procedure.graph;

import dev.tendril.algorithms.similarity.NodeSimilarity;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.table.Field;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** The procedures that compare nodes by their neighbours. */
public final class LinkProcedures {
  private static final Parameter<IntList> OF =
      Parameter.nodes("of", "the nodes to find others for; without it, all").optional();
  private static final Parameter<NodeSimilarity.Measure> MEASURE =
      Parameter.choice(
              "measure",
              NodeSimilarity.Measure.class,
              "the first three divide the number of shared neighbours by the size of the union, of the smaller set, or by the geometric mean of both sizes; the last two count a shared neighbour as 1 / ln(degree) or 1 / degree")
          .orElse("jaccard");
  private static final Parameter<Integer> K =
      Parameter.integer("k", 1, Integer.MAX_VALUE, "how many others to yield for a node at most")
          .orElse("10");
  private static final Parameter<Boolean> UNLINKED =
      Parameter.flag("unlinked", "leaves out the node's own neighbours").orElse("false");

  public static final List<Procedure> ALL =
      List.of(
          Subgraph.runsEitherWay(
              Procedure.named(
                      "nodeSimilarity",
                      "For each node, the others that share the most neighbours with it, best first. Ignores weights, loops and parallel edges.")
                  .takes(OF, MEASURE, K, UNLINKED)
                  .yields(Field.node("node"), Field.node("other"), Field.real("score")),
              LinkProcedures::similarity));

  private LinkProcedures() {}

  private static Output similarity(Subgraph graph) {
    Call call = graph.call();
    NodeSimilarity search =
        NodeSimilarity.of(graph.directed())
            .measure(call.get(MEASURE))
            .top(call.get(K))
            .unlinked(call.get(UNLINKED));
    call.find(OF).ifPresent(nodes -> search.from(graph.within(nodes)));
    return Output.each(
        graph.run(search).iterator(),
        (pair, row) -> row.node(pair.node()).node(pair.other()).real(pair.score()));
  }
}
