package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.engine.internal.table.TermSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes of one table and then those of another, each once. */
final class Union extends Stage {
  Operator other;
  private final TermSet seen;

  Union(Operator input, Operator other) {
    super(input, Schema.NODES);
    this.other = other;
    seen = new TermSet(run.snapshot());
  }

  @Override
  protected @Nullable Batch produce() {
    Batch batch = input.next();
    Operator side = batch != null ? input : other;
    batch = batch != null ? batch : other.next();
    if (batch == null) {
      return null;
    }
    IntArrayList fresh = new IntArrayList();
    seen.addAll(side.nodesOf(batch), fresh);
    return Batch.of(fresh);
  }

  @Override
  boolean isDistinct() {
    return true;
  }

  @Override
  public List<Operator> subqueries() {
    return List.of(other);
  }

  @Override
  public String describe() {
    return "Union with the subquery";
  }
}
