package dev.tendril.engine.internal.procedure.registry;

import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.graph.CentralityProcedures;
import dev.tendril.engine.internal.procedure.graph.CommunityProcedures;
import dev.tendril.engine.internal.procedure.graph.FlowProcedures;
import dev.tendril.engine.internal.procedure.graph.LinkProcedures;
import dev.tendril.engine.internal.procedure.graph.PathProcedures;
import dev.tendril.engine.internal.procedure.graph.StructureProcedures;
import dev.tendril.engine.internal.procedure.learn.ModelProcedures;
import dev.tendril.engine.internal.procedure.matrix.MatrixProcedures;
import dev.tendril.engine.internal.procedure.matrix.TopologyProcedures;
import dev.tendril.engine.internal.procedure.ontology.AnnotationProcedures;
import dev.tendril.engine.internal.procedure.ontology.HierarchyProcedures;
import dev.tendril.engine.internal.procedure.reasoning.ReasoningProcedures;
import dev.tendril.engine.internal.procedure.search.IndexProcedures;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.traversal.TraversalSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every procedure, by family. A family is declared only when a search comes to it. */
public final class Procedures {
  /** Procedures that the reference page lists under one heading, after a few words on them all. */
  public record Family(String title, String introduction, Supplier<List<Procedure>> procedures) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family(
              "Ontology",
              "`edges` points from child to parent. The hierarchy is the terms that touch those"
                  + " edges, all roots together; blank nodes and `owl:Thing` are no part of it.",
              () -> HierarchyProcedures.ALL),
          new Family("Annotations", "", () -> AnnotationProcedures.ALL),
          new Family("Searches and paths", "", () -> PathProcedures.ALL),
          new Family("Structure", "", () -> StructureProcedures.ALL),
          new Family("Flows and cuts", "", () -> FlowProcedures.ALL),
          new Family("Centrality", "", () -> CentralityProcedures.ALL),
          new Family("Communities", "", () -> CommunityProcedures.ALL),
          new Family("Likely links", "", () -> LinkProcedures.ALL),
          new Family(
              "Learning",
              "Training stores a model and yields one row of figures, measured on the nodes it"
                  + " learnt from. [learning.md](learning.md) has a walk-through and the rules.",
              ModelProcedures::all),
          new Family("Topology", TopologyProcedures.INTRODUCTION, () -> TopologyProcedures.ALL),
          new Family("Stored complexes", "", () -> TopologyProcedures.STORING),
          new Family("Matrices", MatrixProcedures.INTRODUCTION, () -> MatrixProcedures.ALL),
          new Family("Search and indexes", IndexProcedures.INTRODUCTION, () -> IndexProcedures.ALL),
          new Family("Reasoning", ReasoningProcedures.INTRODUCTION, () -> ReasoningProcedures.ALL),
          new Family("Help", "", () -> List.of(listing())));

  private static final Map<String, Procedure> FOUND = new ConcurrentHashMap<>();

  private Procedures() {}

  public static List<Family> families() {
    return FAMILIES;
  }

  /** Returns the built-in procedures, and then the application's. */
  public static List<Procedure> all() {
    return Stream.concat(
            FAMILIES.stream().flatMap(family -> family.procedures().get().stream()),
            UserProcedures.all().stream())
        .toList();
  }

  /** Returns the procedure of this name in any letter case, or null. */
  public static @Nullable Procedure find(String name) {
    Procedure builtIn = builtIn(name);
    return builtIn != null
        ? builtIn
        : UserProcedures.all().stream()
            .filter(each -> each.name().equalsIgnoreCase(name))
            .findFirst()
            .orElse(null);
  }

  private static @Nullable Procedure builtIn(String name) {
    return FOUND.computeIfAbsent(name.toLowerCase(Locale.ROOT), Procedures::search);
  }

  private static @Nullable Procedure search(String name) {
    for (Family family : FAMILIES) {
      for (Procedure procedure : family.procedures().get()) {
        if (procedure.name().equalsIgnoreCase(name)) {
          return procedure;
        }
      }
    }
    return null;
  }

  /** Tells whether a call, as it is written, changes the store. */
  public static boolean writes(TraversalSource.Call call) {
    Procedure procedure = builtIn(call.procedure());
    return procedure != null && procedure.writes().test(call);
  }

  private static Procedure listing() {
    return Procedure.named("procedures", "Lists the procedures.")
        .yields(
            Field.value("name"),
            Field.value("arguments"),
            Field.value("columns"),
            Field.value("help"))
        .runs(
            call ->
                Output.each(
                    all().iterator(),
                    (each, row) ->
                        row.text(each.name())
                            .text(each.signature())
                            .text(each.columnNames())
                            .text(each.help())));
  }
}
