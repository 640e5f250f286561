package dev.tendril.engine.internal.procedure;

import dev.tendril.algorithms.internal.StoredAdjacency;
import dev.tendril.algorithms.ontology.Annotations;
import dev.tendril.algorithms.ontology.Enrichment;
import dev.tendril.algorithms.ontology.EnrichmentTable;
import dev.tendril.algorithms.ontology.Similarity;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.internal.Selection;
import java.util.List;
import java.util.Optional;

/** The procedures that weigh terms by what lies under them. */
final class AnnotationProcedures {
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
  private static final Parameter<Selection> CONTENT =
      Parameter.predicates(
              "annotations",
              "the edges from gene to term; information content is then −ln of the share of genes at or under a term, and otherwise of the share of terms")
          .optional();
  private static final Parameter<GeneList> STUDY =
      GeneList.parameter(
          "study", "the genes to test; those outside the population are dropped with a warning");
  private static final Parameter<GeneList> POPULATION =
      GeneList.parameter(
              "population", "the genes they were drawn from; without it, all annotated ones")
          .optional();
  private static final Parameter<Selection> ANNOTATIONS =
      Parameter.predicates("annotations", "the edges from gene to term").orElse("annotated_with");

  static final List<Procedure> ALL =
      List.of(
          Procedure.named("similarity", "How alike two terms are.")
              .takes(A, B, MEASURE, CONTENT)
              .takes(HierarchyProcedures.SHARED)
              .yields(Field.real("score"))
              .runs(AnnotationProcedures::similarity),
          Procedure.named(
                  "enrichment",
                  "Each term with a study gene at or under it, by one-sided Fisher p-value, with Benjamini-Hochberg's rate.")
              .takes(STUDY, POPULATION, ANNOTATIONS)
              .takes(HierarchyProcedures.SHARED)
              .yields(
                  Field.node("node"),
                  Field.integer("studyCount"),
                  Field.integer("populationCount"),
                  Field.real("pValue"),
                  Field.real("fdr"))
              .runs(AnnotationProcedures::enrichment));

  private AnnotationProcedures() {}

  /** Returns the annotations, unless there are none to reckon with. */
  private static Optional<Annotations> annotations(Call call, Selection edges) {
    Annotations annotations =
        Annotations.of(
            HierarchyProcedures.hierarchy(call), StoredAdjacency.of(call.snapshot(), edges));
    if (annotations.genes().findAny().isEmpty()) {
      call.warn(
          "No gene is annotated. Import an annotation file, or name its edges with 'annotations'.");
      return Optional.empty();
    }
    return Optional.of(annotations);
  }

  private static Output similarity(Call call) {
    Optional<Selection> edges = call.find(CONTENT);
    Optional<Similarity> similarity =
        edges.isPresent()
            ? annotations(call, edges.get()).map(Similarity::of)
            : Optional.of(Similarity.of(HierarchyProcedures.hierarchy(call)));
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
    Annotations annotations = annotations(call, call.get(ANNOTATIONS)).orElse(null);
    if (annotations == null) {
      return Output.NONE;
    }
    Enrichment test = Enrichment.of(annotations, call.get(STUDY).resolve(call, annotations));
    call.find(POPULATION).ifPresent(genes -> test.population(genes.resolve(call, annotations)));
    EnrichmentTable table = test.run(call.execution());
    if (!table.dropped().isEmpty()) {
      call.warn(
          "Study genes outside the population are dropped: "
              + GeneList.abridge(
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
