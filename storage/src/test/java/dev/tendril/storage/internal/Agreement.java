package dev.tendril.storage.internal;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks a snapshot everything, in every way, and compares the answers with a {@link Model}'s. */
final class Agreement {
  private record Entry(
      long edge, int far, int predicate, int graph, boolean undirected, boolean source) {}

  private final Model model;
  private final Snapshot snapshot;

  private Agreement(Model model, Snapshot snapshot) {
    this.model = model;
    this.snapshot = snapshot;
  }

  static void check(Model model, Snapshot snapshot) {
    Agreement agreement = new Agreement(model, snapshot);
    agreement.terms();
    agreement.edgesById();
    agreement.counts();
    new ValueAgreement(model, snapshot).check();
    int first = snapshot.predicateId(RandomEdits.PREDICATES.get(0));
    int second = snapshot.predicateId(RandomEdits.PREDICATES.get(1));
    for (Selection selection :
        List.of(
            Selection.ALL,
            Selection.ALL.perGraph(),
            Selection.of(first).perGraph(),
            Selection.of(first).withoutBlanksOn(first),
            Selection.of(second),
            Selection.of(first, second),
            Selection.allBut(first),
            Selection.of(first).perGraph().sorted(),
            Selection.of(second, first).sorted())) {
      for (Direction direction : Direction.values()) {
        agreement.edgeRows(selection, direction);
      }
      agreement.valueRows(selection);
    }
  }

  private void terms() {
    Map<Node, Integer> found = new HashMap<>();
    for (int id = -1; id <= snapshot.nodeLimit(); id++) {
      if (snapshot.hasNode(id)) {
        found.put(snapshot.node(id), id);
        assertEquals(id, snapshot.nodeId(snapshot.node(id)));
        assertEquals(snapshot.node(id) instanceof Blank, snapshot.isBlank(id));
      }
    }
    assertEquals(model.nodes, found);
    assertEquals(model.nodes.size(), snapshot.nodeCount());
    assertEquals(model.metadata, snapshot.metadata());
    assertEquals(model.objects.keySet(), snapshot.objectKinds().keySet());
    RandomEdits.PREDICATES.forEach(
        name -> assertEquals(model.objects.get(name.text()), snapshot.object(name.text())));
  }

  private int graphId(Node graph) {
    return graph == null ? DEFAULT_GRAPH : snapshot.graphId(graph);
  }

  private void edgesById() {
    List<StoredEdge> expected = new ArrayList<>();
    model.edges.forEach(
        (id, e) -> {
          StoredEdge stored =
              new StoredEdge(
                  id,
                  model.nodes.get(e.source()),
                  snapshot.predicateId(e.predicate()),
                  model.nodes.get(e.target()),
                  graphId(e.graph()),
                  e.undirected());
          expected.add(stored);
          assertEquals(stored, snapshot.edge(id));
          for (Node key : RandomEdits.KEYS) {
            assertEquals(
                e.properties().get(key), snapshot.edgeProperty(id, snapshot.predicateId(key)));
          }
          assertEquals(
              model.edges.entrySet().stream()
                  .filter(other -> other.getValue().predicate().equals(e.predicate()))
                  .filter(other -> other.getValue().leads(e.source(), e.target()))
                  .map(Map.Entry::getKey)
                  .toList(),
              LongList.of(
                  snapshot.edgesBetween(stored.source(), stored.predicate(), stored.target())));
        });
    List<StoredEdge> found = new ArrayList<>();
    snapshot.allEdges().forEachRemaining(found::add);
    assertEquals(expected, found);
  }

  private void counts() {
    assertEquals(model.edges.size(), snapshot.edgeCount());
    assertEquals(model.values.size(), snapshot.valueCount());
    for (Node predicate : RandomEdits.PREDICATES) {
      int id = snapshot.predicateId(predicate);
      var edges =
          model.edges.values().stream().filter(e -> e.predicate().equals(predicate)).toList();
      assertEquals(edges.size(), snapshot.edgeCount(id));
      if (!snapshot.mayRepeat(id)) {
        assertThat(edges.stream().map(e -> List.of(e.source(), e.target())))
            .doesNotHaveDuplicates();
      }
      assertEquals(
          edges.stream().filter(Model.Edge::undirected).count(), snapshot.undirectedCount(id));
      assertEquals(
          model.values.stream().filter(v -> v.predicate().equals(predicate)).count(),
          snapshot.valueCount(id));
    }
    for (Node graph : RandomEdits.GRAPHS) {
      List<Integer> sources =
          Stream.concat(
                  model.edges.values().stream()
                      .filter(e -> Objects.equals(e.graph(), graph))
                      .map(Model.Edge::source),
                  model.values.stream()
                      .filter(v -> Objects.equals(v.graph(), graph))
                      .map(Model.Value::source))
              .map(model.nodes::get)
              .toList();
      assertEquals(sources.size(), snapshot.statementCount(graphId(graph)));
      if (graph != null && !sources.isEmpty()) {
        assertThat(IntSet.of(snapshot.sourcesIn(graphId(graph))).containsAll(sources)).isTrue();
      }
    }
  }

  private void edgeRows(Selection selection, Direction direction) {
    Node key = RandomEdits.KEYS.get(0);
    Rows rows = snapshot.edges(selection.weightedBy(snapshot.predicateId(key)), direction);
    IntArrayList allEnds = new IntArrayList();
    model.nodes.forEach(
        (node, id) -> {
          List<Entry> expected = side(node, selection, direction == Direction.IN);
          if (direction == Direction.BOTH) {
            side(node, selection, true).stream()
                .filter(entry -> !entry.undirected && entry.far != id)
                .forEach(expected::add);
            expected.sort(Comparator.comparingInt(Entry::predicate));
          }
          if (selection.isSorted()) {
            expected.sort(Comparator.comparingInt(Entry::far));
          }
          expected.forEach(entry -> allEnds.add(entry.far));
          List<Entry> found = read(rows, id, true);
          assertEquals(expected, found);
          assertLocated(rows, id, found);
          rows.moveTo(id);
          for (int i = 0; i < found.size(); i++) {
            if (selection.isSorted()) {
              assertEquals(
                  found.stream().map(Entry::far).toList().indexOf(rows.get(i)),
                  rows.seek(0, found.size(), rows.get(i)));
            }
            Literal weight = model.edges.get(rows.edge(i)).properties().get(key);
            assertEquals(
                Optional.ofNullable(weight)
                    .flatMap(Literal::number)
                    .orElse(Double.NaN)
                    .doubleValue(),
                rows.weight(i));
          }
        });
    IntArrayList nodes = IntArrayList.of(-1);
    nodes.addAll(model.nodes.values());
    IntArrayList appended = new IntArrayList();
    rows.appendEnds(nodes.elements(), 1, nodes.size(), appended);
    allEnds.sort(null);
    appended.sort(null);
    assertEquals(allEnds, appended);
  }

  private static void assertLocated(Rows rows, int node, List<Entry> row) {
    int[] starts = new int[1];
    int[] ends = new int[1];
    rows.locate(new int[] {node}, 1, starts, ends);
    if (starts[0] >= 0) {
      assertEquals(
          row.stream().map(Entry::far).toList(),
          IntStream.range(starts[0], ends[0]).mapToObj(rows.storedEnds()::get).toList());
    }
  }

  private static List<Entry> read(Rows rows, int key, boolean edges) {
    List<Entry> found = new ArrayList<>();
    for (int i = 0, length = rows.moveTo(key); i < length; i++) {
      found.add(
          new Entry(
              edges ? rows.edge(i) : -1,
              rows.get(i),
              rows.predicate(i),
              rows.graph(i),
              rows.isUndirected(i),
              rows.isSource(i)));
    }
    if (!found.isEmpty()) {
      assertEquals(key, rows.nextRow(key));
      assertThat(rows.nextRow(key / 2)).isBetween(key / 2, key);
    }
    return found;
  }

  private List<Entry> side(Node node, Selection selection, boolean reversed) {
    List<Entry> row = new ArrayList<>();
    model.edges.forEach(
        (id, e) -> {
          boolean source = e.source().equals(node);
          Node far = source ? e.target() : e.source();
          if (reversed ? e.leads(far, node) : e.leads(node, far)) {
            int predicate = snapshot.predicateId(e.predicate());
            if (predicate != selection.blankFreePredicate()
                || !(far instanceof Blank || node instanceof Blank)) {
              row.add(
                  new Entry(
                      id,
                      model.nodes.get(far),
                      predicate,
                      graphId(e.graph()),
                      e.undirected(),
                      source));
            }
          }
        });
    return arranged(row, selection, reversed);
  }

  private static List<Entry> arranged(List<Entry> row, Selection selection, boolean reversed) {
    Map<List<Integer>, Integer> firstGraph = new HashMap<>();
    row.forEach(e -> firstGraph.putIfAbsent(List.of(e.predicate, e.far), e.graph));
    row.removeIf(e -> !selection.includes(e.predicate));
    row.removeIf(
        e -> !selection.isPerGraph() && firstGraph.get(List.of(e.predicate, e.far)) != e.graph);
    row.sort(Comparator.comparingInt(Entry::predicate).thenComparingInt(e -> reversed ? e.far : 0));
    return row;
  }

  private void valueRows(Selection selection) {
    Map<Integer, List<Entry>> forward = new HashMap<>();
    Map<Integer, List<Entry>> reverse = new HashMap<>();
    for (Model.Value v : model.values) {
      int node = model.nodes.get(v.source());
      int literal = snapshot.literalId(v.literal());
      int predicate = snapshot.predicateId(v.predicate());
      int graph = graphId(v.graph());
      assertEquals(v.literal(), snapshot.literal(literal));
      assertThat(IntList.of(snapshot.literalsSpelled(v.literal().text())).contains(literal))
          .isTrue();
      forward
          .computeIfAbsent(node, unused -> new ArrayList<>())
          .add(new Entry(-1, literal, predicate, graph, false, true));
      reverse
          .computeIfAbsent(literal, unused -> new ArrayList<>())
          .add(new Entry(-1, node, predicate, graph, false, false));
    }
    for (boolean reversed : new boolean[] {false, true}) {
      Rows rows = snapshot.values(selection, reversed ? Direction.IN : Direction.OUT);
      for (int key = 0; key < (reversed ? snapshot.literalLimit() : snapshot.nodeLimit()); key++) {
        List<Entry> row = (reversed ? reverse : forward).getOrDefault(key, new ArrayList<>());
        List<Entry> expected = arranged(row, selection, reversed);
        if (selection.isSorted()) {
          expected.sort(Comparator.comparingInt(Entry::far));
        }
        assertEquals(expected, read(rows, key, false));
      }
    }
  }
}
