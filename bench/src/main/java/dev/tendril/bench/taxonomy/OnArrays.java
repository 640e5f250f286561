package dev.tendril.bench.taxonomy;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plain CSR in {@code int[]} on the heap, as fast as a single thread of Java gets. */
public final class OnArrays implements Contestant {
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> iris = new ArrayList<>();
  private final BitSet species = new BitSet();
  private int[] parents = {};
  private int[] starts = {};
  private int[] children = {};
  private int[] queue = {};

  @Override
  public void load(Taxonomy taxonomy, Path folder) throws IOException {
    List<String> parentNumbers = new ArrayList<>();
    for (String line : Files.readAllLines(taxonomy.table())) {
      String[] cells = line.split("\t", -1);
      species.set(iris.size(), cells[3].equals("species"));
      ids.put(cells[1], iris.size());
      iris.add(cells[1]);
      parentNumbers.add(cells[2]);
    }
    parents =
        parentNumbers.stream().mapToInt(n -> ids.getOrDefault(Taxonomy.OBO + n, -1)).toArray();
    starts = new int[parents.length + 1];
    Arrays.stream(parents).filter(parent -> parent >= 0).forEach(parent -> starts[parent + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    children = new int[parents.length];
    int[] next = starts.clone();
    for (int child = 0; child < parents.length; child++) {
      if (parents[child] >= 0) {
        children[next[parents[child]]++] = child;
      }
    }
    queue = new int[parents.length];
  }

  private int id(String iri) {
    return requireNonNull(ids.get(iri));
  }

  @Override
  public String parent(String taxon) {
    return iris.get(parents[id(taxon)]);
  }

  @Override
  public long ancestors(List<String> taxa) {
    long count = 0;
    for (String taxon : taxa) {
      for (int at = parents[id(taxon)]; at >= 0; at = parents[at]) {
        count++;
      }
    }
    return count;
  }

  /** Marks what it has seen, as a search must that does not know its graph to be a tree. */
  private BitSet below(String taxon) {
    long[] seen = new long[parents.length / Long.SIZE + 1];
    queue[0] = id(taxon);
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int at = starts[queue[head]], end = starts[queue[head] + 1]; at < end; at++) {
        int child = children[at];
        if ((seen[child >>> 6] & (1L << child)) == 0) {
          seen[child >>> 6] |= 1L << child;
          queue[tail++] = child;
        }
      }
    }
    return BitSet.valueOf(seen);
  }

  @Override
  public long descendants(String taxon) {
    return below(taxon).cardinality();
  }

  @Override
  public long setQuery() {
    BitSet found = below(Taxonomy.METAZOA);
    found.and(species);
    found.andNot(below(Taxonomy.ARTHROPODA));
    return found.cardinality();
  }

  @Override
  public void close() {}
}
