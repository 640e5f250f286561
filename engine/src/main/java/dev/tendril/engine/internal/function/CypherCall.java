package dev.tendril.engine.internal.function;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.cypher.CypherForms;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one of Cypher's functions in one row. Asking for the wrong type is the query's
 * fault.
 */
final class CypherCall {
  /** A function of such arguments. */
  interface Body {
    @Nullable Object apply(CypherCall call);
  }

  final Environment environment;
  final Position at;
  private @Nullable PropertyGraph graph;
  private final @Nullable Object[] values;

  private CypherCall(Expr.Call call, Environment environment) {
    this.environment = environment;
    at = call.at();
    values = new Object[call.arguments().size()];
  }

  /**
   * Defines a function of {@code least} to {@code most} arguments, which has no value if one of
   * them has none.
   */
  static Functions.Definition strict(int least, int most, Body body) {
    return define(least, most, true, body);
  }

  static Functions.Definition strict(int count, Body body) {
    return define(count, count, true, body);
  }

  /** Defines a function that also sees missing values. */
  static Functions.Definition lenient(int least, int most, Body body) {
    return define(least, most, false, body);
  }

  private static Functions.Definition define(int least, int most, boolean strict, Body body) {
    return (written, compiler) -> {
      requireArguments(written, least, most);
      Evaluator[] arguments =
          written.arguments().stream().map(each -> value(each, compiler)).toArray(Evaluator[]::new);
      CypherCall call = new CypherCall(written, compiler.environment);
      return (batch, row) -> {
        for (int i = 0; i < arguments.length; i++) {
          call.values[i] = arguments[i].at(batch, row);
          if (strict && call.values[i] == null) {
            return null;
          }
        }
        return body.apply(call);
      };
    };
  }

  static void requireArguments(Expr.Call call, int least, int most) {
    int count = call.arguments().size();
    if (count < least || count > most) {
      throw CypherError.SYNTAX.at(
          call.at(),
          "%s takes %s, not %d."
              .formatted(
                  call.function().substring(CypherForms.PREFIX.length()),
                  (least == most ? "" : least + " to ")
                      + most
                      + (most == 1 ? " argument" : " arguments"),
                  count));
    }
  }

  /** Compiles an expression into what gives {@link CypherValues}. */
  static Evaluator value(Expr expression, Evaluators compiler) {
    Evaluator meaning = compiler.compile(expression, true);
    return (batch, row) -> CypherValues.of(meaning.at(batch, row));
  }

  PropertyGraph graph() {
    graph = graph == null ? new PropertyGraph(environment.run(), at) : graph;
    return graph;
  }

  int count() {
    return values.length;
  }

  @Nullable Object orNull(int index) {
    return values[index];
  }

  Object get(int index) {
    return requireNonNull(values[index]);
  }

  /** Returns all of them, in a list of their own. */
  List<@Nullable Object> all() {
    return Arrays.asList(values.clone());
  }

  <T> T get(int index, Class<T> type, String expected) {
    if (!type.isInstance(values[index])) {
      throw mismatch(index, expected);
    }
    return requireNonNull(type.cast(values[index]));
  }

  String text(int index) {
    return get(index, String.class, "a string");
  }

  long integer(int index) {
    return get(index, Long.class, "a whole number");
  }

  double real(int index) {
    return get(index, Number.class, "a number").doubleValue();
  }

  List<?> list(int index) {
    return get(index, List.class, "a list");
  }

  QueryException mismatch(int index, String expected) {
    return CypherValues.mismatch(at, expected, values[index]);
  }

  QueryException error(String reason) {
    return CypherError.ARGUMENT.at(at, reason);
  }

  /** Returns a value that was just put together, unless it is too large or nests too deeply. */
  <T> T built(T value) {
    if (Values.depth(value, environment.run()) > Nesting.MAX_DEPTH) {
      throw error("Lists and maps may nest " + Nesting.MAX_DEPTH + " deep at most.");
    }
    environment.requireRoom(Values.bytes(value) / 8);
    return value;
  }

  /** Applies a function of one argument to a value, and gives none if that does not fit it. */
  @Nullable Object attempt(Body body, @Nullable Object value) {
    values[0] = value;
    try {
      return value == null ? null : body.apply(this);
    } catch (QueryException unfit) {
      return null;
    }
  }
}
