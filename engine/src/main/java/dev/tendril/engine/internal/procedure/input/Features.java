package dev.tendril.engine.internal.procedure.input;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.algorithms.internal.Memory;
import dev.tendril.algorithms.internal.Workers;
import dev.tendril.algorithms.matrix.DenseMatrix;
import dev.tendril.algorithms.matrix.DoubleMatrix;
import dev.tendril.algorithms.matrix.FloatMatrix;
import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Properties that are read as the columns of a matrix: one for a number, and several for a vector.
 * Text that spells either counts as it, so that one odd cell in a table is the one that is blamed.
 */
public final class Features {
  /** A property, a list of them, or patterns such as {@code "w*"}, which keep the stored order. */
  public static final Parameter<Features> FEATURES =
      Parameter.plain(
          "features",
          "properties",
          "numeric or vector properties; `\"w*\"` names all that start with w",
          Features::named);

  /** The nodes whose features are read. Pass them through {@link #inNodeOrder}. */
  public static final Parameter<IntList> NODES = Parameter.nodes("nodes", "a row for each");

  private static final int VALUES_PER_TASK = 1 << 14;

  private final Call call;
  private final List<Node> properties;

  private Features(Call call, List<Node> properties) {
    this.call = call;
    this.properties = List.copyOf(properties);
  }

  /** Returns properties that are known already, such as those a model was trained on. */
  public static Features of(Call call, List<Node> properties) {
    return new Features(call, properties);
  }

  /** Reads an argument that names properties. */
  public static Features named(Argument argument) {
    Call call = argument.call();
    Set<Node> found = new LinkedHashSet<>();
    for (Argument item : argument.isList() ? argument.items() : List.of(argument)) {
      Operand operand = item.operand("a property or a list of them");
      String text = Operands.plainText(operand);
      Node property = item.property();
      if (text != null && text.contains("*") && call.snapshot().predicateId(property) == ABSENT) {
        List<Node> matches = matching(call, text);
        if (matches.isEmpty()) {
          throw Run.error(operand.at(), "No property matches '" + text + "'.");
        }
        found.addAll(matches);
      } else {
        found.add(property);
      }
    }
    if (found.isEmpty()) {
      throw argument.expected("at least one property");
    }
    return new Features(call, List.copyOf(found));
  }

  private static List<Node> matching(Call call, String glob) {
    // A full IRI also matches by its local name.
    var pattern =
        com.google.re2j.Pattern.compile(
            Arrays.stream(glob.split("\\*", -1))
                .map(com.google.re2j.Pattern::quote)
                .collect(Collectors.joining(".*", "(?s)", "")));
    Snapshot snapshot = call.snapshot();
    return IntStream.range(0, snapshot.predicateLimit())
        .filter(id -> snapshot.valueCount(id) > 0)
        .mapToObj(snapshot::predicate)
        .filter(
            property ->
                pattern.matches(property.text())
                    || pattern.matches(call.scope().run().prefixes().print(property))
                    || (property instanceof Iri
                        && pattern.matches(property.text().replaceFirst(".*[#/]", ""))))
        .toList();
  }

  /** Returns ids in the order in which their nodes were first added. */
  public static int[] inNodeOrder(IntList nodes) {
    int[] ids = nodes.toIntArray();
    Arrays.sort(ids);
    return ids;
  }

  public List<Node> properties() {
    return properties;
  }

  /** Leaves out a property, such as a target that a pattern caught. */
  public Features without(Node property) {
    return new Features(call, properties.stream().filter(each -> !each.equals(property)).toList());
  }

  /** Returns the names of the columns that a node has: {@code age}, {@code v[0]}, {@code v[1]}. */
  public List<String> columnNames(int node) {
    List<String> names = new ArrayList<>();
    for (Node property : properties) {
      String name = call.print(property);
      float[] vector = new PropertyReader(call, property).vector(node);
      if (vector == null) {
        names.add(name);
      } else {
        IntStream.range(0, vector.length).forEach(i -> names.add(name + "[" + i + "]"));
      }
    }
    return names;
  }

  /** Returns a row for each of these nodes. A value that is missing or unfit names its node. */
  public DoubleMatrix doubles(int[] nodes) {
    int[] starts = starts(nodes);
    int width = starts[properties.size()];
    double[] entries = new double[room(nodes.length, width, Double.BYTES)];
    read(nodes, starts, (row, values) -> System.arraycopy(values, 0, entries, row * width, width));
    return DoubleMatrix.wrap(nodes.length, width, entries);
  }

  /** Returns a row of floats for each of {@code nodes}. */
  public FloatMatrix floats(int[] nodes) {
    int[] starts = starts(nodes);
    int width = starts[properties.size()];
    float[] entries = new float[room(nodes.length, width, Float.BYTES)];
    read(
        nodes,
        starts,
        (row, values) -> {
          for (int column = 0; column < width; column++) {
            entries[row * width + column] = (float) values[column];
          }
        });
    return FloatMatrix.wrap(nodes.length, width, entries);
  }

  /**
   * Returns a row for each of {@code nodes}: of floats if all features are vectors, and otherwise
   * of doubles, so that nothing is lost or wasted.
   */
  public DenseMatrix exact(int[] nodes) {
    boolean vectors =
        nodes.length > 0
            && properties.stream()
                .allMatch(each -> new PropertyReader(call, each).vector(nodes[0]) != null);
    return vectors ? floats(nodes) : doubles(nodes);
  }

  /** Returns each property's first column, and then the width. The first node sets them. */
  private int[] starts(int[] nodes) {
    int[] starts = new int[properties.size() + 1];
    for (int i = 0; i < properties.size(); i++) {
      starts[i + 1] =
          starts[i]
              + (nodes.length == 0
                  ? 1
                  : new PropertyReader(call, properties.get(i)).width(nodes[0]));
    }
    return starts;
  }

  private int room(int rows, int columns, int bytesEach) {
    String task = "A " + rows + "x" + columns + " matrix of features";
    Memory.require(call.execution(), task, (double) rows * columns * bytesEach);
    return Memory.arrayLength(task, (long) rows * columns);
  }

  private interface RowSink {
    void accept(int row, double[] values);
  }

  private void read(int[] nodes, int[] starts, RowSink sink) {
    int width = starts[properties.size()];
    // Faults are gathered range by range, so that the same node is named on any number of threads.
    Workers.<Optional<QueryException>>map(
            call.execution(),
            nodes.length,
            Math.max(64, VALUES_PER_TASK / (width + 1)),
            (from, to) -> {
              List<PropertyReader> readers =
                  properties.stream().map(each -> new PropertyReader(call, each)).toList();
              double[] values = new double[width];
              try {
                for (int row = from; row < to; row++) {
                  for (int i = 0; i < readers.size(); i++) {
                    readers.get(i).read(nodes[row], values, starts[i], starts[i + 1]);
                  }
                  sink.accept(row, values);
                }
                return Optional.empty();
              } catch (QueryException fault) {
                return Optional.of(fault);
              }
            })
        .stream()
        .flatMap(Optional::stream)
        .findFirst()
        .ifPresent(
            fault -> {
              throw fault;
            });
  }
}
