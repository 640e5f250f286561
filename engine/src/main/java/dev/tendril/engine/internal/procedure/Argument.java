package dev.tendril.engine.internal.procedure;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.Value;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One argument as it was written, with the ways to read it. Each refuses what does not fit. */
public final class Argument {
  /**
   * The key of an edge property.
   *
   * @param id its id, or {@link Snapshot#ABSENT} if no edge has it
   * @param name what to call it in a message
   */
  public record Key(int id, String name) {}

  private final Call call;
  private final Scope scope;
  private final String name;
  private final Value value;

  Argument(Call call, String name, Value value) {
    this.call = call;
    this.scope = call.scope();
    this.name = name;
    this.value = value;
  }

  /** Returns the exception that says what the argument should have been. */
  public QueryException expected(String what) {
    Operand operand = asOperand();
    String text = operand == null ? null : Operands.plainText(operand);
    return Run.error(
        value.at(),
        "The argument '%s' takes %s%s."
            .formatted(name, what, text == null ? "" : ", not '" + text + "'"));
  }

  /**
   * Returns what gives a node's id, or that of a query's one node. If there is no such node, the
   * call will yield no rows.
   */
  public Supplier<Integer> node() {
    Operand operand = asOperand();
    // A word that LET has bound names the node, if there is one.
    if (value instanceof TraversalQuery
        && (operand == null || scope.nodes().find(operand) == ABSENT)) {
      Supplier<IntList> nodes = nodes();
      return call.beforeStart(() -> only(nodes.get()));
    }
    int id = scope.nodes().resolve(operand("a node"));
    if (id == ABSENT) {
      call.yieldNothing();
    }
    return () -> id;
  }

  private int only(IntList nodes) {
    if (nodes.size() > 1) {
      throw Run.error(
          value.at(),
          "The argument '%s' takes one node, and its query yields %d: %s, %s%s"
              .formatted(
                  name,
                  nodes.size(),
                  call.printNode(nodes.getInt(0)),
                  call.printNode(nodes.getInt(1)),
                  nodes.size() > 2 ? ", ..." : "."));
    }
    if (nodes.isEmpty()) {
      call.warn("The query for '" + name + "' yields no node.");
      call.yieldNothing();
      return ABSENT;
    }
    return nodes.getInt(0);
  }

  /** Tells whether the argument is a query, or a name that {@code LET} has bound to one. */
  public boolean isQuery() {
    return value instanceof TraversalQuery;
  }

  /** Returns what gives the distinct ids of a query's nodes, of a list of nodes, or of one. */
  public Supplier<IntList> nodes() {
    if (value instanceof TraversalQuery query) {
      return call.subquery(query, "The argument '" + name + "'");
    }
    List<Argument> members = isList() ? items() : List.of(this);
    IntList ids =
        scope
            .nodes()
            .resolveAll(
                members.stream()
                    .map(each -> each.operand("a query, a node or a list of nodes"))
                    .toList());
    return () -> ids;
  }

  public EdgeChoice edges() {
    PathExpression path =
        value instanceof PathExpression given
            ? given
            : new PathExpression.Link(operand("a predicate, or several as in p|q"));
    return EdgeChoice.of(scope, path, "The argument '" + name + "'");
  }

  /** Returns the property of nodes that reading would find, or else a new one. */
  public Node property() {
    return scope.predicates().forWriting(operand("a property"));
  }

  /** Returns the name of a stored object. */
  public String objectName() {
    String text = Operands.plainText(operand("a name"));
    if (text == null || text.isBlank()) {
      throw expected("a name");
    }
    return text;
  }

  /** Returns a string, or a word or number as it was written. */
  public String text() {
    Operand operand = operand("text");
    Literal literal = scope.operands().literal(operand);
    String text = Operands.plainText(operand);
    if (text != null) {
      return text;
    }
    if (literal == null) {
      throw expected("text");
    }
    return literal.text();
  }

  /** Returns the application's own array, if that is what the argument is. */
  public float @Nullable [] floats() {
    return value instanceof Operand.Parameter parameter
        ? scope.operands().floatsOf(parameter)
        : null;
  }

  public Call call() {
    return call;
  }

  public Key edgeProperty() {
    Operand operand = operand("an edge property");
    return new Key(
        scope.predicates().edgeKey(operand), scope.run().print(scope.operands().node(operand)));
  }

  public long integer(long least, long most) {
    String what =
        "a whole number" + (least == Long.MIN_VALUE ? "" : " from " + least + " to " + most);
    if (scope.operands().number(operand(what)) instanceof Long number
        && number >= least
        && number <= most) {
      return number;
    }
    throw expected(what);
  }

  public double number(double least, double most) {
    String what = "a number" + bound(" from ", least) + bound(" up to ", most);
    Number number = scope.operands().number(operand(what));
    double real = number == null ? Double.NaN : number.doubleValue();
    if (Double.isFinite(real) && real >= least && real <= most) {
      return real;
    }
    throw expected(what);
  }

  private static String bound(String lead, double bound) {
    return Math.abs(bound) >= Double.MAX_VALUE
        ? ""
        : lead + BigDecimal.valueOf(bound).stripTrailingZeros();
  }

  public boolean flag() {
    return choice(List.of("true", "false")) == 0;
  }

  /** Returns the index of the option that the argument spells, in any letter case. */
  public int choice(List<String> options) {
    String what = Spelling.either(options);
    Operand operand = operand(what);
    Literal literal = scope.operands().literal(operand);
    String text = literal != null ? literal.text() : Operands.plainText(operand);
    return IntStream.range(0, options.size())
        .filter(index -> options.get(index).equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> expected(what));
  }

  /** Tells whether the argument is a list in square brackets, or a collection bound to it. */
  public boolean isList() {
    return value instanceof Value.Items
        || (asOperand() instanceof Operand.Constant constant
            && constant.value() instanceof Collection<?>);
  }

  /** Returns the members of a list. */
  public List<Argument> items() {
    if (!isList()) {
      throw expected("a list in square brackets");
    }
    List<? extends Value> items =
        value instanceof Value.Items list
            ? list.items()
            : scope.operands().members(operand("a list"));
    return items.stream().map(item -> new Argument(call, name, item)).toList();
  }

  /** Returns the argument as one bound operand, or says that it should have been this. */
  public Operand operand(String what) {
    Operand operand = asOperand();
    if (operand == null) {
      throw expected(what);
    }
    return operand;
  }

  /** Where no query is wanted, a word that {@code LET} has bound is still a word. */
  private @Nullable Operand asOperand() {
    if (value instanceof TraversalQuery query
        && query.steps().isEmpty()
        && query.source() instanceof TraversalSource.Bound bound) {
      return new Operand.Word(bound.name(), bound.at());
    }
    return value instanceof Operand operand ? scope.operands().bind(operand) : null;
  }
}
