package dev.tendril.engine;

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
    graph.catalog();
    id = rest.hasNext() ? rest.nextLong() : NOWHERE;
    return id != NOWHERE;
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
    return edgeOf(id());
  }

  /** Goes back to before the first edge. */
  public void reset() {
    rest = ids.get().iterator();
    id = NOWHERE;
  }

  public long[] toArray() {
    graph.catalog();
    return ids.get().toArray();
  }

  public Stream<Edge> stream() {
    return ids.get().mapToObj(this::edgeOf);
  }

  @Override
  public Iterator<Edge> iterator() {
    return stream().iterator();
  }

  private Edge edgeOf(long edge) {
    return new Edge(graph, Arguments.edge(graph.catalog().snapshot(), new EdgeHandle(edge)));
  }
}
