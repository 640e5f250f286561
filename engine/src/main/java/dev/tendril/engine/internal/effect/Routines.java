package dev.tendril.engine.internal.effect;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.plan.Program;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Routine;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.internal.Edit;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one statement's routine, and those inside it, on the calling thread. */
public final class Routines {
  /** A compiled effect, which runs its argument for each row that it yields. */
  interface Action {
    void apply(Runnable next);
  }

  final Context context;
  final CurrentRow row;
  private final Catalog start;
  private final @Nullable Edit edit;
  private final Function<Catalog, Context> contexts;
  private final @Nullable GraphWriter writer;
  private final IdentityHashMap<Effect, Action> actions = new IdentityHashMap<>();

  /**
   * Takes the transaction if the routine writes, what starts a query, and a bound on the number of
   * variables.
   */
  public Routines(
      Catalog start, @Nullable Edit edit, Function<Catalog, Context> contexts, int width) {
    this.start = start;
    this.edit = edit;
    this.contexts = contexts;
    context = contexts.apply(start);
    writer = edit == null ? null : new GraphWriter(edit, context);
    row = new CurrentRow(context.main().environment(), width);
  }

  GraphWriter writer() {
    return requireNonNull(writer);
  }

  /** Starts a query on the changes so far. */
  Context now() {
    Context next = contexts.apply(edit == null ? start : new Catalog(edit.unpinnedSnapshot()));
    if (edit != null) {
      next.writeTo(edit);
    }
    return next;
  }

  /** Runs the routine to its end. If it fails, the transaction is as it was. */
  public Answer answer(Routine routine, List<String> names) {
    List<Answer> made = new ArrayList<>(1);
    try (context) {
      return edit == null
          ? finish(routine, names)
          : edit.atomically(
              () -> {
                made.add(finish(routine, names));
                return made.get(0);
              });
    } catch (RuntimeException e) {
      // A constraint is checked after the last row.
      made.forEach(Answer::close);
      throw e;
    }
  }

  private Answer finish(Routine routine, List<String> names) {
    try (HeldRows rows = stages(routine, names.isEmpty())) {
      if (writer != null) {
        writer.finish();
      }
      Context last = now();
      try {
        HeldRows result = new HeldRows(routine.last().columns(), last.budget());
        read(routine.last(), rows, names.isEmpty() ? values -> {} : result::add);
        return new Answer(
            last, names, IntStream.range(0, names.size()).toArray(), result.read(), false);
      } catch (RuntimeException e) {
        last.close();
        throw e;
      }
    }
  }

  /** Runs a routine from the current row. */
  void run(Routine routine, Consumer<@Nullable Object[]> results) {
    try (HeldRows rows = stages(routine, routine.last().columns().isEmpty())) {
      read(routine.last(), rows, results);
    }
  }

  /** Takes whether nobody reads the rows of the last effect. */
  private HeldRows stages(Routine routine, boolean dropsLast) {
    List<Var> seed =
        (routine.stages().isEmpty() ? routine.last() : routine.stages().get(0)).input().columns();
    HeldRows rows = new HeldRows(seed, context.budget());
    rows.add(row.get(row.slots(seed)));
    for (int i = 0; i < routine.stages().size(); i++) {
      Routine.Stage stage = routine.stages().get(i);
      HeldRows next = new HeldRows(stage.kept(), context.budget());
      int[] read = row.slots(stage.columns());
      int[] kept = row.slots(stage.kept());
      Action action =
          actions.computeIfAbsent(stage.effect(), effect -> new Effects(this).compile(effect));
      Runnable keep =
          (dropsLast && i == routine.stages().size() - 1)
              ? () -> {}
              : () -> next.add(row.get(kept));
      if (writer != null) {
        writer.remembersEdges |= kept.length > 0;
      }
      try (HeldRows before = rows) {
        read(
            stage,
            before,
            values -> {
              row.set(read, values);
              action.apply(keep);
            });
      }
      if (writer != null) {
        writer.endStage();
      }
      rows = next;
    }
    return rows;
  }

  /** Visits a stage's rows. Its plan reads one snapshot, whatever the visitor changes. */
  private void read(Routine.Stage stage, HeldRows input, Consumer<@Nullable Object[]> visitor) {
    if (stage.plan() instanceof Plan.Call) {
      visit(
          input.read(),
          stage.columns().stream().mapToInt(input.columns::indexOf).toArray(),
          context.main().terms(),
          visitor);
      return;
    }
    try (Context own = now()) {
      own.declare(stage.input(), input.asInput(stage.input().columns()));
      Program program = Program.of(stage.plan(), stage.columns(), own);
      try (Source rows = program.open(own)) {
        visit(rows, program.columns(), own.main().terms(), visitor);
      }
    }
  }

  private void visit(Source rows, int[] slots, Terms terms, Consumer<@Nullable Object[]> visitor) {
    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
      for (int i = 0; i < batch.size(); i++) {
        @Nullable Object[] values = new Object[slots.length];
        for (int k = 0; k < slots.length; k++) {
          values[k] = slots[k] < 0 ? null : terms.meaning(batch.column(slots[k]), i);
        }
        for (long copies = batch.weight(i); copies > 0; copies--) {
          context.main().run().spend(16);
          visitor.accept(values);
        }
      }
    }
  }
}
