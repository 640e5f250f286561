package dev.tendril.engine;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.value.Datum;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.math.BigDecimal;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One row of a result. Its cells are decoded when they are asked for. A method that returns one
 * type throws {@link NoSuchElementException} if the cell is empty or holds another.
 */
public final class Row {
  private final Result result;
  private final Batch batch;
  private final int row;

  Row(Result result, Batch batch, int row) {
    this.result = result;
    this.batch = batch;
    this.row = row;
  }

  /** Returns a cell, unless it is empty. */
  public Optional<Term> term(String column) {
    return term(result.indexOf(column));
  }

  /** Returns a cell by its index from 0, unless it is empty. */
  public Optional<Term> term(int column) {
    Object cell = result.cell(batch, row, column);
    return cell == null ? Optional.empty() : Optional.of(requireNonNull(Values.asTerm(cell)));
  }

  /** Returns a cell as the command line prints it; an empty one is the empty string. */
  public String text(String column) {
    return text(result.indexOf(column));
  }

  /** Does the same by a column's index from 0. */
  public String text(int column) {
    Object cell = result.cell(batch, row, column);
    return cell == null ? "" : result.print(requireNonNull(Values.asTerm(cell)));
  }

  public Node node(String column) {
    if (cell(column) instanceof Node node) {
      return node;
    }
    throw mismatch(column, "node");
  }

  /** Returns a number without loss: a {@link Long}, {@link BigDecimal} or {@link Double}. */
  public Number number(String column) {
    Object cell = cell(column);
    Number number =
        cell instanceof Literal literal
            ? literal.number().orElse(null)
            : cell instanceof Number plain ? plain : null;
    if (number == null) {
      throw mismatch(column, "number");
    }
    return number;
  }

  public double doubleValue(String column) {
    return number(column).doubleValue();
  }

  /** Returns a number of any type that is whole and fits. */
  public long longValue(String column) {
    Number number = number(column);
    if (number instanceof Long whole) {
      return whole;
    }
    try {
      return new BigDecimal(number.toString()).longValueExact();
    } catch (ArithmeticException | NumberFormatException inexact) {
      throw mismatch(column, "64-bit whole number");
    }
  }

  public float[] vector(String column) {
    Optional<float[]> vector =
        cell(column) instanceof Literal literal ? literal.vector() : Optional.empty();
    return vector.orElseThrow(() -> mismatch(column, "vector"));
  }

  public boolean booleanValue(String column) {
    Boolean truth = cell(column) instanceof Literal literal ? Datum.truthOf(literal) : null;
    if (truth == null) {
      throw mismatch(column, "boolean");
    }
    return truth;
  }

  private @Nullable Object cell(String column) {
    Object cell = result.cell(batch, row, result.indexOf(column));
    return cell == null || cell instanceof Long || cell instanceof Double
        ? cell
        : Values.asTerm(cell);
  }

  private NoSuchElementException mismatch(String column, String type) {
    return new NoSuchElementException(
        "Expected a %s in the column '%s', and found %s."
            .formatted(type, column, term(column).map(Term::toString).orElse("an empty cell")));
  }

  @Override
  public String toString() {
    return result.columns().stream()
        .map(column -> column + "=" + text(column))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
