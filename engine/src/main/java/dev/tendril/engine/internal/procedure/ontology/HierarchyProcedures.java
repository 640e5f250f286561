package dev.tendril.engine.internal.procedure.ontology;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.internal.Edges;
import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.algorithms.ontology.Depths;
import dev.tendril.algorithms.ontology.Hierarchy;
import dev.tendril.algorithms.traversal.Reached;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The procedures that ask about the places of terms in a hierarchy. */
public final class HierarchyProcedures {
  static final Parameter<EdgeChoice> EDGES =
      Parameter.predicates("edges", "the edges from child to parent").orElse("is_a");
  private static final Parameter<IntList> NODES =
      Parameter.nodes("nodes", "keeps only these terms and the edges between them").optional();

  /** What every ontology procedure takes, and {@link #hierarchy} reads. */
  static final List<Parameter<?>> SHARED = List.of(EDGES, NODES);

  private static final Parameter<Integer> OF = Parameter.node("of", "a term");
  private static final Parameter<Integer> NODE =
      Parameter.node("node", "the term that may lie below");
  private static final Parameter<Integer> A = Parameter.node("a", "a term");
  private static final Parameter<Integer> B = Parameter.node("b", "another term");

  public static final List<Procedure> ALL =
      List.of(
          Procedure.named(
                  "roots", "The terms that have children and no parent, but for obsolete ones.")
              .takes(SHARED)
              .yields(Field.node("node"))
              .runs(
                  call ->
                      Output.each(
                          Arrays.stream(hierarchy(call).roots()), (node, row) -> row.node(node))),
          Procedure.named("descendants", "The terms below one, each at its least depth.")
              .takes(OF)
              .takes(SHARED)
              .yields(Field.node("node"), Field.integer("depth"))
              .runs(call -> withDepths(hierarchy(call).descendants(call.get(OF)))),
          Procedure.named("ancestors", "The terms above one, each at its least depth.")
              .takes(OF)
              .takes(SHARED)
              .yields(Field.node("node"), Field.integer("depth"))
              .runs(call -> withDepths(hierarchy(call).ancestors(call.get(OF)))),
          Procedure.named(
                  "isDescendant",
                  "Whether a term lies below another, and how far: 0 for itself, -1 if it does not.")
              .takes(NODE, OF)
              .takes(SHARED)
              .yields(Field.value("result"), Field.integer("depth"))
              .runs(HierarchyProcedures::isDescendant),
          Procedure.named(
                  "commonAncestors",
                  "The lowest common ancestors, closest first. A term counts as its own ancestor.")
              .takes(A, B)
              .takes(SHARED)
              .yields(Field.node("node"), Field.integer("depthA"), Field.integer("depthB"))
              .runs(HierarchyProcedures::commonAncestors),
          Procedure.named(
                  "depths",
                  "The shortest (level) and longest (depth) way from each term to a root.")
              .takes(SHARED)
              .yields(Field.node("node"), Field.integer("level"), Field.integer("depth"))
              .needs(call -> 16.0 * call.snapshot().nodeLimit())
              .runs(HierarchyProcedures::depths));

  private HierarchyProcedures() {}

  /** Returns the hierarchy that a call's {@link #SHARED} arguments choose. */
  static Hierarchy hierarchy(Call call) {
    return hierarchy(call, call.find(NODES).orElse(null));
  }

  /** Returns the hierarchy of {@link #EDGES} among some terms, or with null among all. */
  static Hierarchy hierarchy(Call call, @Nullable IntList nodes) {
    Snapshot snapshot = call.snapshot();
    EdgeChoice choice = call.get(EDGES);
    Adjacency edges =
        choice.filterWithNodes(StoredAdjacency.ofClasses(snapshot, choice.selection()));
    if (nodes != null) {
      edges = edges.induced(IdSet.of(snapshot, new IntArrayList(nodes))::contains);
    }
    if (Arrays.stream(choice.selection().predicates(snapshot.predicateLimit()))
        .anyMatch(predicate -> snapshot.undirectedCount(predicate) > 0)) {
      requireDirected(call, edges);
    }
    return Hierarchy.of(edges)
        .withObsolete(StoredAdjacency.obsolete(snapshot))
        .withExecution(call.execution());
  }

  private static void requireDirected(Call call, Adjacency edges) {
    Edges.forEach(
        edges,
        call.execution(),
        (source, target, id, weight, undirected) -> {
          if (undirected) {
            throw call.error(
                ("The edge between %s and %s is undirected, and a hierarchy's edges point from child to"
                        + " parent. nodeSimilarity compares nodes by their neighbours.")
                    .formatted(call.printNode(source), call.printNode(target)));
          }
        });
  }

  private static Output withDepths(Reached terms) {
    return Output.indexed(
        terms.size(), (i, row) -> row.node(terms.node(i)).integer(terms.depth(i)));
  }

  private static Output isDescendant(Call call) {
    int depth = hierarchy(call).depthBelow(call.get(NODE), call.get(OF));
    return Output.of(row -> row.truth(depth >= 0).integer(depth));
  }

  private static Output commonAncestors(Call call) {
    return Output.each(
        hierarchy(call).commonAncestors(call.get(A), call.get(B)).iterator(),
        (each, row) -> row.node(each.node()).integer(each.depthA()).integer(each.depthB()));
  }

  private static Output depths(Call call) {
    Depths depths = hierarchy(call).depths();
    return Output.each(
        depths.nodes(),
        (node, row) -> row.node(node).integer(depths.level(node)).integer(depths.depth(node)));
  }
}
