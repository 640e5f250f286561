package dev.tendril.engine.internal;

import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.operator.Operator;
import dev.tendril.engine.internal.operator.PlanCompiler;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.querylang.Script;
import dev.tendril.storage.internal.Edit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's table: either still being computed, or held whole. */
public final class Answer {
  private final Run run;
  private final Schema schema;
  private final @Nullable Operator source;
  private final Iterator<Batch> held;

  private Answer(Run run, Schema schema, @Nullable Operator source, List<Batch> held) {
    this.run = run;
    this.schema = schema;
    this.source = source;
    this.held = held.iterator();
  }

  /** Starts a query. One that writes is given a transaction, and runs to its end at once. */
  static Answer start(Script script, Scope scope, @Nullable Edit edit) {
    Run run = scope.run();
    PlanCompiler compiler = new PlanCompiler(scope, edit);
    Operator root = compiler.compile(script);
    if (script.mode() == Script.Mode.EXPLAIN) {
      return new Answer(run, PlanTable.EXPLAINED, null, List.of(PlanTable.of(root)));
    }
    boolean profile = script.mode() == Script.Mode.PROFILE;
    if (!profile && edit == null) {
      return new Answer(run, root.schema(), root, List.of());
    }
    if (profile) {
      run.startProfiling();
    }
    List<Batch> batches = new ArrayList<>();
    for (Batch batch = root.next(); batch != null; batch = root.next()) {
      if (!profile) {
        batches.add(batch);
      }
    }
    compiler.finishCall();
    PlanCompiler.finishWriting(root);
    return profile
        ? new Answer(run, PlanTable.PROFILED, null, List.of(PlanTable.of(root)))
        : new Answer(run, root.schema(), null, batches);
  }

  public Run run() {
    return run;
  }

  public Schema schema() {
    return schema;
  }

  /** Tells whether reading on is part of the query's work, and so can still be cancelled. */
  public boolean isStreaming() {
    return source != null;
  }

  /** Returns at least one more row, or null at the end. */
  public @Nullable Batch next() {
    if (source != null) {
      return source.next();
    }
    return held.hasNext() ? held.next() : null;
  }
}
