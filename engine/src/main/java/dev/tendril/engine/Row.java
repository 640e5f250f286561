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
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a result. Its cells are decoded when they are asked for. A method that returns one
 * type throws {@link NoSuchElementException} if the cell is empty or holds another.
 */
public final class Row {
  private static final Object EMPTY = new Object();

  private final Result result;
  private final Lease lease;
  private final Batch batch;
  private final int row;

  /** The cells that the lease's owner has decoded. */
  private final @Nullable Object[] cells;

  private int decoded;

  Row(Result result, Lease lease, Batch batch, int row) {
    this.result = result;
    this.lease = lease;
    this.batch = batch;
    this.row = row;
    cells = new Object[result.columns().size()];
  }

  /** Returns a cell, unless it is empty. */
  public Optional<Term> term(String column) {
    return term(result.indexOf(column));
  }

  /** Returns a cell by its index from 0, unless it is empty. */
  public Optional<Term> term(int column) {
    Object cell = value(column);
    return cell == null ? Optional.empty() : Optional.of(requireNonNull(Values.asTerm(cell)));
  }

  /** Returns a cell as the command line prints it; an empty one is the empty string. */
  public String text(String column) {
    return text(result.indexOf(column));
  }

  /** Does the same by a column's index from 0. */
  public String text(int column) {
    Object cell = value(column);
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
    Object cell = value(result.indexOf(column));
    return cell == null || cell instanceof Long || cell instanceof Double
        ? cell
        : Values.asTerm(cell);
  }

  /** Returns one of the {@link Values}, or null. */
  private @Nullable Object value(int column) {
    if (cells[Objects.checkIndex(column, cells.length)] == null && lease.mayRead()) {
      Object value = result.cell(batch, row, column);
      // Edges and paths, in lists too, are ids that are looked up later.
      if (!(value == null
          || value instanceof Term
          || value instanceof Number
          || value instanceof String
          || value instanceof Boolean)) {
        lease.keep();
      }
      if (!lease.isOwner()) {
        return value;
      }
      cells[column] = value == null ? EMPTY : value;
      decoded++;
    }
    return cells[column] == EMPTY ? null : cells[column];
  }

  boolean isDecoded() {
    return decoded == cells.length;
  }

  /** Decodes the cells that are not yet, and returns how many characters that took. */
  long decode() {
    long characters = 0;
    for (int column = 0; column < cells.length; column++) {
      if (cells[column] == null && value(column) instanceof Term term) {
        characters += term.text().length();
      }
    }
    return characters;
  }

  boolean hasNode() {
    return IntStream.range(0, cells.length).anyMatch(column -> value(column) instanceof Node);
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
