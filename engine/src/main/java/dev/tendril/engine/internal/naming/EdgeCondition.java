package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.value.ValueMatcher;
import dev.tendril.querylang.Criterion;
import dev.tendril.querylang.Operand;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Relation;
import dev.tendril.querylang.Script;
import dev.tendril.querylang.Step;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The condition of {@code p[dist < 400]}, with its names resolved. It belongs to one thread.
 *
 * <p>As in {@code Where}, a missing property passes neither a comparison nor its negation.
 */
public final class EdgeCondition {
  // With these values AND is the minimum, OR the maximum, and NOT the negation.
  private static final int FALSE = -1;
  private static final int UNKNOWN = 0;
  private static final int TRUE = 1;

  private interface Truth {
    int of(long edge);
  }

  private final Scope scope;
  private final Snapshot snapshot;
  private final StringBuilder description = new StringBuilder();
  private final Truth truth;
  private boolean keysKnown = true;

  public EdgeCondition(Scope scope, Criterion test) {
    this.scope = scope;
    snapshot = scope.run().snapshot();
    truth = compile(test, 0);
  }

  public boolean test(long edge) {
    return truth.of(edge) == TRUE;
  }

  /** Tells whether some edge has each of the properties that the condition names. */
  public boolean keysKnown() {
    return keysKnown;
  }

  private Truth compile(Criterion test, int depth) {
    if (depth > 4 * Script.MAX_NESTING) {
      throw Run.error(Position.NONE, "The condition nests too deeply.");
    }
    if (test instanceof Criterion.Compare compare) {
      return compare(compare);
    }
    if (test instanceof Criterion.Not not) {
      description.append("NOT ");
      Truth inner = compile(not.test(), depth + 1);
      return edge -> -inner.of(edge);
    }
    int sign = test instanceof Criterion.All ? TRUE : FALSE;
    List<Truth> parts = new ArrayList<>();
    for (Criterion part :
        test instanceof Criterion.All all ? all.tests() : ((Criterion.Any) test).tests()) {
      description.append(parts.isEmpty() ? "(" : sign == TRUE ? " AND " : " OR ");
      parts.add(compile(part, depth + 1));
    }
    description.append(')');
    return edge -> {
      int least = TRUE;
      for (int i = 0; i < parts.size() && least != FALSE; i++) {
        least = Math.min(least, sign * parts.get(i).of(edge));
      }
      return sign * least;
    };
  }

  private Truth compare(Criterion.Compare compare) {
    Step.Column column = compare.column();
    int key = scope.predicates().edgeKey(new Operand.Text(column.name(), column.at()));
    keysKnown &= key != ABSENT;
    description.append(key == ABSENT ? column.name() : spell(snapshot.predicate(key))).append(' ');
    Relation relation = compare.relation();
    if (compare.value() instanceof Operand.Word word
        && scope.operands().literal(word) == null
        && (relation == Relation.EQUAL
            || relation == Relation.NOT_EQUAL
            || relation.symbol().matches("[<>]=?"))) {
      // A property holds no node, so a word can only be another property.
      int other = scope.predicates().findEdgeKey(word);
      if (other == ABSENT) {
        throw Run.error(
            word.at(),
            "No edge has a property %s. For the text, write \"%1$s\".".formatted(word.text()));
      }
      description.append(relation.symbol()).append(' ').append(word.text());
      return edge -> {
        Literal left = property(edge, key);
        Literal right = property(edge, other);
        return left == null || right == null
            ? UNKNOWN
            : ValueMatcher.holds(left, relation, right, scope.run()) ? TRUE : FALSE;
      };
    }
    ValueMatcher matcher =
        ValueMatcher.of(scope, relation, compare.value(), ValueMatcher.Cells.ANY);
    Operand bound = scope.operands().bind(compare.value());
    Literal literal = scope.operands().literal(bound);
    description.append(relation.symbol()).append(' ');
    description.append(
        bound instanceof Operand.Numeral numeral
            ? numeral.text()
            : spell(literal != null ? literal : scope.operands().node(bound)));
    return edge -> {
      Literal value = property(edge, key);
      return value == null ? UNKNOWN : matcher.test(value) ? TRUE : FALSE;
    };
  }

  private @Nullable Literal property(long edge, int key) {
    return key == ABSENT ? null : snapshot.edgeProperty(edge, key);
  }

  /** Returns a term as any query can write it. */
  static String spell(Term term) {
    if (term instanceof Iri || term instanceof Blank) {
      return term.toString();
    }
    if (term instanceof Name && term.text().matches("(?!(?i:not)$)[A-Za-z_]\\w*")) {
      return term.text();
    }
    String quoted = '"' + term.text().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    if (term instanceof Literal literal && !literal.language().isEmpty()) {
      return quoted + "@" + literal.language();
    }
    return term instanceof Literal literal && !literal.isText()
        ? quoted + "^^<" + literal.datatype() + ">"
        : quoted;
  }

  /** Returns the condition as a query can write it, with its parameters filled in. */
  @Override
  public String toString() {
    return "[" + description + "]";
  }
}
