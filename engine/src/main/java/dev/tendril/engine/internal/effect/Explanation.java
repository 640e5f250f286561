package dev.tendril.engine.internal.effect;

import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Routine;
import dev.tendril.querylang.algebra.Var;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lists a routine's steps for {@code EXPLAIN}, stage after stage. */
public final class Explanation {
  private Explanation() {}

  public static Answer of(Routine routine, Supplier<Context> contexts) {
    Context context = contexts.get();
    List<Var> columns = List.of(new Var("step"), new Var("estimate"));
    HeldRows lines = new HeldRows(columns, context.budget());
    for (Routine.Stage stage :
        Stream.concat(routine.stages().stream(), Stream.of(routine.last())).toList()) {
      Context own = contexts.get();
      own.declare(stage.input(), lines.asInput(List.of()));
      Answer steps = Answer.start(stage.plan(), stage.columns(), List.of(), QueryMode.EXPLAIN, own);
      for (Batch batch = steps.next(); batch != null; batch = steps.next()) {
        for (int row = 0; row < batch.size(); row++) {
          lines.add(new Object[] {steps.value(batch, row, 0), steps.value(batch, row, 1)});
        }
      }
      describe(stage.effect()).forEach(line -> lines.add(new Object[] {line, null}));
    }
    return new Answer(
        context, columns.stream().map(Var::name).toList(), new int[] {0, 1}, lines.read(), false);
  }

  private static Stream<String> describe(Effect effect) {
    if (effect instanceof Effect.Series series) {
      return series.parts().stream().flatMap(Explanation::describe);
    }
    String name =
        effect.getClass().getSimpleName().replaceAll("\\B([A-Z])", " $1").toLowerCase(Locale.ROOT);
    return Stream.of(
        "For each row: "
            + name
            + (effect instanceof Effect.Merge merge && merge.direct() ? ", by index" : ""));
  }
}
