package dev.tendril.engine.internal.procedure.registry;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.exec.Callee;
import dev.tendril.engine.internal.exec.Pipeline;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.Caller;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.RowWriter;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.traversal.TraversalSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Yields a procedure's rows. */
public final class CallRows implements Callee {
  private final Call call;
  private final List<Field> columns;
  private @Nullable Output output;
  private boolean more = true;

  /** A row can be dear, as a clique is, so a {@code Limit} should get few more than it needs. */
  private int wanted = 1;

  /** Finds the procedure and checks the arguments. */
  public CallRows(TraversalSource.Call written, Scope scope, Caller caller) {
    Procedure procedure = Procedures.find(written.procedure());
    if (procedure == null) {
      String hint =
          Spelling.suggest(
              written.procedure(), Procedures.all().stream().map(Procedure::name).toList());
      throw Run.error(
          written.at(),
          "Unknown procedure '%s'.%s"
              .formatted(
                  written.procedure(),
                  hint.isEmpty() ? " CALL procedures() lists them all." : hint));
    }
    call = new Call(procedure, written, scope, caller);
    columns = procedure.columns().apply(call);
  }

  public List<Field> columns() {
    return columns;
  }

  /** Returns an argument as its parameter has read it, if it was given or has a default. */
  public Optional<?> argument(String name) {
    return call.named(name);
  }

  /** Tells whether an argument names something unknown, so that there are no rows. */
  public boolean isEmpty() {
    return call.isEmpty();
  }

  /** Runs the procedure's body, and so makes its changes, unless that has happened. */
  public Output start() {
    if (output == null) {
      call.checkCancelled();
      output = call.start();
    }
    return output;
  }

  @Override
  public @Nullable Batch next(int[] slots, int width) {
    RowWriter rows = new RowWriter(columns.size(), wanted);
    while (more && rows.rows() < wanted) {
      more = start().writeMore(rows);
      call.scope().run().spend(1);
    }
    wanted = Math.min(Batch.FULL, wanted * 2);
    return rows.rows() == 0 ? null : rows.toBatch(slots, width);
  }

  @Override
  public List<Pipeline> queries() {
    return call.subqueries().stream().map(Caller.Subquery::steps).toList();
  }
}
