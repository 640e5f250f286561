package dev.tendril.engine;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.convert.JavaValues;
import dev.tendril.engine.internal.value.ValuePrinter;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a result. Its cells are decoded when they are asked for. A method that returns one
 * type throws {@link NoSuchElementException} if the cell is empty or holds another.
 */
public final class Row {
  private static final Object EMPTY = new Object();
  private static final Object[] NONE = {};

  private final Result result;
  private final Lease lease;
  private final Batch batch;
  private final int row;

  /** The cells that the lease's owner has decoded. A kept snapshot needs none. */
  private final @Nullable Object[] cells;

  private int decoded;

  Row(Result result, Lease lease, Batch batch, int row) {
    this.result = result;
    this.lease = lease;
    this.batch = batch;
    this.row = row;
    cells = lease.isKept() ? NONE : new Object[result.columns().size()];
  }

  /**
   * Returns a cell, unless it is empty. A list, map, edge or path comes as the text that it prints
   * as.
   */
  public Optional<Term> term(String column) {
    return term(result.indexOf(column));
  }

  /** Returns a cell by its index from 0, unless it is empty. */
  public Optional<Term> term(int column) {
    Object cell = stored(column);
    Term term = cell == null ? null : Values.asTerm(cell);
    return Optional.ofNullable((cell != null && term == null) ? Literal.of(text(column)) : term);
  }

  /**
   * Returns a cell, unless it is empty: a {@link Term}, a {@link List}, a {@link Map}, an {@link
   * EdgeValue} or a {@link PathValue}. Lists and maps hold the same, and also null, {@link String},
   * {@link Boolean}, {@link Long} and {@link Double}.
   */
  public Optional<Object> value(String column) {
    return value(result.indexOf(column));
  }

  /**
   * Returns the cell at the index {@code column}, counted from 0, as {@link #value(String)} does by
   * name.
   */
  public Optional<Object> value(int column) {
    Object cell = stored(column);
    Term term = cell == null ? null : Values.asTerm(cell);
    return Optional.ofNullable(term != null ? term : cell);
  }

  /**
   * Returns a cell as a {@code String}, {@code Boolean}, {@code Integer}, {@code Long}, {@code
   * Double}, {@code BigDecimal}, {@code LocalDate}, {@code Instant}, {@code UUID} or {@code
   * float[]}, unless it is empty. Only a {@code Double} is ever rounded.
   *
   * @throws NoSuchElementException if the cell holds another type, or a number that does not fit
   */
  public <T> Optional<T> value(String column, Class<T> type) {
    Object cell = stored(result.indexOf(column));
    if (cell != null && Values.asTerm(cell) == null) {
      throw JavaValues.mismatch(type, "column", column, text(column));
    }
    return JavaValues.read(term(column), type, "column", column);
  }

  private <T> T required(String column, Class<T> type) {
    return value(column, type)
        .orElseThrow(() -> JavaValues.mismatch(type, "column", column, "an empty cell"));
  }

  /** Returns a string's own text. Unlike {@link #text}, it refuses other types and empty cells. */
  public String string(String column) {
    return required(column, String.class);
  }

  /** Returns a number of any type that is whole and fits. */
  public int intValue(String column) {
    return required(column, Integer.class);
  }

  public LocalDate date(String column) {
    return required(column, LocalDate.class);
  }

  /** Returns a date and time that has a zone or an offset. */
  public Instant instant(String column) {
    return required(column, Instant.class);
  }

  public UUID uuid(String column) {
    return required(column, UUID.class);
  }

  public List<?> list(String column) {
    return typed(column, List.class, "list");
  }

  @SuppressWarnings("unchecked") // A query makes no other keys.
  public Map<String, ?> map(String column) {
    return typed(column, Map.class, "map");
  }

  public EdgeValue edge(String column) {
    return typed(column, EdgeValue.class, "graph edge");
  }

  public PathValue path(String column) {
    return typed(column, PathValue.class, "path");
  }

  private <T> T typed(String column, Class<T> type, String name) {
    return value(column)
        .filter(type::isInstance)
        .map(type::cast)
        .orElseThrow(() -> mismatch(column, name));
  }

  /** Returns a cell as the command line prints it; an empty one is the empty string. */
  public String text(String column) {
    return text(result.indexOf(column));
  }

  /**
   * Returns the cell at the index {@code column}, counted from 0, as the command line prints it.
   */
  public String text(int column) {
    Object cell = stored(column);
    Term term = cell == null ? null : Values.asTerm(cell);
    return cell == null
        ? ""
        : term != null ? result.print(term) : ValuePrinter.print(cell, result::print);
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
    return required(column, Boolean.class);
  }

  private @Nullable Object cell(String column) {
    Object cell = stored(result.indexOf(column));
    return cell == null || cell instanceof Long || cell instanceof Double
        ? cell
        : Values.asTerm(cell);
  }

  /** Returns a single value, a detached compound one, or null. */
  private @Nullable Object stored(int column) {
    if (cells == NONE) {
      return result.cell(batch, row, column);
    }
    if (cells[Objects.checkIndex(column, cells.length)] == null && lease.mayRead()) {
      Object value = result.cell(batch, row, column);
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
      if (cells[column] == null && stored(column) instanceof Term term) {
        characters += term.text().length();
      }
    }
    return characters;
  }

  boolean hasNode() {
    return IntStream.range(0, cells.length).anyMatch(column -> stored(column) instanceof Node);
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
