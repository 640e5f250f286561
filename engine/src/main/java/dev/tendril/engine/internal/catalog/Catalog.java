package dev.tendril.engine.internal.catalog;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.RoutePattern;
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
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What queries learn about one snapshot, such as its predicates' short names. Any thread may share
 * it.
 */
public final class Catalog {
  private static final int MOST_REMEMBERED = 4096;
  private static final int MOST_PREPARED = 256;

  private final Snapshot snapshot;
  private final Map<Object, Relationship> remembered = new ConcurrentHashMap<>();
  private final NonEmptyRowCache busyNodes = new NonEmptyRowCache();
  private final Map<Integer, Constant> constants = new ConcurrentHashMap<>();
  private final Map<Constant, Integer> ids = new ConcurrentHashMap<>();
  private final Map<Object, Object> prepared = new ConcurrentHashMap<>();
  private volatile @Nullable Map<String, List<Node>> classes;
  private final int alternativeId;
  private volatile @Nullable Map<String, IntArrayList> shortNames;

  public Catalog(Snapshot snapshot) {
    this.snapshot = snapshot;
    alternativeId = snapshot.predicateId(Vocabulary.ALTERNATIVE_ID);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public NonEmptyRowCache busyNodes() {
    return busyNodes;
  }

  /** Returns a predicate as the algebra names it. */
  public Constant constant(int predicate) {
    Constant known = constants.get(predicate);
    if (known == null) {
      known = Values.constantOf(snapshot.predicate(predicate));
      constants.put(predicate, known);
      ids.put(known, predicate);
    }
    return known;
  }

  /** Returns the id of a predicate, or {@link Snapshot#ABSENT}. */
  public int predicateId(Constant predicate) {
    Integer known = ids.get(predicate);
    return known != null
        ? known
        : Values.of(predicate) instanceof Node node ? snapshot.predicateId(node) : Snapshot.ABSENT;
  }

  /** Returns the statements that a step follows, whatever its conditions. */
  public Selection selection(RoutePattern.Step step) {
    int[] predicates = new int[step.predicates().size()];
    for (int i = 0; i < predicates.length; i++) {
      predicates[i] = predicateId(step.predicates().get(i));
    }
    Selection all = step.negated() ? Selection.allBut(predicates) : Selection.of(predicates);
    return step.blankFree() == null ? all : all.withoutBlanksOn(predicateId(step.blankFree()));
  }

  public int alternativeId() {
    return alternativeId;
  }

  /** Returns what a word or a {@link Node} stood for in an earlier query. */
  public @Nullable Relationship recall(Object name) {
    return remembered.get(name);
  }

  public void remember(Object name, Relationship relationship) {
    if (remembered.size() < MOST_REMEMBERED) {
      remembered.put(name, relationship);
    }
  }

  /** Returns the predicates that have this OBO shorthand, label or local name, ascending. */
  public IntList withShortName(String name) {
    IntList found = shortNames().get(name.replace(' ', '_'));
    return found == null ? IntList.of() : found;
  }

  /** Returns the predicates by their short names. */
  public Map<String, IntArrayList> shortNames() {
    Map<String, IntArrayList> known = shortNames;
    if (known == null) {
      known = gatherShortNames();
      shortNames = known;
    }
    return known;
  }

  private Map<String, IntArrayList> gatherShortNames() {
    Map<String, IntArrayList> names = new HashMap<>();
    Selection naming =
        Selection.of(
            snapshot.predicateId(Vocabulary.SHORTHAND), snapshot.predicateId(Vocabulary.LABEL));
    Rows labels = snapshot.values(naming, Direction.OUT);
    for (int id = 0; id < snapshot.predicateLimit(); id++) {
      Node predicate = snapshot.predicate(id);
      if (predicate instanceof Iri) {
        add(names, localName(predicate.text()), id);
      }
      int node = snapshot.nodeId(predicate);
      for (int i = 0, count = node == ABSENT ? 0 : labels.moveTo(node); i < count; i++) {
        add(names, snapshot.literal(labels.get(i)).text(), id);
      }
    }
    return names;
  }

  private static void add(Map<String, IntArrayList> names, String name, int id) {
    String key = name.replace(' ', '_');
    names.putIfAbsent(key, new IntArrayList(1));
    IntArrayList ids = requireNonNull(names.get(key));
    if (!ids.contains(id)) {
      ids.add(id);
    }
  }

  public static String localName(String iri) {
    int cut = Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'));
    return iri.substring((cut >= 0 ? cut : iri.lastIndexOf(':')) + 1);
  }

  /** Returns a name's text, or the end of an IRI. */
  public static String localName(Node node) {
    return node instanceof Iri ? localName(node.text()) : node.text();
  }

  /** Returns the named objects of {@code rdf:type} by their local names. */
  public Map<String, List<Node>> classes() {
    Map<String, List<Node>> known = classes;
    if (known == null) {
      known = new HashMap<>();
      int type = snapshot.predicateId(Vocabulary.TYPE);
      Rows rows = snapshot.edges(Selection.of(type), Direction.IN);
      for (int id = type == ABSENT ? Rows.END : rows.nextRow(0);
          id < snapshot.nodeLimit();
          id = rows.nextRow(id + 1)) {
        if (rows.moveTo(id) > 0 && !snapshot.isBlank(id)) {
          known
              .computeIfAbsent(localName(snapshot.node(id)), unused -> new ArrayList<>())
              .add(snapshot.node(id));
        }
      }
      classes = known;
    }
    return known;
  }

  /** Returns the word by which queries find a predicate and no other, or else the way it prints. */
  public String shortName(Node predicate) {
    if (predicate.equals(Vocabulary.SUBCLASS_OF)) {
      return "is_a";
    }
    int id = snapshot.predicateId(predicate);
    int node = snapshot.nodeId(predicate);
    List<String> words = new ArrayList<>();
    for (Iri naming :
        (node != ABSENT && OboIds.id(predicate.text()) != null)
            ? List.of(Vocabulary.SHORTHAND, Vocabulary.LABEL)
            : List.<Iri>of()) {
      Rows names = snapshot.values(Selection.of(snapshot.predicateId(naming)), Direction.OUT);
      if (names.moveTo(node) > 0) {
        words.add(snapshot.literal(names.get(0)).text().replace(' ', '_'));
      }
    }
    words.add(localName(predicate));
    return words.stream()
        .filter(
            word ->
                !word.isEmpty()
                    && !isRival(snapshot.predicateId(new Name(word)), id)
                    && withShortName(word).intStream().noneMatch(other -> isRival(other, id)))
        .findFirst()
        .orElse(snapshot.prefixes().print(predicate));
  }

  private boolean isRival(int other, int predicate) {
    return other != ABSENT
        && other != predicate
        && snapshot.edgeCount(other) + snapshot.valueCount(other) > 0;
  }

  /** Returns what {@link #keepPrepared} was given for a key, if that is still known. */
  public @Nullable Object prepared(Object key) {
    return prepared.get(key);
  }

  /** Keeps a plan that a front end has made for this snapshot, or forgets all if they are many. */
  public void keepPrepared(Object key, Object plan) {
    if (prepared.size() >= MOST_PREPARED) {
      prepared.clear();
    }
    prepared.put(key, plan);
  }
}
