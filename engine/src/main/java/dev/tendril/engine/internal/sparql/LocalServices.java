package dev.tendril.engine.internal.sparql;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.procedure.Caller;
import dev.tendril.engine.internal.procedure.registry.CallRows;
import dev.tendril.engine.internal.procedure.registry.Procedures;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.TraversalQuery;
import dev.tendril.querylang.traversal.TraversalSource;
import dev.tendril.querylang.traversal.Value;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Edit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets SPARQL call the procedures that only read, as {@code SERVICE <urn:tendril:NAME> { ... }}. In
 * that pattern each predicate names an argument, if its object is given, or else a column.
 */
public final class LocalServices implements Caller {
  private static final String NAMESPACE = "urn:tendril:";

  private final Context context;
  private final Scope scope;
  private final Function<String, @Nullable Term> given;

  private LocalServices(Context context, Function<String, @Nullable Term> given) {
    this.context = context;
    this.given = given;
    scope = context.main().scope();
  }

  /** Puts calls in place of such services. Takes the values that the caller gives to variables. */
  public static Plan resolve(Plan plan, Context context, Function<String, @Nullable Term> given) {
    return new LocalServices(context, given).resolve(plan);
  }

  private Plan resolve(Plan plan) {
    if (plan instanceof Plan.Service service
        && service.endpoint() instanceof Constant name
        && name.text().startsWith(NAMESPACE)) {
      return call(name.text().substring(NAMESPACE.length()), patternsOf(service));
    }
    return plan.map(
        this::resolve,
        expression ->
            expression.rewrite(
                part ->
                    part instanceof Expr.Exists exists
                        ? new Expr.Exists(resolve(exists.plan()))
                        : part));
  }

  private List<Plan> patternsOf(Plan.Service service) {
    String body = service.pattern().strip();
    String text =
        service.prologue() + " SELECT * " + (body.startsWith("{") ? body : "{" + body + "\n}");
    Plan plan = SparqlText.parse(text, scope.run().prefixes(), QueryOptions.defaults()).plan();
    Plan pattern = plan instanceof Plan.Project project ? project.input() : plan;
    return pattern instanceof Plan.Join join ? join.inputs() : List.of(pattern);
  }

  private Plan call(String procedure, List<Plan> patterns) {
    Map<String, List<Value>> arguments = new LinkedHashMap<>();
    Map<Var, String> wanted = new LinkedHashMap<>();
    for (Plan pattern : patterns) {
      if (!(pattern instanceof Plan.Match match
          && match.predicate() instanceof Constant predicate
          && predicate.text().startsWith(NAMESPACE))) {
        throw error(
            "A call of %s holds only triples whose predicates begin with <%s>."
                .formatted(procedure, NAMESPACE));
      }
      String name = predicate.text().substring(NAMESPACE.length());
      Term value =
          match.object() instanceof Constant constant
              ? Values.of(constant)
              : given.apply(((Var) match.object()).name());
      if (value != null) {
        arguments.computeIfAbsent(name, unused -> new ArrayList<>()).add(operandOf(value));
      } else if (wanted.put((Var) match.object(), name) != null) {
        throw error(match.object() + " stands for two columns of " + procedure + ".");
      }
    }
    List<TraversalSource.Argument> written = new ArrayList<>();
    arguments.forEach(
        (name, values) ->
            written.add(
                new TraversalSource.Argument(
                    name,
                    values.size() == 1 ? values.get(0) : new Value.Items(values, Position.NONE),
                    Position.NONE)));
    return table(new TraversalSource.Call(procedure, written, Position.NONE), wanted);
  }

  private static Operand operandOf(Term term) {
    return term instanceof Literal text && text.datatype().equals(Vocabulary.STRING)
        ? new Operand.Text(text.text(), Position.NONE)
        : Operands.of(term, Position.NONE);
  }

  private Plan table(TraversalSource.Call call, Map<Var, String> wanted) {
    if (Procedures.writes(call)) {
      throw error(call.procedure() + " writes, so SPARQL cannot call it.");
    }
    CallRows rows = new CallRows(call, scope, this);
    List<Var> columns = rows.columns().stream().map(field -> new Var(field.name())).toList();
    for (String name : wanted.values()) {
      if (!columns.contains(new Var(name))) {
        throw error(
            "%s has no column '%s', only %s. An argument takes a constant or a parameter."
                .formatted(
                    call.procedure(), name, rows.columns().stream().map(Field::name).toList()));
      }
    }
    Plan.Call plan = new Plan.Call(call, columns);
    context.declare(plan, rows);
    return new Plan.Shared(
        call.procedure(),
        plan,
        wanted.values().stream().map(Var::new).toList(),
        List.copyOf(wanted.keySet()));
  }

  private static QueryException error(String reason) {
    return Run.error(Position.NONE, reason);
  }

  @Override
  public Subquery subquery(TraversalQuery query, String user) {
    throw new IllegalStateException("SPARQL passes no query");
  }

  @Override
  public boolean isMainSource(TraversalSource source) {
    return false;
  }

  @Override
  public Edit transaction() {
    throw new IllegalStateException("SPARQL calls nothing that writes");
  }
}
