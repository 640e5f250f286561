package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Vocabulary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the types of bound expressions, and refuses those that no row could fit. */
final class Typing {
  private final Map<Expr, ValueType> variables = new HashMap<>();

  /** Takes a variable, or a {@link CypherForms#LOCAL} without a position. */
  void declare(Expr variable, ValueType type) {
    variables.put(variable, type);
  }

  ValueType of(Expr expression) {
    if (expression instanceof Constant constant) {
      return constant.isString()
          ? ValueType.STRING
          : switch (constant.qualifier()) {
            case Vocabulary.INTEGER -> ValueType.INTEGER;
            case Vocabulary.DOUBLE -> ValueType.FLOAT;
            case Vocabulary.BOOLEAN -> ValueType.BOOLEAN;
            default -> ValueType.ANY;
          };
    }
    if (!(expression instanceof Expr.Call call) || call.function().equals(CypherForms.LOCAL)) {
      return expression instanceof Expr.Exists
          ? ValueType.BOOLEAN
          : variables.getOrDefault(expression, ValueType.ANY);
    }
    return switch (nameOf(call)) {
      case Expr.AND,
          Expr.OR,
          Expr.NOT,
          Expr.BOUND,
          "xor",
          "=",
          "<>",
          "<",
          "<=",
          ">",
          ">=",
          "=~",
          "in",
          "startswith",
          "endswith",
          "contains",
          "#truth",
          "#label",
          "#all",
          "#any",
          "#none",
          "#single" ->
          ValueType.BOOLEAN;
      case "#list",
          "#comprehension",
          "#slice",
          "nodes",
          "relationships",
          "labels",
          "keys",
          "range",
          "split",
          "tail",
          "collect" ->
          ValueType.LIST;
      case "#map", "#projection", "properties" -> ValueType.MAP;
      case "size", "length", "id", "tointeger" -> ValueType.INTEGER;
      case "tostring", "type", "tolower", "toupper", "elementid" -> ValueType.STRING;
      case "startnode", "endnode" -> ValueType.NODE;
      case Expr.PATH -> ValueType.PATH;
      case "+", "-", "*", "/", "%" ->
          call.arguments().stream().allMatch(operand -> of(operand) == ValueType.INTEGER)
              ? ValueType.INTEGER
              : ValueType.ANY;
      default -> ValueType.ANY;
    };
  }

  private static String nameOf(Expr.Call call) {
    return call.function().substring(call.function().indexOf('.') + 1);
  }

  /** Returns the type that all members of a list have. */
  ValueType ofMembers(Expr list) {
    if (CypherForms.is(list, CypherForms.LIST)) {
      Set<ValueType> types =
          ((Expr.Call) list).arguments().stream().map(this::of).collect(Collectors.toSet());
      return types.size() == 1 ? types.iterator().next() : ValueType.ANY;
    }
    return CypherForms.is(list, "cypher.nodes")
        ? ValueType.NODE
        : CypherForms.is(list, "cypher.relationships") ? ValueType.EDGE : ValueType.ANY;
  }

  void check(Expr.Call call) {
    if (call.arguments().isEmpty()) {
      return;
    }
    Expr first = call.arguments().get(0);
    Position at = call.at();
    switch (nameOf(call)) {
      case "#truth" -> require(first, at, ValueType.BOOLEAN);
      case "xor" -> call.arguments().forEach(operand -> require(operand, at, ValueType.BOOLEAN));
      case "in" -> require(call.arguments().get(1), at, ValueType.LIST);
      case "%", "^" ->
          call.arguments()
              .forEach(operand -> require(operand, at, ValueType.INTEGER, ValueType.FLOAT));
      case "labels" -> require(first, at, ValueType.NODE);
      case "#label", "id", "elementid" -> require(first, at, ValueType.NODE, ValueType.EDGE);
      case "type", "startnode", "endnode" -> require(first, at, ValueType.EDGE);
      case "properties", "keys", "#projection" ->
          require(first, at, ValueType.NODE, ValueType.EDGE, ValueType.MAP);
      case "size", "reverse" -> require(first, at, ValueType.LIST, ValueType.STRING);
      case "head", "last", "tail" -> require(first, at, ValueType.LIST);
      case "length", "nodes", "relationships" -> require(first, at, ValueType.PATH);
      default -> {}
    }
  }

  void require(Expr value, Position at, ValueType... allowed) {
    require(CypherError.SYNTAX, value, at, allowed);
  }

  void require(CypherError kind, Expr value, Position at, ValueType... allowed) {
    ValueType found = of(value);
    if (found != ValueType.ANY
        && !List.of(allowed).contains(found)
        && !List.of(allowed).contains(ValueType.ANY)) {
      throw kind.at(
          at,
          "Expected "
              + Spelling.either(Arrays.stream(allowed).map(ValueType::toString).toList())
              + ", and found "
              + found
              + ".");
    }
  }
}
