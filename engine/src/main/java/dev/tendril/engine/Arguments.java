package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.naming.WriteNames;
import dev.tendril.importers.internal.Ids;
import dev.tendril.querylang.Position;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import java.util.stream.Stream;

/** Reads the objects that stand for nodes, predicates and values in calls on single elements. */
final class Arguments {
  private Arguments() {}

  /** Returns the node that an argument names, whether or not it is stored. */
  static Node node(Snapshot snapshot, Object node) {
    if (node instanceof NodeHandle handle) {
      return snapshot.node(id(snapshot, handle));
    }
    if (node instanceof Node given) {
      return given;
    }
    if (!(node instanceof String
        || node instanceof Integer
        || node instanceof Long
        || node instanceof UUID)) {
      throw new IllegalArgumentException(
          "A node is a String, a whole number, a UUID, a Node or a NodeHandle, not a "
              + node.getClass().getName());
    }
    String text = node.toString();
    if (text.indexOf(':') < 0) {
      return new Name(text);
    }
    Node meant =
        text.startsWith("_:") ? new Blank(text.substring(2)) : Ids.node(text, snapshot.prefixes());
    return Stream.of(new Name(text), meant, Node.ofIri(text))
        .filter(reading -> snapshot.nodeId(reading) != ABSENT)
        .findFirst()
        .orElse(meant);
  }

  /** Returns a node's id, or {@link Snapshot#ABSENT}. */
  static int find(Snapshot snapshot, Object node) {
    return node instanceof NodeHandle handle
        ? id(snapshot, handle)
        : snapshot.nodeId(node(snapshot, node));
  }

  /** Returns the id of a node that must be there. */
  static int existing(Snapshot snapshot, Object node) {
    int id = find(snapshot, node);
    if (id == ABSENT) {
      throw new MissingNodeException(snapshot.prefixes().print(node(snapshot, node)));
    }
    return id;
  }

  private static int id(Snapshot snapshot, NodeHandle handle) {
    requireSameStore(snapshot, handle, "node");
    // The id of a node that was never committed may have gone to another.
    if (!snapshot.hasNode(handle.id()) || !snapshot.node(handle.id()).equals(handle.node())) {
      throw new RemovedException("node " + snapshot.prefixes().print(handle.node()));
    }
    return handle.id();
  }

  static StoredEdge edge(Snapshot snapshot, EdgeHandle handle) {
    requireSameStore(snapshot, handle, "edge");
    StoredEdge edge = snapshot.edge(handle.id());
    if (edge == null) {
      throw new RemovedException("edge " + handle.id());
    }
    return edge;
  }

  private static void requireSameStore(Snapshot snapshot, Record handle, String what) {
    if (Handles.isForeign(handle, snapshot)) {
      throw new DifferentGraphsException(what);
    }
  }

  static WriteNames writeNames(Snapshot snapshot) {
    return scope(new Catalog(snapshot)).predicates().writes();
  }

  /** Returns the predicate that a query would find by this name, or else a new one. */
  static Node predicate(Catalog catalog, Object predicate) {
    return predicate instanceof Node given
        ? given
        : scope(catalog).predicates().forReading(Operands.of(predicate, Position.NONE));
  }

  /**
   * Returns the edge property that a query would find by the name {@code key}, or else a new one.
   */
  static Node key(Catalog catalog, String key) {
    int id = scope(catalog).predicates().findEdgeKey(Operands.of(key, Position.NONE));
    return id == ABSENT ? predicate(catalog, key) : catalog.snapshot().predicate(id);
  }

  static Literal value(Object value) {
    if (value instanceof Literal literal) {
      return literal;
    } else if (value instanceof String text) {
      return Literal.of(text);
    } else if (value instanceof Double || value instanceof Float) {
      return Literal.of(
          value instanceof Double exact ? exact : Double.parseDouble(value.toString()));
    } else if (value instanceof BigDecimal decimal) {
      return Literal.typed(decimal.toPlainString(), Vocabulary.DECIMAL);
    } else if (value instanceof Integer
        || value instanceof Long
        || value instanceof Short
        || value instanceof Byte
        || value instanceof BigInteger) {
      return Literal.typed(value.toString(), Vocabulary.INTEGER);
    } else if (value instanceof Boolean truth) {
      return Literal.of(truth);
    } else if (value instanceof LocalDate date) {
      return Literal.of(date);
    } else if (value instanceof Instant instant) {
      return Literal.of(instant);
    } else if (value instanceof UUID) {
      return Literal.of(value.toString());
    } else if (value instanceof float[] vector) {
      return Literal.of(vector);
    }
    throw new IllegalArgumentException(
        "A value is a Literal, String, Number, Boolean, LocalDate, Instant, UUID or float[], not a "
            + value.getClass().getName());
  }

  private static Scope scope(Catalog catalog) {
    return Scope.of(catalog, QueryOptions.defaults());
  }
}
