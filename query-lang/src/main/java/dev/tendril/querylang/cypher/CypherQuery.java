package dev.tendril.querylang.cypher;

import java.util.List;
import java.util.function.Predicate;

/** Series of clauses, which {@code UNION} joins if there are several. */
public record CypherQuery(List<List<Clause>> branches, boolean keepsRepeats) {
  static CypherQuery of(Clause... clauses) {
    return new CypherQuery(List.of(List.of(clauses)), true);
  }

  /** Tells whether a clause passes a test, here or in a {@code CALL { ... }}. */
  public boolean has(Predicate<Clause> test) {
    for (List<Clause> branch : branches) {
      for (Clause clause : branch) {
        if (test.test(clause)
            || (clause instanceof Clause.Subquery inner && inner.query().has(test))) {
          return true;
        }
      }
    }
    return false;
  }
}
