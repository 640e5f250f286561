package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Commit;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.StoredEdge;
import dev.tendril.storage.internal.overlay.Change;
import dev.tendril.storage.internal.overlay.Overlay;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers a transaction's {@link Commit#changedNodes}. */
final class TouchedNodes {
  private static final int MOST = 10_000;

  /** Null if nobody listens, or if any node may have changed. */
  private @Nullable Set<Node> nodes;

  TouchedNodes(boolean wanted) {
    nodes = wanted ? new LinkedHashSet<>() : null;
  }

  /** Hears of a change before {@code overlay} does, while what it removes can still be read. */
  void note(Change change, Overlay overlay) {
    if (nodes == null) {
      return;
    }
    StoreSnapshot now = overlay.peek();
    if (change instanceof Change.AddNode added) {
      add(added.node());
    } else if (change instanceof Change.RemoveNode removed) {
      add(now.node(removed.node()));
    } else if (change instanceof Change.SetValue set) {
      add(now.node(set.source()));
    } else if (change instanceof Change.PutEdge put) {
      add(now.node(put.edge().source()));
      add(now.node(put.edge().target()));
    } else if (change instanceof Change.RemoveEdge removed) {
      addEnds(removed.edge(), now);
    } else if (change instanceof Change.SetEdgeProperty set) {
      addEnds(set.edge(), now);
    }
  }

  private void addEnds(long id, StoreSnapshot now) {
    StoredEdge edge = now.edge(id);
    if (edge != null) {
      add(now.node(edge.source()));
      add(now.node(edge.target()));
    }
  }

  private void add(Node node) {
    if (nodes != null && nodes.add(node) && nodes.size() > MOST) {
      nodes = null;
    }
  }

  void noteLoad() {
    nodes = null;
  }

  @Nullable Set<Node> nodes() {
    return nodes == null ? null : Collections.unmodifiableSet(nodes);
  }
}
