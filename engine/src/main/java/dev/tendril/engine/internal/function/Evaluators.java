package dev.tendril.engine.internal.function;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Compiles expressions, in which every {@link Expr.Exists} has been replaced by a variable. */
public final class Evaluators {
  /** Gives a value such that those which are equal in SPARQL have the same one. */
  public static final String EQUALITY_KEY = "equalityKey";

  final Environment environment;
  final Terms terms;
  private final ToIntFunction<Var> slots;
  private Map<String, @Nullable Object[]> locals = Map.of();
  private @Nullable GraphReader reader;

  /** Stands in for the snapshot where the graph lies elsewhere. */
  public interface GraphReader {
    /**
     * Returns what a call makes of a node or an edge as its first argument, if it reads the graph.
     */
    @Nullable Function<Object, @Nullable Object> find(Expr.Call call);
  }

  Evaluators(ToIntFunction<Var> slots, Environment environment) {
    this.slots = slots;
    this.environment = environment;
    terms = environment.terms();
  }

  /** Returns what computes an expression for all the rows of a batch. */
  @SuppressWarnings("ReferenceEquality")
  public static Function<Batch, Column> column(
      Expr expression, ToIntFunction<Var> slots, Environment environment) {
    if (expression instanceof Var variable) {
      int slot = slots.applyAsInt(variable);
      return batch -> batch.column(slot);
    }
    if (expression instanceof Constant constant) {
      Term term = Values.of(constant);
      // Looking a tagged text up could change the letter case of its tag.
      long cell =
          constant.kind() == Constant.Kind.TAGGED
              ? Cells.COMPUTED
              : environment.terms().cellOf(term);
      return batch -> Column.repeat(cell, term, batch.size());
    }
    if (CypherForms.is(expression, CypherForms.KEY) && environment.run().options().usesPlanner()) {
      Function<Batch, Column> values =
          column(((Expr.Call) expression).arguments().get(0), slots, environment);
      return batch -> CypherKeys.of(values.apply(batch), batch.size(), environment.terms());
    }
    Evaluator evaluator = new Evaluators(slots, environment).compile(expression, false);
    if (evaluator instanceof PropertyAccess property && environment.run().options().usesPlanner()) {
      return property::column;
    }
    return batch -> {
      Object[] values = new Object[batch.size()];
      long bytes = 0;
      for (int row = 0; row < values.length; row++) {
        values[row] = evaluator.at(batch, row);
        // Rows that share one value, such as a parameter, hold it once.
        boolean counted =
            values[row] instanceof Number || (row > 0 && values[row] == values[row - 1]);
        bytes += counted ? 0 : Values.bytes(values[row]);
        environment.requireRoom(bytes / 8);
      }
      return Column.of(values);
    };
  }

  /**
   * Throws what running an expression would for a fault that needs no row, such as a bad pattern.
   */
  public static void check(Expr expression, Environment environment) {
    Evaluator unused = new Evaluators(variable -> 0, environment).compile(expression, false);
  }

  /** Compiles an expression over computed cells, for a graph that no snapshot holds. */
  public static Evaluator detached(
      Expr expression, ToIntFunction<Var> slots, Environment environment, GraphReader reader) {
    Evaluators compiler = new Evaluators(slots, environment);
    compiler.reader = reader;
    return compiler.compile(expression, false);
  }

  /** Returns a term as Cypher sees it. */
  public static @Nullable Object cypherValue(@Nullable Term term) {
    return term == null ? null : CypherValues.of(Values.meaning(term));
  }

  /** Returns the compiler for the inside of a form that declares a variable of its own. */
  Evaluators declare(String name) {
    Evaluators inner = new Evaluators(slots, environment);
    inner.reader = reader;
    inner.locals = new HashMap<>(locals);
    inner.locals.put(name, new Object[1]);
    return inner;
  }

  boolean declares(String name) {
    return locals.containsKey(name);
  }

  /** Returns where such a variable's value is kept. */
  @Nullable Object[] local(String name) {
    return requireNonNull(locals.get(name));
  }

  int slot(Var variable) {
    return slots.applyAsInt(variable);
  }

  /** Takes whether the value's {@link Values#meaning} is wanted, and not its spelling. */
  Evaluator compile(Expr expression, boolean meaning) {
    if (expression instanceof Var variable) {
      int slot = slot(variable);
      return meaning
          ? (batch, row) -> terms.meaning(batch.column(slot), row)
          : (batch, row) -> terms.value(batch.column(slot), row);
    }
    if (expression instanceof Constant constant) {
      Object value = meaning ? Values.meaning(Values.of(constant)) : Values.of(constant);
      return (batch, row) -> value;
    }
    Evaluator own = call((Expr.Call) expression, meaning);
    Evaluator call = reader == null ? own : readElsewhere((Expr.Call) expression, own, reader);
    return !meaning
        ? call
        : (batch, row) -> {
          Object value = call.at(batch, row);
          return value instanceof Literal ? Values.meaning(value) : value;
        };
  }

  private Evaluator readElsewhere(Expr.Call call, Evaluator otherwise, GraphReader graph) {
    Function<Object, @Nullable Object> read = graph.find(call);
    if (read == null) {
      return otherwise;
    }
    Evaluator first = compile(call.arguments().get(0), false);
    return (batch, row) -> {
      Object owner = first.at(batch, row);
      return (owner instanceof Node || owner instanceof Values.EdgeId)
          ? read.apply(owner)
          : otherwise.at(batch, row);
    };
  }

  Evaluator[] arguments(Expr.Call call, boolean meaning) {
    Evaluator[] arguments = new Evaluator[call.arguments().size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = compile(call.arguments().get(i), meaning);
    }
    return arguments;
  }

  /** Compiles a call that has no value if an argument has none. */
  Evaluator strict(Expr.Call call, boolean meaning, Functions.Body body) {
    Evaluator[] arguments = arguments(call, meaning);
    Object[] values = new Object[arguments.length];
    return (batch, row) -> {
      for (int i = 0; i < values.length; i++) {
        Object value = arguments[i].at(batch, row);
        if (value == null) {
          return null;
        }
        values[i] = value;
      }
      return body.apply(values);
    };
  }

  private Evaluator call(Expr.Call call, boolean meaning) {
    return switch (call.function()) {
      case Expr.AND -> logical(arguments(call, true), false);
      case Expr.OR -> logical(arguments(call, true), true);
      case Expr.NOT ->
          strict(call, true, values -> values[0] instanceof Boolean truth ? !truth : null);
      case Expr.SAME -> strict(call, false, values -> isSame(values[0], values[1]));
      case Expr.BOUND -> bound(call.arguments().get(0));
      case Expr.IF ->
          choice(
              compile(call.arguments().get(0), true),
              compile(call.arguments().get(1), meaning),
              compile(call.arguments().get(2), meaning));
      case Expr.COALESCE -> first(arguments(call, meaning));
      case Expr.EDGE_PROPERTY -> GraphFunctions.edgeProperty(call, this, meaning);
      case Expr.PREDICATE -> GraphFunctions.predicate(call, this);
      case Expr.PATH -> GraphFunctions.path(call, this);
      case EQUALITY_KEY -> strict(call, true, values -> Comparisons.equalityKey(values[0]));
      default -> {
        Functions.Definition definition = Functions.find(call.function());
        yield definition != null ? definition.compile(call, this) : foreign(call);
      }
    };
  }

  static boolean isSame(Object left, Object right) {
    Term a = Values.asTerm(left);
    Term b = Values.asTerm(right);
    return (a == null || b == null) ? left.equals(right) : Terms.folded(a).equals(Terms.folded(b));
  }

  /** One operand with the deciding value settles it, even if another has none. */
  private static Evaluator logical(Evaluator[] operands, boolean deciding) {
    return (batch, row) -> {
      Boolean result = !deciding;
      for (Evaluator operand : operands) {
        if (!(operand.at(batch, row) instanceof Boolean truth)) {
          result = null;
        } else if (truth == deciding) {
          return deciding;
        }
      }
      return result;
    };
  }

  private Evaluator bound(Expr argument) {
    if (argument instanceof Var variable) {
      int slot = slot(variable);
      return (batch, row) -> batch.column(slot).cells[row] != Cells.UNBOUND;
    }
    Evaluator value = compile(argument, false);
    return (batch, row) -> value.at(batch, row) != null;
  }

  private static Evaluator choice(Evaluator condition, Evaluator then, Evaluator otherwise) {
    return (batch, row) ->
        condition.at(batch, row) instanceof Boolean truth
            ? (truth ? then : otherwise).at(batch, row)
            : null;
  }

  private static Evaluator first(Evaluator[] options) {
    return (batch, row) -> {
      Object value = null;
      for (int i = 0; value == null && i < options.length; i++) {
        value = options[i].at(batch, row);
      }
      return value;
    };
  }

  private Evaluator foreign(Expr.Call call) {
    Function<List<Term>, @Nullable Term> function =
        environment.extensions().function(call.function());
    if (function == null) {
      throw Run.error(call.at(), "Unknown function <" + call.function() + ">.");
    }
    return strict(
        call, false, values -> function.apply(Arrays.stream(values).map(Values::asTerm).toList()));
  }
}
