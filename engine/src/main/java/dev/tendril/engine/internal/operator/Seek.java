package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes of a listable set, ascending: what filtering a scan of all nodes would yield. */
final class Seek extends Operator {
  private final Members members;
  private final Pace pace = new Pace();
  private int @Nullable [] sorted;
  private int next;

  Seek(Run run, Members members) {
    super(run, Schema.NODES);
    this.members = members;
  }

  @Override
  protected @Nullable Batch produce() {
    if (sorted == null) {
      sorted = members.list().toIntArray();
      Arrays.sort(sorted);
    }
    IntArrayList nodes = new IntArrayList();
    for (int wanted = pace.next(); next < sorted.length && nodes.size() < wanted; next++) {
      if (sorted[next] >= 0 && (next == 0 || sorted[next] != sorted[next - 1])) {
        nodes.add(sorted[next]);
      }
    }
    return nodes.isEmpty() ? null : Batch.of(nodes);
  }

  @Override
  boolean isDistinct() {
    return true;
  }

  @Override
  public List<Operator> subqueries() {
    return members.subqueries();
  }

  @Override
  public String describe() {
    return "Seek " + members;
  }
}
