package dev.tendril.engine.internal.cypher;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.function.Evaluators;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.Clause;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.cypher.CypherQuery;
import dev.tendril.querylang.cypher.PathPattern;
import dev.tendril.storage.Vocabulary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves an expression's names and checks it. A subquery with a value becomes part of the frame's
 * plan.
 */
final class ExpressionBinder {
  private static final Set<String> OVER_LISTS =
      Set.of(
          "cypher.#comprehension", "cypher.#all", "cypher.#any", "cypher.#none", "cypher.#single");
  private static final String REDUCE = "cypher.#reduce";

  private final ClauseScope frame;
  private final Binding binding;

  /** Expressions as written, without positions, that a projection has computed already. */
  private final Map<Expr, Var> computed;

  private @Nullable Expr subject;

  ExpressionBinder(ClauseScope frame) {
    this(frame, Map.of());
  }

  ExpressionBinder(ClauseScope frame, Map<Expr, Var> computed) {
    this.frame = frame;
    this.computed = computed;
    binding = frame.binding;
  }

  static Expr withoutPositions(Expr written) {
    return written.rewrite(
        part ->
            part instanceof Expr.Call call
                ? new Expr.Call(call.function(), call.arguments(), Position.NONE)
                : part);
  }

  static boolean contains(Expr expression, Predicate<Expr> test) {
    return test.test(expression)
        || (expression instanceof Expr.Call call
            && call.arguments().stream().anyMatch(argument -> contains(argument, test)));
  }

  private static boolean hasValueOfSubquery(Expr part) {
    return CypherForms.is(part, CypherForms.COUNT) || CypherForms.is(part, CypherForms.COLLECT);
  }

  static boolean hasSubquery(Expr written) {
    return contains(
        written,
        part ->
            hasValueOfSubquery(part)
                || CypherForms.is(part, CypherForms.EXISTS)
                || CypherForms.is(part, CypherForms.PATTERN));
  }

  /** Tells whether binding an expression adds to the frame's plan. */
  static boolean extendsPlan(Expr written) {
    return contains(
        written, part -> hasValueOfSubquery(part) || (declaresLocal(part) && hasSubquery(part)));
  }

  static boolean declaresLocal(Expr part) {
    return part instanceof Expr.Call call
        && (OVER_LISTS.contains(call.function()) || call.function().equals(REDUCE));
  }

  /** Binds a pattern's label expression. */
  Expr bind(Expr test, Expr owner) {
    subject = owner;
    return resolve(test);
  }

  Expr bind(Expr written) {
    Expr bound = resolve(written);
    if (bound instanceof Expr.Call) {
      Evaluators.check(
          bound.rewrite(part -> part instanceof Expr.Exists ? Constant.TRUE : part),
          binding.worker.environment());
    }
    return bound;
  }

  private Expr resolve(Expr written) {
    if (!(written instanceof Expr.Call call)) {
      return written;
    }
    Var known = computed.isEmpty() ? null : computed.get(withoutPositions(call));
    if (known != null) {
      return binding.read(known);
    }
    Position at = call.at();
    if (CypherForms.isAggregate(call)) {
      throw CypherError.SYNTAX.at(
          at,
          "An aggregate can stand only among the items of WITH or RETURN, and not inside another or in a loop over a list.");
    }
    return switch (call.function()) {
      case CypherForms.NAME, CypherForms.LOCAL -> frame.resolve(CypherForms.text(call, 0), at);
      case CypherForms.SUBJECT -> requireNonNull(subject);
      case CypherForms.PROPERTY ->
          property(resolve(call.arguments().get(0)), CypherForms.text(call, 1), at);
      case CypherForms.DISTINCT ->
          throw CypherError.SYNTAX.at(at, "Only an aggregate takes DISTINCT.");
      case CypherForms.PATTERN ->
          throw CypherError.SYNTAX.at(
              at,
              "A pattern can stand only as a condition. COUNT { } counts its matches, and [pattern | value] lists them.");
      case CypherForms.EXISTS, CypherForms.COUNT, CypherForms.COLLECT -> subquery(call);
      case "cypher.exists" -> exists(call);
      case REDUCE -> reduce(call);
      default -> OVER_LISTS.contains(call.function()) ? overList(call) : function(call);
    };
  }

  Expr.Call property(Expr owner, String key, Position at) {
    StaticType type = binding.types.of(owner);
    binding.types.require(
        type == StaticType.PATH ? CypherError.SYNTAX : CypherError.TYPE,
        owner,
        at,
        StaticType.NODE,
        StaticType.EDGE,
        StaticType.MAP);
    return binding.names.property(owner, type, key, at);
  }

  private Expr exists(Expr.Call call) {
    Expr only = call.arguments().size() == 1 ? call.arguments().get(0) : Constant.TRUE;
    if (!CypherForms.is(only, CypherForms.PATTERN) && !CypherForms.is(only, CypherForms.PROPERTY)) {
      throw CypherError.SYNTAX.at(call.at(), "exists takes a pattern or a property.");
    }
    return CypherForms.is(only, CypherForms.PATTERN)
        ? subquery((Expr.Call) only)
        : Expr.call(Expr.BOUND, resolve(only));
  }

  private Expr function(Expr.Call call) {
    boolean logical =
        call.function().equals("cypher.#truth") || call.function().equals("cypher.xor");
    List<Expr> arguments = new ArrayList<>(call.arguments().size());
    for (Expr argument : call.arguments()) {
      arguments.add(
          (logical && CypherForms.is(argument, CypherForms.PATTERN))
              ? subquery((Expr.Call) argument)
              : resolve(argument));
    }
    String name =
        call.function().startsWith(CypherForms.PREFIX)
            ? call.function().substring(CypherForms.PREFIX.length())
            : null;
    if (name != null && !CypherFunctions.isKnown(name)) {
      throw CypherError.SYNTAX.at(
          call.at(),
          name.matches("point.*|distance|valuetype|vector\\..*|apoc\\..*|gds\\..*")
              ? "The function '" + name + "' is not supported."
              : "Unknown function '" + name + "'." + Spelling.suggest(name, CypherFunctions.NAMES));
    }
    Expr.Call bound = new Expr.Call(call.function(), arguments, call.at());
    binding.types.check(bound);
    return ("#truth".equals(name) && binding.types.of(arguments.get(0)) == StaticType.BOOLEAN)
        ? arguments.get(0)
        : bound;
  }

  /**
   * Returns a new variable of a loop. Its name is unique, so that loops can be moved into each
   * other.
   */
  Expr local(String name, StaticType type) {
    Expr local =
        Expr.call(CypherForms.LOCAL, Constant.string(binding.fresh(name, type).toString()));
    binding.types.declare(local, type);
    return local;
  }

  /** Binds an expression in which some names are a loop's. */
  Expr inLoop(Map<String, Expr> locals, Expr written) {
    ClauseScope inner = frame.inner(frame.names);
    inner.names.putAll(locals);
    Map<Expr, Var> visible = new HashMap<>(computed);
    visible
        .keySet()
        .removeIf(
            key ->
                contains(
                    key,
                    part ->
                        CypherForms.is(part, CypherForms.NAME)
                            && locals.containsKey(CypherForms.text(part, 0))));
    return new ExpressionBinder(inner, visible).resolve(written);
  }

  static Expr loop(String form, Expr local, Expr list, Expr test, Expr value, Position at) {
    return new Expr.Call(
        form, List.of(Constant.string(CypherForms.text(local, 0)), list, test, value), at);
  }

  private Expr overList(Expr.Call call) {
    String name = CypherForms.text(call, 0);
    Expr list = resolve(call.arguments().get(1));
    binding.types.require(list, call.at(), StaticType.LIST);
    if (hasSubquery(call.arguments().get(2)) || hasSubquery(call.arguments().get(3))) {
      return overRows(call, list);
    }
    Expr local = local(name, binding.types.ofMembers(list));
    return loop(
        call.function(),
        local,
        list,
        inLoop(Map.of(name, local), call.arguments().get(2)),
        inLoop(Map.of(name, local), call.arguments().get(3)),
        call.at());
  }

  /**
   * A subquery runs on rows, so the members become rows, whose tests and values are gathered in
   * pairs.
   */
  private Expr overRows(Expr.Call call, Expr list) {
    Position at = call.at();
    ClauseScope rows = frame.inner(frame.names);
    Var member = binding.fresh(CypherForms.text(call, 0), binding.types.ofMembers(list));
    rows.names.put(CypherForms.text(call, 0), member);
    rows.change(unit -> new Plan.Unwind(unit, list, member));
    ExpressionBinder inside = new ExpressionBinder(rows);
    Var test = rows.compute("test", inside.resolve(call.arguments().get(2)));
    Expr value =
        CypherForms.call(
            "#case", at, test, inside.resolve(call.arguments().get(3)), Expr.nothing());
    Var pairs = aggregate(rows.plan(), CypherForms.call("#list", at, test, value), at);
    Expr pair = local("pair", StaticType.LIST);
    return Expr.call(
        Expr.IF,
        Expr.call(Expr.BOUND, list),
        loop(call.function(), pair, pairs, member(pair, 0), member(pair, 1), at),
        Expr.nothing());
  }

  private static Expr member(Expr list, int index) {
    return CypherForms.call(
        "#index", Position.NONE, list, Constant.typed(Integer.toString(index), Vocabulary.INTEGER));
  }

  private Expr reduce(Expr.Call call) {
    if (hasSubquery(call.arguments().get(4))) {
      throw CypherError.SYNTAX.at(
          call.at(),
          "A pattern or subquery in the step of reduce is not supported. Compute a list of its values first.");
    }
    Expr list = resolve(call.arguments().get(1));
    Expr member = local(CypherForms.text(call, 0), binding.types.ofMembers(list));
    Expr total = local(CypherForms.text(call, 2), StaticType.ANY);
    Map<String, Expr> locals = new HashMap<>(Map.of(CypherForms.text(call, 0), member));
    locals.put(CypherForms.text(call, 2), total);
    return new Expr.Call(
        REDUCE,
        List.of(
            Constant.string(CypherForms.text(member, 0)),
            list,
            Constant.string(CypherForms.text(total, 0)),
            resolve(call.arguments().get(3)),
            inLoop(locals, call.arguments().get(4))),
        call.at());
  }

  private Expr subquery(Expr.Call call) {
    CypherQuery query =
        binding.statement.subqueries().get(Integer.parseInt(CypherForms.text(call, 0)));
    Position at = call.at();
    if (call.function().equals(CypherForms.PATTERN)) {
      requireDefined(((Clause.Match) query.branches().get(0).get(0)).patterns().get(0));
    }
    if (query.has(QueryBinder::needsStage)) {
      throw CypherError.SYNTAX.at(
          at, "A subquery in an expression can neither write nor load a file.");
    }
    QueryBinder.Table table = new QueryBinder(binding).read(query, frame);
    if (call.function().equals(CypherForms.COUNT)) {
      return aggregate(table.plan(), null, at);
    } else if (call.function().equals(CypherForms.COLLECT)) {
      if (table.columns().size() != 1) {
        throw CypherError.SYNTAX.at(at, "COLLECT { } must return one column.");
      }
      // The aggregate would pass over a bare null.
      Expr boxed = local("item", StaticType.LIST);
      return loop(
          "cypher.#comprehension",
          boxed,
          aggregate(
              table.plan(),
              CypherForms.call("#list", at, table.columns().values().iterator().next()),
              at),
          Constant.TRUE,
          member(boxed, 0),
          at);
    }
    Expr exists = new Expr.Exists(table.plan());
    return frame.effectVariables == null
        ? exists
        : binding.read(frame.compute("exists", new Expr.Exists(beforeEffect(table.plan(), at))));
  }

  private void requireDefined(PathPattern pattern) {
    Stream.concat(pattern.nodes().stream(), pattern.links().stream().map(PathPattern.Hop::inside))
        .forEach(
            part -> {
              String name = part.name();
              if (name != null && !frame.names.containsKey(name)) {
                throw CypherError.SYNTAX.at(
                    part.at(),
                    "The variable '"
                        + name
                        + "' is not defined here. Only EXISTS { } may bring new ones.");
              }
            });
  }

  /** Adds to each row the list of a value over a plan's rows, or without a value their number. */
  private Var aggregate(Plan rows, @Nullable Expr value, Position at) {
    Var result =
        binding.fresh(
            value == null ? "count" : "list", value == null ? StaticType.INTEGER : StaticType.LIST);
    frame.then(
        new Plan.Group(
            beforeEffect(rows, at),
            List.of(),
            List.of(
                new Plan.Aggregate(
                    result,
                    value == null ? Plan.Aggregate.COUNT_ROWS : "cypher.collect",
                    value == null ? List.of() : List.of(value),
                    false,
                    at))));
    return binding.read(result);
  }

  private Plan beforeEffect(Plan subquery, Position at) {
    if (frame.effectVariables != null
        && !Collections.disjoint(frame.effectVariables, binding.variables.mentioned(subquery))) {
      throw CypherError.SYNTAX.at(
          at,
          "A pattern or subquery on a variable of the clause that writes is not supported. Move it to a SET of its own.");
    }
    return subquery;
  }
}
