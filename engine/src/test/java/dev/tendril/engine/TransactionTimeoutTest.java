package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class TransactionTimeoutTest {
  private static final Duration LIMIT = Duration.ofSeconds(1);
  private static final StoreOptions OPTIONS = StoreOptions.defaults().withTransactionTimeout(LIMIT);
  private static final String ENDLESS =
      "WITH range(1, 400) AS r UNWIND r AS a UNWIND r AS b UNWIND r AS c UNWIND r AS d"
          + " WITH sum((a * b + c * d) % 7) AS s CREATE ()";

  @TempDir Path folder;
  private final CompletableFuture<Void> stuck = new CompletableFuture<>();
  private final CompletableFuture<Void> release = new CompletableFuture<>();

  /** Starts a transaction that hangs after {@code before}, until it is released. */
  private CompletableFuture<Void> hang(
      Tendril db, Consumer<Transaction> before, Consumer<Transaction> after) {
    CompletableFuture<Void> outcome =
        CompletableFuture.runAsync(
            () ->
                db.write(
                    tx -> {
                      try {
                        before.accept(tx);
                      } finally {
                        stuck.complete(null);
                      }
                      release.join();
                      after.accept(tx);
                    }));
    stuck.join();
    return outcome;
  }

  private void assertTimedOut(CompletableFuture<Void> outcome) {
    release.complete(null);
    assertThatThrownBy(outcome::join)
        .cause()
        .isInstanceOf(CancelledException.class)
        .hasMessage("The transaction timed out after 1 s, and was rolled back.");
  }

  private static List<String> nodes(Tendril db) {
    return db.query("V()").stream().map(row -> row.text("node")).toList();
  }

  @Test
  void stuckTransaction_makesWayForTheNextWriter() {
    try (Tendril db = Tendril.open(folder, OPTIONS)) {
      var outcome = hang(db, tx -> tx.addEdge("a", "p", "b"), tx -> tx.addNode("c"));
      db.write(
          tx -> {
            tx.addNode("next");
            // The stuck one wakes and ends in the middle of this one, and must not disturb it.
            assertTimedOut(outcome);
            tx.addNode("last");
          });
      assertThat(nodes(db)).containsExactly("next", "last");
    }
    try (Tendril db = Tendril.open(folder)) {
      assertThat(nodes(db)).containsExactly("next", "last");
    }
  }

  @Test
  void stuckTransaction_thatSpilled_leavesNothingAndDoesNotHoldUpClosing() {
    Tendril db = Tendril.open(folder, OPTIONS.withMemoryBudget(1 << 16));
    Graph[] kept = new Graph[1];
    var outcome =
        hang(
            db,
            tx -> {
              for (int i = 0; db.counters().spills() == 0; i++) {
                tx.addEdge("a" + i, "p", "b");
              }
              kept[0] = tx.graph();
            },
            tx -> kept[0].v().count());
    db.close();
    assertTimedOut(outcome);
    try (Tendril reopened = Tendril.open(folder)) {
      assertThat(nodes(reopened)).isEmpty();
      reopened.check(Monitor.NONE);
    }
  }

  @Test
  void slowTransaction_cannotCommitEvenIfNobodyWaits() {
    try (Tendril db = Tendril.inMemory(OPTIONS)) {
      var outcome = hang(db, tx -> tx.addNode("a"), tx -> pass(LIMIT));
      assertTimedOut(outcome);
      assertThat(nodes(db)).isEmpty();
    }
  }

  @Test
  void slowQuery_isStoppedAloneAndInATransaction() {
    try (Tendril db = Tendril.inMemory(OPTIONS)) {
      assertThatThrownBy(() -> db.cypher(ENDLESS))
          .hasMessageStartingWith("The transaction timed out");
      assertThatThrownBy(() -> db.write(tx -> tx.cypher(ENDLESS)))
          .hasMessageStartingWith("The transaction timed out");
      assertThat(nodes(db)).isEmpty();
    }
  }

  @Test
  void bulkLoad_hasNoLimit() {
    try (Tendril db =
        Tendril.inMemory(StoreOptions.defaults().withTransactionTimeout(Duration.ofMillis(1)))) {
      db.bulkLoad(
          loader -> {
            pass(Duration.ofMillis(5));
            loader.addEdge("a", "p", "b");
          });
      assertThat(nodes(db)).containsExactly("a", "b");
    }
  }

  @Test
  void racingTimeouts_commitWholeOrNotAtAll() {
    StoreOptions tight = StoreOptions.defaults().withTransactionTimeout(Duration.ofMillis(8));
    try (Tendril db = Tendril.inMemory(tight)) {
      List<CompletableFuture<Long>> writers =
          IntStream.range(0, 4)
              .mapToObj(
                  writer ->
                      CompletableFuture.supplyAsync(
                          () ->
                              IntStream.range(0, 40)
                                  .filter(i -> commits(db, writer + "_" + i, i % 12))
                                  .count(),
                          work -> new Thread(work).start()))
              .toList();
      long committed = writers.stream().mapToLong(CompletableFuture::join).sum();
      assertThat(committed).isBetween(1L, 159L).isEqualTo(db.counters().commits());
      assertThat(nodes(db)).hasSize(4 * (int) committed);
      db.check(Monitor.NONE);
    }
  }

  private static boolean commits(Tendril db, String name, int millis) {
    try {
      db.write(
          tx -> {
            tx.addEdge("a" + name, "p", "b" + name);
            pass(Duration.ofMillis(millis));
            tx.addEdge("c" + name, "p", "d" + name);
          });
      return true;
    } catch (CancelledException timedOut) {
      return false;
    }
  }

  @Test
  void queriesInATransaction_takeOptions() {
    QueryOptions instant = QueryOptions.defaults().withTimeout(Duration.ofNanos(1));
    try (Tendril db = Tendril.inMemory()) {
      db.write(
          tx -> {
            tx.addEdge("a", "p", "b");
            assertThatThrownBy(() -> tx.sparql("DELETE WHERE { ?s ?p ?o }", Map.of(), instant))
                .isInstanceOf(CancelledException.class);
            PreparedQuery ranks = PreparedQuery.of("CALL pageRank().Write(score, rank)");
            assertThatThrownBy(() -> tx.query(ranks.with(instant), Map.of()))
                .isInstanceOf(CancelledException.class);
            tx.query(ranks, Map.of());
          });
      assertThat(db.query("V().Has(rank).Out(p)")).hasSize(1);
    }
  }

  private static void pass(Duration time) {
    long end = System.nanoTime() + time.toNanos();
    while (System.nanoTime() - end <= 0) {
      LockSupport.parkNanos(100_000);
    }
  }
}
