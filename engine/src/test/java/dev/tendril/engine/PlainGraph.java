package dev.tendril.engine;

import dev.tendril.engine.internal.Engine;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.commit.Stores;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A random graph as plain lists, and the same graph in a store. */
final class PlainGraph {
  static final List<Node> PREDICATES =
      List.of(new Name("p"), new Name("q"), new Name("r"), Vocabulary.SUBCLASS_OF);
  static final List<Literal> LITERALS =
      List.of(
          Literal.of(1),
          Literal.of(2),
          Literal.of(2.0),
          Literal.of(3),
          Literal.of("a"),
          Literal.tagged("a", "fr"),
          Literal.of("b"));

  /** A statement, however many graphs it stands in. */
  record Fact(Node source, Node predicate, Term target, boolean undirected) {}

  final List<Node> nodes = new ArrayList<>();
  final List<Fact> facts = new ArrayList<>();
  private final Map<Term, List<Fact>> touching = new HashMap<>();
  final Engine engine = new Engine(Stores.inMemory(StoreOptions.defaults()));

  /** Some of the graph is compacted, and the rest, removals included, is recent changes. */
  PlainGraph(Random random, int nodeCount, int edgeCount) {
    for (int i = 0; i < nodeCount; i++) {
      nodes.add(i % 5 == 4 ? new Blank("b" + i) : new Name("n" + i));
    }
    int compacted = random.nextInt(edgeCount + 1);
    engine.store().write(edit -> grow(edit, random, compacted));
    engine.store().compact(Monitor.NONE);
    engine.store().write(edit -> grow(edit, random, edgeCount - compacted));
    if (random.nextBoolean()) {
      Node gone = nodes.remove(random.nextInt(nodes.size()));
      facts.removeIf(fact -> fact.source.equals(gone) || fact.target.equals(gone));
      engine
          .store()
          .write(
              edit -> {
                edit.removeNode(edit.addNode(gone));
                return true;
              });
    }
    for (Fact fact : facts) {
      Stream.of(fact.source, fact.target)
          .distinct()
          .forEach(end -> touching.computeIfAbsent(end, key -> new ArrayList<>()).add(fact));
    }
  }

  private boolean grow(Edit edit, Random random, int count) {
    nodes.forEach(edit::addNode);
    for (int i = 0; i < count; i++) {
      Node source = pick(nodes, random);
      Node target = pick(nodes, random);
      Node predicate = pick(PREDICATES, random);
      boolean undirected = random.nextInt(8) == 0;
      edit.addEdge(edit.addNode(source), predicate, edit.addNode(target), null, undirected);
      facts.add(new Fact(source, predicate, target, undirected));
      if (random.nextBoolean()) {
        Fact value =
            new Fact(
                source,
                new Name(random.nextInt(4) == 0 ? "r" : "v"),
                pick(LITERALS, random),
                false);
        edit.addValue(
            edit.addNode(source),
            value.predicate,
            (Literal) value.target,
            random.nextBoolean() ? null : new Name("g"));
        if (!facts.contains(value)) {
          facts.add(value);
        }
      }
    }
    return true;
  }

  /** Returns the far end of each chosen statement that leads on from a term. */
  List<Term> step(Term from, Predicate<Fact> chosen, Direction direction) {
    List<Term> ends = new ArrayList<>();
    for (Fact fact : touching.getOrDefault(from, List.of())) {
      if (fact.source.equals(from)
          && (direction != Direction.IN || fact.undirected)
          && chosen.test(fact)) {
        ends.add(fact.target);
      } else if (fact.target.equals(from)
          && (direction != Direction.OUT || fact.undirected)
          && chosen.test(fact)) {
        ends.add(fact.source);
      }
    }
    return ends;
  }

  Graph snapshot() {
    return engine.read(catalog -> new Graph(engine, catalog));
  }

  static <T> T pick(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }
}
