package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransactionTest {
  private static final Node GRAPH = new Iri("http://example.org/g");

  @TempDir Path folder;
  private Tendril db;

  @BeforeEach
  void open() {
    db = Tendril.open(folder);
  }

  @AfterEach
  void close() {
    db.close();
  }

  private Elements now() {
    return db.snapshot().elements();
  }

  private static List<String> texts(EdgeCursor edges) {
    return edges.stream().map(Edge::toString).toList();
  }

  @Test
  void write_readsItsOwnChanges_whichOthersSeeOnlyAfterTheCommit() {
    Graph before = db.snapshot();
    Graph inside =
        db.writeAndGet(
            tx -> {
              tx.addEdge("alice", "knows", "bob").set("weight", 2.5);
              assertThat(tx.graph().v("alice").out("knows").terms())
                  .containsExactly(new Name("bob"));
              assertThat(now().nodes().size()).isZero();
              return tx.graph();
            });
    assertThat(before.v().count()).isZero();
    assertThat(db.snapshot().e().select("weight").sum("weight")).isEqualTo(2.5);
    assertThatThrownBy(() -> inside.v().count()).isInstanceOf(ClosedException.class);
  }

  @Test
  void write_thatThrows_leavesNoTrace() {
    List<NodeHandle> leaked = new ArrayList<>();
    assertThatThrownBy(
            () ->
                db.write(
                    tx -> {
                      leaked.add(tx.addNode("alice"));
                      tx.connect("alice", "knows", "nobody");
                    }))
        .isInstanceOf(MissingNodeException.class)
        .hasMessageContaining("nobody");
    db.write(tx -> tx.addNode("bob"));
    assertThat(now().nodes().stream().map(NodeHandle::node)).containsExactly(new Name("bob"));
    assertThatThrownBy(() -> now().edgesFrom(leaked.get(0))).isInstanceOf(RemovedException.class);
  }

  @Test
  void handles_outliveMergesAndReopening_butNotRemoval() {
    EdgeHandle gone = db.writeAndGet(tx -> tx.addEdge("x", "knows", "y").handle());
    EdgeHandle edge =
        db.writeAndGet(tx -> tx.addEdge("al", "knows", "bob").set("since", 2020).handle());
    NodeHandle al = now().find("al").orElseThrow();
    NodeHandle bob = now().find("bob").orElseThrow();
    db.write(
        tx -> {
          tx.removeNode("x");
          tx.mergeNode(al, tx.addNode("alice"));
          tx.addNode("al");
        });
    db.compact(Monitor.NONE);
    db.close();
    db = Tendril.open(folder);

    assertThat(now().edge(edge)).hasToString("alice -knows-> bob");
    assertThat(now().edge(edge).properties())
        .isEqualTo(Map.of(new Name("since"), Literal.of(2020)));
    assertThat(db.snapshot().v(bob).in("knows").count()).isEqualTo(1);
    assertThatThrownBy(() -> now().edge(gone)).isInstanceOf(RemovedException.class);
    assertThatThrownBy(() -> db.write(tx -> tx.addEdge(al, "knows", bob)))
        .isInstanceOf(RemovedException.class);
    db.write(tx -> tx.edge(edge).unset("since").set("note", "old"));
    assertThat(now().edge(edge).property("since")).isEmpty();
    assertThat(now().edge(edge).property("note")).contains(Literal.of("old"));
    db.write(tx -> tx.removeEdge(edge));
    assertThat(now().edges().size()).isZero();
  }

  @Test
  void text_namesWhatFilesAndQueriesWould() {
    db.write(
        tx -> {
          tx.setPrefix("ex", "http://example.org/");
          tx.addEdge("GO:0000002", "is_a", "GO:0000001");
          tx.addEdge("ex:a", "ex:likes", "12:30");
          tx.addEdge("http://example.org/a", "likes", 7);
          tx.setProperty("GO:0000001", "label", "first");
          tx.setProperty("GO:0000001", "label", "root");
          tx.setProperty(7, "born", LocalDate.of(2020, 1, 2));
        });
    assertThat(db.snapshot().v("GO:0000002").out("rdfs:subClassOf").out("rdfs:label").terms())
        .containsExactly(Literal.of("root"));
    assertThat(db.snapshot().v("ex:a").out("ex:likes").terms())
        .containsExactly(new Name("12:30"), new Name("7"));
    assertThat(now().values("7", "born")).containsExactly(Literal.of(LocalDate.of(2020, 1, 2)));
    db.write(tx -> tx.removeProperty(7, "born"));
    assertThat(now().predicates()).hasSize(3);
  }

  @Test
  void statements_areASetInEachGraph() {
    Node b = new Name("b");
    Literal text = Literal.tagged("chat", "fr");
    db.write(
        tx -> {
          for (Term target : List.of(b, text)) {
            assertThat(tx.addStatement("a", "p", target)).isTrue();
            assertThat(tx.addStatement("a", "p", target)).isFalse();
            assertThat(tx.addStatement("a", "p", target, GRAPH)).isTrue();
            assertThat(tx.addStatement("c", "p", target, GRAPH)).isTrue();
          }
          tx.addEdge("a", "p", "b");
        });
    assertThat(now().statements().filter(s -> s.graph().isPresent())).hasSize(4);
    assertThat(now().namedGraphs()).containsExactly(GRAPH);
    db.write(
        tx -> {
          assertThat(tx.removeStatement("a", "p", text, GRAPH)).isTrue();
          assertThat(tx.removeStatement("a", "p", b)).isTrue();
          assertThat(tx.removeStatement("a", "unknown", b)).isFalse();
          tx.clearGraph(GRAPH);
        });
    assertThat(now().statements().map(Statement::target)).containsExactly(text);
    assertThat(now().namedGraphs()).isEmpty();
  }

  @Test
  void edges_fromToAndBetween() {
    db.write(
        tx -> {
          tx.addEdge("a", "p", "b");
          tx.addEdge("a", "p", "b");
          tx.addUndirectedEdge("c", "q", "a");
          tx.addEdge("a", "q", "a");
        });
    assertThat(texts(now().edgesFrom("a", "q"))).containsExactly("c -q- a", "a -q-> a");
    assertThat(now().edgesTo("b").toArray()).containsExactly(0, 1);
    assertThat(now().edgesAt("a").size()).isEqualTo(4);
    assertThat(now().edgesBetween("a", "b").size()).isEqualTo(2);
    assertThat(now().edgesFrom("nobody").size()).isZero();
    assertThat(now().hasEdge("b", "a")).isFalse();
    assertThat(now().hasEdge("a", "c", "q")).isTrue();
    assertThat(now().hasEdgeEitherWay("b", "a", "p")).isTrue();
    assertThat(now().hasEdgeEitherWay("b", "a", "q")).isFalse();
  }

  @Test
  void cursors_skipWhatWasRemovedAndCanStartOver() {
    db.write(
        tx -> {
          List.of("b", "c", "d").forEach(name -> tx.addEdge("a", "p", name));
          tx.removeNode("c");
        });
    NodeCursor nodes = now().nodes();
    EdgeCursor edges = now().edges();
    for (int round = 0; round < 2; round++) {
      assertThatThrownBy(nodes::id).isInstanceOf(NoSuchElementException.class);
      List<Long> seen = new ArrayList<>();
      while (nodes.advance()) {
        seen.add((long) nodes.id());
      }
      while (edges.advance()) {
        seen.add(edges.edge().handle().id());
      }
      assertThat(seen).containsExactly(0L, 1L, 3L, 0L, 2L);
      nodes.reset();
      edges.reset();
    }
    assertThat(nodes.toArray()).containsExactly(0, 1, 3);
    assertThat(nodes).hasSize(nodes.size());
    assertThat(edges).hasSize(2);
  }

  @Test
  void nodeHandle_namesItsNodeInQueries() {
    try (Tendril store = Tendril.inMemory()) {
      store.write(tx -> tx.addEdge("a", "to", "b"));
      Graph graph = store.snapshot();
      NodeHandle b = graph.elements().find("b").orElseThrow();
      assertThat(graph.idOf(b)).isEqualTo(b.id());
      assertThat(graph.v(List.of(b, "a")).has("to", b).terms()).containsExactly(new Name("a"));
      assertThat(graph.call("ancestors", Map.of("of", b, "edges", "to")).count()).isZero();
      store.write(tx -> tx.removeNode(b));
      assertThatThrownBy(() -> store.snapshot().v().has("to", b))
          .isInstanceOf(RemovedException.class);
    }
  }
}
