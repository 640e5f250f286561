package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.internal.Snapshot;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Steps through nodes by id, without reading their names. It belongs to one thread. The conversions
 * start from the first node, and do not move it.
 */
public final class NodeCursor implements Iterable<NodeHandle> {
  private final Graph graph;
  private int id = ABSENT;

  NodeCursor(Graph graph) {
    this.graph = graph;
  }

  public int size() {
    return graph.readSnapshot(Snapshot::nodeCount);
  }

  /** Moves to the next node, and tells whether there is one. */
  public boolean advance() {
    return graph.readSnapshot(this::advanceIn);
  }

  private boolean advanceIn(Snapshot snapshot) {
    while (id < snapshot.nodeLimit()) {
      if (snapshot.hasNode(++id)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the current node's id, which {@link Graph#nodeAt} turns into the node. */
  public int id() {
    if (id == ABSENT || id >= graph.requireOpen().snapshot().nodeLimit()) {
      throw new NoSuchElementException("The cursor is not at a node.");
    }
    return id;
  }

  /** Goes back to before the first node. */
  public void reset() {
    id = ABSENT;
  }

  public int[] toArray() {
    return graph.readSnapshot(snapshot -> ids(snapshot).toArray());
  }

  public Stream<NodeHandle> stream() {
    return graph.stream(snapshot -> ids(snapshot).mapToObj(node -> Handles.ofNode(node, snapshot)));
  }

  @Override
  public Iterator<NodeHandle> iterator() {
    return stream().iterator();
  }

  private static IntStream ids(Snapshot snapshot) {
    return IntStream.range(0, snapshot.nodeLimit()).filter(snapshot::hasNode);
  }
}
