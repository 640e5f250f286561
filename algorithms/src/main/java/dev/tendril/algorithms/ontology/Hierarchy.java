package dev.tendril.algorithms.ontology;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.Partition;
import dev.tendril.algorithms.internal.Names;
import dev.tendril.algorithms.internal.Pulse;
import dev.tendril.algorithms.internal.check.BadArgumentException;
import dev.tendril.algorithms.structure.StrongComponents;
import dev.tendril.algorithms.traversal.BreadthFirst;
import dev.tendril.algorithms.traversal.Reached;
import dev.tendril.storage.Neighbors;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Terms, joined by edges that point from child to parent. Immutable.
 *
 * <p>A term may have several parents. An edge from a term to itself, as reasoners write, counts for
 * nothing. A question about given terms costs only the terms and edges that it touches, and a node
 * outside the hierarchy is treated as a term without relatives.
 */
public final class Hierarchy {
  private final Adjacency graph;
  private final IntPredicate obsolete;
  private final Execution execution;
  private volatile int termCount = -1;

  private Hierarchy(Adjacency graph, IntPredicate obsolete, Execution execution) {
    this.graph = graph;
    this.obsolete = obsolete;
    this.execution = execution;
  }

  /** Takes edges from child to parent, and refuses a graph whose edges are all undirected. */
  public static Hierarchy of(Adjacency childToParent) {
    if (childToParent.isUndirected()) {
      Neighbors row = childToParent.outgoing();
      if (IntStream.range(0, childToParent.nodeLimit())
          .anyMatch(term -> countOthers(row, term) > 0)) {
        throw new BadArgumentException(
            "The edges are undirected, and a hierarchy's edges point from child to parent.");
      }
    }
    return new Hierarchy(childToParent, term -> false, Execution.defaults());
  }

  /** Returns this hierarchy with a test for obsolete terms, which are never roots. */
  public Hierarchy withObsolete(IntPredicate obsolete) {
    return new Hierarchy(graph, obsolete, execution);
  }

  /** Returns this hierarchy with other threads, memory or monitor for its questions. */
  public Hierarchy withExecution(Execution execution) {
    return new Hierarchy(graph, obsolete, execution);
  }

  /** Returns the edges from child to parent. */
  public Adjacency edges() {
    return graph;
  }

  /** Returns, ascending, the terms that have children and no parent. O(n + m) time. */
  public int[] roots() {
    Neighbors parents = graph.outgoing();
    Neighbors children = graph.incoming();
    Pulse pulse = new Pulse(execution, "Finding roots");
    IntArrayList roots = new IntArrayList();
    for (int term = 0; term < graph.nodeLimit(); term++) {
      pulse.add(1);
      if (countOthers(parents, term) == 0
          && countOthers(children, term) > 0
          && !obsolete.test(term)) {
        roots.add(term);
      }
    }
    return roots.toIntArray();
  }

  /** Returns the terms below one, nearest first, each at its least depth. */
  public Reached descendants(int term) {
    return BreadthFirst.of(graph.reversed(), term).minDepth(1).run(execution);
  }

  /** Returns the terms above one, nearest first, each at its least depth. */
  public Reached ancestors(int term) {
    return BreadthFirst.of(graph, term).minDepth(1).run(execution);
  }

  /** Tells whether a term lies below another, or is the same. */
  public boolean isDescendant(int term, int ancestor) {
    return depthBelow(term, ancestor) >= 0;
  }

  /** Returns the fewest edges from a term up to another: 0 to itself, -1 if there is no way. */
  public int depthBelow(int term, int ancestor) {
    Reached above = BreadthFirst.of(graph, term).until(ancestor).run(execution);
    int index = above.indexOf(ancestor);
    return index < 0 ? -1 : above.depth(index);
  }

  /**
   * Returns the common ancestors that have no other below them, closest first: by the sum of both
   * depths, then by name. A term is its own ancestor, and the terms of a cycle are equally low.
   */
  public List<CommonAncestor> commonAncestors(int a, int b) {
    List<CommonAncestor> common = allCommonAncestors(a, b);
    Int2IntOpenHashMap indexes = new Int2IntOpenHashMap();
    common.forEach(ancestor -> indexes.put(ancestor.node(), indexes.size()));
    // The parents of a common ancestor are common ancestors too.
    AdjacencyBuilder builder = Adjacency.builder(common.size());
    Neighbors parents = graph.outgoing();
    for (int child = 0; child < common.size(); child++) {
      for (int i = 0, degree = parents.moveTo(common.get(child).node()); i < degree; i++) {
        builder.edge(child, indexes.get(parents.get(i)));
      }
    }
    return lowest(builder.build())
        .mapToObj(common::get)
        .sorted(
            Comparator.comparingInt((CommonAncestor each) -> each.depthA() + each.depthB())
                .thenComparing(each -> graph.name(each.node()), Names::compare))
        .toList();
  }

  /**
   * Returns the shortest and the longest way from each term up to a root. O(n + m) time.
   *
   * @throws dev.tendril.algorithms.CycleException if the hierarchy has a cycle
   */
  public Depths depths() {
    return new Depths(graph, execution);
  }

  int termCount() {
    if (termCount < 0) {
      termCount = graph.nodes().cardinality();
    }
    return termCount;
  }

  Execution execution() {
    return execution;
  }

  /** Returns a term and all above it. */
  Reached lineage(int term) {
    return BreadthFirst.of(graph, term).run(execution);
  }

  List<CommonAncestor> allCommonAncestors(int a, int b) {
    Reached aboveA = lineage(a);
    Int2IntOpenHashMap depthsA = new Int2IntOpenHashMap(aboveA.size());
    for (int i = 0; i < aboveA.size(); i++) {
      depthsA.put(aboveA.node(i), aboveA.depth(i));
    }
    Reached aboveB = lineage(b);
    return IntStream.range(0, aboveB.size())
        .filter(i -> depthsA.containsKey(aboveB.node(i)))
        .mapToObj(
            i -> new CommonAncestor(aboveB.node(i), depthsA.get(aboveB.node(i)), aboveB.depth(i)))
        .toList();
  }

  /** Returns the nodes of the strong components that no edge enters. */
  private IntStream lowest(Adjacency part) {
    Partition cycles = StrongComponents.of(part).run(execution);
    BitSet entered = new BitSet();
    Neighbors parents = part.outgoing();
    for (int child = 0; child < part.nodeLimit(); child++) {
      for (int i = 0, degree = parents.moveTo(child); i < degree; i++) {
        if (cycles.groupOf(parents.get(i)) != cycles.groupOf(child)) {
          entered.set(cycles.groupOf(parents.get(i)));
        }
      }
    }
    return cycles.nodes().filter(node -> !entered.get(cycles.groupOf(node)));
  }

  /** Counts a term's edges that are no loops. */
  static int countOthers(Neighbors row, int term) {
    int count = 0;
    for (int i = 0, degree = row.moveTo(term); i < degree; i++) {
      count += row.get(i) == term ? 0 : 1;
    }
    return count;
  }
}
