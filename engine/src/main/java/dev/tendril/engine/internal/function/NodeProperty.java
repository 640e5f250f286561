package dev.tendril.engine.internal.function;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.LiteralReader;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.XsdValue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One property of nodes as Cypher sees it, read by node or by value. Several values are a list, and
 * a named node without an {@code id} has its name for one. It belongs to one thread.
 */
public final class NodeProperty {
  public static final String ID = "id";
  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,18}");

  private final Supplier<Snapshot> snapshots;
  private final @Nullable Node predicate;
  private final boolean isId;
  private @Nullable Snapshot snapshot;
  private int predicateId;
  private @Nullable Rows forward;
  private @Nullable Rows backward;
  private @Nullable LiteralReader literals;

  /** Takes what gives the state to read, which may change between calls. */
  public NodeProperty(Supplier<Snapshot> snapshots, String key, @Nullable Node predicate) {
    this.snapshots = snapshots;
    this.predicate = predicate;
    isId = key.equals(ID);
  }

  @SuppressWarnings("ReferenceEquality") // Cursors belong to one very snapshot.
  private Snapshot now() {
    Snapshot current = snapshots.get();
    if (current != snapshot) {
      snapshot = current;
      predicateId = predicate == null ? ABSENT : current.predicateId(predicate);
      forward = null;
      backward = null;
      literals = null;
    }
    return current;
  }

  private Rows forward() {
    Snapshot now = now();
    forward = forward == null ? now.values(Selection.of(predicateId), Direction.OUT) : forward;
    return forward;
  }

  private LiteralReader literals() {
    Snapshot now = now();
    literals = literals == null ? now.literals() : literals;
    return literals;
  }

  public @Nullable Object of(int node) {
    Rows row = forward();
    int count = row.moveTo(node);
    if (count == 0) {
      return isId ? nameOf(node, now()) : null;
    }
    return count == 1
        ? valueOf(row.get(0))
        : IntStream.range(0, count).mapToObj(i -> valueOf(row.get(i))).toList();
  }

  /**
   * Returns the id of a node's value if that is one plain string, and otherwise {@link
   * Snapshot#ABSENT}.
   */
  int soleText(int node) {
    Rows row = forward();
    return (row.moveTo(node) == 1 && literals().moveTo(row.get(0)) == LiteralKind.STRING)
        ? row.get(0)
        : ABSENT;
  }

  private Object valueOf(int literal) {
    LiteralReader reader = literals();
    reader.moveTo(literal);
    return requireNonNull(CypherValues.of(Terms.meaning(reader)));
  }

  static @Nullable Object nameOf(int node, Snapshot snapshot) {
    if (snapshot.isBlank(node)) {
      return null;
    }
    String name = snapshot.prefixes().print(snapshot.node(node));
    return (INTEGER.matcher(name).matches() && new BigInteger(name).bitLength() < Long.SIZE)
        ? (Object) Long.valueOf(name)
        : name;
  }

  /** Returns the node that prints as a text, or {@link Snapshot#ABSENT}. */
  static int printedAs(String text, Snapshot snapshot) {
    int id = snapshot.nodeId(new Name(text));
    int colon = text.indexOf(':');
    if (id != ABSENT || colon < 0) {
      return id;
    }
    Node node =
        text.startsWith("_:")
            ? new Blank(text.substring(2))
            : (text.startsWith("<") && text.endsWith(">"))
                ? Node.ofIri(text.substring(1, text.length() - 1))
                : snapshot.prefixes().expand(text.substring(0, colon), text.substring(colon + 1));
    return node == null ? ABSENT : snapshot.nodeId(node);
  }

  /** Tells whether a node's property equals a value. */
  private boolean is(int node, @Nullable Object value) {
    return Boolean.TRUE.equals(CypherValues.isEqual(of(node), value));
  }

  /** Returns the nodes whose property equals a value. */
  public IntList nodesWith(@Nullable Object value) {
    return nodesWithAll(List.of(this), Collections.singletonList(value));
  }

  /**
   * Returns the nodes in which some properties equal some values. It starts from a value that few
   * nodes have.
   */
  public static IntList nodesWithAll(
      List<NodeProperty> properties, List<? extends @Nullable Object> values) {
    IntList found = null;
    for (long most = properties.size() == 1 ? Integer.MAX_VALUE : 16; found == null; most *= 16) {
      for (int i = 0; found == null && i < properties.size(); i++) {
        found =
            properties.get(i).candidates(values.get(i), (int) Math.min(Integer.MAX_VALUE, most));
      }
    }
    for (int i = 0; i < properties.size() && !found.isEmpty(); i++) {
      int index = i;
      found.removeIf(
          (java.util.function.IntPredicate)
              node -> !properties.get(index).is(node, values.get(index)));
    }
    return found;
  }

  /**
   * Returns distinct nodes among which are all of those, or null if that would be more than {@code
   * most}.
   */
  private @Nullable IntList candidates(@Nullable Object value, int most) {
    Snapshot now = now();
    IntArrayList found = new IntArrayList(2);
    if (isId && (value instanceof String || value instanceof Number)) {
      int named =
          printedAs(
              value instanceof Number number ? Long.toString(number.longValue()) : value.toString(),
              now);
      if (named != ABSENT) {
        found.add(named);
      }
    }
    if (predicateId == ABSENT || value == null) {
      return found;
    }
    if (value instanceof List<?> list
        && list.stream().anyMatch(member -> !(member instanceof String))) {
      // Such a list has many spellings.
      Rows rows = forward();
      for (int node = rows.nextRow(0); node < now.nodeLimit(); node = rows.nextRow(node + 1)) {
        if (rows.moveTo(node) > 0) {
          found.add(node);
        }
      }
      return found.size() > most ? null : found;
    }
    for (int literal : literalsFor(value, now)) {
      backward = backward == null ? now.values(Selection.of(predicateId), Direction.IN) : backward;
      int count = backward.moveTo(literal);
      if (count > most - found.size()) {
        return null;
      }
      for (int i = 0; i < count; i++) {
        found.add(backward.get(i));
      }
    }
    return found.size() < 2 ? found : IntArrayList.toList(found.intStream().sorted().distinct());
  }

  private int[] literalsFor(Object value, Snapshot now) {
    if (value instanceof String text) {
      return now.literalsSpelled(text);
    } else if (value instanceof List<?> list) {
      return IntStream.concat(
              Arrays.stream(now.literalsSpelled(requireNonNull(ListLiterals.spell(list)).text())),
              list.isEmpty() ? IntStream.empty() : Arrays.stream(literalsFor(list.get(0), now)))
          .toArray();
    }
    XsdValue ordered =
        value instanceof Number number
            ? XsdValue.of(number)
            : value instanceof Boolean truth
                ? XsdValue.of(truth)
                : value instanceof Literal literal ? XsdValue.of(literal) : null;
    if (ordered == null) {
      return value instanceof Literal literal ? now.literalsSpelled(literal.text()) : new int[0];
    }
    return ordered.isNaN() ? new int[0] : now.literalsIn(predicateId, ValueRange.equalTo(ordered));
  }
}
