package dev.tendril.algorithms.ontology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnnotationsTest {
  // Terms: 1 and 2 under the root 0; 3 under both; 4 and 5 under 3. Genes: 10 to 19.
  private final Hierarchy hierarchy =
      Hierarchy.of(
          Adjacency.builder(21)
              .edge(1, 0)
              .edge(2, 0)
              .edge(3, 1)
              .edge(3, 2)
              .edge(4, 3)
              .edge(5, 3)
              .edge(6, 2)
              .build()
              .induced(node -> node <= 6));
  private final Annotations annotations = annotate(4, 4, 4, 3, 1, 1, 2, 0, 0, 0);

  private Annotations annotate(int... terms) {
    AdjacencyBuilder edges = Adjacency.builder(21).edge(10, 4).edge(10, 1);
    IntStream.range(0, terms.length).forEach(gene -> edges.edge(10 + gene, terms[gene]));
    return Annotations.of(hierarchy, edges.build());
  }

  @Test
  void similarity_byTheShareOfTerms() {
    Similarity similarity = Similarity.of(hierarchy);
    assertThat(similarity.resnik(4, 5)).isEqualTo(Math.log(7 / 3.0));
    assertThat(similarity.lin(4, 5)).isCloseTo(Math.log(7 / 3.0) / Math.log(7), within(1e-15));
    assertThat(similarity.jaccard(4, 6)).isEqualTo(2 / 6.0);
    assertThat(similarity.lin(0, 0)).isEqualTo(1);
    assertThat(similarity.resnik(4, 20)).isZero();
  }

  @Test
  void similarity_passesOverTermsWithoutGenes() {
    Similarity similarity = Similarity.of(annotations);
    assertThat(similarity.informationContent(3)).isEqualTo(Math.log(2.5));
    assertThat(similarity.informationContent(5)).isInfinite();
    assertThat(similarity.resnik(4, 6)).isEqualTo(Math.log(2));
    assertThat(similarity.resnik(5, 5)).isEqualTo(Math.log(2.5));
    assertThat(similarity.lin(4, 5)).isZero();
  }

  @Test
  void enrichment_countsEachGeneOnceAndAdjustsOverTheTestedTerms() {
    EnrichmentTable table = Enrichment.of(annotations, 10, 11, 12, 12, 20).run();
    assertThat(table.dropped()).containsExactly(20);
    assertThat(table.terms()).extracting(EnrichedTerm::node).containsExactly(4, 3, 2, 1, 0);
    assertThat(table.terms()).extracting(EnrichedTerm::studyCount).containsOnly(3);
    assertThat(table.terms())
        .extracting(EnrichedTerm::populationCount)
        .containsExactly(3, 4, 5, 6, 10);
    // C(populationCount, 3) of the C(10, 3) = 120 possible studies do as well.
    assertThat(table.terms().stream().mapToDouble(term -> term.pValue() * 120).toArray())
        .containsExactly(new double[] {1, 4, 10, 20, 120}, within(1e-9));
    assertThat(table.terms().stream().mapToDouble(term -> term.fdr() * 120).toArray())
        .containsExactly(new double[] {5, 10, 50 / 3.0, 25, 120}, within(1e-9));
  }

  @Test
  void enrichment_countsUnannotatedGenesOfAGivenPopulation() {
    EnrichmentTable table = Enrichment.of(annotations, 10, 11).population(10, 19, 20).run();
    assertThat(table.dropped()).containsExactly(11);
    assertThat(table.terms().get(0).pValue()).isCloseTo(1 / 3.0, within(1e-12));
    assertThat(table.terms().get(0).fdr()).isCloseTo(5 / 12.0, within(1e-12));
    assertThat(Enrichment.of(annotations, 10).population().run().terms()).isEmpty();
  }
}
