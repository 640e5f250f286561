package dev.tendril.engine.internal.value;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.querylang.Operand;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Relation;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.XsdValue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares cells with one operand, as {@code Has} and {@code Where} do. */
public final class ValueMatcher {
  private final Run run;
  private final Relation relation;
  private final @Nullable Literal literal;
  private final @Nullable Datum datum;
  private final @Nullable Node node;
  private final int nodeId;
  private final @Nullable Predicate<String> expression;
  private final String written;

  /** What a test is going to meet, which decides how its operand is read and when to warn. */
  public enum Cells {
    NODES,
    PREDICATES,
    ANY
  }

  private ValueMatcher(
      Run run,
      Relation relation,
      @Nullable Literal literal,
      @Nullable Node node,
      int nodeId,
      Position at) {
    this.run = run;
    this.relation = relation;
    this.literal = literal;
    this.datum = literal == null ? null : Datum.of(literal);
    this.node = node;
    this.nodeId = nodeId;
    this.expression =
        relation == Relation.MATCHES
            ? Expressions.compile(requireNonNull(literal).text(), run, at)
            : null;
    if (literal != null) {
      written = literal.isText() ? literal.toString() : literal.text();
    } else {
      written = node == null ? "nothing" : run.print(node);
    }
  }

  public static ValueMatcher of(Scope scope, Relation relation, Operand operand, Cells cells) {
    Run run = scope.run();
    Operand bound = scope.operands().bind(operand);
    Literal literal = scope.operands().literal(bound);
    if (!isEquality(relation)) {
      if (operand instanceof Operand.Parameter parameter
          && bound instanceof Operand.Text
          && !isSearch(relation)
          && scope.operands().number(bound) != null) {
        run.warn(
            () ->
                "$"
                    + parameter.name()
                    + " is bound to text, which is never less or greater than a number.");
      }
      if (literal == null) {
        literal = Literal.of(run.print(scope.operands().node(bound)));
      }
      return new ValueMatcher(run, relation, literal, null, ABSENT, operand.at());
    }
    // A string, a number or a boolean may also be the name of a node.
    if (literal != null && Operands.plainText(bound) == null) {
      return new ValueMatcher(run, relation, literal, null, ABSENT, operand.at());
    }
    if (cells == Cells.PREDICATES) {
      int id = scope.predicates().resolve(bound).predicate();
      return new ValueMatcher(
          run,
          relation,
          null,
          id == ABSENT ? null : run.snapshot().predicate(id),
          ABSENT,
          operand.at());
    }
    int id =
        literal == null || cells == Cells.NODES
            ? scope.nodes().resolve(bound)
            : scope.nodes().find(bound);
    if (id == ABSENT
        && literal == null
        && cells == Cells.ANY
        && bound instanceof Operand.Word word) {
      run.warn(() -> "A bare word names a node. For the text, write \"" + word.text() + "\".");
    }
    return new ValueMatcher(
        run, relation, literal, id == ABSENT ? null : run.snapshot().node(id), id, operand.at());
  }

  private static boolean isEquality(Relation relation) {
    return relation == Relation.EQUAL || relation == Relation.NOT_EQUAL;
  }

  private static boolean isSearch(Relation relation) {
    return relation == Relation.CONTAINS
        || relation == Relation.STARTS
        || relation == Relation.MATCHES;
  }

  /** Compares two cells of a row. The relation is not {@link Relation#MATCHES}. */
  public static boolean holds(Object left, Relation relation, Object right, Run run) {
    Term other = Column.asTerm(right);
    if (other instanceof Node node && isEquality(relation)) {
      return node.equals(left) == (relation == Relation.EQUAL);
    }
    Literal literal = other instanceof Literal value ? value : Literal.of(run.print(other));
    return new ValueMatcher(run, relation, literal, null, ABSENT, Position.NONE).test(left);
  }

  /** Returns all the stored terms that pass, or null if only a scan could find them. */
  public @Nullable IntArrayList matches() {
    if (relation != Relation.EQUAL
        || (datum != null && datum.kind() != Datum.Kind.TEXT && datum.kind() != Datum.Kind.OTHER)) {
      return null;
    }
    IntArrayList terms = new IntArrayList(2);
    if (nodeId != ABSENT) {
      terms.add(nodeId);
    }
    if (literal != null) {
      for (String text : Set.copyOf(List.of(literal.text(), withT(literal.text())))) {
        for (int id : run.snapshot().literalsSpelled(text)) {
          if (isEqual(run.snapshot().literal(id))) {
            terms.add(~id);
          }
        }
      }
    }
    return terms;
  }

  /** Tests one of the {@link TermIds}. */
  public boolean testId(int term) {
    return (term >= 0 && isEquality(relation))
        ? ((term == nodeId) == (relation == Relation.EQUAL))
        : test(TermIds.decode(term, run.snapshot()));
  }

  /** Tests what {@link Column#value} gave. */
  public boolean test(Object cell) {
    return switch (relation) {
      case EQUAL -> isEqual(cell);
      case NOT_EQUAL -> !isEqual(cell);
      case LESS, AT_MOST, GREATER, AT_LEAST -> isOrdered(cell);
      case CONTAINS, STARTS, MATCHES -> isFoundIn(cell);
    };
  }

  private boolean isEqual(Object cell) {
    if (cell instanceof Node) {
      return cell.equals(node);
    }
    if (datum == null || !isInLanguage(cell)) {
      return false;
    }
    return order(cell) == 0;
  }

  private boolean isOrdered(Object cell) {
    int order = isInLanguage(cell) ? order(cell) : XsdValue.UNORDERED;
    if (order == XsdValue.UNORDERED) {
      return false;
    }

    return switch (relation) {
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      default -> order >= 0;
    };
  }

  /**
   * Compares a cell with the operand. A date or time that meets a string counts as its spelling.
   */
  private int order(Object cell) {
    Datum bound = requireNonNull(datum);
    if (cell instanceof Literal time && isTime(time) && requireNonNull(literal).isText()) {
      return Integer.signum(time.text().compareTo(withT(literal.text())));
    }
    Datum other = Datum.of(cell, run);
    return other.isComparableWith(bound)
        ? Integer.signum(other.compareTo(bound))
        : XsdValue.UNORDERED;
  }

  private static boolean isTime(Literal value) {
    return value.datatype().equals(Vocabulary.DATE)
        || value.datatype().equals(Vocabulary.XSD + "dateTime")
        || value.datatype().equals(Vocabulary.XSD + "time");
  }

  /** Tables often have a space between date and time, where the stored value has a T. */
  private static String withT(String text) {
    return text.length() > 10 && text.charAt(10) == ' ' && text.charAt(7) == '-'
        ? text.substring(0, 10) + 'T' + text.substring(11)
        : text;
  }

  private boolean isFoundIn(Object cell) {
    if (!isInLanguage(cell)) {
      return false;
    }
    String text = run.print(Column.asTerm(cell));
    run.spend(text.length());
    if (expression != null) {
      return expression.test(text);
    }
    String part = requireNonNull(literal).text();
    return relation == Relation.STARTS ? text.startsWith(part) : text.contains(part);
  }

  private boolean isInLanguage(Object cell) {
    return literal == null
        || literal.language().isEmpty()
        || (cell instanceof Literal other && other.language().equalsIgnoreCase(literal.language()));
  }

  @Override
  public String toString() {
    return relation.symbol() + " " + written;
  }
}
