package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.engine.internal.table.TermSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the rows whose node is in a set. An empty cell is in none. */
final class Filter extends Stage {
  final Members members;

  Filter(Operator input, Members members) {
    super(input, input.schema());
    this.members = members;
  }

  @Override
  protected @Nullable Batch produce() {
    Batch batch = input.next();
    if (batch == null) {
      return null;
    }
    IntArrayList terms = batch.ids(schema().nodeColumn());
    IntArrayList kept = new IntArrayList(batch.size());
    boolean keepsEmpty = members instanceof Members.Outside;
    for (int row = 0; row < batch.size(); row++) {
      int term = terms.getInt(row);
      if (term == TermIds.EMPTY ? keepsEmpty : members.contains(term)) {
        kept.add(row);
      }
    }
    return batch.keep(kept);
  }

  @Override
  boolean yieldsSet() {
    return input.yieldsSet();
  }

  @Override
  TermSet produceSet() {
    TermSet terms = input.drainSet();
    return terms.size() == 0 ? terms : members.sift(terms, true, run);
  }

  @Override
  boolean isDistinct() {
    return input.isDistinct();
  }

  @Override
  public List<Operator> subqueries() {
    return members.subqueries();
  }

  @Override
  public String describe() {
    return "Filter " + members;
  }
}
