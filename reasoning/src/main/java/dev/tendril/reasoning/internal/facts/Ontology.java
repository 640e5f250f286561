package dev.tendril.reasoning.internal.facts;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads single statements of a snapshot, by prefixed names such as {@code owl:onProperty}. */
public final class Ontology {
  private static final Map<String, String> NAMESPACES =
      Map.of(
          "rdf",
          Vocabulary.RDF,
          "rdfs",
          Vocabulary.RDFS,
          "owl",
          Vocabulary.OWL,
          "swrl",
          "http://www.w3.org/2003/11/swrl#");

  private final Snapshot snapshot;
  private final Map<String, Rows> forward = new HashMap<>();

  /** Receives the two ends of an edge. */
  public interface Pairs {
    void accept(int subject, int object);
  }

  public Ontology(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  public static Iri iri(String name) {
    int colon = name.indexOf(':');
    return new Iri(
        requireNonNull(NAMESPACES.get(name.substring(0, colon))) + name.substring(colon + 1));
  }

  /** Tells whether a node is a term of RDF, RDFS or OWL themselves. */
  public static boolean isBuiltIn(Node node) {
    return NAMESPACES.values().stream().anyMatch(node.text()::startsWith);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  /** Returns a node's id, or {@link Snapshot#ABSENT}. */
  public int id(String name) {
    return snapshot.nodeId(iri(name));
  }

  private Selection selection(String predicate) {
    return Selection.of(snapshot.predicateId(iri(predicate)));
  }

  /**
   * Counts the uses of the words that have any: a class's instances, or a predicate's statements.
   */
  public SortedMap<String, Long> countAll(List<String> words) {
    SortedMap<String, Long> counts = new TreeMap<>();
    for (String word : words) {
      int predicate = snapshot.predicateId(iri(word));
      long count =
          instances(word).length + snapshot.edgeCount(predicate) + snapshot.valueCount(predicate);
      if (count > 0) {
        counts.put(word, count);
      }
    }
    return counts;
  }

  public int[] objects(int subject, String predicate) {
    return row(
        forward.computeIfAbsent(predicate, name -> snapshot.edges(selection(name), Direction.OUT)),
        subject);
  }

  /** Returns the first object, or {@link Snapshot#ABSENT}. */
  public int object(int subject, String predicate) {
    int[] all = objects(subject, predicate);
    return all.length == 0 ? Snapshot.ABSENT : all[0];
  }

  /** Returns the first value, or null. */
  public @Nullable Literal value(int subject, String predicate) {
    Rows values = snapshot.values(selection(predicate), Direction.OUT);
    return values.moveTo(subject) == 0 ? null : snapshot.literal(values.get(0));
  }

  public int[] subjects(String predicate, int object) {
    return row(snapshot.edges(selection(predicate), Direction.IN), object);
  }

  public int[] instances(String type) {
    return subjects("rdf:type", id(type));
  }

  private static int[] row(Rows rows, int node) {
    int[] ends = new int[node == Snapshot.ABSENT ? 0 : rows.moveTo(node)];
    Arrays.setAll(ends, rows::get);
    return ends;
  }

  public void forEach(String predicate, Pairs visitor) {
    forEach(snapshot.predicateId(iri(predicate)), visitor);
  }

  public void forEach(int predicate, Pairs visitor) {
    Rows rows = snapshot.edges(Selection.of(predicate), Direction.OUT);
    for (int node = rows.nextRow(0); node != Rows.END; node = rows.nextRow(node + 1)) {
      for (int i = 0, length = rows.moveTo(node); i < length; i++) {
        if (rows.isSource(i)) {
          visitor.accept(node, rows.get(i));
        }
      }
    }
  }

  /** Returns the members of an RDF list, or none if it is malformed or holds a literal. */
  public IntList list(int head) {
    IntList members = new IntArrayList();
    IntSet seen = new IntOpenHashSet();
    int nil = id("rdf:nil");
    for (int cell = head; cell != nil || cell == Snapshot.ABSENT; cell = object(cell, "rdf:rest")) {
      int first = object(cell, "rdf:first");
      if (first == Snapshot.ABSENT || !seen.add(cell)) {
        return IntList.of();
      }
      members.add(first);
    }
    return members;
  }
}
