package dev.tendril.querylang.algebra;

import dev.tendril.querylang.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Computes a value from a row. An unbound variable and a failed function both give no value, which
 * serves for SPARQL's errors as for the null of other languages.
 */
public sealed interface Expr permits Var, Constant, Expr.Call, Expr.Exists {
  /** The functions that all languages share. The first three have three-valued logic. */
  String AND = "and";

  String OR = "or";
  String NOT = "not";

  /** Gives its second or third argument, and no value if the first has none. */
  String IF = "if";

  String COALESCE = "coalesce";
  String BOUND = "bound";

  /** Tells whether two values are one term. */
  String SAME = "same";

  /** Reads the property of an edge that a constant names. */
  String EDGE_PROPERTY = "edgeProperty";

  /** Gives an edge's predicate. */
  String PREDICATE = "predicate";

  /**
   * Makes a path of terms and the edges between them. A path among them starts where the rest ends.
   */
  String PATH = "path";

  /** Applies a function of the back end's table. An application's own is named by its IRI. */
  record Call(String function, List<Expr> arguments, Position at) implements Expr {
    public Call {
      arguments = List.copyOf(arguments);
    }

    @Override
    public String toString() {
      if ((function.endsWith("#value") || function.endsWith("#property"))
          && arguments.get(1) instanceof Constant key) {
        return arguments.get(0) + "." + key.text();
      }
      String name =
          function.contains(":")
              ? "<" + function + ">"
              : function.substring(function.indexOf('.') + 1).replace("#", "");
      List<String> parts = arguments.stream().map(Expr::toString).toList();
      boolean infix =
          !function.contains(":")
              && (!Character.isLetter(name.charAt(0)) || name.equals(AND) || name.equals(OR));
      return infix && parts.size() > 1
          ? "(" + String.join(" " + name + " ", parts) + ")"
          : name + "(" + String.join(", ", parts) + ")";
    }
  }

  /** Tells whether a plan has a row, once the variables of the current row are put into it. */
  record Exists(Plan plan) implements Expr {
    @Override
    public String toString() {
      return "exists(...)";
    }
  }

  static Expr call(String function, Expr... arguments) {
    return new Call(function, List.of(arguments), Position.NONE);
  }

  /** Returns what has no value in any row. */
  static Expr nothing() {
    return call(COALESCE);
  }

  /** Returns whether a variable's value is in a column of a plan that reads no outer variable. */
  static Expr member(Var value, Plan plan, Var column) {
    return new Exists(
        new Plan.Filter(new Plan.Project(plan, List.of(column)), call(SAME, column, value)));
  }

  /** Returns the conjunction of some conditions, which is true if there are none. */
  static Expr all(List<Expr> conditions) {
    return switch (conditions.size()) {
      case 0 -> Constant.TRUE;
      case 1 -> conditions.get(0);
      default -> new Call(AND, conditions, Position.NONE);
    };
  }

  /** Returns the conditions of which this is the conjunction. */
  default List<Expr> conjuncts() {
    if (this instanceof Call call && call.function.equals(AND)) {
      List<Expr> parts = new ArrayList<>();
      call.arguments.forEach(argument -> parts.addAll(argument.conjuncts()));
      return parts;
    }
    return Constant.TRUE.equals(this) ? List.of() : List.of(this);
  }

  /** Returns this expression with each part replaced, innermost first. It does not enter plans. */
  default Expr rewrite(UnaryOperator<Expr> rule) {
    if (this instanceof Call call) {
      List<Expr> arguments = new ArrayList<>(call.arguments.size());
      call.arguments.forEach(argument -> arguments.add(argument.rewrite(rule)));
      return rule.apply(new Call(call.function, arguments, call.at));
    }
    return rule.apply(this);
  }

  /** Visits this expression and its parts. It does not enter plans. */
  default void visit(Consumer<Expr> visitor) {
    visitor.accept(this);
    if (this instanceof Call call) {
      call.arguments.forEach(argument -> argument.visit(visitor));
    }
  }
}
