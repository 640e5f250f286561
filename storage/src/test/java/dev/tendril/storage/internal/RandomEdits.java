package dev.tendril.storage.internal;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Makes the same random changes to a store and to its {@link Model}. */
final class RandomEdits {
  static final List<Node> PREDICATES =
      IntStream.range(0, 6).<Node>mapToObj(i -> new Iri("http://example.org/p" + i)).toList();
  static final List<Node> KEYS = List.of(new Name("weight"), new Name("note"));
  static final List<Node> GRAPHS = Arrays.asList(null, null, null, new Name("g1"), new Blank("g2"));
  static final List<Literal> LITERALS =
      List.of(
          Literal.of(""),
          Literal.of("apple"),
          Literal.tagged("apple", "en"),
          Literal.of("é\0😀".repeat(90)),
          Literal.of(-7),
          Literal.of(Long.MAX_VALUE),
          Literal.typed("007", Vocabulary.INTEGER),
          Literal.of(2.5),
          Literal.typed("2.50", Vocabulary.DOUBLE),
          Literal.of(Long.MAX_VALUE - 1),
          Literal.of(Double.NaN),
          Literal.typed("2.5", Vocabulary.DECIMAL),
          Literal.typed("7", Vocabulary.XSD + "short"),
          Literal.typed("seven", Vocabulary.INTEGER),
          Literal.of(true),
          Literal.of(LocalDate.of(2020, 1, 2)),
          Literal.typed("2020-01-01T24:00:00Z", Vocabulary.XSD + "dateTime"),
          Literal.typed("P1M", Vocabulary.XSD + "duration"),
          Literal.typed("P30D", Vocabulary.XSD + "duration"),
          Literal.typed("P29DT12H", Vocabulary.XSD + "duration"),
          Literal.of(new float[] {1.5f, 0, -2}),
          Literal.typed("[1.50, 0, -2]", Vocabulary.VECTOR));

  private final Random random;
  private final int names;

  RandomEdits(Random random, int names) {
    this.random = random;
    this.names = names;
  }

  private <T> T pick(Collection<T> from) {
    return new ArrayList<>(from).get(random.nextInt(from.size()));
  }

  private Node name() {
    int number = random.nextInt(names);
    return switch (number % 5) {
      case 0 -> new Blank("b" + number);
      case 1 -> new Name("n" + number);
      default -> OboIds.iri("X", Integer.toString(number));
    };
  }

  private Node node(Model model, ToIntFunction<Node> add) {
    Node node = name();
    int id = add.applyAsInt(node);
    assertThat(model.nodes.computeIfAbsent(node, unused -> id)).isEqualTo(id);
    return node;
  }

  void edit(Edit edit, Model model) {
    Node a = node(model, edit::addNode);
    Node b = node(model, edit::addNode);
    int from = model.nodes.get(a);
    int to = model.nodes.get(b);
    Node predicate = pick(PREDICATES.subList(0, 1 + random.nextInt(PREDICATES.size())));
    Node graph = pick(GRAPHS);
    Literal literal = pick(LITERALS);
    int choice = random.nextInt(100);
    if (choice < 22) {
      boolean undirected = random.nextInt(3) == 0;
      long id = edit.addEdge(from, predicate, to, graph, undirected);
      assertThat(model.edges.tailMap(id)).isEmpty();
      model.edges.put(id, new Model.Edge(a, predicate, b, graph, undirected, false, Map.of()));
    } else if (choice < 40) {
      boolean isNew = !model.hasEdge(a, predicate, b, graph);
      assertThat(edit.addStatement(from, predicate, to, graph)).isEqualTo(isNew);
      if (isNew) {
        long id = ((StoreSnapshot) edit.peek()).nextEdgeId() - 1;
        model.edges.put(id, new Model.Edge(a, predicate, b, graph, false, true, Map.of()));
      }
    } else if (choice < 60) {
      assertThat(edit.addValue(from, predicate, literal, graph))
          .isEqualTo(model.values.add(new Model.Value(a, predicate, literal, graph)));
    } else if (choice < 68 && !model.values.isEmpty()) {
      Model.Value v =
          random.nextBoolean() ? pick(model.values) : new Model.Value(a, predicate, literal, graph);
      assertThat(
              edit.removeValue(model.nodes.get(v.source()), v.predicate(), v.literal(), v.graph()))
          .isEqualTo(model.values.remove(v));
    } else if (choice < 71) {
      edit.removeValues(from, predicate);
      model.values.removeIf(v -> v.source().equals(a) && v.predicate().equals(predicate));
    } else if (choice < 81 && !model.edges.isEmpty()) {
      long id = pick(model.edges.keySet());
      edit.removeEdge(id);
      model.edges.remove(id);
    } else if (choice < 94 && !model.edges.isEmpty()) {
      long id = pick(model.edges.keySet());
      Node key = pick(KEYS);
      Literal value = random.nextInt(4) == 0 ? null : literal;
      edit.setEdgeProperty(id, key, value);
      model.edges.put(id, model.edges.get(id).with(key, value));
    } else if (choice < 96) {
      edit.removeNode(from);
      model.removeNode(a);
    } else if (choice < 98 && from != to) {
      edit.mergeNode(from, to);
      model.mergeNode(a, b);
    } else if (choice < 99) {
      StoredObject object = random.nextInt(3) == 0 ? null : object(literal);
      edit.setObject(predicate.text(), object);
      model.objects.compute(predicate.text(), (key, old) -> object);
    } else {
      String value = random.nextBoolean() ? null : literal.text();
      edit.setMetadata(predicate.text(), value);
      model.metadata.compute(predicate.text(), (key, old) -> value);
    }
  }

  private static StoredObject object(Literal contents) {
    return new StoredObject(contents.datatype(), ByteBuffer.wrap(contents.text().getBytes(UTF_8)));
  }

  void load(Loader loader, Model model, int statements) {
    String name = pick(PREDICATES).text();
    model.objects.put(name, object(pick(LITERALS)));
    loader.setObject(name, model.objects.get(name));
    long nextId = ((StoreSnapshot) loader.before()).nextEdgeId();
    if (!model.values.isEmpty() && !model.edges.isEmpty() && random.nextBoolean()) {
      Model.Value old = pick(model.values);
      loader.removeValues(model.nodes.get(old.source()), loader.predicate(old.predicate()));
      model.values.removeIf(
          v -> v.source().equals(old.source()) && v.predicate().equals(old.predicate()));
      long id = pick(model.edges.keySet());
      Literal value = pick(LITERALS);
      loader.setStoredEdgeProperty(id, loader.predicate(KEYS.get(0)), value);
      model.edges.put(id, model.edges.get(id).with(KEYS.get(0), value));
    }
    for (int i = 0; i < statements; i++) {
      Node a = node(model, loader::node);
      Node b = node(model, loader::node);
      int from = model.nodes.get(a);
      int to = model.nodes.get(b);
      Node predicate = pick(PREDICATES.subList(0, 1 + random.nextInt(PREDICATES.size())));
      Node graph = pick(GRAPHS);
      int predicateId = loader.predicate(predicate);
      int graphId = graph == null ? DEFAULT_GRAPH : loader.graph(graph);
      int choice = random.nextInt(3);
      if (choice == 0) {
        Literal literal = pick(LITERALS);
        loader.addValue(from, predicateId, loader.literal(literal), graphId);
        model.values.add(new Model.Value(a, predicate, literal, graph));
      } else if (choice == 1) {
        loader.addStatement(from, predicateId, to, graphId);
        if (!model.hasEdge(a, predicate, b, graph)) {
          model.edges.put(nextId++, new Model.Edge(a, predicate, b, graph, false, true, Map.of()));
        }
      } else {
        boolean undirected = random.nextBoolean();
        long handle = loader.addEdge(from, predicateId, to, graphId, undirected);
        Model.Edge edge = new Model.Edge(a, predicate, b, graph, undirected, false, Map.of());
        for (int left = random.nextInt(4); left > 0; left--) {
          Node key = pick(KEYS);
          Literal value = pick(LITERALS);
          loader.setEdgeProperty(handle, loader.predicate(key), value);
          edge = edge.with(key, value);
        }
        model.edges.put(nextId++, edge);
      }
    }
  }
}
