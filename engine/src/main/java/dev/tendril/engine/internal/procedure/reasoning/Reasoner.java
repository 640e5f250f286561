package dev.tendril.engine.internal.procedure.reasoning;

import dev.tendril.engine.internal.procedure.Call;
import java.util.SortedMap;

/** What the optional module {@code tendril-reasoning} does for {@code CALL reason}. */
public interface Reasoner {
  /** Which axioms count. */
  enum Profile {
    RDFS,
    RL,
    EL
  }

  /**
   * What is asked for.
   *
   * @param trivial whether to store also what is always true, and what a path already gives
   * @param limit the most statements to store
   */
  record Request(Profile profile, boolean trivial, long limit) {}

  /**
   * Adds what follows from the statements in a call's transaction to {@link Inferred#GRAPH}, and
   * returns how many axioms of each kind it passed over.
   */
  SortedMap<String, Long> infer(Call call, Request request);
}
