package dev.tendril.algorithms.ontology;

/**
 * How unexpected a study's share of one term's genes is.
 *
 * @param studyCount the study's genes at or under the term
 * @param populationCount the population's
 * @param pValue the chance of at least as many in a random study of the same size
 * @param fdr the p-value adjusted for the false discovery rate
 */
public record EnrichedTerm(
    int node, int studyCount, int populationCount, double pValue, double fdr) {}
