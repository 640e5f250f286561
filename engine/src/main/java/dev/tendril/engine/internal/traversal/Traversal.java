package dev.tendril.engine.internal.traversal;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.answer.BoundQuery;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.plan.Program;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.storage.internal.Edit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts traversals. */
public final class Traversal {
  /**
   * The most parts that a plan may have and be kept, which bounds the heap that kept plans take.
   */
  private static final int LARGEST_KEPT = 200;

  /** A condition may compare with a node as it prints. */
  private record Key(Script script, boolean fullIris) {}

  private record Prepared(Program program, List<String> names) {}

  private Traversal() {}

  /**
   * Takes what makes a new scope, and the transaction if the query writes. Then it runs to its end.
   */
  public static Answer start(
      Script script, Supplier<Scope> scopes, @Nullable Edit edit, boolean hasParameters) {
    Context context = contextOf(scopes.get());
    if (context.main().run().options().usesPlanner() && Lookup.fits(script)) {
      Answer answer = new Lookup(context).run(script.query());
      if (answer != null) {
        return answer;
      }
      context = contextOf(scopes.get());
    }
    if (edit != null) {
      context.writeTo(edit);
    }
    QueryOptions options = context.main().run().options();
    if (edit == null
        && !hasParameters
        && script.definitions().isEmpty()
        && script.mode() == QueryMode.RUN
        && options.usesPlanner()
        && PlanKeys.canBeKey(script.query())) {
      return startPrepared(new Key(script, options.fullIris()), context);
    }
    TraversalTable table = new Binder(context).bind(script);
    Answer answer =
        Answer.start(table.plan, table.variables(), table.names(), script.mode(), context);
    return edit == null ? answer : answer.readToEnd();
  }

  /** Plans a query that only reads, unless an equal one has been planned on this snapshot. */
  private static Answer startPrepared(Key key, Context context) {
    Catalog catalog = context.main().scope().catalog();
    if (catalog.prepared(key) instanceof Prepared known) {
      return Answer.open(known.program, known.names, context);
    }
    TraversalTable table = new Binder(context).bind(key.script);
    Program program = Program.of(table.plan, table.variables(), context);
    if (!context.holdsPartOfPlan() && !context.main().run().hasWarnings() && isSmall(table.plan)) {
      catalog.keepPrepared(key, new Prepared(program, table.names()));
    }
    return Answer.open(program, table.names(), context);
  }

  private static boolean isSmall(Plan root) {
    int[] size = {0};
    for (Deque<Plan> open = new ArrayDeque<>(List.of(root));
        !open.isEmpty() && size[0] <= LARGEST_KEPT; ) {
      Plan plan = open.pop();
      size[0] +=
          plan instanceof Plan.Values values
              ? values.rows().size()
              : plan instanceof Plan.Shared ? LARGEST_KEPT : 1;
      Plan unused =
          plan.map(
              input -> open.add(input) ? input : plan,
              expression -> {
                expression.visit(
                    part -> {
                      size[0]++;
                      if (part instanceof Expr.Exists exists) {
                        open.add(exists.plan());
                      }
                    });
                return expression;
              });
    }
    return size[0] < LARGEST_KEPT;
  }

  public static Context contextOf(Scope scope) {
    return new Context(scope, Statements.STORED, Rdf4jExtensions.of(false));
  }

  /** Resolves a traversal that only reads, and runs nothing. */
  public static BoundQuery bind(Script script, Scope scope) {
    Context context = contextOf(scope);
    TraversalTable table = new Binder(context).bind(script);
    return new BoundQuery(table.plan, table.variables(), table.names(), context);
  }
}
