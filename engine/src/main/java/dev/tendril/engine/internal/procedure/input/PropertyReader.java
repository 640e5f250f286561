package dev.tendril.engine.internal.procedure.input;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.querylang.Spelling;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the one value that each node has for a property. It belongs to one thread. */
public final class PropertyReader {
  private static final int LONGEST_QUOTED = 40;

  private final Call call;
  private final Node property;
  private final Snapshot snapshot;
  private final Rows values;
  private final LiteralReader literals;
  private float[] scratch = {};

  public PropertyReader(Call call, Node property) {
    this.call = call;
    this.property = property;
    this.snapshot = call.snapshot();
    this.values = snapshot.values(Selection.of(snapshot.predicateId(property)), Direction.OUT);
    this.literals = snapshot.literals();
  }

  public boolean has(int node) {
    return values.moveTo(node) > 0;
  }

  /** Returns a node's value, or throws an error that names the node if it has none or several. */
  public Literal value(int node) {
    return snapshot.literal(id(node));
  }

  private int id(int node) {
    if (values.moveTo(node) != 1) {
      throw notOne(node);
    }
    return values.get(0);
  }

  /** Returns the error for a node that has no value, or several. */
  QueryException notOne(int node) {
    int count = values.moveTo(node);
    return fault(node, count == 0 ? "no value" : count + " values", "");
  }

  /** Returns a node's value, which must be a finite number. */
  public double number(int node) {
    double[] one = new double[1];
    read(node, one, 0, 1);
    return one[0];
  }

  /** Returns a node's vector, or null if its value is none. */
  float @Nullable [] vector(int node) {
    return literals.moveTo(id(node)).isNumber() ? null : literals.vector();
  }

  /** Returns a node's floats in place, or null if they are not stored as such. */
  public @Nullable ByteBuffer vectorBytes(int node) {
    literals.moveTo(id(node));
    return literals.vectorBytes();
  }

  /** Returns how many numbers a node's value holds. */
  public int width(int node) {
    float[] vector = vector(node);
    return vector == null ? 1 : vector.length;
  }

  /** Fills a range of an array with a node's number or vector. */
  public void read(int node, double[] into, int from, int to) {
    ByteBuffer stored = vectorBytes(node);
    float[] vector;
    if (stored != null && stored.remaining() == (long) Float.BYTES * (to - from)) {
      scratch = scratch.length == to - from ? scratch : new float[to - from];
      stored.asFloatBuffer().get(scratch);
      vector = scratch;
    } else {
      vector = vector(node);
    }
    int width = vector == null ? 1 : vector.length;
    if (vector == null) {
      double number =
          literals.kind().isNumber() ? literals.doubleValue() : parse(literals.literal());
      if (!Double.isFinite(number)) {
        throw fault(node, quote(literals.literal()), ", which is not a finite number");
      }
      if (to > from) {
        into[from] = number;
      }
    }
    if (width != to - from) {
      throw fault(node, width + (width == 1 ? " number" : " numbers"), ", not " + (to - from));
    }
    for (int i = 0; vector != null && i < width; i++) {
      if (!Float.isFinite(vector[i])) {
        throw fault(node, vector[i] + " in its vector", ", which is not a finite number");
      }
      into[from + i] = vector[i];
    }
  }

  /** Returns the number that text spells, or NaN. */
  private static double parse(Literal value) {
    Literal typed = value.isText() ? Literal.typed(value.text(), Vocabulary.DOUBLE) : value;
    return typed.number().map(Number::doubleValue).orElse(Double.NaN);
  }

  private static String quote(Literal value) {
    String text = value.text();
    return "'"
        + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text)
        + "'";
  }

  private QueryException fault(int node, String what, String why) {

    String name = call.print(property);
    String hint = "";
    int id = snapshot.predicateId(property);
    if (id == ABSENT || snapshot.valueCount(id) == 0) {
      List<String> known =
          IntStream.range(0, snapshot.predicateLimit())
              .filter(each -> snapshot.valueCount(each) > 0)
              .mapToObj(each -> call.print(snapshot.predicate(each)))
              .toList();
      hint = " No node has one." + Spelling.suggest(name, known);
    }
    return call.error(
        "The node %s has %s for '%s'%s.%s".formatted(call.printNode(node), what, name, why, hint));
  }
}
