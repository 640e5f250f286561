package dev.tendril.bench.taxonomy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Answers the queries by searching a store's own node objects, which beats its query language. */
public abstract class Walker<N> implements Contestant {
  protected abstract N node(String iri);

  protected abstract String iri(N node);

  protected abstract void neighbours(N node, boolean parents, Consumer<N> visitor);

  protected abstract boolean isSpecies(N node);

  private Set<N> closure(String start, boolean upwards) {
    Set<N> seen = new HashSet<>();
    Deque<N> open = new ArrayDeque<>(List.of(node(start)));
    Consumer<N> visitor =
        next -> {
          if (seen.add(next)) {
            open.add(next);
          }
        };
    while (!open.isEmpty()) {
      neighbours(open.remove(), upwards, visitor);
    }
    return seen;
  }

  @Override
  public String parent(String taxon) {
    List<N> parents = new ArrayList<>(1);
    neighbours(node(taxon), true, parents::add);
    return iri(parents.get(0));
  }

  @Override
  public long ancestors(List<String> taxa) {
    return taxa.stream().mapToLong(taxon -> closure(taxon, true).size()).sum();
  }

  @Override
  public long descendants(String taxon) {
    return closure(taxon, false).size();
  }

  @Override
  public long setQuery() {
    Set<N> arthropods = closure(Taxonomy.ARTHROPODA, false);
    return closure(Taxonomy.METAZOA, false).stream()
        .filter(taxon -> !arthropods.contains(taxon) && isSpecies(taxon))
        .count();
  }
}
