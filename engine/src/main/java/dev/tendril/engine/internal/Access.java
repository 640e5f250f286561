package dev.tendril.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.Result;
import dev.tendril.engine.Tendril;
import dev.tendril.engine.internal.answer.Answer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the module's other packages reach the engine behind a {@link Tendril}, which users cannot.
 */
public final class Access {
  private static @Nullable Function<Tendril, Engine> engines;

  private static @Nullable BiFunction<Tendril, Answer, Result> results;

  private Access() {}

  /** Is called once, when {@link Tendril} is initialised. */
  public static void grant(
      Function<Tendril, Engine> way, BiFunction<Tendril, Answer, Result> wrapper) {
    engines = way;
    results = wrapper;
  }

  public static Engine engineOf(Tendril db) {
    return requireNonNull(engines).apply(db);
  }

  /** The caller must have a pin on the answer's snapshot. */
  public static Result resultOf(Tendril db, Answer answer) {
    return requireNonNull(results).apply(db, answer);
  }
}
