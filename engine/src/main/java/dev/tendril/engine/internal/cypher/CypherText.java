package dev.tendril.engine.internal.cypher;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.answer.BoundQuery;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.effect.Explanation;
import dev.tendril.engine.internal.effect.Routines;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.plan.Program;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.run.StatementState;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.algebra.Routine;
import dev.tendril.querylang.cypher.Clause;
import dev.tendril.querylang.cypher.CypherStatement;
import dev.tendril.storage.internal.Edit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parsed statement, and how to run it. Any thread may use it.
 *
 * @param procedures finds a procedure by its name
 */
public record CypherText(
    CypherStatement statement, Function<String, @Nullable CypherProcedure> procedures) {

  /** What a statement that only reads comes to on one snapshot, whatever its parameters. */
  private record Prepared(Program program, List<String> names) {}

  /** Tells statements apart without comparing their trees. */
  private record Key(CypherStatement statement) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && key.statement == statement;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(statement);
    }
  }

  /** Parses a statement, unless the engine has done so a short while ago. */
  public static CypherText of(Engine engine, String text) {
    CypherStatement known = engine.parsedCypher().get(text);
    if (known == null) {
      known = checked(() -> CypherStatement.parse(text));
      engine.parsedCypher().put(text, known);
    }
    return new CypherText(known, CypherProcedure::find);
  }

  /** Parses the statements of a script. */
  public static List<CypherText> ofScript(String script) {
    return checked(() -> CypherStatement.parseAll(script)).stream()
        .map(each -> new CypherText(each, CypherProcedure::find))
        .toList();
  }

  private static <T> T checked(Supplier<T> work) {
    try {
      return work.get();
    } catch (SyntaxException e) {
      throw CypherError.SYNTAX.at(e.position(), String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      throw Run.error(Position.NONE, "The query is nested too deeply for this thread's stack.");
    }
  }

  /** Tells whether running it may change the store. */
  public boolean writes(Map<String, ?> parameters) {
    return statement.mode() != QueryMode.EXPLAIN && hasWrites(parameters);
  }

  private boolean hasWrites(Map<String, ?> parameters) {
    return statement
        .query()
        .has(
            clause -> {
              CypherProcedure procedure =
                  clause instanceof Clause.Invoke call ? procedures.apply(call.procedure()) : null;
              return clause instanceof Clause.Writing
                  || (procedure != null && procedure.writes((Clause.Invoke) clause, parameters));
            });
  }

  /**
   * Runs it on the last commit, in a transaction if it writes.
   *
   * @param receiver gets the answer while its snapshot is still mapped
   */
  public <T> T run(
      Engine engine,
      Map<String, ?> parameters,
      QueryOptions options,
      Function<Answer, T> receiver) {
    if (!writes(parameters)) {
      return engine.read(last -> receiver.apply(start(last, null, parameters, options)));
    }
    return engine.write(
        options,
        (edit, limited) ->
            receiver.apply(start(new Catalog(edit.unpinnedSnapshot()), edit, parameters, limited)));
  }

  /**
   * Starts it on a snapshot. If it writes, it needs that snapshot's transaction, and runs to its
   * end.
   */
  public Answer start(
      Catalog catalog, @Nullable Edit edit, Map<String, ?> parameters, QueryOptions options) {
    StatementState state = new StatementState(ParameterValues.of(parameters, 0));
    Context context = contextOf(catalog, options, state);
    boolean usual = statement.mode() == QueryMode.RUN && options.usesPlanner();
    if (usual && catalog.prepared(new Key(statement)) instanceof Prepared prepared) {
      return Answer.open(prepared.program(), prepared.names(), context);
    }
    boolean writes = writes(parameters);
    if (writes && edit == null) {
      throw Run.error(
          Position.NONE,
          "A snapshot never changes. Run a statement that writes with Tendril.cypher.");
    }
    if (writes) {
      context.writeTo(requireNonNull(edit));
    }
    Binding binding = new Binding(statement, context.main(), procedures, hasWrites(parameters));
    QueryBinder.Bound bound = checked(new QueryBinder(binding)::statement);
    if (binding.runFault != null && statement.mode() != QueryMode.EXPLAIN) {
      throw binding.runFault;
    }
    context.declare(binding.called);
    Routine routine = bound.routine();
    if (routine.stages().isEmpty()
        && (!bound.names().isEmpty() || statement.mode() != QueryMode.RUN)) {
      if (!usual
          || binding.holdsParameters
          || !binding.called.isEmpty()
          || context.main().run().hasWarnings()) {
        return Answer.start(
            routine.last().plan(),
            routine.last().columns(),
            bound.names(),
            statement.mode(),
            context);
      }
      Prepared prepared =
          new Prepared(
              Program.of(routine.last().plan(), routine.last().columns(), context), bound.names());
      catalog.keepPrepared(new Key(statement), prepared);
      return Answer.open(prepared.program(), prepared.names(), context);
    }
    if (statement.mode() == QueryMode.PROFILE) {
      throw Run.error(
          Position.NONE,
          "PROFILE of a statement that writes or loads a file is not supported. Use EXPLAIN.");
    }
    Function<Catalog, Context> contexts =
        now -> {
          Context next = contextOf(now, options, state);
          next.declare(binding.called);
          return next;
        };
    if (statement.mode() == QueryMode.EXPLAIN) {
      return Explanation.of(routine, () -> contexts.apply(catalog));
    }
    return new Routines(catalog, writes ? edit : null, contexts, binding.width())
        .answer(routine, bound.names());
  }

  /** Resolves a statement that only reads, if it is one plan that yields a table. */
  public Optional<BoundQuery> bind(
      Catalog catalog, Map<String, ?> parameters, QueryOptions options) {
    Context context =
        contextOf(catalog, options, new StatementState(ParameterValues.of(parameters, 0)));
    Binding binding = new Binding(statement, context.main(), procedures, false);
    QueryBinder.Bound bound = checked(new QueryBinder(binding)::statement);
    if (binding.runFault != null) {
      throw binding.runFault;
    }
    Routine routine = bound.routine();
    return (routine.stages().isEmpty() && !bound.names().isEmpty())
        ? Optional.of(
            new BoundQuery(routine.last().plan(), routine.last().columns(), bound.names(), context))
        : Optional.empty();
  }

  private static Context contextOf(Catalog catalog, QueryOptions options, StatementState state) {
    return new Context(
        Scope.of(new Run(catalog.snapshot(), Map.of(), options, state), catalog, Map.of()),
        Statements.STORED,
        Rdf4jExtensions.of(false));
  }
}
