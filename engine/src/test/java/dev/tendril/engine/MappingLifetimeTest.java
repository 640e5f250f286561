package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files are unmapped when their last reader ends, and nothing that is left over can crash. */
class MappingLifetimeTest {
  private static final Path MAPS = Path.of("/proc/self/maps");
  private static final int LENGTH = 3000;

  @TempDir Path folder;

  @BeforeEach
  void fill() {
    try (Tendril db = Tendril.open(folder)) {
      db.bulkLoad(
          loader ->
              IntStream.range(0, LENGTH)
                  .forEach(
                      i -> {
                        loader.addEdge("n" + i, "next", "n" + (i + 1), Map.of("step", i));
                        loader.addProperty("n" + i, "size", i);
                      }));
    }
  }

  private long mappings() throws IOException {
    assumeTrue(Files.exists(MAPS), "Only Linux lists a process's mappings.");
    String name = folder.toRealPath().toString();
    return Files.readAllLines(MAPS).stream().filter(line -> line.contains(name)).count();
  }

  private static void readEveryWay(Graph graph) {
    assertThat(graph.v("n0").out(PropertyPath.oneOrMore("next")).terms()).hasSize(LENGTH);
    assertThat(graph.sparql("SELECT * { ?s ?p 7 }").toList()).hasSize(1);
    assertThat(graph.elements().statements().filter(s -> s.property("step").isPresent()).count())
        .isEqualTo(LENGTH);
    assertThat(
            graph.elements().nodes().stream().filter(node -> graph.elements().hasEdge(node, "n5")))
        .hasSize(1);
    assertThat(graph.call("components", Map.of()).count()).isGreaterThan(LENGTH);
    assertThat(graph.statistics().edges()).isEqualTo(LENGTH);
  }

  @Test
  void replacedFiles_areUnmappedAtOnce_afterQueriesAndWrites() throws IOException {
    try (Tendril db = Tendril.open(folder)) {
      for (int round = 0; round < 3; round++) {
        try (Graph graph = db.snapshot()) {
          readEveryWay(graph);
        }
        db.query("CALL degrees().Write(in, degree)");
        db.sparql("INSERT DATA { <urn:a> <urn:b> " + (100 + round) + " }");
        db.write(tx -> tx.setProperty("n1", "seen", tx.graph().v().count()));
        db.compact(Monitor.NONE);
        assertThat(mappings()).isEqualTo(4);
      }
      db.snapshot().export().to(folder.resolveSibling(folder.getFileName() + ".nt"));
      Files.delete(folder.resolveSibling(folder.getFileName() + ".nt"));
    }
    assertThat(mappings()).isZero();
  }

  @Test
  void rows_readAfterTheStoreIsClosed_areWhole() throws IOException {
    List<Row> few;
    try (Tendril db = Tendril.open(folder)) {
      few = db.query("V().Has(size < 9).Select(size)").toList();
    }
    assertThat(mappings()).isZero();
    assertThat(few.get(8)).hasToString("{node=n8, size=8}");
    assertThat(CompletableFuture.supplyAsync(few.get(7)::toString).join())
        .isEqualTo("{node=n7, size=7}");
  }

  @Test
  void whatOutlivesTheStore_staysReadable() {
    List<Function<Tendril, Supplier<Object>>> ways =
        List.of(
            db -> db.query("V()").toList().get(LENGTH)::toString,
            db -> db.query("V()").iterator().next()::toString,
            db -> db.query("V(n30000)")::warnings,
            db -> {
              Result result = db.query("V(n1)");
              return CompletableFuture.supplyAsync(result::single).join()::toString;
            },
            db -> {
              Adjacency edges = db.snapshot().edges("next");
              return () -> edges.neighbors(Direction.OUT).moveTo(5);
            },
            db -> {
              List<Statement> seen = new ArrayList<>();
              db.snapshot().v("n1").out(seen::add).count();
              return seen.get(0)::source;
            });
    List<String> answers = new ArrayList<>();
    for (Function<Tendril, Supplier<Object>> way : ways) {
      Supplier<Object> later;
      try (Tendril db = Tendril.open(folder)) {
        later = way.apply(db);
      }
      answers.add(later.get().toString());
    }
    assertThat(answers)
        .containsExactly(
            "{node=n3000}",
            "{node=n0}",
            "[Unknown node n30000. Did you mean n3000?]",
            "{node=n1}",
            "1",
            "n1");
  }

  @Test
  void close_whileOthersRead_onlyMakesThemThrow() throws InterruptedException {
    ExecutorService readers = Executors.newFixedThreadPool(2);
    try {
      for (int round = 0; round < 25; round++) {
        List<Future<?>> reads = new ArrayList<>();
        try (Tendril db = Tendril.open(folder, StoreOptions.defaults().readOnly())) {
          Graph graph = db.snapshot();
          for (int i = 0; i < 2; i++) {
            reads.add(
                readers.submit(
                    () -> Stream.generate(() -> graph).forEach(MappingLifetimeTest::readEveryWay)));
          }
          Thread.sleep(round);
        }
        for (Future<?> read : reads) {
          assertThatThrownBy(read::get).hasCauseInstanceOf(ClosedException.class);
        }
      }
    } finally {
      readers.shutdown();
    }
  }
}
