package dev.tendril.importers.internal;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Prefixes;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where one file's content goes: the loader, with the rules for ids and the report's counts. */
public final class Target {
  private static final int MAX_DIGITS = 9;

  private final ImportState state;
  private final Input input;
  private final Loader loader;
  private final NumberedNodes numbered;
  private final Updates updates;
  private final Object2IntOpenHashMap<Node> predicates = new Object2IntOpenHashMap<>();
  private final Map<String, Integer> keys = new HashMap<>();
  private final Map<String, Integer> edgeLabels = new HashMap<>();
  private final boolean normalizing;
  private Prefixes prefixes;
  private @Nullable String blankScope;
  private int unlabelled = ABSENT;
  private long edges;
  private long values;
  private long possibleTwins;
  private boolean sawTwin;
  private boolean sawOtherForm;

  public Target(ImportState state, Input input) {
    this.state = state;
    this.input = input;
    this.loader = state.loader;
    this.numbered = state.numbered;
    this.updates = state.updates;
    this.normalizing = input.options().normalizedIds();
    // Fixed for the whole file, so that one id never means two nodes in it.
    this.prefixes = loader.prefixes();
    predicates.defaultReturnValue(ABSENT);
  }

  public Loader loader() {
    return loader;
  }

  /** Returns what this file shares with the others of its import. */
  public ImportState state() {
    return state;
  }

  /** Declares a prefix of the file's ids, before the first of them is read. */
  public void declareIdPrefix(String prefix, String namespace) {
    declarePrefix(prefix, namespace);
    prefixes = prefixes.with(prefix, namespace);
  }

  /** Returns the start of the labels of this file's blank nodes. */
  public String blankScope() {
    if (blankScope == null) {
      blankScope = loader.newBlankScope();
    }
    return blankScope;
  }

  /** Declares one of the file's prefixes, or notes that it means something else in the store. */
  public void declarePrefix(String prefix, String namespace) {
    if (!loader.declarePrefix(prefix, namespace)) {
      input.note("In queries, the prefix '" + prefix + ":' keeps its earlier meaning.");
    }
  }

  /** Returns what an id of a graph or table file stands for. */
  public Node resolve(String id) {
    return Ids.node(normalizing ? Normalizer.normalize(id, Normalizer.Form.NFC) : id, prefixes);
  }

  /** Adds the node that such an id stands for. */
  public int node(String id) {
    // Most programs call their nodes 7 or n7.
    int start = id.startsWith("n") ? 1 : 0;
    int digits = id.length() - start;
    if (digits == 0 || digits > MAX_DIGITS || (digits > 1 && id.charAt(start) == '0')) {
      return named(id);
    }
    int number = 0;
    for (int i = start; i < id.length(); i++) {
      char c = id.charAt(i);
      if (c < '0' || c > '9') {
        return named(id);
      }
      number = 10 * number + (c - '0');
    }
    return (start == 0 ? numbered : state.lettered).node(number);
  }

  private int named(String id) {
    int node = loader.node(resolve(id));
    if (!sawOtherForm && !normalizing && !state.spelled.get(node)) {
      state.spelled.set(node);
      if (!isAscii(id)) {
        pointOutOtherForm(id);
      }
    }
    return node;
  }

  private static boolean isAscii(String text) {
    int bits = 0;
    for (int i = 0; i < text.length(); i++) {
      bits |= text.charAt(i);
    }
    return bits < 0x80;
  }

  /** An accent may be part of its letter or follow it, and the two look the same. */
  private void pointOutOtherForm(String id) {
    for (Normalizer.Form form : List.of(Normalizer.Form.NFC, Normalizer.Form.NFD)) {
      String other = Normalizer.normalize(id, form);
      if (!other.equals(id) && loader.findNode(resolve(other)) != ABSENT) {
        sawOtherForm = true;
        input.note(
            "Some ids, such as %s, differ only in Unicode normalisation (NFC and NFD), and are"
                    .formatted(BadRecord.quote(id))
                + " separate nodes; --normalize-ids makes them one.");
      }
    }
  }

  /** Adds the node that is named by a number, which is not negative. */
  public int node(long number) {
    return numbered.node(number);
  }

  /**
   * Adds the nodes that {@code numbers[0..count)} name, and puts their ids into {@code into}. That
   * is quicker than one by one.
   */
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
      Integer known = edgeLabels.get(label);
      if (known == null) {
        known = predicate(Ids.predicate(label, prefixes));
        edgeLabels.put(label, known);
      }
      return known;
    }
    if (unlabelled == ABSENT) {
      unlabelled = predicate(Vocabulary.EDGE);
    }
    return unlabelled;
  }

  /** Returns what the name of an attribute stands for. */
  public Node resolveKey(String name) {
    return Ids.key(name, prefixes);
  }

  /** Returns the predicate under which an attribute of this name is stored. */
  public int key(String name) {
    Integer known = keys.get(name);
    if (known == null) {
      known = predicate(resolveKey(name));
      keys.put(name, known);
    }
    return known;
  }

  /** Adds an edge, or in an update finds it, and returns what its properties know it by. */
  public long edge(int source, int predicate, int target, int graph, boolean undirected) {
    edges++;
    long stored =
        updates.mayHold(source, predicate, target)
            ? findStored(source, predicate, target, graph, undirected)
            : ABSENT;
    return stored != ABSENT
        ? ~stored
        : loader.addEdge(source, predicate, target, graph, undirected);
  }

  private long findStored(int source, int predicate, int target, int graph, boolean undirected) {
    if (updates.isReplacing()) {
      long stored = updates.match(source, predicate, target, graph, undirected);
      if (stored != ABSENT) {
        input.tally("Edges that the store held already");
      }
      return stored;
    }
    if (!sawTwin
        && Updates.isSampled(possibleTwins++)
        && updates.match(source, predicate, target, graph, undirected) != ABSENT) {
      sawTwin = true;
      input.note(
          "Edges that the store held already, such as one from %s to %s, are now there twice;"
                  .formatted(quote(source), quote(target))
              + " --update gives such an edge the file's properties instead.");
    }
    return ABSENT;
  }

  /** Quotes a node's id for a message. */
  public String quote(int node) {
    return BadRecord.quote(Ids.of(loader.nodeAt(node), prefixes));
  }

  /** Sets a property of an edge from {@link #edge}. */
  public void set(long edge, int key, PropertyValue value) {
    if (edge < 0) {
      loader.setStoredEdgeProperty(~edge, key, value.literal());
    } else {
      value.setOn(edge, key, loader);
    }
  }

  public void statement(int source, int predicate, int target, int graph) {
    edges++;
    loader.addStatement(source, predicate, target, graph);
  }

  public void value(int source, int predicate, int literal, int graph) {
    values++;
    updates.beforeValue(source, predicate);
    loader.addValue(source, predicate, literal, graph);
  }

  /** Adds a value that stays beside the stored ones even in an update. */
  public void extraValue(int source, int predicate, Literal value) {
    values++;
    loader.addValue(source, predicate, loader.literal(value), DEFAULT_GRAPH);
  }

  public void value(int source, int predicate, Literal value) {
    value(source, predicate, loader.literal(value), DEFAULT_GRAPH);
  }

  public long edges() {
    return edges;
  }

  public long values() {
    return values;
  }
}
