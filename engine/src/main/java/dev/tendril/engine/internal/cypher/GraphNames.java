package dev.tendril.engine.internal.cypher;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.catalog.Relationship;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.engine.internal.function.NodeProperty;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.PredicateNames;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.traversal.Operand;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds the predicates that keys, types and labels name. One that is not there yet is what a write
 * would add, so that a later stage reads what an earlier one wrote.
 */
final class GraphNames {
  private final Scope scope;
  private final boolean warns;

  GraphNames(Scope scope, boolean warns) {
    this.scope = scope;
    this.warns = warns;
  }

  /** Other languages forgive the letter case of these two. */
  private static boolean isMiscased(String name) {
    return (name.equalsIgnoreCase("weight") || name.equalsIgnoreCase("label"))
        && !name.equals(name.toLowerCase(Locale.ROOT));
  }

  /** Returns {@link CypherForms#VALUE} of an owner. */
  Expr.Call property(Expr owner, StaticType type, String key, Position at) {
    boolean onNodes =
        (type == StaticType.NODE || type == StaticType.ANY) && !NodeLabels.isReserved(key);
    boolean onEdges = type == StaticType.EDGE || type == StaticType.ANY;
    return new Expr.Call(
        CypherForms.VALUE,
        List.of(
            owner,
            Constant.string(key),
            onNodes ? key(key, false, type, at) : Expr.nothing(),
            onEdges ? key(key, true, type, at) : Expr.nothing()),
        at);
  }

  private Expr key(String key, boolean onEdges, StaticType owner, Position at) {
    Operand name = Operands.of(key, owner == StaticType.ANY ? Position.NONE : at);
    PredicateNames names = scope.predicates();
    boolean loud = warns && owner != StaticType.ANY && (onEdges || !key.equals(NodeProperty.ID));
    try {
      int id =
          isMiscased(key)
              ? ABSENT
              : onEdges
                  ? (loud ? names.edgeKey(name) : names.findEdgeKey(name))
                  : (loud ? names.resolve(name) : names.find(name)).predicate();
      return id != ABSENT
          ? scope.catalog().constant(id)
          : Values.constantOf(
              onEdges ? names.writes().edgeKey(name) : names.writes().property(name));
    } catch (QueryException ambiguous) {
      if (owner != StaticType.ANY) {
        throw ambiguous;
      }
      // The owner may well be a map.
      return Constant.string(String.valueOf(ambiguous.getMessage()));
    }
  }

  Constant typeToWrite(String type, Position at) {
    return Values.constantOf(scope.predicates().writes().relation(Operands.of(type, at)));
  }

  /** Returns the step along edges of some types, or with none along all. */
  RoutePattern.Step step(List<String> types, RoutePattern.Way way, Position at) {
    Set<Constant> predicates = new LinkedHashSet<>();
    Constant blankFree = null;
    for (String type : types) {
      Operand name = Operands.of(type, at);
      Relationship found =
          isMiscased(type)
              ? null
              : warns ? scope.predicates().resolve(name) : scope.predicates().find(name);
      Constant predicate =
          (found == null || found.predicate() == ABSENT)
              ? typeToWrite(type, at)
              : scope.catalog().constant(found.predicate());
      predicates.add(predicate);
      blankFree = (found != null && found.blankFree()) ? predicate : blankFree;
    }
    return new RoutePattern.Step(
        List.copyOf(predicates), types.isEmpty(), way, blankFree, Constant.TRUE, null);
  }

  /**
   * Returns a pattern for each kind of statement that gives some node a label, and at least one.
   */
  List<Plan> labelled(Var node, String label, boolean mayBeNew) {
    Snapshot snapshot = scope.run().snapshot();
    List<Plan> sources = new ArrayList<>();
    int literal = snapshot.literalId(Literal.of(label));
    for (Node property : NodeLabels.PROPERTIES) {
      int id = snapshot.predicateId(property);
      if ((mayBeNew && property.equals(NodeLabels.LABELS))
          || (literal != ABSENT
              && id != ABSENT
              && snapshot.values(Selection.of(id), Direction.IN).moveTo(literal) > 0)) {
        sources.add(statement(node, property, Constant.string(label)));
      }
    }
    // A table's column of labels may have been read as numbers.
    for (int other : snapshot.literalsSpelled(label)) {
      for (Node property : other == literal ? List.<Node>of() : NodeLabels.PROPERTIES) {
        if (snapshot
                .values(Selection.of(snapshot.predicateId(property)), Direction.IN)
                .moveTo(other)
            > 0) {
          sources.add(statement(node, property, Values.constantOf(snapshot.literal(other))));
        }
      }
    }
    for (Node type : scope.catalog().classes().getOrDefault(label, List.of())) {
      sources.add(statement(node, Vocabulary.TYPE, Values.constantOf(type)));
    }
    if (sources.isEmpty() && warns) {
      scope
          .run()
          .warn(
              () ->
                  "Unknown label "
                      + label
                      + "."
                      + Spelling.suggest(label, NodeLabels.inUse(scope.catalog())));
    }
    return sources.isEmpty()
        ? List.of(statement(node, NodeLabels.LABELS, Constant.string(label)))
        : sources;
  }

  private static Plan statement(Var node, Node predicate, Constant value) {
    return new Plan.Match(node, Values.constantOf(predicate), value, Graphs.ALL);
  }

  /** Tells whether an edge of a step is known by its two ends. */
  boolean isSimple(RoutePattern.Step step) {
    Snapshot snapshot = scope.run().snapshot();
    int id =
        (step.negated() || step.predicates().size() > 1 || step.way() == RoutePattern.Way.BOTH)
            ? ABSENT
            : scope.catalog().predicateId(step.predicates().get(0));
    return id != ABSENT && !snapshot.mayRepeat(id) && snapshot.undirectedCount(id) == 0;
  }
}
