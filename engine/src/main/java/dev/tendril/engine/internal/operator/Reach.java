package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.path.Loop;
import dev.tendril.engine.internal.path.Walk;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.engine.internal.table.TermSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Follows a path from a whole frontier, and yields each term that it reaches once. */
final class Reach extends Stage {
  final Walk walk;
  private final Pace pace = new Pace();
  private Loop.@Nullable Levels levels;
  private Walk.@Nullable Search search;

  Reach(Operator input, Walk walk) {
    super(input, Schema.NODES);
    this.walk = walk;
  }

  @Override
  protected @Nullable Batch produce() {
    if (walk instanceof Loop loop) {
      if (levels == null) {
        levels = loop.levels(input.drainNodes());
      }
      IntArrayList terms = levels.next(pace.next());
      return terms.isEmpty() ? null : Batch.of(terms);
    }
    if (search == null) {
      search = walk.search(new TermSet(run.snapshot()), walk.repeats());
    }
    IntArrayList frontier = frontier();
    if (frontier == null) {
      return null;
    }
    IntArrayList reached = new IntArrayList();
    search.step(frontier, 0, frontier.size(), reached);
    return Batch.of(reached);
  }

  /** A bounded repetition searches anew for each frontier, so it gets all the starts at once. */
  private @Nullable IntArrayList frontier() {
    if (walk.repeats()) {
      IntArrayList all = input.drainNodes();
      return all.isEmpty() ? null : all;
    }
    Batch batch = input.next();
    return batch == null ? null : input.nodesOf(batch);
  }

  @Override
  boolean yieldsSet() {
    return walk instanceof Loop && run.options().usesPlanner();
  }

  @Override
  TermSet produceSet() {
    return walk.reachSet(input.drainNodes());
  }

  @Override
  boolean isDistinct() {
    return true;
  }

  @Override
  public String describe() {
    return "Reach " + walk;
  }
}
