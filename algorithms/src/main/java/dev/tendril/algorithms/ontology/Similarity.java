package dev.tendril.algorithms.ontology;

import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Measures how alike two terms of a hierarchy are. Immutable.
 *
 * <p>A term's information content is −ln of the share of the hierarchy's terms that lie at or under
 * it, or of the annotated genes that are annotated at or under it. Resnik and Lin cost a search
 * below each lowest common ancestor, O(n + m) at most; Jaccard costs the terms' ancestors.
 */
public final class Similarity {
  private final Hierarchy hierarchy;
  private final @Nullable Annotations annotations;

  private Similarity(Hierarchy hierarchy, @Nullable Annotations annotations) {
    this.hierarchy = hierarchy;
    this.annotations = annotations;
  }

  /** Takes information content from the share of terms. */
  public static Similarity of(Hierarchy hierarchy) {
    return new Similarity(hierarchy, null);
  }

  /** Takes information content from the share of genes. */
  public static Similarity of(Annotations annotations) {
    return new Similarity(annotations.hierarchy(), annotations);
  }

  /** Returns a term's information content, which is infinite if no gene lies at or under it. */
  public double informationContent(int term) {
    double count =
        annotations == null
            ? hierarchy.descendants(term).size() + 1.0
            : annotations.genesUnder(term).length;
    int all = annotations == null ? hierarchy.termCount() : annotations.geneCount();
    return count == 0 ? Double.POSITIVE_INFINITY : Math.log(Math.max(all, count) / count);
  }

  /**
   * Returns the greatest information content of a common ancestor (Resnik, 1995), passing over
   * those without genes, or 0 if there is none.
   */
  public double resnik(int a, int b) {
    // Content only falls on the way up, so a term that has any hides all above it.
    IntArrayList open =
        IntArrayList.toList(
            hierarchy.commonAncestors(a, b).stream().mapToInt(CommonAncestor::node));
    IntSet seen = new IntOpenHashSet(open);
    Neighbors parents = hierarchy.edges().outgoing();
    double most = 0;
    while (!open.isEmpty()) {
      int term = open.popInt();
      double content = informationContent(term);
      if (Double.isFinite(content)) {
        most = Math.max(most, content);
      } else {
        IntStream.range(0, parents.moveTo(term))
            .map(parents::get)
            .filter(seen::add)
            .forEach(open::add);
      }
    }
    return most;
  }

  /**
   * Returns twice {@link #resnik} over the sum of the terms' own contents (Lin, 1998). A term and
   * itself score 1; otherwise a term without genes, or a pair that shares no content, scores 0.
   */
  public double lin(int a, int b) {
    if (a == b) {
      return 1;
    }
    double shared = resnik(a, b);
    return shared == 0 ? 0 : 2 * shared / (informationContent(a) + informationContent(b));
  }

  /** Returns the share of either term's ancestors that both have, the terms included. */
  public double jaccard(int a, int b) {
    double both = hierarchy.allCommonAncestors(a, b).size();
    return both / (hierarchy.lineage(a).size() - both + hierarchy.lineage(b).size());
  }
}
