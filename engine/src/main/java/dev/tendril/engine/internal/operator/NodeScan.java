package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.path.Hop;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Every node, ascending. */
final class NodeScan extends Operator {
  private final Pace pace = new Pace();
  private final @Nullable Hop required;
  private int next;

  /** Given a step, the scan may pass over nodes from which it leads nowhere. */
  NodeScan(Run run, @Nullable Hop required) {
    super(run, Schema.NODES);
    this.required = required;
  }

  @Override
  protected @Nullable Batch produce() {
    Snapshot snapshot = run.snapshot();
    int limit = snapshot.nodeLimit();
    boolean gapless = snapshot.nodeCount() == limit;
    int wanted = pace.next();
    IntArrayList nodes = new IntArrayList(wanted);
    for (; nodes.size() < wanted && next < limit; next++) {
      if (required != null) {
        next = Math.min(limit - 1, required.nextStart(next));
      }
      if (gapless || snapshot.hasNode(next)) {
        nodes.add(next);
      }
    }
    return nodes.isEmpty() ? null : Batch.of(nodes);
  }

  boolean isComplete() {
    return required == null;
  }

  @Override
  boolean isDistinct() {
    return true;
  }

  @Override
  public String describe() {
    return required == null ? "Scan all nodes" : "Scan the nodes that have " + required;
  }
}
