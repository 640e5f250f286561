package dev.tendril.engine.internal.procedure.matrix;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.topology.Chain;
import dev.tendril.algorithms.topology.ComplexBuilder;
import dev.tendril.algorithms.topology.Homology;
import dev.tendril.algorithms.topology.Simplex;
import dev.tendril.algorithms.topology.SimplicialComplex;
import dev.tendril.engine.NamedComplex;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.PropertyReader;
import dev.tendril.engine.internal.procedure.input.Subgraph;
import dev.tendril.engine.internal.stored.StoredComplexes;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.ObjectNamespace;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The procedures on simplicial complexes. */
public final class TopologyProcedures {
  public static final String INTRODUCTION =
      "These read a stored `complex`, or else the clique complex of the chosen subgraph, whose"
          + " direction and weights make no difference. Coefficients are Z2.";

  /** A complex, and what its vertices stand for. */
  private record Shape(Call call, SimplicialComplex complex, IntFunction<Node> nodes) {
    Homology homology() {
      return Homology.of(complex, call.execution());
    }

    String print(int vertex) {
      return call.print(nodes.apply(vertex));
    }

    String print(Simplex simplex) {
      return Arrays.stream(simplex.vertices())
          .mapToObj(this::print)
          .collect(Collectors.joining(", ", "[", "]"));
    }
  }

  private static final Parameter<String> STORED =
      Parameter.objectName("complex", "a stored complex");
  private static final Parameter<String> COMPLEX = STORED.optional();
  private static final Parameter<Integer> MAX_DIMENSION =
      Parameter.integer("maxDimension", 0, Integer.MAX_VALUE, "leaves out larger simplices")
          .optional();
  private static final Parameter<Boolean> REDUCED =
      Parameter.flag("reduced", "counts one component less").orElse("false");
  private static final Parameter<Integer> DIMENSION =
      Parameter.integer(
          "dimension", 0, Integer.MAX_VALUE, "0 for vertices, 1 for edges, and so on");
  private static final Parameter<Integer> ONLY_DIMENSION = DIMENSION.optional();
  private static final Parameter<Boolean> PRINCIPAL =
      Parameter.flag("principal", "keeps only those that are the face of no other").orElse("false");
  private static final Parameter<Homology.Space> OF =
      Parameter.choice("of", Homology.Space.class, "the space to span").orElse("homology");
  private static final Parameter<Boolean> MINIMAL =
      Parameter.flag(
              "minimal",
              "finds the basis of fewest simplices; a warning tells when that is not certain")
          .orElse("false");
  private static final Parameter<Node> HEIGHT =
      Parameter.property("height", "a number on every vertex's node");
  private static final Parameter<List<List<Node>>> SIMPLICES =
      Parameter.plain(
          "simplices",
          "lists of vertices",
          "numbers or names, as in `[[1, 2, 3], [3, 4]]`; their faces are added",
          TopologyProcedures::simplices);
  private static final Parameter<String> INTO =
      Parameter.objectName("into", "stores the complex, in place of any of that name");

  private static final Field DIMENSION_COLUMN = Field.integer("dimension");
  private static final Field SIMPLEX = Field.value("simplex");

  public static final List<Procedure> ALL =
      List.of(
          runs(
              Procedure.named(
                      "topology.betti",
                      "The numbers of components, loops, cavities and so on, up to the complex's dimension.")
                  .takes(REDUCED)
                  .yields(DIMENSION_COLUMN, Field.integer("betti")),
              TopologyProcedures::betti),
          runs(
              Procedure.named("topology.euler", "The Euler characteristic.")
                  .yields(Field.integer("euler")),
              shape -> Output.of(row -> row.integer(shape.complex().eulerCharacteristic()))),
          runs(
              Procedure.named("topology.simplices", "The simplices, by dimension.")
                  .takes(ONLY_DIMENSION, PRINCIPAL)
                  .yields(DIMENSION_COLUMN, SIMPLEX),
              TopologyProcedures::list),
          runs(
              Procedure.named(
                      "topology.basis", "A basis, with a row for each simplex of each chain.")
                  .takes(DIMENSION, OF, MINIMAL)
                  .yields(Field.integer("chain"), SIMPLEX),
              TopologyProcedures::basis),
          runs(
              Procedure.named(
                      "topology.eulerIntegral",
                      "The integral against the Euler characteristic. A simplex takes its least height.")
                  .takes(HEIGHT)
                  .yields(Field.value("integral")),
              TopologyProcedures::integral));

  public static final List<Procedure> STORING =
      List.of(
          Procedure.named("topology.create", "Stores a complex. It adds nothing to the graph.")
              .takes(SIMPLICES, INTO)
              .yields(Field.value("name"), DIMENSION_COLUMN, Field.integer("simplices"))
              .writes()
              .runs(TopologyProcedures::create),
          Procedure.named("topology.list", "The stored complexes.")
              .yields(Field.value("name"))
              .runs(
                  call ->
                      Output.each(
                          ObjectNamespace.COMPLEXES.names(call.snapshot()).iterator(),
                          (name, row) -> row.text(name))),
          Procedure.dropping("topology.drop", ObjectNamespace.COMPLEXES, STORED));

  private TopologyProcedures() {}

  private static Procedure runs(Procedure.Builder procedure, Function<Shape, Output> body) {
    return Subgraph.runs(
        procedure.takes(COMPLEX, MAX_DIMENSION), graph -> body.apply(shape(graph)));
  }

  private static Shape shape(Subgraph graph) {
    Call call = graph.call();
    Snapshot snapshot = call.snapshot();
    int most = call.find(MAX_DIMENSION).orElse(Integer.MAX_VALUE);
    String name = call.find(COMPLEX).orElse(null);
    if (name == null) {
      return new Shape(
          call,
          SimplicialComplex.ofCliques(graph.asStored(), most, call.execution()),
          snapshot::node);
    }
    if (call.find(Subgraph.EDGES).isPresent()) {
      throw call.error(
          "A stored complex has edges of its own. Give 'complex' or 'edges', not both.");
    }
    NamedComplex stored =
        StoredComplexes.read(call.stored(ObjectNamespace.COMPLEXES, name), call.execution());
    SimplicialComplex complex = stored.complex().skeleton(most);
    if (call.find(Subgraph.NODES).isPresent()) {
      complex = complex.induced(v -> graph.asStored().hasNode(snapshot.nodeId(stored.node(v))));
    }
    return new Shape(call, complex, stored::node);
  }

  private static Output betti(Shape shape) {
    int[] betti =
        shape.call().get(REDUCED) ? shape.homology().reducedBetti() : shape.homology().betti();
    return Output.indexed(
        betti.length, (dimension, row) -> row.integer(dimension).integer(betti[dimension]));
  }

  private static Output list(Shape shape) {
    SimplicialComplex complex = shape.complex();
    Optional<Integer> only = shape.call().find(ONLY_DIMENSION);
    List<Iterator<Simplex>> layers =
        IntStream.rangeClosed(0, complex.dimension())
            .filter(dimension -> dimension == only.orElse(dimension))
            .mapToObj(
                dimension ->
                    shape.call().get(PRINCIPAL)
                        ? complex.principalSimplices(dimension).iterator()
                        : complex.simplices(dimension).iterator())
            .toList();
    return rows -> {
      for (Iterator<Simplex> layer : layers) {
        if (layer.hasNext()) {
          Simplex simplex = layer.next();
          rows.integer(simplex.dimension()).text(shape.print(simplex));
          return true;
        }
      }
      return false;
    };
  }

  private static Output basis(Shape shape) {
    Call call = shape.call();
    Homology homology = shape.homology();
    int dimension = call.get(DIMENSION);
    if (call.get(MINIMAL) && !homology.isMinimalBasisExact(dimension, call.get(OF))) {
      call.warn("There are too many cycles to try them all, so a shorter basis may exist.");
    }
    List<Chain> basis =
        call.get(MINIMAL)
            ? homology.minimalBasis(dimension, call.get(OF))
            : homology.basis(dimension, call.get(OF));
    return Output.indexed(
        basis.size(),
        (chain, rows) ->
            basis
                .get(chain)
                .simplices()
                .forEach(simplex -> rows.integer(chain).text(shape.print(simplex))));
  }

  private static Output integral(Shape shape) {
    Call call = shape.call();
    PropertyReader heights = new PropertyReader(call, call.get(HEIGHT));
    double integral =
        shape
            .complex()
            .eulerIntegral(
                vertex -> {
                  int node = call.snapshot().nodeId(shape.nodes().apply(vertex));
                  if (node == ABSENT) {
                    throw call.error(
                        "The vertex " + shape.print(vertex) + " is no node, so it has no height.");
                  }
                  return heights.number(node);
                });
    boolean whole = integral % 1 == 0 && Math.abs(integral) < 1e15;
    return Output.of(row -> row.value(whole ? Literal.of((long) integral) : Literal.of(integral)));
  }

  private static List<List<Node>> simplices(Argument argument) {
    Operands operands = argument.call().scope().operands();
    List<List<Node>> simplices = new ArrayList<>();
    for (Argument simplex : argument.items()) {
      List<Node> vertices =
          simplex.items().stream()
              .map(vertex -> operands.node(vertex.operand("a vertex")))
              .toList();
      if (vertices.isEmpty() || Set.copyOf(vertices).size() < vertices.size()) {
        throw simplex.expected("simplices of one or more vertices, none of them twice");
      }
      simplices.add(vertices);
    }
    return simplices;
  }

  private static Output create(Call call) {
    List<List<Node>> simplices = call.get(SIMPLICES);
    boolean numbered =
        simplices.stream()
            .flatMap(List::stream)
            .allMatch(node -> node instanceof Name && node.text().matches("0|[1-9][0-9]{0,8}"));
    Map<Node, Integer> vertices = new LinkedHashMap<>();
    ToIntFunction<Node> vertex =
        node ->
            numbered
                ? Integer.parseInt(node.text())
                : vertices.computeIfAbsent(node, key -> vertices.size());
    ComplexBuilder builder = SimplicialComplex.builder();
    simplices.forEach(simplex -> builder.add(simplex.stream().mapToInt(vertex).toArray()));
    SimplicialComplex complex = builder.build(call.execution());
    NamedComplex named = new NamedComplex(complex, List.copyOf(vertices.keySet()));
    ObjectNamespace.COMPLEXES.put(call.edit(), call.get(INTO), StoredComplexes.toBytes(named));
    long count = IntStream.rangeClosed(0, complex.dimension()).mapToLong(complex::count).sum();
    return Output.of(row -> row.text(call.get(INTO)).integer(complex.dimension()).integer(count));
  }
}
