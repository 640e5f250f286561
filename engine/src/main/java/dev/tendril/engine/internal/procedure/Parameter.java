package dev.tendril.engine.internal.procedure;

import dev.tendril.engine.internal.naming.EdgeChoice;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.Value;
import dev.tendril.storage.Node;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A named argument of a procedure, and how it is read. It is required, unless it is made {@link
 * #optional} or given a default with {@link #orElse}.
 *
 * @param <T> what the procedure gets from {@link Call#get}
 */
public final class Parameter<T> {
  /** Checks an argument before the query runs, and returns what gives its value later. */
  public interface Reader<T> {
    Supplier<T> read(Argument argument);
  }

  private final String name;
  private final String type;
  private final String help;
  private final Reader<T> reader;
  private final boolean required;
  private final @Nullable Value fallback;

  private Parameter(
      String name,
      String type,
      String help,
      Reader<T> reader,
      boolean required,
      @Nullable Value fallback) {
    this.name = name;
    this.type = type;
    this.help = help;
    this.reader = reader;
    this.required = required;
    this.fallback = fallback;
  }

  /** Declares a parameter of a type of its own, which the documentation names as given. */
  public static <T> Parameter<T> of(String name, String type, String help, Reader<T> reader) {
    return new Parameter<>(name, type, help, reader, true, null);
  }

  /** Declares a parameter whose value is known as soon as it is checked. */
  public static <T> Parameter<T> plain(
      String name, String type, String help, Function<Argument, T> reader) {
    return of(
        name,
        type,
        help,
        argument -> {
          T value = reader.apply(argument);
          return () -> value;
        });
  }

  /** Declares a node's id. If the node is unknown, the call yields a warning and no rows. */
  public static Parameter<Integer> node(String name, String help) {
    return of(name, "node", help, Argument::node);
  }

  /** Declares the distinct ids of a query's nodes, of a list of nodes, or of one. */
  public static Parameter<IntList> nodes(String name, String help) {
    return of(name, "query or nodes", help, Argument::nodes);
  }

  /** Declares {@code p}, {@code p|q} or {@code !p}, each perhaps with a condition. */
  public static Parameter<EdgeChoice> predicates(String name, String help) {
    return plain(name, "predicates", help, Argument::edges);
  }

  /** Declares a property of nodes, to read or to write. */
  public static Parameter<Node> property(String name, String help) {
    return plain(name, "property", help, Argument::property);
  }

  /** Declares the name of a stored object. */
  public static Parameter<String> objectName(String name, String help) {
    return plain(name, "name", help, Argument::objectName);
  }

  /** Declares the key of an edge property. */
  public static Parameter<Argument.Key> edgeProperty(String name, String help) {
    return plain(name, "edge property", help, Argument::edgeProperty);
  }

  /** Declares a whole number between two bounds, both allowed. */
  public static Parameter<Integer> integer(String name, int least, int most, String help) {
    return plain(name, "integer", help, argument -> (int) argument.integer(least, most));
  }

  /** Declares any 64-bit whole number, such as a seed. */
  public static Parameter<Long> longInteger(String name, String help) {
    return plain(
        name, "integer", help, argument -> argument.integer(Long.MIN_VALUE, Long.MAX_VALUE));
  }

  /** Declares a finite number between two bounds, both allowed and either perhaps infinite. */
  public static Parameter<Double> number(String name, double least, double most, String help) {
    return plain(name, "number", help, argument -> argument.number(least, most));
  }

  public static Parameter<Boolean> flag(String name, String help) {
    return plain(name, "true or false", help, Argument::flag);
  }

  /** Declares one of an enum's constants, in any letter case. */
  public static <E extends Enum<E>> Parameter<E> choice(
      String name, Class<E> options, String help) {
    List<E> constants = List.of(options.getEnumConstants());
    List<String> words = constants.stream().map(Parameter::camelCase).toList();
    return plain(
        name, Spelling.either(words), help, argument -> constants.get(argument.choice(words)));
  }

  private static String camelCase(Enum<?> constant) {
    return Pattern.compile("_(.)")
        .matcher(constant.name().toLowerCase(Locale.ROOT))
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }

  /** Returns this parameter with a default: one number or word, as a query would write it. */
  public Parameter<T> orElse(String written) {
    boolean numeral = written.matches("-?\\d[\\d.eE+-]*");
    Value value =
        numeral
            ? new Operand.Numeral(written, Position.NONE)
            : new Operand.Word(written, Position.NONE);
    return new Parameter<>(name, type, help, reader, false, value);
  }

  /** Returns this parameter as one that may be left out. Read it with {@link Call#find}. */
  public Parameter<T> optional() {
    return new Parameter<>(name, type, help, reader, false, null);
  }

  public String name() {
    return name;
  }

  public String type() {
    return type;
  }

  public String help() {
    return help;
  }

  boolean isRequired() {
    return required;
  }

  @Nullable Value fallback() {
    return fallback;
  }

  Supplier<T> read(Argument argument) {
    return reader.read(argument);
  }

  @Override
  public String toString() {
    return fallback instanceof Operand operand
        ? name + ": " + Operands.plainText(operand)
        : required ? name : name + "?";
  }
}
