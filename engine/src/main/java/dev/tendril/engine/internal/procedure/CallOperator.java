package dev.tendril.engine.internal.procedure;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.operator.Operator;
import dev.tendril.engine.internal.operator.PlanCompiler;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.querylang.Source;
import dev.tendril.querylang.Spelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Yields a procedure's rows. */
public final class CallOperator extends Operator {
  private final String name;
  private final Call call;
  private @Nullable Output output;
  private boolean more = true;

  /** A row can be dear, as a clique is, so a {@code Limit} should get few more than it needs. */
  private int wanted = 1;

  private CallOperator(Procedure procedure, Call call) {
    super(call.scope().run(), new Schema(procedure.columns().apply(call), false));
    this.name = procedure.name();
    this.call = call;
  }

  /** Finds the procedure and checks the arguments. */
  public static CallOperator of(Source.Call written, Scope scope, PlanCompiler compiler) {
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
    return new CallOperator(procedure, new Call(procedure, written, scope, compiler));
  }

  /** Runs the procedure's body, and so makes its changes, unless that has happened. */
  public Output start() {
    if (output == null) {
      run.checkCancelled();
      output = call.start();
    }
    return output;
  }

  @Override
  protected @Nullable Batch produce() {
    if (!more) {
      return null;
    }
    Output started = start();
    RowWriter rows = new RowWriter(schema());
    while (more && rows.rows() < wanted) {
      more = started.writeMore(rows);
      run.spend(1);
    }
    wanted = Math.min(Batch.FULL, wanted * 2);
    return rows.toBatch();
  }

  @Override
  public List<Operator> subqueries() {
    return call.subqueries();
  }

  @Override
  public String describe() {
    return "Call " + name;
  }
}
