package dev.tendril.engine.internal.naming;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.catalog.Relationship;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.querylang.traversal.PathExpression;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds the predicate that an operand names. The keys of edge properties are a vocabulary of their
 * own, so that edges with a {@code label} do not hide the nodes' {@code rdfs:label}.
 */
public final class PredicateNames {
  private static final String IS_A = "is_a";

  private final Run run;
  private final Snapshot snapshot;
  private final Catalog catalog;
  private final Operands operands;

  PredicateNames(Run run, Catalog catalog, Operands operands) {
    this.run = run;
    this.snapshot = run.snapshot();
    this.catalog = catalog;
    this.operands = operands;
  }

  /** Returns what a word in a path stands for, with a warning if that is nothing. */
  public Relationship resolve(Operand operand) {
    Operand bound = operands.bind(operand);
    Relationship found = find(bound);
    if (found.predicate() == ABSENT) {
      run.warn(() -> unknown(bound, false));
    }
    return found;
  }

  /**
   * Returns a path as it is, unless it reads as {@code ex:a/b} and so spells one predicate as that
   * prints, while {@code ex:a} is none.
   */
  public PathExpression rejoin(PathExpression path) {
    if (!(path instanceof PathExpression.Sequence sequence
        && sequence.parts().get(0) instanceof PathExpression.Link first
        && first.predicate() instanceof Operand.Prefixed start)) {
      return path;
    }
    StringBuilder local = new StringBuilder(start.local());
    for (PathExpression part : sequence.parts().subList(1, sequence.parts().size())) {
      String word =
          part instanceof PathExpression.Link link ? Operands.plainText(link.predicate()) : null;
      if (word == null) {
        return path;
      }
      local.append('/').append(word);
    }
    Node whole = run.prefixes().expand(start.prefix(), local.toString());
    return whole != null && inUse(whole, false) != ABSENT && find(start).predicate() == ABSENT
        ? new PathExpression.Link(new Operand.Constant(whole, start.at()))
        : path;
  }

  /** Returns the id of an edge property's key, or with a warning {@link Snapshot#ABSENT}. */
  public int edgeKey(Operand operand) {
    Operand bound = operands.bind(operand);
    int key = findEdgeKey(bound);
    if (key == ABSENT) {
      run.warn(() -> unknown(bound, true));
    }
    return key;
  }

  /**
   * Returns the id of the edge property that a bound {@code operand} names, or without a warning
   * {@link Snapshot#ABSENT}.
   */
  public int findEdgeKey(Operand operand) {
    return search(operand, true).predicate();
  }

  /** Returns the stricter rules by which writes find their predicates. */
  public WriteNames writes() {
    return new WriteNames(catalog, operands);
  }

  /** Returns the property that a write replaces. */
  public Node forWriting(Operand operand) {
    return writes().property(operand);
  }

  /** Returns the predicate that reading finds, or else the one that writing would add. */
  public Node forReading(Operand operand) {
    int id = find(operands.bind(operand)).predicate();
    return id != ABSENT ? snapshot.predicate(id) : forWriting(operand);
  }

  /** Returns what a bound operand stands for, without a warning. */
  public Relationship find(Operand operand) {
    String word = Operands.plainText(operand);
    // What a prefix stands for can differ from query to query.
    if (word != null && word.indexOf(':') >= 0) {
      return search(operand, false);
    }
    Object name = word != null ? word : operands.node(operand);
    Relationship found = catalog.recall(name);
    if (found == null) {
      found = search(operand, false);
      catalog.remember(name, found);
    }
    return found;
  }

  private Relationship search(Operand operand, boolean onEdges) {
    int id = inUse(operands.node(operand), onEdges);
    String name = Operands.plainText(operand);
    if (id == ABSENT && name != null) {
      Node iri = operands.iriIn(name);
      id = iri == null ? ABSENT : inUse(iri, onEdges);
      if (name.equals(IS_A) && inUse(Vocabulary.SUBCLASS_OF, onEdges) != ABSENT) {
        return new Relationship(snapshot.predicateId(Vocabulary.SUBCLASS_OF), true);
      }
      id = id == ABSENT ? byShortName(name, onEdges, operand.at()) : id;
      // Tables store these two in lower case, and people type them as the header has them.
      if (id == ABSENT && name.matches("(?!weight|label)(?i:weight|label)")) {
        return search(Operands.of(name.toLowerCase(Locale.ROOT), operand.at()), onEdges);
      }
    }
    return id == ABSENT ? Relationship.UNKNOWN : new Relationship(id, false);
  }

  private int byShortName(String name, boolean onEdges, Position at) {
    IntArrayList matches = new IntArrayList();
    for (int id : catalog.withShortName(name).toIntArray()) {
      if (isInUse(id, onEdges)) {
        matches.add(id);
      }
    }
    if (matches.size() > 1) {
      List<String> spelled = matches.intStream().mapToObj(this::print).sorted().toList();
      throw Run.error(
          at, "'%s' fits several predicates. Write %s.".formatted(name, Spelling.either(spelled)));
    }
    return matches.isEmpty() ? ABSENT : matches.getInt(0);
  }

  private int inUse(Node predicate, boolean onEdges) {
    int id = snapshot.predicateId(predicate);
    return id != ABSENT && isInUse(id, onEdges) ? id : ABSENT;
  }

  private boolean isInUse(int id, boolean onEdges) {
    return onEdges
        ? Arrays.binarySearch(snapshot.edgePropertyKeys(), id) >= 0
        : snapshot.edgeCount(id) > 0 || snapshot.valueCount(id) > 0;
  }

  private String unknown(Operand operand, boolean onEdges) {
    Set<String> candidates = new HashSet<>();
    for (int id = 0; id < snapshot.predicateLimit(); id++) {
      if (isInUse(id, onEdges)) {
        candidates.add(print(id));
      }
    }
    catalog
        .shortNames()
        .forEach(
            (name, ids) -> {
              if (ids.intStream().anyMatch(id -> isInUse(id, onEdges))) {
                candidates.add(name);
              }
            });
    if (inUse(Vocabulary.SUBCLASS_OF, onEdges) != ABSENT) {
      candidates.add(IS_A);
    }
    String written = run.prefixes().print(operands.node(operand));
    String hint =
        inUse(operands.node(operand), !onEdges) == ABSENT
            ? Spelling.suggest(written, candidates)
            : onEdges
                ? " Only nodes have it."
                : " Only edges have it: read it with E().Select(...).";
    return "Unknown %s %s.%s".formatted(onEdges ? "edge property" : "predicate", written, hint);
  }

  private String print(int predicate) {
    return run.prefixes().print(snapshot.predicate(predicate));
  }
}
