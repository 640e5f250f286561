package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.Execution;
import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.naming.Scripts;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Literal;
import dev.tendril.storage.MemoryBudgetException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.commit.Stores;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sizes, limits and stopping. Cost is told by the work a query counts, never by a clock. */
@Timeout(120)
class QueryScaleTest {
  private static final int LENGTH = 200_000;
  private static final String ENDLESS =
      "V().Both(next*).Out(hub).In(hub).Out(hub).In(hub).Skip(9000000000000000000)";

  private static Engine engine;
  private static Graph graph;

  /** A chain whose nodes all point at one hub and have a label, and a ring of seven. */
  @BeforeAll
  static void build() {
    engine = new Engine(Stores.inMemory(StoreOptions.defaults()));
    engine
        .store()
        .load(
            Monitor.NONE,
            loader -> {
              for (int i = 0; i < LENGTH; i++) {
                link(loader, "n" + i, "next", "n" + (i + 1));
                link(loader, "n" + i, "hub", "hub");
                loader.addValue(
                    loader.node(new Name("n" + i)),
                    loader.predicate(new Name("place")),
                    loader.literal(Literal.of(i)),
                    DEFAULT_GRAPH);
                loader.addValue(
                    loader.node(new Name("n" + i)),
                    loader.predicate(Vocabulary.LABEL),
                    loader.literal(Literal.of("label " + i)),
                    DEFAULT_GRAPH);
              }
              for (int i = 0; i < 7; i++) {
                link(loader, "r" + i, "ring", "r" + (i + 1) % 7);
              }
              return true;
            });
    graph = engine.read(catalog -> new Graph(engine, catalog));
  }

  private static void link(Loader loader, String source, String predicate, String target) {
    loader.addStatement(
        loader.node(new Name(source)),
        loader.predicate(new Name(predicate)),
        loader.node(new Name(target)),
        DEFAULT_GRAPH);
  }

  @AfterAll
  static void close() {
    engine.close();
  }

  private static long work(String text, long rows) {
    Answer answer =
        engine.run(
            Scripts.parse(text + ".Count()"), Map.of(), QueryOptions.defaults(), same -> same);
    assertThat(answer.value(answer.next(), 0, 0)).isEqualTo(rows);
    return answer.run().work();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "V(n5).Out(next).Select(label); 1",
        "V().Has(label, 'label 77').Out(next); 1",
        "V().Has(hub, hub).Has(label, 'label 77'); 1",
        "V().Select(label).Has(next, n9); 1",
        "V().Has(ring); 7",
        "V().Has(place, 77); 1",
        "V().Has(place, 77.0).Has(hub); 1",
        "V().Has(place < 5); 5",
        "V().As(a).Out(next).Has(place, 9).Back(a); 1",
        "V().And(V(n1, n2)); 2",
        "V(n1).And(V().Has(hub, hub)); 1",
        "V(n9).And(V(n0).Out(next*)); 1",
        "V(n0).Not(V(n3).In(next*)); 0",
        "V(n0).Has(next+, V().Has(label CONTAINS '7')); 1",
        "V(n0).Out(next*).Limit(5); 5",
        "V().Out(next).Select(label).Limit(5); 5",
        "E().Limit(5); 5",
        "V(r0).Out(ring{1,1000000000}); 7",
        "V(r0).Out(ring{1000000000}).And(V(r6)); 1",
        "V(r0).Out((ring{1000000000}){1000000000}).And(V(r1)); 1"
      })
  void smallQuery_costsWhatItTouches(String text, long rows) {
    assertThat(work(text, rows)).isLessThan(LENGTH / 20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "V(n0).Out(next{1,1000000000}); 200000",
        "V().Has(next+, n200000); 200000",
        "V().HasNot(next*/label CONTAINS '199999'); 9",
        "V().Has(hub).Not(V(n100000).In(next*)); 99999",
        "V(n0).Out((((next*/next?)*|ring)*/next?)*); 200001",
        "V(n0).Out(hub).In(hub).Out(hub).In(hub).Out(hub).In(hub); 8000000000000000",
        "V().Out(hub/^hub/hub); 40000000000",
        "V().Out(hub/^hub).Unique(); 200000"
      })
  void largeQuery_takesLinearWork(String text, long rows) {
    assertThat(work(text, rows)).isLessThan(100L * LENGTH);
  }

  @Test
  void count_beyondSixtyFourBitsIsAnError() {
    assertThatThrownBy(
            () -> graph.query("V(n0)" + ".Out(hub).In(hub)".repeat(4) + ".Count()").single())
        .hasMessageContaining("more than");
  }

  @Test
  void let_isComputedOnce() {
    String doubling =
        IntStream.range(0, 100).mapToObj(i -> "LET a = a.Or(a);").collect(Collectors.joining());
    assertThat(work("LET a = V(n1, n2);" + doubling + "a", 2)).isLessThan(200_000);
  }

  @Test
  void steps_workUpToTheLimitAndAreRefusedPastIt() {
    assertThat(
            graph
                .query("V(n0)" + ".Out(next)".repeat(998) + ".Count()")
                .single()
                .longValue("count"))
        .isEqualTo(1);
    assertThatThrownBy(() -> graph.query("V(n0)" + ".Out(next)".repeat(1000)))
        .hasMessageContaining("1000 sources and steps");
    assertThatThrownBy(() -> graph.query("LET a = V();" + "LET a = a;".repeat(20_000) + "a"))
        .hasMessageContaining("1000 sources and steps");
    assertThatThrownBy(() -> graph.query("V(n0)" + ".Out(next/next)".repeat(500)))
        .hasMessageContaining("1000 sources and steps");
    for (String steps :
        List.of(
            ".Out(next).Select(label)",
            ".Out(next{1,1}).Unique()",
            ".Out(next).Limit(9)",
            ".Has(hub).OrderBy(node)")) {
      assertThat(work("V(n0)" + steps.repeat(499), 1)).isPositive();
    }
    assertThat(work("V(n0)" + ".Out(next/next).Has(hub)".repeat(332), 1)).isPositive();
    Query nested =
        Stream.iterate(graph.v(), query -> graph.v().and(query))
            .skip(20_000)
            .findFirst()
            .orElseThrow();
    assertThatThrownBy(nested::count).hasMessageContaining("64 deep");
    PropertyPath path =
        Stream.iterate(PropertyPath.of("next"), PropertyPath::inverse)
            .skip(20_000)
            .findFirst()
            .orElseThrow();
    assertThatThrownBy(() -> graph.v().out(path).count()).hasMessageContaining("too deeply");
  }

  @Test
  void unknownNode_getsASpellingInALargeStore() {
    assertThat(graph.query("V(n19999x9)").warnings())
        .singleElement()
        .asString()
        .contains("n199999");
  }

  @Test
  void timeout_stopsAQuery() {
    PreparedQuery query =
        PreparedQuery.of(ENDLESS).with(QueryOptions.defaults().withTimeout(Duration.ofMillis(50)));
    assertThatThrownBy(() -> graph.query(query, Map.of()).toList())
        .isInstanceOf(CancelledException.class)
        .hasMessage("The query timed out after 0.05 s.");
  }

  @Test
  void cancel_stopsAQueryFromAnotherThread() {
    CompletableFuture<Boolean> running = new CompletableFuture<>();
    Monitor watcher =
        new Monitor() {
          @Override
          public void checkCancelled() {
            running.complete(true);
          }
        };
    Result result =
        graph.query(
            PreparedQuery.of(ENDLESS).with(QueryOptions.defaults().withMonitor(watcher)), Map.of());
    CompletableFuture<Void> cancelled = running.thenRunAsync(result::cancel);
    assertThatThrownBy(result::toList).isInstanceOf(CancelledException.class);
    cancelled.join();
  }

  @Test
  void interrupt_stopsAQuery() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> graph.query(ENDLESS).toList()).isInstanceOf(CancelledException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void cancelledWrite_leavesNoTrace() {
    AtomicInteger checks = new AtomicInteger();
    Monitor impatient =
        new Monitor() {
          @Override
          public void checkCancelled() {
            if (checks.incrementAndGet() > 4) {
              throw new CancelledException("Enough.");
            }
          }
        };
    assertThatThrownBy(
            () ->
                graph
                    .v()
                    .select("label")
                    .with(QueryOptions.defaults().withMonitor(impatient))
                    .write("label", "copy"))
        .hasMessage("Enough.");
    assertThat(work("V().Has(copy)", 0)).isPositive();
  }

  @Test
  void procedure_isRefusedBeyondItsMemoryBudget() {
    QueryOptions tight =
        QueryOptions.defaults().withExecution(Execution.defaults().withMemoryBudget(1000));
    assertThatThrownBy(() -> graph.call("depths", Map.of("edges", "next")).with(tight).count())
        .isInstanceOf(MemoryBudgetException.class)
        .hasMessageStartingWith("depths needs about 3.1 MiB");
  }
}
