package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the predicate that a write changes. Reading forgives a letter's case and follows labels,
 * which would make a write replace a property of another name.
 */
public final class WriteNames {
  private final Snapshot snapshot;
  private final Catalog catalog;
  private final Operands operands;

  WriteNames(Catalog catalog, Operands operands) {
    this.snapshot = catalog.snapshot();
    this.catalog = catalog;
    this.operands = operands;
  }

  /** Returns the property to set or remove on a node: the one of this very name, or a new one. */
  public Node property(Operand name) {
    return find(operands.bind(name), this::isOnNodes, false);
  }

  /**
   * Returns the predicate of an edge to add or remove: the one with this very name or label, or a
   * new one.
   */
  public Node relation(Operand name) {
    return find(operands.bind(name), this::isOnNodes, true);
  }

  /** Returns the edge property to set or remove: the one of this very name, or a new one. */
  public Node edgeKey(Operand name) {
    Operand bound = operands.bind(name);
    int[] keys = snapshot.edgePropertyKeys();
    Node known = known(bound, id -> Arrays.binarySearch(keys, id) >= 0, false);
    return known != null ? known : property(bound);
  }

  private boolean isOnNodes(int predicate) {
    return snapshot.edgeCount(predicate) > 0 || snapshot.valueCount(predicate) > 0;
  }

  private Node find(Operand bound, IntPredicate inUse, boolean byLabel) {
    Node known = known(bound, inUse, byLabel);
    if (known != null) {
      return known;
    }
    String name = Operands.plainText(bound);
    if ("label".equals(name) || "is_a".equals(name)) {
      return "label".equals(name) ? Vocabulary.LABEL : Vocabulary.SUBCLASS_OF;
    }
    Node iri = name == null ? null : operands.iriIn(name);
    // Text with an unknown prefix, such as "score: raw", is a name.
    boolean isIri =
        iri != null && (!iri.text().equals(name) || iri.text().matches("(?s)urn:.*|.*://.*"));
    return isIri ? requireNonNull(iri) : operands.node(bound);
  }

  private @Nullable Node known(Operand bound, IntPredicate inUse, boolean byLabel) {
    Node exact = operands.node(bound);
    String name = Operands.plainText(bound);
    if (inUse.test(snapshot.predicateId(exact))) {
      return exact;
    }
    if (name == null) {
      return null;
    }
    Node meant = name.equals("is_a") ? Vocabulary.SUBCLASS_OF : operands.iriIn(name);
    if (meant != null && inUse.test(snapshot.predicateId(meant))) {
      return meant;
    }
    List<Node> matches = new ArrayList<>();
    for (int id : catalog.withShortName(name).toIntArray()) {
      if (inUse.test(id)
          && snapshot.predicate(id) instanceof Iri iri
          && (isCalled(iri, name) || (byLabel && snapshot.edgeCount(id) > 0))) {
        matches.add(iri);
      }
    }
    if (matches.size() > 1) {
      List<String> spelled = matches.stream().map(snapshot.prefixes()::print).sorted().toList();
      throw Run.error(
          bound.at(),
          "'%s' fits several predicates. Write %s.".formatted(name, Spelling.either(spelled)));
    }
    return matches.isEmpty() ? null : matches.get(0);
  }

  /** Tells whether a name is an IRI's local name or its OBO shorthand, letter for letter. */
  private boolean isCalled(Iri predicate, String name) {
    int node = snapshot.nodeId(predicate);
    int shorthand = snapshot.literalId(Literal.of(name));
    int key = snapshot.predicateId(Vocabulary.SHORTHAND);
    return Catalog.localName(predicate.text()).equals(name)
        || (node != ABSENT
            && shorthand != ABSENT
            && snapshot.graphsOfValue(node, key, shorthand).length > 0);
  }
}
