package dev.tendril.importers.internal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Prefixes;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where one file's content goes: the loader, with the rules for ids and the report's counts. */
public final class Target {
  private static final int MAX_DIGITS = 9;

  private final Loader loader;
  private final NumberedNodes numbered;
  private final NumberedNodes lettered;
  private final Int2ObjectMap<String> idGroups;
  private final Object2IntOpenHashMap<Node> predicates = new Object2IntOpenHashMap<>();
  private final Map<String, Integer> keys = new HashMap<>();
  private final Prefixes prefixes;
  private @Nullable String blankScope;
  private int unlabelled = ABSENT;
  private long edges;
  private long values;

  Target(Loader loader, Int2ObjectMap<String> idGroups) {
    this.loader = loader;
    this.numbered = new NumberedNodes(loader, "");
    this.lettered = new NumberedNodes(loader, "n");
    this.idGroups = idGroups;
    // Fixed for the whole file, so that one id never means two nodes in it.
    this.prefixes = loader.prefixes();
    predicates.defaultReturnValue(ABSENT);
  }

  public Loader loader() {
    return loader;
  }

  /** Returns the groups, as in {@code :ID(Person)}, that this import's tables have put nodes in. */
  public Int2ObjectMap<String> idGroups() {
    return idGroups;
  }

  /** Returns the start of the labels of this file's blank nodes. */
  public String blankScope() {
    if (blankScope == null) {
      blankScope = loader.newBlankScope();
    }
    return blankScope;
  }

  /** Declares one of the file's prefixes, or notes that it means something else in the store. */
  public void declarePrefix(String prefix, String namespace, Input input) {
    if (!loader.declarePrefix(prefix, namespace)) {
      input.note("In queries, the prefix '" + prefix + ":' keeps its earlier meaning.");
    }
  }

  /** Returns what an id of a graph or table file stands for. */
  public Node resolve(String id) {
    return Ids.node(id, prefixes);
  }

  /** Adds the node that such an id stands for. */
  public int node(String id) {
    // Most programs call their nodes 7 or n7.
    int start = id.startsWith("n") ? 1 : 0;
    int digits = id.length() - start;
    if (digits == 0 || digits > MAX_DIGITS || (digits > 1 && id.charAt(start) == '0')) {
      return loader.node(resolve(id));
    }
    int number = 0;
    for (int i = start; i < id.length(); i++) {
      char c = id.charAt(i);
      if (c < '0' || c > '9') {
        return loader.node(resolve(id));
      }
      number = 10 * number + (c - '0');
    }
    return (start == 0 ? numbered : lettered).node(number);
  }

  /** Adds the node that is named by a number, which is not negative. */
  public int node(long number) {
    return numbered.node(number);
  }

  /** Does the same for many in turn, which is quicker. */
  public void nodes(long[] numbers, int[] into, int count) {
    numbered.nodes(numbers, into, count);
  }

  public int predicate(Node predicate) {
    int id = predicates.getInt(predicate);
    if (id == ABSENT) {
      id = loader.predicate(predicate);
      predicates.put(predicate, id);
    }
    return id;
  }

  /** Returns the predicate of an edge that a graph or table file labels so, or not at all. */
  public int edgeLabel(@Nullable String label) {
    if (label != null && !label.isEmpty()) {
      return predicate(Ids.predicate(label, prefixes));
    }
    if (unlabelled == ABSENT) {
      unlabelled = predicate(Vocabulary.EDGE);
    }
    return unlabelled;
  }

  /** Returns the predicate under which an attribute of this name is stored. */
  public int key(String name) {
    Integer known = keys.get(name);
    if (known == null) {
      known = predicate(Ids.key(name, prefixes));
      keys.put(name, known);
    }
    return known;
  }

  public long edge(int source, int predicate, int target, int graph, boolean undirected) {
    edges++;
    return loader.addEdge(source, predicate, target, graph, undirected);
  }

  public void statement(int source, int predicate, int target, int graph) {
    edges++;
    loader.addStatement(source, predicate, target, graph);
  }

  public void value(int source, int predicate, int literal, int graph) {
    values++;
    loader.addValue(source, predicate, literal, graph);
  }

  public void value(int source, int predicate, Literal value) {
    value(source, predicate, loader.literal(value), DEFAULT_GRAPH);
  }

  long edges() {
    return edges;
  }

  long values() {
    return values;
  }
}
