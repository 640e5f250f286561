package dev.tendril.engine.plugin;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How a {@link UserProcedure} is called, and what it yields. Immutable: each step returns a copy.
 */
public final class Signature {
  /** What an argument or a column holds. */
  public enum Type {
    /** A stored node. In a row, it is an {@link Integer} id or a {@code Node}. */
    NODE,
    /** A query, a list of nodes or one node. No column can hold it. */
    NODES,
    /** A whole number. In a row, it is an {@link Integer} or a {@link Long}. */
    INTEGER,
    /** Any {@link Number}. An argument must be finite. */
    NUMBER,
    BOOLEAN,
    TEXT,
    /**
     * The name of a property of nodes, which {@link Invocation#values} reads. No column can hold
     * it.
     */
    PROPERTY
  }

  /**
   * An argument.
   *
   * @param fallback the default, as a query would write it
   */
  public record Input(
      String name, Type type, String help, boolean required, Optional<String> fallback) {}

  /** A column. */
  public record Yield(String name, Type type) {}

  private static final String WORD = "[A-Za-z_]\\w*";
  private static final List<String> SUBGRAPH_ARGUMENTS =
      List.of("edges", "nodes", "weight", "direction", "simple");

  private final String name;
  private final String help;
  private final List<Input> inputs;
  private final List<Yield> columns;
  private final boolean takesSubgraph;

  private Signature(
      String name, String help, List<Input> inputs, List<Yield> columns, boolean takesSubgraph) {
    this.name = name;
    this.help = help;
    this.inputs = inputs;
    this.columns = columns;
    this.takesSubgraph = takesSubgraph;
    requireDistinctWords(
        Stream.concat(
                inputs.stream().map(Input::name),
                takesSubgraph ? SUBGRAPH_ARGUMENTS.stream() : Stream.empty())
            .toList());
    requireDistinctWords(columns.stream().map(Yield::name).toList());
  }

  private void requireDistinctWords(List<String> words) {
    Set<String> seen = new HashSet<>();
    for (String word : words) {
      if (!word.matches(WORD) || !seen.add(word.toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            "In %s, the name '%s' is used twice or is not one word.".formatted(name, word));
      }
    }
  }

  /**
   * Starts a signature.
   *
   * @param name a name under a prefix of your own, such as {@code acme.busiest}, so that no later
   *     built-in procedure takes it
   * @param help one line, for {@code CALL procedures()}
   */
  public static Signature of(String name, String help) {
    if (!name.matches("(?!(?i:ml|matrix|topology|db|tendril)\\.)" + WORD + "(\\." + WORD + ")+")) {
      throw new IllegalArgumentException(
          "A procedure's name needs a prefix of your own, as in acme.busiest, but is '%s'."
              .formatted(name));
    }
    return new Signature(name, requireNonNull(help), List.of(), List.of(), false);
  }

  /** Adds an argument that must be given. */
  public Signature takes(String argument, Type type, String help) {
    return with(new Input(argument, type, help, true, Optional.empty()));
  }

  /** Adds an argument with a default, which is a number, a boolean or a string. */
  public Signature takes(String argument, Type type, String help, Object fallback) {
    return with(new Input(argument, type, help, false, Optional.of(fallback.toString())));
  }

  /** Adds an argument that may be left out, as {@link Invocation#has} tells. */
  public Signature mayTake(String argument, Type type, String help) {
    return with(new Input(argument, type, help, false, Optional.empty()));
  }

  private Signature with(Input input) {
    return new Signature(
        name,
        help,
        Stream.concat(inputs.stream(), Stream.of(input)).toList(),
        columns,
        takesSubgraph);
  }

  /**
   * Adds the arguments that all graph procedures share: {@code edges}, {@code nodes}, {@code
   * weight}, {@code direction} and {@code simple}. {@link Invocation#graph} gives what they choose.
   */
  public Signature withSubgraph() {
    return new Signature(name, help, inputs, columns, true);
  }

  /**
   * Adds a column. Steps such as {@code Out} and {@code Write} go on from the one named {@code
   * node}.
   */
  public Signature yields(String column, Type type) {
    if (type == Type.NODES || type == Type.PROPERTY) {
      throw new IllegalArgumentException(
          "In %s, the column '%s' cannot hold %s.".formatted(name, column, type));
    }
    return new Signature(
        name,
        help,
        inputs,
        Stream.concat(columns.stream(), Stream.of(new Yield(column, type))).toList(),
        takesSubgraph);
  }

  public String name() {
    return name;
  }

  public String help() {
    return help;
  }

  public List<Input> inputs() {
    return inputs;
  }

  public List<Yield> columns() {
    return columns;
  }

  public boolean takesSubgraph() {
    return takesSubgraph;
  }
}
