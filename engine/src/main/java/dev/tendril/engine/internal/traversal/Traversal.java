package dev.tendril.engine.internal.traversal;

import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.answer.BoundQuery;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.rdf4j.Rdf4jExtensions;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.traversal.Script;
import dev.tendril.storage.internal.Edit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts traversals. */
public final class Traversal {
  private Traversal() {}

  /**
   * Takes what makes a new scope, and the transaction if the query writes. Then it runs to its end.
   */
  public static Answer start(Script script, Supplier<Scope> scopes, @Nullable Edit edit) {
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
    TraversalTable table = new Binder(context).bind(script);
    Answer answer =
        Answer.start(table.plan, table.variables(), table.names(), script.mode(), context);
    return edit == null ? answer : answer.readToEnd();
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
