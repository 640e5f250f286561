package dev.tendril.engine;

import dev.tendril.storage.internal.Snapshot;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Steps through edges by id, without reading their ends. It belongs to one thread. The conversions
 * start from the first edge, and do not move it.
 */
public final class EdgeCursor implements Iterable<Edge> {
  private static final long NOWHERE = -1;

  private final Graph graph;
  private final long size;
  private final Supplier<LongStream> ids;
  private PrimitiveIterator.OfLong rest;
  private long id = NOWHERE;

  /** The caller must have a pin, and so will whoever asks for the ids. */
  EdgeCursor(Graph graph, long size, Supplier<LongStream> ids) {
    this.graph = graph;
    this.size = size;
    this.ids = ids;
    rest = ids.get().iterator();
  }

  public long size() {
    return size;
  }

  /** Moves to the next edge, and tells whether there is one. */
  public boolean advance() {
    return graph.read(
        unused -> {
          id = rest.hasNext() ? rest.nextLong() : NOWHERE;
          return id != NOWHERE;
        });
  }

  /** Returns the current edge's id. */
  public long id() {
    if (id == NOWHERE) {
      throw new NoSuchElementException("The cursor is not at an edge.");
    }
    return id;
  }

  /** Returns the current edge. */
  public Edge edge() {
    return graph.readSnapshot(snapshot -> edgeOf(snapshot, id()));
  }

  /** Goes back to before the first edge. */
  public void reset() {
    rest = graph.read(unused -> ids.get().iterator());
    id = NOWHERE;
  }

  public long[] toArray() {
    return graph.read(unused -> ids.get().toArray());
  }

  public Stream<Edge> stream() {
    return graph.stream(snapshot -> ids.get().mapToObj(edge -> edgeOf(snapshot, edge)));
  }

  @Override
  public Iterator<Edge> iterator() {
    return stream().iterator();
  }

  private Edge edgeOf(Snapshot snapshot, long edge) {
    return new Edge(graph, Arguments.edge(snapshot, new EdgeHandle(edge)));
  }
}
