package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.TermSet;
import dev.tendril.engine.internal.value.ValueMatcher;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A set of terms, which can always be probed and can sometimes be listed. */
interface Members {
  boolean contains(int term);

  /** Returns those of some terms that are inside this set, or those outside it. */
  default TermSet sift(TermSet terms, boolean inside, Run run) {
    return terms.filter(
        term -> {
          run.spend(1);
          return contains(term) == inside;
        });
  }

  /** Tells whether {@link #list} is possible without a scan. */
  default boolean isListable() {
    return false;
  }

  /** Returns the members, perhaps with repeats, if they are listable. */
  default IntArrayList list() {
    throw new AssertionError("Not listable: " + this);
  }

  /** Returns the queries that define the set. */
  default List<Operator> subqueries() {
    return List.of();
  }

  /** Every term, or every node. */
  enum Any implements Members {
    TERM,
    NODE;

    @Override
    public boolean contains(int term) {
      return this == TERM || term >= 0;
    }

    @Override
    public String toString() {
      return this == TERM ? "exists" : "a node";
    }
  }

  /** The terms that pass any of some comparisons. */
  final class Matching implements Members {
    private final List<ValueMatcher> tests;
    private final List<ValueMatcher> scanned = new ArrayList<>();
    private final IntArrayList matches = new IntArrayList();
    private final TermSet set;

    Matching(Run run, List<ValueMatcher> tests) {
      this.tests = tests;
      set = new TermSet(run.snapshot());
      for (ValueMatcher test : tests) {
        IntArrayList found = run.options().usesPlanner() ? test.matches() : null;
        if (found == null) {
          scanned.add(test);
        } else {
          set.addAll(found, matches);
        }
      }
    }

    @Override
    public boolean contains(int term) {
      for (int i = 0; i < scanned.size(); i++) {
        if (scanned.get(i).testId(term)) {
          return true;
        }
      }
      return set.contains(term);
    }

    @Override
    public boolean isListable() {
      return scanned.isEmpty();
    }

    @Override
    public IntArrayList list() {
      return matches;
    }

    @Override
    public String toString() {
      return tests.size() == 1 ? tests.get(0).toString() : "one of " + tests.size() + " values";
    }
  }

  /** The node column of a query, which runs when it is first needed. */
  final class Yielded implements Members {
    final Operator query;
    private @Nullable IntArrayList terms;
    private @Nullable TermSet set;

    Yielded(Operator query) {
      this.query = query;
    }

    @Override
    public boolean contains(int term) {
      return set().contains(term);
    }

    @Override
    public TermSet sift(TermSet asked, boolean inside, Run run) {
      return asked.filter(set(), inside);
    }

    private TermSet set() {
      if (set == null) {
        set =
            terms == null && query.yieldsSet()
                ? query.drainSet()
                : TermSet.of(query.run.snapshot(), list());
      }
      return set;
    }

    @Override
    public boolean isListable() {
      return true;
    }

    @Override
    public IntArrayList list() {
      if (terms == null && set != null) {
        terms = new IntArrayList();
        set.forEach(terms::add);
      } else if (terms == null) {
        terms = query.drainNodes();
      }
      return terms;
    }

    @Override
    public List<Operator> subqueries() {
      return List.of(query);
    }

    @Override
    public String toString() {
      return "in the subquery";
    }
  }

  /** The terms that are not in a set. */
  record Outside(Members set) implements Members {
    @Override
    public boolean contains(int term) {
      return !set.contains(term);
    }

    @Override
    public TermSet sift(TermSet terms, boolean inside, Run run) {
      return set.sift(terms, !inside, run);
    }

    @Override
    public List<Operator> subqueries() {
      return set.subqueries();
    }

    @Override
    public String toString() {
      return "not (" + set + ")";
    }
  }

  /** The terms that are in all of several sets. */
  record Common(List<Members> sets) implements Members {
    @Override
    public boolean contains(int term) {
      for (int i = 0; i < sets.size(); i++) {
        if (!sets.get(i).contains(term)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public List<Operator> subqueries() {
      return sets.stream().flatMap(set -> set.subqueries().stream()).toList();
    }

    @Override
    public String toString() {
      return sets.stream().map(Members::toString).collect(Collectors.joining(" and "));
    }
  }
}
