package dev.tendril.algorithms.jgrapht;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.WeightedEdge;
import dev.tendril.algorithms.internal.Weights;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Neighbors;
import java.util.AbstractSet;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphType;
import org.jgrapht.graph.AbstractGraph;
import org.jgrapht.graph.DefaultGraphType;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Adjacency} as a read-only JGraphT graph, whose vertices are node ids. It copies no
 * edges, and any thread may use it.
 *
 * <p>The graph is undirected if the adjacency is. Otherwise it is directed, and shows an undirected
 * edge as two opposed ones with the same id, since JGraphT's algorithms refuse mixed graphs.
 */
public final class JGraphTView extends AbstractGraph<Integer, WeightedEdge> {
  private final Adjacency graph;
  private final BitSet nodes;
  private final Set<Integer> vertices;
  private final Set<WeightedEdge> edges;

  private JGraphTView(Adjacency graph) {
    this.graph = graph;
    nodes = graph.nodes();
    vertices = new LazySet<>(() -> nodes.stream().boxed(), this::isVertex);
    edges = new LazySet<>(() -> nodes.stream().boxed().flatMap(this::edgesFrom), this::isEdge);
  }

  public static Graph<Integer, WeightedEdge> of(Adjacency graph) {
    return new JGraphTView(graph);
  }

  @Override
  public GraphType getType() {
    DefaultGraphType.Builder type =
        new DefaultGraphType.Builder()
            .allowMultipleEdges(true)
            .allowSelfLoops(true)
            .weighted(graph.isWeighted())
            .modifiable(false);
    return (graph.isUndirected() ? type.undirected() : type.directed()).build();
  }

  @Override
  public Set<Integer> vertexSet() {
    return vertices;
  }

  @Override
  public Set<WeightedEdge> edgeSet() {
    return edges;
  }

  @Override
  public boolean containsVertex(Integer vertex) {
    return isVertex(vertex);
  }

  @Override
  public boolean containsEdge(WeightedEdge edge) {
    return isEdge(edge);
  }

  @Override
  public @Nullable Set<WeightedEdge> getAllEdges(Integer source, Integer target) {
    return isVertex(source) && isVertex(target) ? setOf(between(source, target)) : null;
  }

  @Override
  public @Nullable WeightedEdge getEdge(Integer source, Integer target) {
    return isVertex(source) && isVertex(target)
        ? between(source, target).findFirst().orElse(null)
        : null;
  }

  @Override
  public Set<WeightedEdge> outgoingEdgesOf(Integer vertex) {
    return setOf(row(vertex, Direction.OUT, far -> true));
  }

  @Override
  public Set<WeightedEdge> incomingEdgesOf(Integer vertex) {
    return setOf(row(vertex, Direction.IN, far -> true));
  }

  @Override
  public Set<WeightedEdge> edgesOf(Integer vertex) {
    return graph.isUndirected()
        ? outgoingEdgesOf(vertex)
        : setOf(
            Stream.concat(
                row(vertex, Direction.OUT, far -> true), row(vertex, Direction.IN, far -> true)));
  }

  @Override
  public int outDegreeOf(Integer vertex) {
    return degree(vertex, Direction.OUT);
  }

  @Override
  public int inDegreeOf(Integer vertex) {
    return degree(vertex, Direction.IN);
  }

  @Override
  public int degreeOf(Integer vertex) {
    return outDegreeOf(vertex) + (graph.isUndirected() ? 0 : inDegreeOf(vertex));
  }

  @Override
  public Integer getEdgeSource(WeightedEdge edge) {
    return edge.source();
  }

  @Override
  public Integer getEdgeTarget(WeightedEdge edge) {
    return edge.target();
  }

  @Override
  public double getEdgeWeight(WeightedEdge edge) {
    return Weights.FINITE.check(graph, edge.source(), edge.target(), edge.id(), edge.weight());
  }

  @Override
  public @Nullable Supplier<Integer> getVertexSupplier() {
    return null;
  }

  @Override
  public @Nullable Supplier<WeightedEdge> getEdgeSupplier() {
    return null;
  }

  @Override
  public WeightedEdge addEdge(Integer source, Integer target) {
    throw readOnly();
  }

  @Override
  public boolean addEdge(Integer source, Integer target, WeightedEdge edge) {
    throw readOnly();
  }

  @Override
  public Integer addVertex() {
    throw readOnly();
  }

  @Override
  public boolean addVertex(Integer vertex) {
    throw readOnly();
  }

  @Override
  public WeightedEdge removeEdge(Integer source, Integer target) {
    throw readOnly();
  }

  @Override
  public boolean removeEdge(WeightedEdge edge) {
    throw readOnly();
  }

  @Override
  public boolean removeVertex(Integer vertex) {
    throw readOnly();
  }

  @Override
  public void setEdgeWeight(WeightedEdge edge, double weight) {
    throw readOnly();
  }

  private static UnsupportedOperationException readOnly() {
    return new UnsupportedOperationException("This graph is a read-only view.");
  }

  private boolean isVertex(@Nullable Object vertex) {
    return vertex instanceof Integer id && id >= 0 && nodes.get(id);
  }

  private boolean isEdge(@Nullable Object object) {
    return object instanceof WeightedEdge edge
        && isVertex(edge.source())
        && between(edge.source(), edge.target()).anyMatch(edge::equals);
  }

  /** JGraphT counts a loop twice in an undirected graph. */
  private int degree(int vertex, Direction direction) {
    assertVertexExist(vertex);
    return graph.neighbors(direction).moveTo(vertex)
        + (graph.isUndirected() ? (int) between(vertex, vertex).count() : 0);
  }

  private Stream<WeightedEdge> edgesFrom(int source) {
    return row(source, Direction.OUT, far -> !graph.isUndirected() || far >= source);
  }

  private Stream<WeightedEdge> between(int source, int target) {
    return row(source, Direction.OUT, far -> far == target);
  }

  private Stream<WeightedEdge> row(int vertex, Direction direction, IntPredicate farEnds) {
    assertVertexExist(vertex);
    Neighbors row = graph.neighbors(direction);
    return IntStream.range(0, row.moveTo(vertex))
        .filter(i -> farEnds.test(row.get(i)))
        .mapToObj(
            i -> {
              int far = row.get(i);
              return (graph.isUndirected() ? vertex <= far : direction == Direction.OUT)
                  ? new WeightedEdge(vertex, far, row.edge(i), row.weight(i))
                  : new WeightedEdge(far, vertex, row.edge(i), row.weight(i));
            });
  }

  private static Set<WeightedEdge> setOf(Stream<WeightedEdge> edges) {
    return Collections.unmodifiableSet(new LinkedHashSet<>(edges.toList()));
  }

  private static final class LazySet<T> extends AbstractSet<T> {
    private final Supplier<Stream<T>> members;
    private final Predicate<Object> membership;
    private volatile int size = -1;

    LazySet(Supplier<Stream<T>> members, Predicate<Object> membership) {
      this.members = members;
      this.membership = membership;
    }

    @Override
    public Iterator<T> iterator() {
      return members.get().iterator();
    }

    @Override
    public int size() {
      if (size < 0) {
        size = Math.toIntExact(members.get().count());
      }
      return size;
    }

    @Override
    public boolean contains(Object object) {
      return membership.test(object);
    }
  }
}
