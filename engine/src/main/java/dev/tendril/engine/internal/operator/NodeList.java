package dev.tendril.engine.internal.operator;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Schema;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The nodes that a query lists. */
final class NodeList extends Operator {
  private static final int MOST_DESCRIBED = 5;

  private final IntArrayList nodes;
  private boolean done;

  /** Takes nodes that are distinct. */
  NodeList(Run run, IntArrayList nodes) {
    super(run, Schema.NODES);
    this.nodes = nodes;
  }

  @Override
  protected @Nullable Batch produce() {
    if (done) {
      return null;
    }
    done = true;
    return Batch.of(nodes);
  }

  @Override
  boolean isDistinct() {
    return true;
  }

  @Override
  public String describe() {
    return nodes
        .intStream()
        .limit(MOST_DESCRIBED)
        .mapToObj(node -> run.print(run.snapshot().node(node)))
        .collect(
            Collectors.joining(", ", "Nodes [", nodes.size() > MOST_DESCRIBED ? ", ...]" : "]"));
  }
}
