package dev.tendril.engine.internal.function;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * A node's labels: its values of {@code labels} and {@code labelV}, and the local names of its
 * types.
 */
public final class NodeLabels {
  /** Where new labels go. */
  public static final Name LABELS = new Name("labels");

  public static final List<Node> PROPERTIES = List.of(LABELS, new Name("labelV"));

  private NodeLabels() {}

  public static boolean isReserved(String key) {
    return key.equals(LABELS.text()) || key.equals(PROPERTIES.get(1).text());
  }

  public static List<String> of(int node, Snapshot snapshot) {
    Set<String> labels = new LinkedHashSet<>();
    Rows values = snapshot.values(properties(snapshot), Direction.OUT);
    for (int i = 0, count = values.moveTo(node); i < count; i++) {
      labels.add(snapshot.literal(values.get(i)).text());
    }
    int type = snapshot.predicateId(Vocabulary.TYPE);
    if (type != ABSENT) {
      Rows types = snapshot.edges(Selection.of(type), Direction.OUT);
      for (int i = 0, count = types.moveTo(node); i < count; i++) {
        if (!snapshot.isBlank(types.get(i))) {
          labels.add(Catalog.localName(snapshot.node(types.get(i))));
        }
      }
    }
    return List.copyOf(labels);
  }

  private static Selection properties(Snapshot snapshot) {
    return Selection.of(
        snapshot.predicateId(PROPERTIES.get(0)), snapshot.predicateId(PROPERTIES.get(1)));
  }

  /** Returns the labels that some node has, ascending. */
  public static SortedSet<String> inUse(Catalog catalog) {
    Snapshot snapshot = catalog.snapshot();
    SortedSet<String> labels = new TreeSet<>(catalog.classes().keySet());
    Rows rows = snapshot.values(properties(snapshot), Direction.IN);
    for (int id = rows.nextRow(0); id < snapshot.literalLimit(); id = rows.nextRow(id + 1)) {
      if (rows.moveTo(id) > 0) {
        labels.add(snapshot.literal(id).text());
      }
    }
    return labels;
  }

  public static void add(int node, String label, Edit edit) {
    if (!of(node, edit.peek()).contains(label)) {
      edit.addValue(node, LABELS, Literal.of(label), null);
    }
  }

  /** Removes whichever statements give a node the label. */
  public static void remove(int node, String label, Edit edit) {
    Snapshot now = edit.peek();
    List<Runnable> removals = new ArrayList<>();
    Rows values = now.values(properties(now).perGraph(), Direction.OUT);
    for (int i = 0, count = values.moveTo(node); i < count; i++) {
      Literal value = now.literal(values.get(i));
      Node predicate = now.predicate(values.predicate(i));
      Node graph = values.graph(i) == Snapshot.DEFAULT_GRAPH ? null : now.graph(values.graph(i));
      if (value.text().equals(label)) {
        removals.add(() -> edit.removeValue(node, predicate, value, graph));
      }
    }
    Rows types =
        now.edges(Selection.of(now.predicateId(Vocabulary.TYPE)).perGraph(), Direction.OUT);
    for (int i = 0, count = types.moveTo(node); i < count; i++) {
      long edge = types.edge(i);
      if (!now.isBlank(types.get(i)) && Catalog.localName(now.node(types.get(i))).equals(label)) {
        removals.add(() -> edit.removeEdge(edge));
      }
    }
    removals.forEach(Runnable::run);
  }
}
