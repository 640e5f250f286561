package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.path.Hop;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.Walk;
import dev.tendril.engine.internal.table.TermSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The terms from which a path reaches a target.
 *
 * <p>Searching forward from each term asked about is best for a few, and one search back from the
 * target is best for many. Which it will be is not known beforehand, so this searches forward until
 * that has cost a share of what searching back could, and then switches.
 */
final class Reaching implements Members {
  private static final int LEAST_BUDGET = 64;
  private static final int SHARE_OF_STEP = 32;
  private static final int SHARE_OF_CLOSURE = 256;

  final Walk walk;
  final Members target;

  private final Run run;
  private final IntArrayList ends = new IntArrayList();
  private long budget;
  private @Nullable TermSet known;

  Reaching(Run run, Walk walk, Members target) {
    this.run = run;
    this.walk = walk;
    this.target = target;
    long statements = 0;
    for (Hop hop : walk.hops()) {
      statements += hop.statementCount();
    }
    if (!run.options().usesPlanner() || (walk instanceof Hop && !target.isListable())) {
      budget = Long.MAX_VALUE;
    } else {
      // Searching back from a list reads rows in order, many times as fast as searching forward.
      int share = walk.repeats() ? SHARE_OF_CLOSURE : SHARE_OF_STEP;
      budget = LEAST_BUDGET + (target.isListable() ? statements / share : statements);
    }
  }

  @Override
  public boolean contains(int term) {
    if (known == null) {
      if (searchForward(term)) {
        return true;
      }
      if (budget >= 0) {
        return false;
      }
      known = searchBack();
    }
    return known.contains(term) || (lacksEmptyPaths() && target.contains(term));
  }

  @Override
  public TermSet sift(TermSet terms, boolean inside, Run run) {
    if (known == null && terms.size() > budget) {
      known = searchBack();
    }
    return known == null || lacksEmptyPaths()
        ? Members.super.sift(terms, inside, run)
        : terms.filter(known, inside);
  }

  /** Tells whether searching back misses the terms that only an empty path joins to the target. */
  private boolean lacksEmptyPaths() {
    return !target.isListable() && walk.matchesEmpty();
  }

  /** Gives up, with the budget below zero, in the middle of a closure that is too large. */
  private boolean searchForward(int term) {
    long before = run.work();
    if (!(walk instanceof Loop loop)) {
      ends.clear();
      walk.ends(term, ends);
      budget -= run.work() - before;
      return hitsTarget(ends);
    }
    Loop.Levels levels = loop.levels(IntArrayList.of(term));
    while (true) {
      IntArrayList level = levels.next(1);
      budget -= run.work() - before + 1;
      if (level.isEmpty() || budget < 0) {
        return false;
      }
      if (hitsTarget(level)) {
        return true;
      }
      before = run.work();
    }
  }

  private boolean hitsTarget(IntArrayList terms) {
    for (int i = 0; i < terms.size(); i++) {
      if (target.contains(terms.getInt(i))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean isListable() {
    return target.isListable();
  }

  @Override
  public IntArrayList list() {
    Walk back = walk.inverse();
    return back.reach(startsOf(back), new TermSet(run.snapshot()));
  }

  private TermSet searchBack() {
    Walk back = walk.inverse();
    return back.reachSet(startsOf(back));
  }

  private IntArrayList startsOf(Walk back) {
    if (target.isListable()) {
      return target.list();
    }
    IntArrayList starts = new IntArrayList();
    for (Hop hop : back.hops()) {
      hop.forEachStart(
          term -> {
            if (target.contains(term)) {
              starts.add(term);
            }
          });
    }
    return starts;
  }

  /** Returns about how many terms {@link #list} gives, if that is cheap to tell. */
  OptionalLong estimatedSize() {
    if (!(walk instanceof Hop hop && target instanceof Members.Matching && target.isListable())) {
      return OptionalLong.empty();
    }
    Hop back = hop.inverse();
    long size = 0;
    for (int term : target.list().toIntArray()) {
      size += back.degree(term);
    }
    return OptionalLong.of(size);
  }

  @Override
  public List<Operator> subqueries() {
    return target.subqueries();
  }

  @Override
  public String toString() {
    return walk + " " + target;
  }
}
