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
  private final Map<Expr, StaticType> variables = new HashMap<>();

  /** Takes a variable, or a {@link CypherForms#LOCAL} without a position. */
  void declare(Expr variable, StaticType type) {
    variables.put(variable, type);
  }

  StaticType of(Expr expression) {
    if (expression instanceof Constant constant) {
      return constant.isString()
          ? StaticType.STRING
          : switch (constant.qualifier()) {
            case Vocabulary.INTEGER -> StaticType.INTEGER;
            case Vocabulary.DOUBLE -> StaticType.FLOAT;
            case Vocabulary.BOOLEAN -> StaticType.BOOLEAN;
            default -> StaticType.ANY;
          };
    }
    if (!(expression instanceof Expr.Call call) || call.function().equals(CypherForms.LOCAL)) {
      return expression instanceof Expr.Exists
          ? StaticType.BOOLEAN
          : variables.getOrDefault(expression, StaticType.ANY);
    }
    if (CypherForms.isTest(call)) {
      return StaticType.BOOLEAN;
    }
    return switch (nameOf(call)) {
      case "#label", "#all", "#any", "#none", "#single" -> StaticType.BOOLEAN;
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
          StaticType.LIST;
      case "#map", "#projection", "properties" -> StaticType.MAP;
      case "size", "length", "id", "tointeger" -> StaticType.INTEGER;
      case "tostring", "type", "tolower", "toupper", "elementid" -> StaticType.STRING;
      case "startnode", "endnode" -> StaticType.NODE;
      case Expr.PATH -> StaticType.PATH;
      case "+", "-", "*", "/", "%" ->
          call.arguments().stream().allMatch(operand -> of(operand) == StaticType.INTEGER)
              ? StaticType.INTEGER
              : StaticType.ANY;
      default -> StaticType.ANY;
    };
  }

  private static String nameOf(Expr.Call call) {
    return call.function().substring(call.function().indexOf('.') + 1);
  }

  /** Returns the type that all members of a list have. */
  StaticType ofMembers(Expr list) {
    if (CypherForms.is(list, CypherForms.LIST)) {
      Set<StaticType> types =
          ((Expr.Call) list).arguments().stream().map(this::of).collect(Collectors.toSet());
      return types.size() == 1 ? types.iterator().next() : StaticType.ANY;
    }
    return CypherForms.is(list, "cypher.nodes")
        ? StaticType.NODE
        : CypherForms.is(list, "cypher.relationships") ? StaticType.EDGE : StaticType.ANY;
  }

  void check(Expr.Call call) {
    if (call.arguments().isEmpty()) {
      return;
    }
    Expr first = call.arguments().get(0);
    Position at = call.at();
    switch (nameOf(call)) {
      case "#truth" -> require(first, at, StaticType.BOOLEAN);
      case "xor" -> call.arguments().forEach(operand -> require(operand, at, StaticType.BOOLEAN));
      case "in" -> require(call.arguments().get(1), at, StaticType.LIST);
      case "%", "^" ->
          call.arguments()
              .forEach(operand -> require(operand, at, StaticType.INTEGER, StaticType.FLOAT));
      case "labels" -> require(first, at, StaticType.NODE);
      case "#label", "id", "elementid" -> require(first, at, StaticType.NODE, StaticType.EDGE);
      case "type", "startnode", "endnode" -> require(first, at, StaticType.EDGE);
      case "properties", "keys", "#projection" ->
          require(first, at, StaticType.NODE, StaticType.EDGE, StaticType.MAP);
      case "size", "reverse" -> require(first, at, StaticType.LIST, StaticType.STRING);
      case "head", "last", "tail" -> require(first, at, StaticType.LIST);
      case "length", "nodes", "relationships" -> require(first, at, StaticType.PATH);
      default -> {}
    }
  }

  void require(Expr value, Position at, StaticType... allowed) {
    require(CypherError.SYNTAX, value, at, allowed);
  }

  void require(CypherError kind, Expr value, Position at, StaticType... allowed) {
    StaticType found = of(value);
    if (found != StaticType.ANY
        && !List.of(allowed).contains(found)
        && !List.of(allowed).contains(StaticType.ANY)) {
      throw kind.at(
          at,
          "Expected "
              + Spelling.either(Arrays.stream(allowed).map(StaticType::toString).toList())
              + ", and found "
              + found
              + ".");
    }
  }
}
