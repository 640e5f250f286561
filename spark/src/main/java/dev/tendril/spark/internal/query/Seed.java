package dev.tendril.spark.internal.query;

import dev.tendril.querylang.algebra.Var;
import dev.tendril.spark.internal.table.TermText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/**
 * The values from outside with which a correlated plan runs: all distinct sets of them at once.
 *
 * @param scope the variable that tells those sets apart, or null if there is nothing outside
 */
record Seed(Frame frame, @Nullable Var scope) {
  /** Some rows, each marked with the set of values that it gives a plan. */
  record Marked(Frame outer, Seed seed) {
    static Marked of(Frame rows, Set<Var> read) {
      List<Var> shared = rows.slots().keySet().stream().filter(read::contains).toList();
      Var scope = Var.generated(Slot.newName(), 0);
      Frame outer =
          (shared.size() == 1 && rows.binds(shared.get(0)))
              ? rows.copy(shared.get(0), scope)
              : rows.bind(
                  scope,
                  org.apache.spark.sql.functions.concat(
                      org.apache.spark.sql.functions.lit("["),
                      TermText.items(shared.stream().map(rows::value).toArray(Column[]::new))),
                  true);
      List<Var> kept = new ArrayList<>(shared);
      kept.add(scope);
      return new Marked(outer, new Seed(outer.unordered().only(kept).distinct(), scope));
    }

    /** Joins each row with what the plan made of its values. */
    Frame join(Frame inner, String type) {
      List<Var> known =
          seed.frame.slots().keySet().stream()
              .filter(each -> !each.equals(seed.scope) && outer.binds(each))
              .toList();
      return outer.join(inner.without(known), type, false).without(seed.keys());
    }
  }

  List<Var> keys() {
    return scope == null ? List.of() : List.of(scope);
  }

  List<Var> keysAnd(Collection<Var> others) {
    return Stream.concat(keys().stream(), others.stream()).toList();
  }

  /** Gives rows that have the scope, or do not depend on it, the values from outside. */
  Frame joinedWith(Frame rows) {
    return scope == null ? rows : frame.join(rows);
  }
}
