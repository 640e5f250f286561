package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.DistinctRows;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.engine.internal.table.TermSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps the first of equal rows. */
final class Distinct extends Stage {
  private final TermSet terms;
  private final DistinctRows rows;

  Distinct(Operator input) {
    super(input, input.schema());
    terms = new TermSet(run.snapshot());
    int[] all = new int[schema().width()];
    Arrays.setAll(all, i -> i);
    rows = new DistinctRows(schema(), all);
  }

  @Override
  protected @Nullable Batch produce() {
    Batch batch = input.next();
    if (batch == null) {
      return null;
    }
    IntArrayList ids = schema().isNodesOnly() ? batch.ids(0) : null;
    IntArrayList kept = new IntArrayList();
    for (int row = 0; row < batch.size(); row++) {
      boolean fresh =
          (ids != null && ids.getInt(row) != TermIds.EMPTY)
              ? terms.add(ids.getInt(row))
              : rows.size() == rows.add(batch, row);
      if (fresh) {
        kept.add(row);
      }
    }
    return batch.keep(kept);
  }

  @Override
  boolean isDistinct() {
    return true;
  }

  @Override
  public String describe() {
    return "Unique";
  }
}
