package dev.tendril.engine.internal.procedure.ontology;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.algorithms.ontology.Annotations;
import dev.tendril.algorithms.ontology.Enrichment;
import dev.tendril.algorithms.ontology.EnrichmentTable;
import dev.tendril.algorithms.ontology.Hierarchy;
import dev.tendril.algorithms.ontology.Similarity;
import dev.tendril.engine.internal.naming.AlternativeIds;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.Wording;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The procedures that weigh terms by what lies under them. */
public final class AnnotationProcedures {
  private enum Measure {
    RESNIK,
    LIN,
    JACCARD
  }

  private static final Parameter<Integer> A = Parameter.node("a", "a term");
  private static final Parameter<Integer> B = Parameter.node("b", "another term");
  private static final Parameter<Measure> MEASURE =
      Parameter.choice(
              "measure",
              Measure.class,
              "`jaccard` compares the sets of ancestors, the terms included; the others use information content")
          .orElse("resnik");
  private static final Parameter<EdgeChoice> CONTENT =
      Parameter.predicates(
              "annotations",
              "the edges from gene to term; information content is then −ln of the share of genes at or under a term, and otherwise of the share of terms")
          .optional();
  private static final Parameter<GeneList> STUDY =
      GeneList.parameter(
          "study", "the genes to test; those outside the population are dropped with a warning");
  private static final Parameter<GeneList> POPULATION =
      GeneList.parameter(
              "population",
              "the genes they were drawn from, annotated or not; without it, all annotated ones")
          .optional();
  private static final Parameter<EdgeChoice> ANNOTATIONS =
      Parameter.predicates(
              "annotations",
              "the edges from gene to term, perhaps with a condition as in `annotated_with[evidence != \"IEA\"]`")
          .orElse("annotated_with");
  private static final Parameter<IntList> TESTED =
      Parameter.nodes("nodes", "tests only these terms; genes still count for all above their own")
          .optional();

  public static final List<Procedure> ALL =
      List.of(
          Procedure.named("similarity", "How alike two terms are.")
              .takes(A, B, MEASURE, CONTENT)
              .takes(HierarchyProcedures.SHARED)
              .yields(Field.real("score"))
              .runs(AnnotationProcedures::similarity),
          Procedure.named(
                  "enrichment",
                  "Each term with a study gene at or under it, by one-sided Fisher p-value, with Benjamini-Hochberg's rate.")
              .takes(STUDY, POPULATION, ANNOTATIONS, HierarchyProcedures.EDGES, TESTED)
              .yields(
                  Field.node("node"),
                  Field.integer("studyCount"),
                  Field.integer("populationCount"),
                  Field.real("pValue"),
                  Field.real("fdr"))
              .runs(AnnotationProcedures::enrichment));

  private AnnotationProcedures() {}

  /** Returns the annotations, unless there are none to reckon with. */
  private static Optional<Annotations> annotations(
      Call call, Hierarchy hierarchy, EdgeChoice edges) {
    Adjacency stored = edges.filter(StoredAdjacency.of(call.snapshot(), edges.selection()));
    Annotations annotations = Annotations.of(hierarchy, onPrimaryTerms(call, stored));
    if (annotations.genes().findAny().isEmpty()) {
      call.warn(
          "No gene is annotated. Import an annotation file, or name its edges with 'annotations'.");
      return Optional.empty();
    }
    return Optional.of(annotations);
  }

  /** Moves annotations from an {@code alt_id} to its term, which their file may not have known. */
  private static Adjacency onPrimaryTerms(Call call, Adjacency annotations) {
    AlternativeIds alternatives = new AlternativeIds(call.scope());
    Int2IntMap moved = new Int2IntOpenHashMap();
    Neighbors genes = annotations.incoming();
    for (int term = 0; term < annotations.nodeLimit(); term++) {
      call.scope().run().spend(1);
      int primary = genes.moveTo(term) == 0 ? term : alternatives.termOf(term);
      if (primary != term) {
        moved.put(term, primary);
      }
    }
    if (moved.isEmpty()) {
      return annotations;
    }
    Memory.require(call.execution(), "Moving annotations", annotations, 8, 56);
    AdjacencyBuilder copy = Adjacency.builder(annotations.nodeLimit());
    Neighbors terms = annotations.outgoing();
    for (int gene = 0; gene < annotations.nodeLimit(); gene++) {
      for (int i = 0, degree = terms.moveTo(gene); i < degree; i++) {
        copy.edge(gene, moved.getOrDefault(terms.get(i), terms.get(i)));
      }
    }
    return copy.build();
  }

  private static Output similarity(Call call) {
    Hierarchy hierarchy = HierarchyProcedures.hierarchy(call);
    Optional<EdgeChoice> edges = call.find(CONTENT);
    Optional<Similarity> similarity =
        edges.isPresent()
            ? annotations(call, hierarchy, edges.get()).map(Similarity::of)
            : Optional.of(Similarity.of(hierarchy));
    if (similarity.isEmpty()) {
      return Output.NONE;
    }
    double score =
        switch (call.get(MEASURE)) {
          case RESNIK -> similarity.get().resnik(call.get(A), call.get(B));
          case LIN -> similarity.get().lin(call.get(A), call.get(B));
          case JACCARD -> similarity.get().jaccard(call.get(A), call.get(B));
        };
    return Output.of(row -> row.real(score));
  }

  private static Output enrichment(Call call) {
    Hierarchy hierarchy = HierarchyProcedures.hierarchy(call, null);
    Annotations annotations = annotations(call, hierarchy, call.get(ANNOTATIONS)).orElse(null);
    if (annotations == null) {
      return Output.NONE;
    }
    // A gene keeps its names when a condition leaves it without annotations.
    Adjacency stored = StoredAdjacency.of(call.snapshot(), call.get(ANNOTATIONS).selection());
    Supplier<GeneNames> names =
        () -> new GeneNames(call, Annotations.of(hierarchy, stored).genes());
    GeneList.Genes study = call.get(STUDY).resolve(names);
    Enrichment test = Enrichment.of(annotations, study.nodes().toIntArray());
    Map<String, String> lost = new LinkedHashMap<>(study.unknown());
    GeneList.Genes population = call.find(POPULATION).map(list -> list.resolve(names)).orElse(null);
    if (population != null) {
      lost.keySet().removeAll(population.unknown().keySet());
      test.population(population.nodes().toIntArray())
          .unannotated(study.unknown().size() - lost.size(), population.unknown().size());
      if (!population.unknown().isEmpty()) {
        call.warn(
            "Entries of 'population' that the store does not know count as genes without annotations: "
                + Wording.abridge(population.unknown().values()));
      }
    }
    if (!lost.isEmpty()) {
      call.warn(
          "Entries of 'study' that name no annotated gene are left out: "
              + Wording.abridge(lost.values()));
    }
    call.find(TESTED).ifPresent(terms -> test.terms(terms.toIntArray()));
    EnrichmentTable table = test.run(call.execution());
    if (!table.dropped().isEmpty()) {
      call.warn(
          "Study genes outside the population are dropped: "
              + Wording.abridge(
                  table.dropped().stream().map(annotations.hierarchy().edges()::name).toList()));
    }
    return Output.each(
        table.terms().iterator(),
        (term, row) ->
            row.node(term.node())
                .integer(term.studyCount())
                .integer(term.populationCount())
                .real(term.pValue())
                .real(term.fdr()));
  }
}
