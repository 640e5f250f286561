package dev.tendril.spark.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.udf;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.Evaluators;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.XsdValue;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Turns values into bytes that sort as the engine's {@code Collator} sorts the values. No key
 * starts with another, so several can be written one after the other.
 */
final class SortKeys implements UDF1<@Nullable String, byte[]> {
  private static final long serialVersionUID = 1;

  private final Plan.Collation collation;
  private final boolean descending;
  private final Setting setting;
  private transient @Nullable Run run;

  SortKeys(Plan.Collation collation, boolean descending, Setting setting) {
    this.collation = collation;
    this.descending = descending;
    this.setting = setting;
  }

  static Column of(Column value, Plan.Collation collation, boolean descending, Setting setting) {
    return udf(new SortKeys(collation, descending, setting), DataTypes.BinaryType).apply(value);
  }

  @Override
  public byte[] call(@Nullable String text) throws IOException {
    if (text == null && collation == Plan.Collation.PRINTED) {
      return new byte[] {-1};
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Object value = new ValueText().read(text);
    if (collation == Plan.Collation.VALUES) {
      cypher(
          value instanceof Term term ? Evaluators.cypherValue(term) : value,
          new DataOutputStream(bytes));
    } else {
      term(value, new DataOutputStream(bytes));
    }
    byte[] key = bytes.toByteArray();
    for (int i = 0; descending && i < key.length; i++) {
      key[i] = (byte) ~key[i];
    }
    return key;
  }

  private void term(@Nullable Object value, DataOutputStream out) throws IOException {
    boolean printed = collation == Plan.Collation.PRINTED;
    XsdValue parsed =
        (value instanceof Literal literal && !literal.isText()) ? XsdValue.of(literal) : null;
    if (parsed != null) {
      out.write(4);
      ordered(parsed, out);
    } else if (value instanceof Literal literal) {
      out.write(literal.isText() ? 5 : 6);
      text(literal.text(), out);
      text(printed ? "" : literal.isText() ? literal.language() : literal.datatype(), out);
    } else if (value instanceof Node node) {
      run = run == null ? setting.environment().run() : run;
      out.write(printed ? 5 : node instanceof Blank ? 2 : 3);
      text(printed ? run.print(node) : Values.iriOf(node), out);
      text("", out);
    } else {
      out.write(value == null ? 1 : 7);
      cypher(value, out);
    }
  }

  private static void cypher(@Nullable Object value, DataOutputStream out) throws IOException {
    if (value instanceof Map<?, ?> map) {
      Map<?, ?> sorted = new TreeMap<>(map);
      members(
          1,
          List.of(
              (long) map.size(),
              new ArrayList<>(sorted.keySet()),
              new ArrayList<>(sorted.values())),
          out);
    } else if (value instanceof Node node) {
      out.write(2);
      text(node.text(), out);
    } else if (value instanceof Values.EdgeId edge) {
      out.write(3);
      out.writeLong(edge.id());
    } else if (value instanceof List<?> list) {
      members(4, list, out);
    } else if (value instanceof Values.Trail trail) {
      members(5, trail.parts(), out);
    } else if (value instanceof Literal literal) {
      XsdValue parsed = XsdValue.of(literal);
      out.write(parsed == null ? 7 : 6);
      if (parsed == null) {
        text(literal.text(), out);
      } else {
        ordered(parsed, out);
      }
    } else if (value instanceof String text) {
      out.write(8);
      text(text, out);
    } else if (value instanceof Number number) {
      out.write(11);
      ordered(XsdValue.of(number), out);
    } else {
      out.write(value instanceof Boolean truth ? (truth ? 10 : 9) : 12);
    }
  }

  private static void members(int rank, List<?> members, DataOutputStream out) throws IOException {
    out.write(rank);
    for (Object member : members) {
      cypher(member, out);
    }
    out.write(0);
  }

  /** Writes the nearest double, and then what an exact number differs from that by. */
  @SuppressWarnings("EnumOrdinal") // Families sort in the order declared.
  private static void ordered(XsdValue value, DataOutputStream out) throws IOException {
    double key = value.key();
    boolean exact =
        value.months() == 0 && !(value.number() instanceof Double) && Double.isFinite(key);
    out.write(value.family().ordinal());
    real(key, out);
    real(
        exact
            ? XsdValue.exact(value.number()).subtract(BigDecimal.valueOf(key)).doubleValue()
            : (double) value.months(),
        out);
  }

  private static void real(double value, DataOutputStream out) throws IOException {
    long bits = Double.doubleToLongBits(value + 0.0);
    out.writeLong(bits ^ (bits >> 63 | Long.MIN_VALUE));
  }

  /** UTF-8 sorts by code point and has no byte 255, which leaves room for an end mark. */
  private static void text(String text, DataOutputStream out) throws IOException {
    for (byte each : text.getBytes(UTF_8)) {
      out.write(each + 1);
    }
    out.write(0);
  }
}
