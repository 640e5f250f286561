package dev.tendril.algorithms.internal;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some of a snapshot's edges, read in place. Making one costs nothing per node. */
public final class StoredAdjacency implements Adjacency {
  private final Snapshot snapshot;
  private final Selection selection;
  private final boolean everyNode;
  private final long arcs;
  private final boolean undirected;
  private volatile @Nullable BitSet nodes;

  private StoredAdjacency(Snapshot snapshot, Selection selection, boolean everyNode) {
    this.snapshot = snapshot;
    this.selection = selection;
    this.everyNode = everyNode;
    long edges = 0;
    long undirectedEdges = 0;
    for (int predicate : selection.predicates(snapshot.predicateLimit())) {
      edges += snapshot.edgeCount(predicate);
      undirectedEdges += snapshot.undirectedCount(predicate);
    }
    arcs = edges + undirectedEdges;
    undirected = edges == undirectedEdges;
  }

  /** Returns the selected edges, with every node of the snapshot. */
  public static Adjacency withAllNodes(Snapshot snapshot, Selection selection) {
    return new StoredAdjacency(snapshot, selection, true);
  }

  /** Returns the selected edges, with the nodes that touch one. */
  public static Adjacency of(Snapshot snapshot, Selection selection) {
    return new StoredAdjacency(snapshot, selection, false);
  }

  /**
   * Returns the selected edges and the nodes that touch one, without blank nodes and {@code
   * owl:Thing}, which are no classes of a hierarchy.
   */
  public static Adjacency ofClasses(Snapshot snapshot, Selection selection) {
    int thing = snapshot.nodeId(Vocabulary.THING);
    return of(snapshot, selection).induced(node -> node != thing && !snapshot.isBlank(node));
  }

  /** Returns a test for the terms that are {@code owl:deprecated}. Any thread may use it. */
  public static IntPredicate obsolete(Snapshot snapshot) {
    Selection deprecated = Selection.of(snapshot.predicateId(Vocabulary.DEPRECATED));
    return node -> {
      Rows values = snapshot.values(deprecated, Direction.OUT);
      return IntStream.range(0, values.moveTo(node))
          .mapToObj(i -> snapshot.literal(values.get(i)).text().strip())
          .anyMatch(text -> text.equalsIgnoreCase("true") || text.equals("1"));
    };
  }

  @Override
  public int nodeLimit() {
    return snapshot.nodeLimit();
  }

  @Override
  public Neighbors outgoing() {
    return snapshot.edges(selection, Direction.OUT);
  }

  @Override
  public Neighbors incoming() {
    return snapshot.edges(selection, Direction.IN);
  }

  @Override
  public Neighbors neighbors(Direction direction) {
    return snapshot.edges(
        selection, undirected && direction == Direction.BOTH ? Direction.OUT : direction);
  }

  @Override
  public boolean hasNode(int id) {
    return snapshot.hasNode(id)
        && (everyNode || outgoing().moveTo(id) > 0 || incoming().moveTo(id) > 0);
  }

  @Override
  public BitSet nodes() {
    BitSet known = nodes;
    if (known == null) {
      known = findNodes();
      nodes = known;
    }
    return known.get(0, nodeLimit());
  }

  private BitSet findNodes() {
    BitSet found = new BitSet(nodeLimit());
    if (everyNode && snapshot.nodeCount() == nodeLimit()) {
      found.set(0, nodeLimit());
    } else if (everyNode) {
      IntStream.range(0, nodeLimit()).filter(snapshot::hasNode).forEach(found::set);
    } else {
      addNodesWithRows(Direction.IN, found);
      if (!undirected) {
        addNodesWithRows(Direction.OUT, found);
      }
    }
    return found;
  }

  private void addNodesWithRows(Direction direction, BitSet found) {
    Rows rows = snapshot.edges(selection, direction);
    for (int node = rows.nextRow(0); node < nodeLimit(); node = rows.nextRow(node + 1)) {
      if (!found.get(node) && rows.moveTo(node) > 0) {
        found.set(node);
      }
    }
  }

  @Override
  public String name(int node) {
    return snapshot.prefixes().print(snapshot.node(node));
  }

  @Override
  public boolean isWeighted() {
    return selection.isWeighted();
  }

  @Override
  public boolean isUndirected() {
    return undirected;
  }

  @Override
  public long estimatedArcs() {
    return arcs;
  }
}
