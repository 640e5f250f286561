package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.engine.internal.function.Evaluators;
import dev.tendril.engine.internal.function.Functions;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.spark.internal.table.GraphVersion;
import dev.tendril.spark.internal.table.TermText;
import dev.tendril.storage.Iri;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Computes expressions over a frame. Tests of identity become Spark's own, a subquery or a node's
 * property becomes a join, and the rest is a {@link Formula}.
 */
final class Expressions {
  private static final String TRUE = TermText.of(Constant.TRUE);
  private static final Set<String> EQUAL = Set.of("sparql.=", "cypher.=", "traversal.=");
  private static final Set<String> UNEQUAL = Set.of("sparql.!=", "cypher.<>", "traversal.!=");
  private static final Set<String> NAMING =
      Set.of("cypher.type", "cypher.#label", "cypher.properties", "cypher.keys");

  private final Compiler compiler;
  private final Setting setting;

  Expressions(Compiler compiler) {
    this.compiler = compiler;
    setting = Setting.of(compiler.context.main().run());
  }

  Setting setting() {
    return setting;
  }

  Frame filter(Frame input, Expr condition) {
    Frame frame = input;
    for (Expr part : condition.conjuncts()) {
      boolean negated = part instanceof Expr.Call call && call.function().equals(Expr.NOT);
      Column test = identityTest(frame, part);
      Var bound = Variables.testedForBound(part);
      if ((negated ? ((Expr.Call) part).arguments().get(0) : part) instanceof Expr.Exists exists) {
        frame =
            semiJoin(frame, exists.plan(), negated ? "left_anti" : "left_semi")
                .sized(frame.size() / (negated ? 2 : 10));
      } else if (test != null) {
        frame =
            (bound != null && frame.has(bound))
                ? frame.where(test).declare(bound, frame.slot(bound).with(true))
                : frame.where(test);
      } else {
        Var truth = Compiler.fresh();
        Frame tested = bind(frame, truth, Expr.call(Expr.AND, part));
        frame =
            tested
                .where(tested.value(truth).equalTo(TRUE))
                .only(frame.slots().keySet())
                .sized(frame.size() / 10);
      }
    }
    return frame;
  }

  private Frame semiJoin(Frame frame, Plan plan, String type) {
    if (plan instanceof Plan.Filter filter
        && filter.input() instanceof Plan.Project members
        && filter.condition() instanceof Expr.Call same
        && same.function().equals(Expr.SAME)
        && members.columns().equals(same.arguments().subList(0, 1))
        && same.arguments().get(1) instanceof Var value
        && frame.has(value)
        && compiler.isFree(members, new Seed(frame, null))) {
      Frame set =
          filter(
              compiler.rows(members, compiler.none),
              Expr.call(Expr.BOUND, members.columns().get(0)));
      return frame.join(set.renamed(members.columns(), List.of(value)), type, true);
    }
    return compiler.correlated(frame, plan, type);
  }

  /** Returns a condition that needs no more than keys, or else null. */
  private static @Nullable Column identityTest(Frame frame, Expr condition) {
    if (!(condition instanceof Expr.Call call)) {
      return null;
    }
    String function = call.function();
    if (function.equals(Expr.NOT)) {
      Column inner = identityTest(frame, call.arguments().get(0));
      return inner == null ? null : not(inner);
    }
    if (!call.arguments().stream().allMatch(frame::has)) {
      return null;
    }
    List<Slot> slots = call.arguments().stream().map(frame::slot).toList();
    if (function.equals(Expr.BOUND)) {
      return slots.get(0).isBound();
    }
    if (function.equals("cypher.#differ")) {
      return IntStream.range(0, slots.size() / 2)
          .mapToObj(i -> not(slots.get(2 * i).same(slots.get(2 * i + 1))))
          .reduce(lit(false), Column::or);
    }
    boolean nodes = slots.stream().allMatch(slot -> slot.kind() == Slot.Kind.NODE);
    return (function.equals(Expr.SAME) || (nodes && EQUAL.contains(function)))
        ? slots.get(0).same(slots.get(1))
        : (nodes && UNEQUAL.contains(function)) ? not(slots.get(0).same(slots.get(1))) : null;
  }

  /** Binds a variable to an expression's value. It may stay absent if there is never one. */
  Frame bind(Frame input, Var target, Expr expression) {
    if (expression instanceof Var source) {
      return input.copy(source, target);
    }
    if (expression instanceof Constant constant) {
      return input.bind(target, lit(TermText.of(constant)), true);
    }
    Preparation ready = new Preparation(input);
    Expr rest = expression.rewrite(ready::replace);
    List<Var> inputs = List.copyOf(compiler.variables.mentioned(rest));
    Column values = TermText.items(inputs.stream().map(ready.frame::value).toArray(Column[]::new));
    if (!ready.forAnyNode.isEmpty()) {
      ready.joinForAnyNode(values);
    }
    UserDefinedFunction formula =
        udf(new Formula(rest, inputs, setting, ready.shortNames), DataTypes.StringType);
    boolean random = Functions.isVolatile(rest);
    List<Var> kept = new ArrayList<>(input.slots().keySet());
    kept.add(target);
    Frame result =
        ready
            .frame
            .bind(
                target,
                (random ? formula.asNondeterministic() : formula)
                    .apply(
                        values,
                        concat_ws(
                            "",
                            ready.holders.stream().map(ready.frame::value).toArray(Column[]::new))),
                false)
            .only(kept);
    return random ? compiler.settle(result) : result;
  }

  /** Adds to a frame what one expression needs beside its variables. */
  private final class Preparation {
    Frame frame;
    final List<Var> holders = new ArrayList<>();
    final Set<GraphVersion.Predicate> forAnyNode = new LinkedHashSet<>();
    final Map<String, String> shortNames = new HashMap<>();
    private final Set<List<?>> joined = new HashSet<>();

    Preparation(Frame frame) {
      this.frame = frame;
    }

    Expr replace(Expr part) {
      Var own = Compiler.fresh();
      if (part instanceof Expr.Exists exists) {
        Seed.Marked marked = Seed.Marked.of(frame, compiler.variables.mentioned(exists.plan()));
        Frame passing =
            semiJoin(marked.seed().frame(), exists.plan(), "left_semi").only(marked.seed().keys());
        frame = marked.join(passing.bind(own, lit(TRUE), true), "left");
        return Expr.call(Expr.BOUND, own);
      }
      if (!(part instanceof Expr.Call call)) {
        return part;
      }
      Environment driver = compiler.context.main().environment();
      if (call.function().equals(CypherForms.PARAMETER)
          || (call.arguments().isEmpty() && !Functions.isVolatile(call))) {
        // Parameters and the time of day are the driver's.
        frame =
            frame.bind(
                own,
                lit(new ValueText()
                        .write(
                            Evaluators.detached(call, variable -> 0, driver, unused -> null)
                                .at(Batch.blank(1, 0, null), 0)))
                    .cast("string"),
                false);
        return own;
      }
      if (NAMING.contains(call.function())) {
        Catalog catalog = compiler.context.main().scope().catalog();
        for (int id = 0; id < catalog.snapshot().predicateLimit(); id++) {
          if (catalog.snapshot().predicate(id) instanceof Iri iri) {
            shortNames.put(TermText.of(iri), catalog.shortName(iri));
          }
        }
      }
      List<GraphVersion.Predicate> predicates = predicatesOf(call);
      if (predicates.isEmpty()) {
        return call;
      }
      List<Expr> arguments = new ArrayList<>(call.arguments());
      if (Refusals.calls(arguments.get(0), CypherForms.LOCAL)) {
        forAnyNode.addAll(predicates);
        return call;
      }
      if (!(arguments.get(0) instanceof Var)) {
        frame = bind(frame, own, arguments.get(0));
        arguments.set(0, own);
      }
      Expr owner = arguments.get(0);
      if (frame.has(owner)
          && frame.slot(owner).kind() != Slot.Kind.EDGE
          && joined.add(List.of(owner, predicates))) {
        Slot node = Slot.of(Slot.Kind.NODE, true);
        String name = Slot.newName();
        List<Column> columns = new ArrayList<>(node.from(col("s"), col("subject")));
        columns.add(col("about").as(name));
        frame =
            frame.with(
                frame
                    .rows()
                    .join(
                        about(predicates).select(Frame.array(columns)),
                        frame.slot(owner).same(node),
                        "left"));
        keep(name);
      }
      return new Expr.Call(call.function(), arguments, call.at());
    }

    /** A column that is no variable's would not outlast the next join. */
    private void keep(String name) {
      Var holder = Compiler.fresh();
      frame = frame.declare(holder, new Slot(name, Slot.Kind.COMPUTED, false, 1));
      holders.add(holder);
    }

    /** Joins the statements about all nodes within a row's values, such as those of a path. */
    void joinForAnyNode(Column values) {
      String items = Slot.newName();
      String name = Slot.newName();
      Dataset<Row> found =
          frame
              .rows()
              .select(values.as(items))
              .distinct()
              .select(col(items), explode(ValueText.nodesIn(col(items))).as("subject"))
              .join(about(List.copyOf(forAnyNode)), "subject")
              .groupBy(items)
              .agg(concat_ws("", collect_list("about")).as(name));
      frame = frame.with(frame.rows().join(found, values.equalTo(col(items)), "left"));
      keep(name);
    }
  }

  private List<GraphVersion.Predicate> predicatesOf(Expr.Call call) {
    if (GraphReads.OF_KEY.contains(call.function())) {
      return call.arguments().get(2) instanceof Constant key
          ? compiler.scans.predicates(List.of(key))
          : List.of();
    } else if (GraphReads.OF_LABELS.contains(call.function())) {
      return compiler.tables.predicates(Catalogue.LABELLING);
    }
    return GraphReads.OF_ALL.contains(call.function())
        ? compiler.tables.manifest().predicates().stream()
            .filter(each -> each.values() > 0)
            .toList()
        : List.of();
  }

  /** Returns for each subject its statements, as {@link GraphReads#know} takes them. */
  private Dataset<Row> about(List<GraphVersion.Predicate> predicates) {
    Dataset<Row> each =
        compiler
            .tables
            .statements(predicates)
            .where(col("merged"))
            .groupBy("s", "subject", "predicate")
            .agg(
                concat_ws(
                        "",
                        sort_array(
                                collect_list(
                                    struct(
                                        not(col("edge")),
                                        col("position"),
                                        TermText.items(col("object")).as("item"))))
                            .getField("item"))
                    .as("objects"))
            .select(
                compiler.tables.identity(col("s"), col("subject")).as("s"),
                col("subject"),
                TermText.items(col("subject"), col("predicate"), col("objects")).as("about"));
    return predicates.size() == 1
        ? each
        : each.groupBy("s", "subject")
            .agg(concat_ws("", sort_array(collect_list("about"))).as("about"));
  }
}
