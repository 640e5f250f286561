package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.engine.rdf4j.TendrilSail;
import dev.tendril.storage.Commit;
import dev.tendril.storage.Counters;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.StoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Closing waits for the listeners, so what they heard is checked after that. */
@Timeout(120)
class CommitListenerTest {
  @TempDir Path folder;
  private final List<Commit> heard = new ArrayList<>();

  private List<String> changes() {
    return heard.stream()
        .map(
            commit ->
                commit
                    .changedNodes()
                    .map(nodes -> nodes.stream().map(Node::text).sorted().toList()))
        .map(names -> names.map(Object::toString).orElse("any"))
        .toList();
  }

  private void assertNumberedUpTo(long last) {
    assertThat(heard.stream().mapToLong(Commit::number).toArray())
        .isEqualTo(LongStream.rangeClosed(1, last).toArray());
  }

  @Test
  void listener_hearsEveryWayOfWriting() throws IOException {
    try (Tendril db = Tendril.open(folder.resolve("store"))) {
      db.addCommitListener(heard::add);
      EdgeHandle edge = db.writeAndGet(tx -> tx.addEdge("a", "p", "b").handle());
      db.write(tx -> tx.edge(edge).set("since", 1));
      db.query("CALL pageRank().Write(score, rank)");
      db.sparql("INSERT DATA { <urn:c> <urn:age> 3 }");
      db.cypher("MATCH ()-[r]->() DELETE r");
      db.write(tx -> tx.removeNode("a"));
      db.bulkLoad(loader -> loader.addEdge("d", "p", "e"));
      db.load(Files.writeString(folder.resolve("more.edges"), "f g\n"));
      SailRepository repository = new SailRepository(new TendrilSail(db));
      try (RepositoryConnection connection = repository.getConnection()) {
        connection.add(Values.iri("urn:h"), Values.iri("urn:age"), Values.literal(4));
      }
      repository.shutDown();

      db.write(tx -> {});
      db.compact(Monitor.NONE);
      assertThatThrownBy(() -> db.write(tx -> tx.connect(tx.addNode("x"), "p", "absent")))
          .isInstanceOf(MissingNodeException.class);
      assertThat(db.counters().commits()).isEqualTo(9);
    }
    assertThat(changes())
        .containsExactly(
            "[a, b]", "[a, b]", "[a, b]", "[urn:c]", "[a, b]", "[a]", "any", "any", "[urn:h]");
    assertNumberedUpTo(9);
  }

  @Test
  void listener_hearsConcurrentCommitsInOrderOnceTheyAreInTheLog() {
    List<Long> durable = new ArrayList<>();
    try (Tendril db = Tendril.open(folder)) {
      db.write(tx -> tx.addNode("n0"));
    }
    try (Tendril reader = Tendril.open(folder, StoreOptions.defaults().readOnly());
        Tendril db = Tendril.open(folder)) {
      db.addCommitListener(heard::add);
      db.addCommitListener(
          commit ->
              durable.add(
                  reader.query("V().Count()").single().longValue("count") - commit.number()));
      Runnable writer =
          () ->
              IntStream.range(0, 25)
                  .forEach(i -> db.write(tx -> tx.addNode("n" + tx.graph().v().count())));
      IntStream.range(0, 8)
          .mapToObj(i -> CompletableFuture.runAsync(writer, work -> new Thread(work).start()))
          .toList()
          .forEach(CompletableFuture::join);
    }
    assertThat(changes())
        .isEqualTo(IntStream.rangeClosed(1, 200).mapToObj(i -> "[n" + i + "]").toList());
    assertThat(durable).hasSize(200).allMatch(surplus -> surplus > 0);
  }

  @Test
  void listener_thatThrowsOrWrites_harmsNothing() {
    List<Thread> threads = new ArrayList<>();
    try (Tendril db = Tendril.open(folder)) {
      db.addCommitListener(
          commit -> {
            threads.add(Thread.currentThread());
            if (commit.number() == 1) {
              Thread.currentThread().interrupt();
              throw new AssertionError("This listener is meant to fail.");
            }
          });
      db.addCommitListener(commit -> db.write(tx -> tx.addNode("audit" + commit.number())));
      db.addCommitListener(heard::add);
      db.write(tx -> tx.addNode("a"));
    }
    assertThat(changes()).containsExactly("[a]", "[audit1]");
    assertThat(threads).hasSize(2).noneMatch(Thread::isAlive);
  }

  @Test
  void listener_mayCloseTheStore() {
    Tendril db = Tendril.open(folder);
    CompletableFuture<Thread> closer = new CompletableFuture<>();
    db.addCommitListener(
        commit -> {
          db.close();
          closer.complete(Thread.currentThread());
        });
    db.write(tx -> tx.addNode("a"));
    Thread thread = closer.join();
    db.close();
    assertThat(thread.isAlive()).isFalse();
  }

  @Test
  void stuckListener_holdsUpNoWriterAndMissesNoCommit() {
    CompletableFuture<Void> release = new CompletableFuture<>();
    try (Tendril db = Tendril.inMemory()) {
      db.addCommitListener(commit -> release.join());
      db.addCommitListener(heard::add);
      for (int round = 0; round < 20; round++) {
        int value = round;
        int size = round == 0 ? 10_001 : 10_000;
        db.write(tx -> IntStream.range(0, size).forEach(i -> tx.setProperty(i, "p", value)));
      }
      release.complete(null);
    }
    assertNumberedUpTo(20);
    assertThat(
            heard.stream().filter(commit -> commit.changedNodes().isPresent()).map(Commit::number))
        .isEqualTo(LongStream.rangeClosed(2, 11).boxed().toList());
  }

  @Test
  void listener_canBeRemovedAndNeedsTheWriter() {
    Consumer<Commit> listener = heard::add;
    try (Tendril db = Tendril.open(folder);
        Tendril reader = Tendril.open(folder, StoreOptions.defaults().readOnly())) {
      db.addCommitListener(listener);
      db.removeCommitListener(listener);
      db.write(tx -> tx.addNode("a"));
      assertThatThrownBy(() -> reader.addCommitListener(listener))
          .isInstanceOf(StoreException.class);
    }
    assertThat(heard).isEmpty();
  }

  @Test
  void counters_tellCommitsFlushesMergesAndSpillsApart() {
    Counters counters;
    try (Tendril db = Tendril.open(folder, StoreOptions.defaults().withMemoryBudget(1 << 20))) {
      counters = db.counters();
      db.write(tx -> tx.addEdge("a", "p", "b"));
      db.compact(Monitor.NONE);
      assertThat(counters).hasToString("commits=1, flushes=0, merges=1, spills=0");
      IntStream.range(0, 100)
          .forEach(
              i ->
                  db.write(
                      tx ->
                          IntStream.range(0, 50).forEach(k -> tx.addEdge(i + "_" + k, "p", "b"))));
      assertThat(counters.spills()).isZero();
    }
    assertThat(counters.commits()).isEqualTo(101);
    assertThat(counters.flushes()).isPositive();
    assertThat(counters.merges()).isGreaterThan(1);
    try (Tendril db = Tendril.open(folder, StoreOptions.defaults().withMemoryBudget(1 << 20))) {
      db.write(tx -> IntStream.range(0, 5000).forEach(i -> tx.addEdge(i, "p", "b")));
      assertThat(db.counters().spills()).isPositive();
      assertThat(db.counters().commits()).isEqualTo(1);
    }
  }
}
