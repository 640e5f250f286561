package dev.tendril.engine.internal.procedure.search;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.Matrix;
import dev.tendril.algorithms.matrix.Nearest;
import dev.tendril.algorithms.matrix.NodeMatrix;
import dev.tendril.algorithms.matrix.SparseMatrix;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.OptionalModules;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.input.MatrixArguments;
import dev.tendril.engine.internal.procedure.input.PropertyReader;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Index;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The procedures that store vectors on nodes, and search them. */
public final class VectorProcedures {
  private static final int NODES_PER_TASK = 1 << 10;

  /** What to search near: a node's vector, or if there is no node these numbers. */
  private record Centre(int node, DoubleMatrix vector) {}

  private static final Parameter<NodeMatrix> A =
      MatrixArguments.matrix("a", "a matrix whose rows remember their nodes");
  private static final Parameter<Node> PROPERTY =
      Parameter.property("property", "where the nodes keep their vectors");
  private static final Parameter<Centre> TO =
      Parameter.of(
          "to",
          "node or vector",
          "a node, which is left out, or numbers",
          VectorProcedures::centre);
  private static final Parameter<Integer> K =
      Parameter.integer("k", 0, Integer.MAX_VALUE, "how many to yield").orElse("10");
  static final Parameter<Nearest.Metric> METRIC =
      Parameter.choice(
              "metric", Nearest.Metric.class, "`cosine` is 1 − cos, and `dot` the product negated")
          .orElse("cosine");
  private static final Parameter<IntList> NODES =
      Parameter.nodes("nodes", "searches only these; without it, all that have the property")
          .optional();

  private static final Parameter<Boolean> EXACT =
      Parameter.flag("exact", "whether to measure every vector, even if there is an index")
          .orElse("false");
  private static final Parameter<Integer> EFFORT =
      Parameter.integer(
              "effort",
              1,
              1_000_000,
              "how widely an index is searched; more misses fewer, and takes longer")
          .orElse("64");

  public static final Procedure WRITE =
      Procedure.named(
              "matrix.write",
              "Stores each row on its node, in place of old values: as a vector of single precision, or as a number if there is one column.")
          .takes(A, PROPERTY)
          .yields(Field.integer("count"))
          .writes()
          .runs(VectorProcedures::write);

  public static final Procedure NEAREST =
      Procedure.named(
              "nearest",
              "The nodes whose vectors are nearest, in that order. The search is exact unless there is an index of this property and metric.")
          .takes(TO, PROPERTY, K, METRIC, NODES, EXACT, EFFORT)
          .yields(Field.node("node"), Field.real("distance"))
          .runs(VectorProcedures::nearest);

  private VectorProcedures() {}

  private static Output write(Call call) {
    Matrix given = call.get(A).matrix();
    Matrix matrix = given instanceof SparseMatrix ? given.toCsr() : given;
    int[] nodes = call.get(A).rowNodes();
    if (nodes.length < matrix.rows()) {
      throw call.error(
          "The rows of this matrix stand for no nodes. Those of matrix.features and matrix.adjacency"
              + " do, and so do those of what is computed from them.");
    }
    Memory.require(
        call.execution(), "Writing the rows", nodes.length * (200 + 12.0 * matrix.columns()));
    BitSet written = new BitSet();
    for (int row = 0; row < nodes.length; row++) {
      int node = nodes[row];
      if (call.snapshot().hasNode(node)) {
        if (written.get(node)) {
          throw call.error("Several rows stand for the node %s.".formatted(call.printNode(node)));
        }
        written.set(node);
        call.edit().removeValues(node, call.get(PROPERTY));
        call.edit().addValue(node, call.get(PROPERTY), literal(call, matrix, row), null);
      }
      call.scope().run().spend(matrix.columns() + 1L);
    }
    if (written.cardinality() < nodes.length) {
      call.warn(
          "Rows left out for want of a node: " + (nodes.length - written.cardinality()) + ".");
    }
    return Output.of(row -> row.integer(written.cardinality()));
  }

  private static Literal literal(Call call, Matrix matrix, int row) {
    if (matrix.columns() == 1) {
      return Literal.of(matrix.get(row, 0));
    }
    float[] vector = new float[matrix.columns()];
    matrix
        .row(row)
        .forEachNonZero(
            (zero, column, value) -> {
              vector[column] = (float) value;
              if (Double.isFinite(value) && Float.isInfinite(vector[column])) {
                throw call.error(
                    "Row %d holds %s, which is too large for a vector.".formatted(row, value));
              }
            });
    return Literal.of(vector);
  }

  private static Supplier<Centre> centre(Argument argument) {
    float[] floats = argument.floats();
    if (floats == null
        && (argument.isQuery()
            || (!argument.isList() && MatrixArguments.vectorIn(argument).isEmpty()))) {
      Supplier<Integer> node = argument.node();
      return () -> new Centre(node.get(), DoubleMatrix.vector());
    }
    double[] vector = floats == null ? MatrixArguments.vector(argument) : new double[floats.length];
    boolean finite = vector.length > 0;
    for (int i = 0; i < vector.length; i++) {
      // Rounded as stored vectors are, so that an equal one lies at distance 0.
      vector[i] = floats != null ? floats[i] : vector.length > 1 ? (float) vector[i] : vector[i];
      finite &= Double.isFinite(vector[i]);
    }
    if (!finite) {
      throw argument.expected("a node, or one or more numbers that single precision can hold");
    }
    return () -> new Centre(ABSENT, DoubleMatrix.vector(vector));
  }

  private static Output nearest(Call call) {
    Node property = call.get(PROPERTY);
    PropertyReader reader = new PropertyReader(call, property);
    Centre centre = call.get(TO);
    double[] target =
        centre.node() == ABSENT
            ? centre.vector().toArray()
            : new double[reader.width(centre.node())];
    if (centre.node() != ABSENT) {
      reader.read(centre.node(), target, 0, target.length);
    }
    int[] nodes = candidates(call, reader, target);
    Supplier<Nearest> search = () -> new Nearest(target, call.get(METRIC), call.get(K));
    // Arguments are read once on this thread, before the others share them.
    Nearest all = search.get();
    Queue<Nearest> parts = new ConcurrentLinkedQueue<>();
    AtomicBoolean any = new AtomicBoolean();
    Workers.forEachWith(
        call.execution(),
        nodes == null ? call.snapshot().nodeLimit() : nodes.length,
        NODES_PER_TASK,
        () -> {
          PropertyReader own = new PropertyReader(call, property);
          Nearest part = search.get();
          parts.add(part);
          double[] vector = new double[target.length];
          return (from, to) -> {
            for (int i = from; i < to; i++) {
              int node = nodes == null ? i : nodes[i];
              if (node == centre.node() || !own.has(node)) {
                continue;
              }
              ByteBuffer stored = own.vectorBytes(node);
              if (stored == null || !part.isTooFar(stored)) {
                any.set(true);
                own.read(node, vector, 0, vector.length);
                part.offer(node, vector);
              }
            }
          };
        });
    if (nodes == null && !any.get() && centre.node() == ABSENT) {
      call.warn("No node has the property " + call.print(property) + ".");
    }
    parts.forEach(part -> part.matches().forEach(all::offer));
    return Output.each(
        all.matches().iterator(), (match, row) -> row.node(match.id()).real(match.distance()));
  }

  /** Returns the nodes that an index proposes, or null if all must be measured. */
  private static @Nullable IntSet proposed(Call call, double[] target, int @Nullable [] asked) {
    String definition = new IndexedVectors(call.get(PROPERTY), call.get(METRIC)).definition();
    for (Index index : call.get(EXACT) ? List.<Index>of() : Index.of(call.snapshot())) {
      if (index.kind().equals(Searcher.VECTOR) && index.definition().equals(definition)) {
        float[] floats = new float[target.length];
        for (int i = 0; i < floats.length; i++) {
          floats[i] = (float) target[i];
        }
        // One more, since the centre may be among them.
        int k = (int) Math.min(call.snapshot().nodeLimit(), call.get(K) + 1L);
        var search =
            new Searcher.VectorSearch(
                floats,
                call.snapshot().predicateId(call.get(PROPERTY)),
                index,
                k,
                call.get(EFFORT),
                asked == null ? null : new IntOpenHashSet(asked));
        return OptionalModules.find(Searcher.class)
            .map(searcher -> searcher.candidates(call, search))
            .orElse(null);
      }
    }
    return null;
  }

  /** Returns the nodes to measure, or null for all that have the property. */
  private static int @Nullable [] candidates(Call call, PropertyReader reader, double[] target) {
    IntList asked = call.find(NODES).orElse(null);
    int[] found = asked == null ? null : asked.intStream().filter(reader::has).toArray();
    if (asked != null && found != null && found.length < asked.size()) {
      call.warn(
          "Nodes left out for want of %s: %d."
              .formatted(call.print(call.get(PROPERTY)), asked.size() - found.length));
    }
    IntSet likely = proposed(call, target, found);
    return likely == null ? found : likely.toIntArray();
  }
}
