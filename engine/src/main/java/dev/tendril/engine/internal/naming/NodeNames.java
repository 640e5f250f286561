package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.table.IdSet;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** Finds the stored node that an operand names. */
public final class NodeNames {
  private final Run run;
  private final Snapshot snapshot;
  private final Catalog catalog;
  private final Operands operands;
  private int unknown;

  NodeNames(Run run, Catalog catalog, Operands operands) {
    this.run = run;
    this.snapshot = run.snapshot();
    this.catalog = catalog;
    this.operands = operands;
  }

  /** Returns a node's id, or with a warning {@link Snapshot#ABSENT}. */
  public int resolve(Operand operand) {
    Operand bound = operands.bind(operand);
    int id = find(bound);
    if (id == ABSENT) {
      Node wanted = meant(bound);
      boolean suggest = unknown++ < NearNodes.MOST_SEARCHES;
      run.warn(
          () ->
              "Unknown node %s.%s"
                  .formatted(
                      run.prefixes().print(wanted),
                      suggest ? new NearNodes(snapshot, run.prefixes()).suggest(wanted) : ""));
    }
    return id;
  }

  /** Returns the ids of those that are stored, each once. A collection stands for its members. */
  public IntArrayList resolveAll(List<Operand> nodes) {
    IntArrayList ids = new IntArrayList(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      List<Operand> members = operands.members(nodes.get(i));
      for (int k = 0; k < members.size(); k++) {
        int id = resolve(members.get(k));
        if (id != ABSENT) {
          ids.add(id);
        }
      }
    }
    if (ids.size() < 2) {
      return ids;
    }
    IntArrayList distinct = new IntArrayList(ids.size());
    new IdSet(snapshot).addAll(ids, distinct);
    return distinct;
  }

  /** Returns the id for a bound operand, or without a warning {@link Snapshot#ABSENT}. */
  public int find(Operand operand) {
    Node node = operands.node(operand);
    int id = snapshot.nodeId(node);
    if (id == ABSENT && operand instanceof Operand.Text) {
      node = meant(operand);
      id =
          node instanceof Name name && name.text().equals(Operands.plainText(operand))
              ? ABSENT
              : snapshot.nodeId(node);
    }
    return catalog.alternativeId() != ABSENT && node instanceof Iri ? primary(node, id) : id;
  }

  private Node meant(Operand operand) {
    Node iri = operand instanceof Operand.Text text ? operands.iriIn(text.text()) : null;
    return iri != null ? iri : operands.node(operand);
  }

  /**
   * Leads an {@code alt_id} to its term. The OWL form of an ontology keeps a stub without a label
   * for each merged term, so being stored does not make an id a term of its own.
   */
  private int primary(Node node, int id) {
    String oboId = OboIds.id(node.text());
    if (oboId == null) {
      return id;
    }
    for (int literal : snapshot.literalsSpelled(oboId)) {
      Rows terms = snapshot.values(Selection.of(catalog.alternativeId()), Direction.IN);
      if (terms.moveTo(literal) > 0 && terms.get(0) != id && !hasLabel(id)) {
        int termId = terms.get(0);
        run.warn(
            () ->
                "%s is an alternative id of %s, which is used instead."
                    .formatted(oboId, run.prefixes().print(snapshot.node(termId))));
        return termId;
      }
    }
    return id;
  }

  private boolean hasLabel(int id) {
    return id != ABSENT
        && snapshot
                .values(Selection.of(snapshot.predicateId(Vocabulary.LABEL)), Direction.OUT)
                .moveTo(id)
            > 0;
  }
}
