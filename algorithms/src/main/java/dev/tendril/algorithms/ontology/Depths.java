package dev.tendril.algorithms.ontology;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.CycleException;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;

/** How far each term of a hierarchy lies below the terms without a parent. */
public final class Depths {
  private final BitSet terms;
  private final int[] levels;
  private final int[] depths;

  /** Takes each term once all its parents are done. */
  Depths(Adjacency hierarchy, Execution execution) {
    Memory.require(execution, "Measuring depths", hierarchy, 16, 0);
    terms = hierarchy.nodes();
    levels = new int[hierarchy.nodeLimit()];
    depths = new int[levels.length];
    int[] waiting = new int[levels.length];
    IntArrayList ready = new IntArrayList(terms.cardinality());
    Pulse pulse = new Pulse(execution, "Measuring depths");
    Neighbors parents = hierarchy.outgoing();
    for (int term = terms.nextSetBit(0); term >= 0; term = terms.nextSetBit(term + 1)) {
      waiting[term] = Hierarchy.countOthers(parents, term);
      pulse.add(waiting[term] + 1L);
      if (waiting[term] == 0) {
        ready.add(term);
      }
    }
    Neighbors children = hierarchy.incoming();
    for (int at = 0; at < ready.size(); at++) {
      int term = ready.getInt(at);
      int degree = children.moveTo(term);
      pulse.add(degree + 1L);
      for (int i = 0; i < degree; i++) {
        int child = children.get(i);
        if (child != term) {
          levels[child] =
              levels[child] == 0 ? levels[term] + 1 : Math.min(levels[child], levels[term] + 1);
          depths[child] = Math.max(depths[child], depths[term] + 1);
          if (--waiting[child] == 0) {
            ready.add(child);
          }
        }
      }
    }
    if (ready.size() < terms.cardinality()) {
      throw new CycleException(
          "The hierarchy has a cycle, so no way to a root is the longest",
          hierarchy,
          cycle(parents, waiting));
    }
  }

  /** Every term that is left waiting has such a parent, so climbing among them must come round. */
  private static int[] cycle(Neighbors parents, int[] waiting) {
    int term =
        IntStream.range(0, waiting.length)
            .filter(node -> waiting[node] > 0)
            .findFirst()
            .orElseThrow();
    IntArrayList climbed = new IntArrayList();
    BitSet seen = new BitSet();
    while (!seen.get(term)) {
      seen.set(term);
      climbed.add(term);
      int child = term;
      term =
          IntStream.range(0, parents.moveTo(child))
              .map(parents::get)
              .filter(parent -> parent != child && waiting[parent] > 0)
              .findFirst()
              .orElseThrow();
    }
    return climbed.subList(climbed.indexOf(term), climbed.size()).toIntArray();
  }

  /** Returns all terms, ascending. */
  public IntStream nodes() {
    return terms.stream();
  }

  /** Returns the number of edges on the shortest way up to a root. */
  public int level(int term) {
    return levels[term];
  }

  /** Returns the number of edges on the longest way up to a root. */
  public int depth(int term) {
    return depths[term];
  }
}
