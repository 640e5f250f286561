package dev.tendril.algorithms.ontology;

import java.util.List;

/**
 * The outcome of an {@link Enrichment}.
 *
 * @param terms each term with a study gene, by p-value and then by name
 * @param studySize the study's genes that are in the population
 * @param dropped the others, ascending
 */
public record EnrichmentTable(
    List<EnrichedTerm> terms, int studySize, int populationSize, List<Integer> dropped) {
  public EnrichmentTable {
    terms = List.copyOf(terms);
    dropped = List.copyOf(dropped);
  }
}
