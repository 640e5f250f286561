package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.path.Hop;
import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.Walk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Rewrites a tree of operators into a faster one that yields the same rows. */
final class Planner {
  /** What the reader of a table makes of equal rows. */
  enum Need {
    /** It wants each of them. */
    ROWS,
    /** It only counts them, so one row may stand for many. */
    COUNTS,
    /** It ignores them. */
    SET
  }

  private Planner() {}

  static Operator improve(Operator operator, Need need) {
    if (operator instanceof Filter filter) {
      return filters(filter, need);
    }
    if (operator instanceof Follow follow) {
      return follow(follow, need);
    }
    if (operator instanceof Distinct distinct) {
      distinct.input = improve(distinct.input, Need.SET);
      return distinct.input.isDistinct() ? distinct.input : distinct;
    }
    if (operator instanceof Union union) {
      union.other = improve(union.other, Need.SET);
    }
    if (operator instanceof Slice slice) {
      pushDown(slice);
    }
    if (operator instanceof Stage stage) {
      stage.input = improve(stage.input, needOf(stage));
    }
    return operator;
  }

  private static Need needOf(Stage stage) {
    if (stage instanceof Count || stage instanceof Group) {
      return Need.COUNTS;
    }
    return stage instanceof Reach || stage instanceof Union ? Need.SET : Need.ROWS;
  }

  private static Operator follow(Follow follow, Need need) {
    Operator result = improve(follow.input, need);
    if (need == Need.SET) {
      return new Reach(result, follow.walk);
    }
    if (need == Need.ROWS) {
      follow.input = result;
      return follow;
    }
    for (Walk part : follow.walk.parts()) {
      boolean worthMerging = result.schema().isNodesOnly() && !result.isDistinct();
      result = new Follow(worthMerging ? Group.merging(result) : result, part);
    }
    return result;
  }

  /** Tells a sort how few of its rows are read. A {@code Select} between drops none. */
  private static void pushDown(Slice slice) {
    long wanted = Long.MAX_VALUE;
    Operator below = slice;
    while (below instanceof Slice || below instanceof Select) {
      if (below instanceof Slice each) {
        wanted = Math.min(wanted, each.limit);
        wanted = wanted + each.skip < 0 ? Long.MAX_VALUE : wanted + each.skip;
      }
      below = ((Stage) below).input;
    }
    if (below instanceof Sort sort) {
      sort.wanted = Math.min(sort.wanted, wanted);
    }
  }

  /** Moves a run of filters below the steps that only add columns or order, down to the source. */
  private static Operator filters(Filter top, Need need) {
    List<Members> tests = new ArrayList<>();
    Deque<Stage> passed = new ArrayDeque<>();
    Operator source = top;
    while (source instanceof Filter
        || source instanceof Distinct
        || source instanceof Sort
        || source instanceof Select.FromNode) {
      if (source instanceof Filter filter) {
        tests.add(0, filter.members);
      } else {
        passed.push((Stage) source);
      }
      source = ((Stage) source).input;
    }
    Need below = passed.isEmpty() ? need : passed.peek() instanceof Distinct ? Need.SET : Need.ROWS;
    Operator result =
        source instanceof NodeScan ? narrow(source.run, tests) : improve(source, below);
    for (Members test : tests) {
      result = new Filter(result, forProbing(test, source.run));
    }
    for (Stage stage : passed) {
      stage.input = result;
      result = stage instanceof Distinct && result.isDistinct() ? result : stage;
    }
    return result;
  }

  /**
   * Starts from the most selective of the tests, which it takes off the list, not from all nodes.
   */
  private static Operator narrow(Run run, List<Members> tests) {
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < tests.size(); i++) {
      if (tests.get(i).isListable()) {
        long unknown = run.snapshot().nodeCount() / 16;
        long size =
            tests.size() > 1 && tests.get(i) instanceof Reaching reaching
                ? reaching.estimatedSize().orElse(unknown)
                : unknown;
        if (size < least) {
          best = i;
          least = size;
        }
      }
    }
    if (best >= 0) {
      return new Seek(run, forListing(tests.remove(best), run));
    }
    Hop rarest = null;
    for (Members test : tests) {
      if (test instanceof Reaching reaching
          && reaching.walk.parts().get(0) instanceof Hop hop
          && (rarest == null || hop.statementCount() < rarest.statementCount())) {
        rarest = hop;
      }
    }
    return new NodeScan(run, rarest);
  }

  private static Members forListing(Members members, Run run) {
    if (members instanceof Reaching reaching && reaching.target instanceof Members.Yielded) {
      return new Reaching(run, reaching.walk, forListing(reaching.target, run));
    }
    return members instanceof Members.Yielded yielded
        ? new Members.Yielded(improve(yielded.query, Need.SET))
        : members;
  }

  /** Asks a subquery about each node, where that can be cheaper than computing all of it. */
  private static Members forProbing(Members members, Run run) {
    if (members instanceof Members.Outside outside) {
      return new Members.Outside(forProbing(outside.set(), run));
    }
    if (members instanceof Reaching reaching && reaching.target instanceof Members.Yielded) {
      return new Reaching(run, reaching.walk, forProbing(reaching.target, run));
    }
    if (!(members instanceof Members.Yielded yielded)) {
      return members;
    }
    if (yielded.query instanceof Reach reach && reach.walk instanceof Loop loop) {
      return new Reaching(run, loop.inverse(), new Members.Yielded(improve(reach.input, Need.SET)));
    }
    List<Members> tests = new ArrayList<>();
    Operator source = yielded.query;
    while (source instanceof Filter || source instanceof Distinct) {
      if (source instanceof Filter filter) {
        tests.add(0, filter.members);
      }
      source = ((Stage) source).input;
    }
    if (!(source instanceof NodeScan)) {
      return forListing(members, run);
    }
    tests.replaceAll(test -> forProbing(test, run));
    tests.add(0, Members.Any.NODE);
    return new Members.Common(tests);
  }
}
