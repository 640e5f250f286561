package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;

/** Finds the nodes that stand for another: an {@code alt_id}, or a term's id kept as a name. */
public final class AlternativeIds {
  private final Scope scope;
  private final Snapshot snapshot;
  private final Rows owners;

  public AlternativeIds(Scope scope) {
    this.scope = scope;
    snapshot = scope.run().snapshot();
    owners = snapshot.values(Selection.of(scope.catalog().alternativeId()), Direction.IN);
  }

  /** Returns the term that a node stands for, which is mostly the node itself. */
  public int termOf(int id) {
    Node node = snapshot.node(id);
    // A table that came before its ontology knew no prefix, and so stored the id as a name.
    Node iri = node instanceof Name ? scope.operands().iriIn(node.text()) : node;
    if (!(iri instanceof Iri)) {
      return id;
    }
    for (String spelling :
        Arrays.asList(OboIds.id(iri.text()), scope.run().prefixes().print(node), iri.text())) {
      for (int literal : spelling == null ? new int[0] : snapshot.literalsSpelled(spelling)) {
        if (owners.moveTo(literal) > 0) {
          return owners.get(0);
        }
      }
    }
    int termId = snapshot.nodeId(iri);
    return termId == ABSENT ? id : termId;
  }
}
