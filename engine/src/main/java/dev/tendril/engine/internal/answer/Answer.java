package dev.tendril.engine.internal.answer;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.exec.Profile;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.plan.Program;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A query's table: either still being computed, or held whole. Its rows may have weights. */
public final class Answer {
  private final Context context;
  private final List<String> names;
  private final int[] slots;
  private final Source source;
  private final boolean streaming;

  public Answer(
      Context context, List<String> names, int[] slots, Source source, boolean streaming) {
    this.context = context;
    this.names = names;
    this.slots = slots;
    this.source = source;
    this.streaming = streaming;
  }

  /** Starts a plan, or for {@code EXPLAIN} and {@code PROFILE} yields its steps. */
  public static Answer start(
      Plan plan, List<Var> columns, List<String> names, QueryMode mode, Context context) {
    Program program = Program.of(plan, columns, context);
    if (mode == QueryMode.RUN) {
      return open(program, names, context);
    }
    Profile profile = mode == QueryMode.PROFILE ? context.startProfile() : null;
    try (context) {
      if (profile != null) {
        context.write();
      }
      Source rows = profile == null ? () -> null : program.open(context);
      while (rows.next() != null) {
        context.main().run().spend(1);
      }
    }
    List<String> headings = PlanTable.headings(profile != null);
    return new Answer(
        context,
        headings,
        IntStream.range(0, headings.size()).toArray(),
        Source.of(PlanTable.of(program.pipeline(), profile)),
        false);
  }

  /** Runs a plan that is ready. */
  public static Answer open(Program program, List<String> names, Context context) {
    try {
      context.write();
      return new Answer(context, names, program.columns(), program.open(context), true);
    } catch (RuntimeException e) {
      context.close();
      throw e;
    }
  }

  /** Computes all the rows now, as a query that writes must before it commits. */
  public Answer readToEnd() {
    List<Batch> held = new ArrayList<>();
    for (Batch batch = next(); batch != null; batch = next()) {
      held.add(batch.only(slots));
    }
    Iterator<Batch> batches = held.iterator();
    return new Answer(
        context, names, slots, () -> batches.hasNext() ? batches.next() : null, false);
  }

  public Run run() {
    return context.main().run();
  }

  public List<String> names() {
    return names;
  }

  /** Tells whether reading on is part of the query's work, and so can still be cancelled. */
  public boolean isStreaming() {
    return streaming;
  }

  /** Returns at least one more row, or null at the end. Once it ends or fails, it holds nothing. */
  public @Nullable Batch next() {
    Batch batch = null;
    try {
      batch = source.next();
      return batch;
    } finally {
      if (batch == null) {
        source.close();
        close();
      }
    }
  }

  /** Returns the cells of a column, by its index. */
  public Column column(Batch rows, int column) {
    return rows.column(slots[Objects.checkIndex(column, slots.length)]);
  }

  /** Returns one of the {@link Values}, or null for an empty cell. Any thread may call it. */
  public @Nullable Object value(Batch rows, int row, int column) {
    return context.main().terms().value(column(rows, column), row);
  }

  /** Removes the query's temporary files. Any thread may call it. */
  public void close() {
    context.close();
  }
}
