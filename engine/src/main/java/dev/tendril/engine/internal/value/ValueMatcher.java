package dev.tendril.engine.internal.value;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.importers.internal.Dates;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.traversal.ComparisonOperator;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.XsdValue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compares cells with one operand, as {@code Has} and {@code Where} do. */
public final class ValueMatcher {
  private final Run run;

  /** The operand as a table's date and time would have been stored. */
  private final String asTime;

  private final ComparisonOperator relation;
  private final @Nullable Literal literal;
  private final @Nullable Datum datum;
  private final @Nullable Node node;
  private final @Nullable Predicate<String> expression;

  /** A node that is not tested for equality counts as its printed name. */
  public ValueMatcher(Run run, ComparisonOperator relation, Term operand, Position at) {
    this.run = run;
    this.relation = relation;
    node = operand instanceof Node given && isEquality(relation) ? given : null;
    literal =
        operand instanceof Literal given
            ? given
            : node != null ? null : Literal.of(run.print(operand));
    asTime = literal == null ? "" : Dates.respell(literal.text());
    datum = literal == null ? null : Datum.of(literal);
    expression =
        relation == ComparisonOperator.MATCHES
            ? Regexes.compile(requireNonNull(literal).text(), false, run, at)
            : null;
  }

  private static boolean isEquality(ComparisonOperator relation) {
    return relation == ComparisonOperator.EQUAL || relation == ComparisonOperator.NOT_EQUAL;
  }

  private static boolean isSearch(ComparisonOperator relation) {
    return relation == ComparisonOperator.CONTAINS
        || relation == ComparisonOperator.STARTS
        || relation == ComparisonOperator.MATCHES;
  }

  /** Returns the operand's value, if it is a number, a boolean, a time or a duration. */
  public @Nullable XsdValue value() {
    return datum == null ? null : datum.value();
  }

  public boolean comparesNumbers() {
    return datum != null && datum.number() != null && !isSearch(relation);
  }

  /**
   * Adds the stored terms that equal the operand, or at least those among some predicates' values.
   */
  public void addMatches(int[] predicates, IdSet ids) {
    XsdValue value = value();
    if (value == null) {
      storedMatches().forEach((IntConsumer) ids::add);
    }
    for (int i = 0; value != null && !value.isNaN() && i < predicates.length; i++) {
      for (int id : run.snapshot().literalsIn(predicates[i], ValueRange.equalTo(value))) {
        ids.add(~id);
      }
    }
  }

  /** Returns the {@link TermIds} that equal an operand without a {@link #value}. */
  public IntArrayList storedMatches() {
    IntArrayList ids = new IntArrayList(2);
    int id = node == null ? ABSENT : run.snapshot().nodeId(node);
    if (id != ABSENT) {
      ids.add(id);
    }
    if (literal != null) {
      for (String text :
          asTime.equals(literal.text()) ? List.of(asTime) : List.of(literal.text(), asTime)) {
        for (int spelled : run.snapshot().literalsSpelled(text)) {
          if (isEqual(run.snapshot().literal(spelled))) {
            ids.add(~spelled);
          }
        }
      }
    }
    return ids;
  }

  /** Tests a {@link Term}, a {@link Long} or a {@link Double}. */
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
      return Integer.signum(time.text().compareTo(asTime));
    }
    Datum other = Datum.of(cell, run);
    return other.isComparableWith(bound)
        ? Integer.signum(other.compareTo(bound))
        : XsdValue.UNORDERED;
  }

  public static boolean isTime(Literal value) {
    return value.datatype().equals(Vocabulary.DATE)
        || value.datatype().equals(Vocabulary.XSD + "dateTime")
        || value.datatype().equals(Vocabulary.XSD + "time");
  }

  private boolean isFoundIn(Object cell) {
    if (!isInLanguage(cell)) {
      return false;
    }
    String text = run.print(requireNonNull(Values.asTerm(cell)));
    run.spend(text.length());
    if (expression != null) {
      return expression.test(text);
    }
    String part = requireNonNull(literal).text();
    return relation == ComparisonOperator.STARTS ? text.startsWith(part) : text.contains(part);
  }

  private boolean isInLanguage(Object cell) {
    return literal == null
        || literal.language().isEmpty()
        || (cell instanceof Literal other && other.language().equalsIgnoreCase(literal.language()));
  }
}
