package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.CommitCheck;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.overlay.Change;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a {@link CommitCheck} has yet to see. It notes none while the check does not
 * apply.
 */
final class ChangedNodes {
  private final @Nullable CommitCheck check;
  private final IntSet nodes = new IntOpenHashSet(0);
  private boolean applies;
  private boolean all;

  ChangedNodes(@Nullable CommitCheck check, Snapshot start) {
    this.check = check;
    applies = check != null && check.appliesTo(start);
  }

  void note(Change change) {
    if (change instanceof Change.SetObject) {
      applies = check != null;
    } else if (applies && change instanceof Change.SetValue set) {
      nodes.add(set.source());
    } else if (applies && change instanceof Change.PutEdge put) {
      nodes.add(put.edge().source());
    }
  }

  /** Returns these, once a part of the transaction has ended that may have made the check apply. */
  ChangedNodes goingOnAfter(ChangedNodes part) {
    applies |= part.applies;
    return this;
  }

  void noteLoad() {
    all = true;
  }

  void check(Snapshot state, Monitor monitor) {
    if (check != null && applies && (all || !nodes.isEmpty())) {
      check.check(state, all ? null : nodes, monitor);
    }
  }
}
