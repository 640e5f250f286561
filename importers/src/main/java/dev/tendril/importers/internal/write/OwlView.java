package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph read as OWL in RDF: its statements, and the shapes that blank nodes make of them. */
final class OwlView {
  /**
   * What is said of a subject.
   *
   * @param key the predicate as in {@code owl:onProperty}
   * @param id the object's, or {@link Snapshot#ABSENT} for a literal
   */
  record Said(Node predicate, String key, Term object, int id) {}

  /** A class that an OBO line can name: by a relation, a filler and perhaps qualifiers. */
  record Restriction(int relation, int filler, SortedMap<String, String> qualifiers) {}

  private static final Map<String, String> COUNTS =
      Map.of(
          "owl:qualifiedCardinality", "cardinality",
          "owl:minQualifiedCardinality", "minCardinality",
          "owl:maxQualifiedCardinality", "maxCardinality");

  private final ExportedGraph graph;
  private final Snapshot snapshot;
  private final Rows out;
  private final @Nullable Rows axioms;
  private final Map<Integer, Node> predicates = new HashMap<>();
  private final Map<Integer, String> keys = new HashMap<>();

  /** The blank nodes that have been looked at for the line in hand, and those of written lines. */
  private final IntArrayList visited = new IntArrayList();

  private final BitSet written = new BitSet();

  OwlView(ExportedGraph graph) {
    this.graph = graph;
    this.snapshot = graph.snapshot;
    this.out = snapshot.edges(Selection.ALL, Direction.OUT);
    int source = snapshot.predicateId(new Iri(Vocabulary.OWL + "annotatedSource"));
    this.axioms = source == ABSENT ? null : snapshot.edges(Selection.of(source), Direction.IN);
  }

  List<Said> about(int node) {
    List<Said> said = new ArrayList<>();
    for (int i = 0, degree = out.moveTo(node); i < degree; i++) {
      if (out.isSource(i) && graph.contains(out.get(i))) {
        said.add(said(out.predicate(i), snapshot.node(out.get(i)), out.get(i)));
      }
    }
    graph.facts(node).forEach(fact -> said.add(said(fact.key(), fact.value(), ABSENT)));
    return said;
  }

  private Said said(int predicateId, Term object, int id) {
    Node predicate = predicates.computeIfAbsent(predicateId, snapshot::predicate);
    return new Said(
        predicate, keys.computeIfAbsent(predicateId, unused -> key(predicate)), object, id);
  }

  /** A name may be spelled like any key, and is none. */
  private static String key(Node predicate) {
    return predicate instanceof Name name ? name.toIri() : Prefixes.NONE.print(predicate);
  }

  boolean isNamed(int node) {
    return node != ABSENT && !snapshot.isBlank(node);
  }

  /** Ends the look at one statement's blank nodes, which count as written if it was. */
  void settle(boolean wasWritten) {
    if (wasWritten) {
      visited.intStream().forEach(written::set);
    }
    visited.clear();
  }

  boolean isWritten(int blank) {
    return written.get(blank);
  }

  /** Returns what is said of a blank node, by key. Of any other node it returns nothing. */
  Map<String, Said> shape(int node) {
    Map<String, Said> shape = new HashMap<>();
    if (node != ABSENT && snapshot.isBlank(node)) {
      visited.add(node);
      about(node).forEach(said -> shape.put(said.key(), said));
    }
    return shape;
  }

  private static int id(Map<String, Said> shape, String key) {
    Said said = shape.get(key);
    return said == null ? ABSENT : said.id();
  }

  /** Returns the members of an RDF list, or none if it is malformed. */
  IntList list(int head) {
    IntList members = new IntArrayList();
    IntSet seen = new IntOpenHashSet();
    for (int cell = head; !isNamed(cell); ) {
      Map<String, Said> shape = shape(cell);
      if (!seen.add(cell) || id(shape, "rdf:first") == ABSENT) {
        return IntList.of();
      }
      members.add(id(shape, "rdf:first"));
      cell = id(shape, "rdf:rest");
    }
    return members;
  }

  /**
   * Returns the operands of an expression such as {@code owl:unionOf}, or none if it is not one.
   */
  IntList operands(int node, String operator) {
    return list(id(shape(node), operator));
  }

  /** Returns a restriction, or an intersection of several on one relation and filler, or null. */
  @Nullable Restriction restriction(int node) {
    IntList parts = operands(node, "owl:intersectionOf");
    Restriction all = null;
    for (int part : parts.isEmpty() ? IntList.of(node) : parts) {
      Restriction one = single(shape(part));
      if (one == null
          || (all != null && (all.relation != one.relation || all.filler != one.filler))) {
        return null;
      }
      if (all != null) {
        one.qualifiers.putAll(all.qualifiers);
      }
      all = one;
    }
    if (all != null && all.qualifiers.size() == 1) {
      all.qualifiers.remove("all_some");
    }
    return all;
  }

  private @Nullable Restriction single(Map<String, Said> shape) {
    SortedMap<String, String> qualifiers = new TreeMap<>();
    int filler = id(shape, "owl:onClass");
    COUNTS.forEach(
        (key, qualifier) -> {
          Said count = shape.get(key);
          if (count != null && count.object().text().matches("\\d{1,9}")) {
            qualifiers.put(qualifier, count.object().text());
          }
        });
    if (shape.containsKey("owl:someValuesFrom")) {
      filler = id(shape, "owl:someValuesFrom");
      qualifiers.put("all_some", "true");
    } else if (shape.containsKey("owl:allValuesFrom")) {
      filler = id(shape, "owl:allValuesFrom");
      qualifiers.putAll(isNamed(filler) ? Map.of("all_only", "true") : Map.of("cardinality", "0"));
      filler = isNamed(filler) ? filler : id(shape(filler), "owl:complementOf");
    }
    int relation = id(shape, "owl:onProperty");
    return isNamed(relation) && isNamed(filler) && !qualifiers.isEmpty()
        ? new Restriction(relation, filler, qualifiers)
        : null;
  }

  /** Returns, for each of a subject's statements, the {@code owl:Axiom} nodes that annotate it. */
  Map<List<Term>, IntList> axiomsOf(int subject) {
    Map<List<Term>, IntList> found = new HashMap<>();
    int[] nodes =
        axioms == null
            ? new int[0]
            : IntStream.range(0, axioms.moveTo(subject)).map(axioms::get).toArray();
    for (int axiom : nodes) {
      Map<String, Said> shape = graph.contains(axiom) ? shape(axiom) : Map.of();
      Said property = shape.get("owl:annotatedProperty");
      Said object = shape.get("owl:annotatedTarget");
      if (property != null && object != null) {
        found
            .computeIfAbsent(
                List.of(property.object(), object.object()), unused -> new IntArrayList())
            .add(axiom);
      }
    }
    settle(false);
    return found;
  }

  /** Returns what an axiom node says beside which statement it is about. */
  List<Said> annotations(int axiom) {
    visited.add(axiom);
    return about(axiom).stream()
        .filter(said -> !said.key().matches("rdf:type|owl:annotated.*"))
        .toList();
  }
}
