package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A write changes what it names, in the store it is meant for, and nothing else. */
class WriteSafetyTest {
  private final Tendril db = Tendril.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  private List<String> values(String node, Node property) {
    try (Graph graph = db.snapshot()) {
      return graph.elements().values(node, property).stream().map(Literal::text).toList();
    }
  }

  @Test
  void write_inAnotherLetterCase_leavesThePropertyAlone() {
    EdgeHandle edge = db.writeAndGet(tx -> tx.addEdge("a", "to", "b").set("weight", 1).handle());
    db.write(tx -> tx.setProperty("a", "weight", 1));
    db.write(tx -> tx.setProperty("a", "label", "first"));
    db.write(tx -> tx.removeProperty("a", "WEIGHT"));
    db.write(tx -> tx.setProperty("a", "Weight", 2));
    db.write(tx -> tx.edge(edge).set("Weight", 2).unset("WEIGHT"));
    db.query("CALL degrees().Write(out, Label)");
    assertThat(values("a", new Name("weight"))).containsExactly("1");
    assertThat(values("a", new Name("Weight"))).containsExactly("2");
    assertThat(values("a", Vocabulary.LABEL)).containsExactly("first");
    assertThat(db.snapshot().elements().edge(edge).properties())
        .isEqualTo(Map.of(new Name("weight"), Literal.of(1), new Name("Weight"), Literal.of(2)));
  }

  @Test
  void write_underAPropertysLabel_leavesItAlone() {
    for (Node owner : List.of(new Name("owner"), new Iri("http://example.org/keeper"))) {
      String label = owner instanceof Name ? "admin" : "boss";
      db.write(tx -> tx.setProperty("doc", owner, "bob"));
      db.write(tx -> tx.setProperty(owner, "label", label));
      db.write(tx -> tx.setProperty("doc", label, true));
      assertThat(values("doc", owner)).containsExactly("bob");
    }
  }

  @Test
  void write_byLocalNameOrARelationsLabel_findsThePredicate() {
    Node age = new Iri("http://example.org/age");
    Node partOf = new Iri("http://example.org/R50");
    db.write(
        tx -> {
          tx.setProperty("a", age, 1);
          tx.addEdge("a", partOf, "b");
          tx.setProperty(partOf, "label", "part of");
        });
    db.write(tx -> tx.setProperty("a", "age", 2));
    db.write(tx -> tx.addEdge("b", "part_of", "c"));
    assertThat(values("a", age)).containsExactly("2");
    assertThat(db.snapshot().elements().hasEdge("b", "c", partOf)).isTrue();
  }

  @Test
  void handle_fromAnotherStore_isRefused() {
    db.write(tx -> tx.addEdge("a", "to", "b"));
    try (Tendril other = Tendril.inMemory()) {
      EdgeHandle edge = other.writeAndGet(tx -> tx.addEdge("a", "to", "b").handle());
      NodeHandle node = other.snapshot().elements().find("a").orElseThrow();
      for (Runnable use :
          List.<Runnable>of(
              () -> db.write(tx -> tx.removeEdge(edge)),
              () -> db.write(tx -> tx.edge(edge)),
              () -> db.write(tx -> tx.removeNode(node)),
              () -> db.snapshot().elements().edge(edge),
              () -> db.snapshot().v(node))) {
        assertThatThrownBy(use::run)
            .isInstanceOf(DifferentGraphsException.class)
            .hasMessageContaining("another store");
      }
      db.write(tx -> tx.edge(new EdgeHandle(edge.id())).set("kept", true));
    }
    assertThat(db.snapshot().elements().edges().size()).isEqualTo(1);
  }

  @Test
  void close_insideATransaction_isRefusedAndChangesNothing() {
    db.write(
        tx -> {
          assertThatThrownBy(db::close).isInstanceOf(IllegalStateException.class);
          tx.addNode("a");
        });
    assertThat(db.snapshot().v().count()).isEqualTo(1);
  }

  @Test
  void write_thatQueuesPastItsTimeOut_neverCommits() {
    db.write(tx -> tx.addEdge("a", "to", "b"));
    QueryOptions brief = QueryOptions.defaults().withTimeout(Duration.ofMillis(20));
    List<Runnable> writes =
        List.of(
            () ->
                db.query(PreparedQuery.of("CALL degrees().Write(out, late)").with(brief), Map.of()),
            () -> db.sparql("INSERT DATA { <urn:a> <urn:late> 1 }", Map.of(), brief));
    db.write(
        tx ->
            writes.forEach(
                write ->
                    assertThatThrownBy(CompletableFuture.runAsync(write)::join)
                        .hasCauseInstanceOf(CancelledException.class)
                        .hasMessageContaining("timed out")));
    db.write(tx -> tx.addNode("after"));
    assertThat(db.snapshot().statistics().values()).isZero();
  }
}
