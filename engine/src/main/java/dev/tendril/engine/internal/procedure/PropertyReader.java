package dev.tendril.engine.internal.procedure;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.QueryException;
import dev.tendril.querylang.Spelling;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the one value that each node has for a property. It belongs to one thread. */
public final class PropertyReader {
  private static final int LONGEST_QUOTED = 40;

  private final Call call;
  private final Node property;
  private final Snapshot snapshot;
  private final Rows values;

  public PropertyReader(Call call, Node property) {
    this.call = call;
    this.property = property;
    this.snapshot = call.snapshot();
    this.values = snapshot.values(Selection.of(snapshot.predicateId(property)), Direction.OUT);
  }

  public boolean has(int node) {
    return values.moveTo(node) > 0;
  }

  /** Returns a node's value, or throws an error that names the node if it has none or several. */
  public Literal value(int node) {
    int count = values.moveTo(node);
    if (count != 1) {
      throw fault(node, count == 0 ? "no value" : count + " values", "");
    }
    return snapshot.literal(values.get(0));
  }

  /** Returns a node's value, which must be a finite number. */
  public double number(int node) {
    double[] one = new double[1];
    read(node, one, 0, 1);
    return one[0];
  }

  /** Returns how many numbers a node's value holds. */
  int width(int node) {
    return value(node).vector().map(vector -> vector.length).orElse(1);
  }

  /** Fills a range of an array with a node's number or vector. */
  void read(int node, double[] into, int from, int to) {
    Literal value = value(node);
    float[] vector = value.vector().orElse(null);
    int width = vector == null ? 1 : vector.length;
    if (vector == null) {
      Literal typed = value.isText() ? Literal.typed(value.text(), Vocabulary.DOUBLE) : value;
      double number = typed.number().map(Number::doubleValue).orElse(Double.NaN);
      if (!Double.isFinite(number)) {
        throw fault(node, quote(value), ", which is not a finite number");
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
