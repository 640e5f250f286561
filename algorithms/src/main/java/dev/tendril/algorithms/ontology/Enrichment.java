package dev.tendril.algorithms.ontology;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Algorithm;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Names;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.check.Checks;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the terms that a study's genes are annotated with more often than a population's.
 *
 * <p>Fisher's exact test, one-sided, for each term that has a study gene, with Benjamini and
 * Hochberg's adjustment (1995) over those terms. Each gene costs its terms' ancestors, in parallel;
 * O(n) memory a thread.
 */
public final class Enrichment implements Algorithm<EnrichmentTable> {
  private final Annotations annotations;
  private final Adjacency terms;
  private final BitSet study;
  private BitSet population;
  private IntPredicate wanted = term -> true;
  private int moreInStudy;
  private int moreInPopulation;

  private Enrichment(Annotations annotations, int[] study) {
    this.annotations = annotations;
    terms = annotations.hierarchy().edges();
    this.study = setOf(Arrays.stream(study));
    population = setOf(annotations.genes());
  }

  /** Sets up a test of these genes, of which a repeated one counts once. */
  public static Enrichment of(Annotations annotations, int... study) {
    return new Enrichment(annotations, study);
  }

  /**
   * Sets the genes that the study was drawn from, annotated or not: all annotated ones unless set.
   * Study genes outside it are dropped.
   */
  public Enrichment population(int... genes) {
    population = setOf(Arrays.stream(genes));
    return this;
  }

  /**
   * Adds genes that have no annotation and no node. They only count towards the two sizes.
   *
   * @param inStudy how many of those in the population are in the study too
   */
  public Enrichment unannotated(int inStudy, int inPopulation) {
    Checks.atLeast(0, inStudy, "The number of study genes");
    Checks.atLeast(inStudy, inPopulation, "The number of population genes");
    moreInStudy = inStudy;
    moreInPopulation = inPopulation;
    return this;
  }

  /** Tests only these terms, and takes the false discovery rate over them alone. */
  public Enrichment terms(int... terms) {
    wanted = setOf(Arrays.stream(terms))::get;
    return this;
  }

  @Override
  public EnrichmentTable run(Execution execution) {
    Memory.require(execution, "Enrichment", terms, 12 + 8 * execution.threads(), 0);
    int[] drawn = study.stream().filter(population::get).toArray();
    int[] all = population.stream().toArray();
    int[] inStudy = annotations.count(drawn, execution);
    int[] inPopulation = annotations.count(all, execution);
    int[] tested =
        IntStream.range(0, inStudy.length)
            .filter(term -> inStudy[term] > 0 && wanted.test(term))
            .toArray();
    int studySize = drawn.length + moreInStudy;
    int populationSize = Math.addExact(all.length, moreInPopulation);
    double[] pValues = new double[inStudy.length];
    Pulse pulse = new Pulse(execution, "Testing terms");
    for (int term : tested) {
      pulse.add(studySize);
      pValues[term] =
          Hypergeometric.atLeast(inStudy[term], populationSize, inPopulation[term], studySize);
    }
    Names.sort(tested, terms, Names::compare);
    IntArrays.stableSort(tested, (a, b) -> Double.compare(pValues[a], pValues[b]));
    EnrichedTerm[] rows = new EnrichedTerm[tested.length];
    double fdr = 1;
    for (int rank = tested.length; rank > 0; rank--) {
      int term = tested[rank - 1];
      fdr = Math.min(fdr, pValues[term] * tested.length / rank);
      rows[rank - 1] =
          new EnrichedTerm(term, inStudy[term], inPopulation[term], pValues[term], fdr);
    }
    List<Integer> dropped = study.stream().filter(gene -> !population.get(gene)).boxed().toList();
    return new EnrichmentTable(Arrays.asList(rows), studySize, populationSize, dropped);
  }

  private BitSet setOf(IntStream genes) {
    BitSet set = new BitSet();
    genes.forEach(gene -> set.set(Objects.checkIndex(gene, terms.nodeLimit())));
    return set;
  }
}
