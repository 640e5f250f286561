package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.TraversalFunctions;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.value.Regexes;
import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.querylang.traversal.Criterion;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.TraversalStep;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** States the conditions of {@code Has}, {@code Where} and {@code p[...]} in the algebra. */
public record Criteria(Scope scope) {
  /** What a test is going to meet, which decides how its operand is read and when to warn. */
  public enum Tested {
    NODES,
    PREDICATES,
    ANY
  }

  /** As in SQL, comparing an empty cell is neither true nor false. */
  public static Expr of(Criterion test, Function<Criterion.Compare, Expr> comparisons) {
    return of(test, comparisons, 0);
  }

  private static Expr of(Criterion test, Function<Criterion.Compare, Expr> comparisons, int depth) {
    if (depth > 4 * Nesting.MAX_DEPTH) {
      throw Run.error(Position.NONE, "The condition nests too deeply.");
    }
    if (test instanceof Criterion.Compare compare) {
      return comparisons.apply(compare);
    }
    if (test instanceof Criterion.Not not) {
      return Expr.call(Expr.NOT, of(not.test(), comparisons, depth + 1));
    }
    List<Criterion> parts =
        test instanceof Criterion.All all ? all.tests() : ((Criterion.Any) test).tests();
    return new Expr.Call(
        test instanceof Criterion.All ? Expr.AND : Expr.OR,
        parts.stream().map(part -> of(part, comparisons, depth + 1)).toList(),
        Position.NONE);
  }

  /** Compares two values of a row. */
  public static Expr between(Expr left, ComparisonOperator relation, Expr right, Position at) {
    return new Expr.Call(TraversalFunctions.PREFIX + relation.symbol(), List.of(left, right), at);
  }

  /** Compares a value with what an operand spells. */
  public Expr compare(Expr value, ComparisonOperator relation, Operand operand, Tested tested) {
    if (relation == ComparisonOperator.EQUAL || relation == ComparisonOperator.NOT_EQUAL) {
      Expr equal = isAmong(value, meanings(operand, tested));
      return relation == ComparisonOperator.EQUAL ? equal : Expr.call(Expr.NOT, equal);
    }
    Operands operands = scope.operands();
    Operand bound = operands.bind(operand);
    if (operand instanceof Operand.Parameter parameter
        && bound instanceof Operand.Text
        && relation.symbol().matches("[<>]=?")
        && operands.number(bound) != null) {
      scope
          .run()
          .warn(
              () ->
                  "$"
                      + parameter.name()
                      + " is bound to text, which is never less or greater than a number.");
    }
    Literal literal = operands.literal(bound);
    Term term = literal != null ? literal : Literal.of(scope.run().print(operands.node(bound)));
    if (relation == ComparisonOperator.MATCHES) {
      Predicate<String> unused = Regexes.compile(term.text(), false, scope.run(), operand.at());
    }
    return between(value, relation, Values.constantOf(term), operand.at());
  }

  public static Expr isAmong(Expr value, List<Constant> options) {
    List<Expr> arguments = new ArrayList<>(List.of(value));
    arguments.addAll(options);
    return new Expr.Call(TraversalFunctions.IN, arguments, Position.NONE);
  }

  /** Returns what an operand is equal to: a string, a number or a boolean may also name a node. */
  public List<Constant> meanings(Operand operand, Tested tested) {
    Operand bound = scope.operands().bind(operand);
    Literal literal = scope.operands().literal(bound);
    if (literal != null && Operands.plainText(bound) == null) {
      return List.of(Values.constantOf(literal));
    }
    Snapshot snapshot = scope.run().snapshot();
    if (tested == Tested.PREDICATES) {
      int id = scope.predicates().resolve(bound).predicate();
      return id == ABSENT ? List.of() : List.of(Values.constantOf(snapshot.predicate(id)));
    }
    int id =
        (literal == null || tested == Tested.NODES)
            ? scope.nodes().resolve(bound)
            : scope.nodes().find(bound);
    if (id == ABSENT
        && literal == null
        && tested == Tested.ANY
        && bound instanceof Operand.Word word) {
      scope
          .run()
          .warn(() -> "A bare word names a node. For the text, write \"" + word.text() + "\".");
    }
    List<Constant> meanings = new ArrayList<>(2);
    if (id != ABSENT) {
      meanings.add(Values.constantOf(snapshot.node(id)));
    }
    if (literal != null && tested == Tested.ANY) {
      meanings.add(Values.constantOf(literal));
    }
    return meanings;
  }

  /** Returns the property of an edge that has the key of this id, which may be absent. */
  public Expr property(Expr edge, int key) {
    return key == ABSENT
        ? Expr.nothing()
        : Expr.call(
            Expr.EDGE_PROPERTY, edge, Values.constantOf(scope.run().snapshot().predicate(key)));
  }

  /** Returns a condition on the properties of {@link RoutePattern#EDGE}. */
  public Expr onEdge(Criterion test) {
    return of(test, this::onEdge);
  }

  private Expr onEdge(Criterion.Compare compare) {
    TraversalStep.Column column = compare.column();
    Expr left =
        property(
            RoutePattern.EDGE,
            scope.predicates().edgeKey(new Operand.Text(column.name(), column.at())));
    Operand value = compare.value();
    String word =
        value instanceof Operand.Column other
            ? other.name()
            : (value instanceof Operand.Word bare
                    && scope.operands().literal(bare) == null
                    && compare.relation().symbol().matches("[<>!=]=?"))
                ? bare.text()
                : null;
    if (word == null) {
      return compare(left, compare.relation(), value, Tested.ANY);
    }
    // A property holds no node, so a word can only be another property.
    int other = scope.predicates().findEdgeKey(new Operand.Word(word, value.at()));
    if (other == ABSENT) {
      throw Run.error(
          value.at(), "No edge has a property %s. For the text, write \"%1$s\".".formatted(word));
    }
    return between(left, compare.relation(), property(RoutePattern.EDGE, other), value.at());
  }
}
