package dev.tendril.algorithms.ontology;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.internal.check.Checks;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.algorithms.traversal.Reached;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * Genes, or any other nodes, annotated with the terms of a hierarchy. A gene annotated with a term
 * counts for all above it too, and once however many edges say so. Immutable.
 */
public final class Annotations {
  private static final int GENES_PER_TASK = 256;

  private final Hierarchy hierarchy;
  private final Adjacency graph;
  private final int[] genes;

  private Annotations(Hierarchy hierarchy, Adjacency graph) {
    this.hierarchy = hierarchy;
    this.graph = graph;
    Neighbors terms = graph.outgoing();
    genes = IntStream.range(0, graph.nodeLimit()).filter(node -> terms.moveTo(node) > 0).toArray();
  }

  /** Takes edges from gene to term, in the hierarchy's ids. O(n) time. */
  public static Annotations of(Hierarchy hierarchy, Adjacency geneToTerm) {
    Checks.that(
        geneToTerm.nodeLimit() == hierarchy.edges().nodeLimit(),
        "The annotations' node limit must be the hierarchy's, " + hierarchy.edges().nodeLimit(),
        geneToTerm.nodeLimit());
    return new Annotations(hierarchy, geneToTerm);
  }

  public Hierarchy hierarchy() {
    return hierarchy;
  }

  /** Returns, ascending, the genes that have an annotation. */
  public IntStream genes() {
    return Arrays.stream(genes);
  }

  /** Returns, ascending, the genes annotated at or under a term. */
  public int[] genesUnder(int term) {
    Reached terms = BreadthFirst.of(hierarchy.edges().reversed(), term).run(hierarchy.execution());
    Neighbors annotated = graph.incoming();
    BitSet found = new BitSet();
    for (int at = 0; at < terms.size(); at++) {
      for (int i = 0, degree = annotated.moveTo(terms.node(at)); i < degree; i++) {
        found.set(annotated.get(i));
      }
    }
    return found.stream().toArray();
  }

  int geneCount() {
    return genes.length;
  }

  /** Returns how many of these distinct genes lie at or under each term. */
  int[] count(int[] among, Execution execution) {
    Queue<Counter> counters = new ConcurrentLinkedQueue<>();
    Workers.forEachWith(
        execution,
        among.length,
        GENES_PER_TASK,
        () -> {
          Counter counter = new Counter(among, new Pulse(execution, "Counting genes"));
          counters.add(counter);
          return counter;
        });
    int[] counts = new int[graph.nodeLimit()];
    for (Counter counter : counters) {
      Arrays.setAll(counts, term -> counts[term] + counter.counts[term]);
    }
    return counts;
  }

  private final class Counter implements Workers.Task {
    private final int[] among;
    private final Pulse pulse;
    private final Neighbors terms = graph.outgoing();
    private final Neighbors parents = hierarchy.edges().outgoing();
    private final IntArrayList open = new IntArrayList();
    private final int[] counts = new int[graph.nodeLimit()];

    /** The last gene that each term counted, by its place from 1. */
    private final int[] counted = new int[counts.length];

    Counter(int[] among, Pulse pulse) {
      this.among = among;
      this.pulse = pulse;
    }

    @Override
    public void run(int from, int to) {
      for (int at = from; at < to; at++) {
        countRow(terms, among[at], at + 1);
        while (!open.isEmpty()) {
          countRow(parents, open.popInt(), at + 1);
        }
      }
    }

    private void countRow(Neighbors row, int node, int place) {
      int degree = row.moveTo(node);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int term = row.get(i);
        if (counted[term] != place) {
          counted[term] = place;
          counts[term]++;
          open.push(term);
        }
      }
    }
  }
}
