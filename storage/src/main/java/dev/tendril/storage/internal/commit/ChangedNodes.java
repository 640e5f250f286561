package dev.tendril.storage.internal.commit;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.CommitCheck;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.overlay.Change;
import dev.tendril.storage.internal.table.Relation;
import dev.tendril.storage.internal.table.RowIndex;
import dev.tendril.storage.internal.table.Segment;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a {@link CommitCheck} has yet to see. It notes none while the check does not
 * apply.
 */
final class ChangedNodes {
  /** After a larger import all nodes are checked, so that the set stays small. */
  private static final int MOST_NOTED = 200_000;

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

  /** Notes the sources of what an import has added or removed, unless they are many. */
  void noteLoad(Segment loaded) {
    for (Segment.Statements part :
        Arrays.asList(loaded.added(true), loaded.added(false), loaded.removed(false))) {
      all |= part != null && (!applies || nodes.size() + part.relations().count() > MOST_NOTED);
      for (int predicate = 0;
          !all && part != null && predicate < part.relations().predicateLimit();
          predicate++) {
        Relation relation = part.relations().get(predicate);
        if (relation != null) {
          noteSources(relation.forward().index());
        }
      }
    }
  }

  private void noteSources(RowIndex rows) {
    for (int slot = 0; slot < rows.slots(); slot++) {
      if (rows.start(slot) < rows.start(slot + 1)) {
        nodes.add(rows.key(slot));
      }
    }
  }

  void check(Snapshot state, Monitor monitor) {
    if (check != null && applies && (all || !nodes.isEmpty())) {
      check.check(state, all ? null : nodes, monitor);
    }
  }
}
