package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.engine.internal.table.TermSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Yields a table, a batch at a time, once. */
public abstract class Operator {
  protected final Run run;
  private final Schema schema;
  private boolean ended;
  private long rows;
  private long nanos;

  protected Operator(Run run, Schema schema) {
    this.run = run;
    this.schema = schema;
  }

  public final Schema schema() {
    return schema;
  }

  /** Returns the next rows, of which there may be none this time, or null at the end. */
  protected abstract @Nullable Batch produce();

  /** Returns this operator's line in a plan. */
  public abstract String describe();

  /** Returns the operator whose rows flow into this one, if there is one. */
  public @Nullable Operator input() {
    return null;
  }

  /** Returns the other queries that this operator consults. */
  public List<Operator> subqueries() {
    return List.of();
  }

  /** Tells whether it is certain that no two rows are equal. */
  boolean isDistinct() {
    return false;
  }

  /**
   * Tells whether its rows are distinct nodes that {@link #produceSet} finds without listing them.
   */
  boolean yieldsSet() {
    return false;
  }

  /** Computes the set of all its nodes, in place of any rows. */
  TermSet produceSet() {
    throw new AssertionError("Yields no set: " + describe());
  }

  /** Returns the whole table of an operator that {@link #yieldsSet}. */
  final TermSet drainSet() {
    long start = run.isProfiling() ? System.nanoTime() : 0;
    TermSet set = produceSet();
    ended = true;
    run.spend(set.size() + 1);
    if (run.isProfiling()) {
      nanos += System.nanoTime() - start;
      rows += set.size();
    }
    return set;
  }

  /** Returns at least one more row, or null from the end on. */
  public final @Nullable Batch next() {
    long start = run.isProfiling() ? System.nanoTime() : 0;
    Batch batch = null;
    while (!ended && (batch == null || batch.size() == 0)) {
      batch = produce();
      ended = batch == null;
      run.spend(batch == null ? 1 : batch.size() + 1L);
    }
    if (run.isProfiling()) {
      nanos += System.nanoTime() - start;
      rows += batch == null ? 0 : batch.size();
    }
    return batch;
  }

  /** Returns all that is left of the node column, without its empty cells. */
  public final IntArrayList drainNodes() {
    IntArrayList terms = new IntArrayList();
    for (Batch batch = next(); batch != null; batch = next()) {
      IntArrayList nodes = nodesOf(batch);
      terms.addElements(terms.size(), nodes.elements(), 0, nodes.size());
    }
    return terms;
  }

  /** Returns the node cells of one of its batches, but for empty ones. Nobody may change them. */
  final IntArrayList nodesOf(Batch batch) {
    IntArrayList cells = batch.ids(schema.nodeColumn());
    if (cells.contains(TermIds.EMPTY)) {
      cells = new IntArrayList(cells);
      cells.removeIf(term -> term == TermIds.EMPTY);
    }
    return cells;
  }

  /** Returns how many rows it has yielded under {@code PROFILE}. */
  public final long rows() {
    return rows;
  }

  /** Returns how long that took, with the time of the operators it called. */
  public final long nanos() {
    return nanos;
  }
}
