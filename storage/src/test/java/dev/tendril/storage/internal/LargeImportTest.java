package dev.tendril.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Literal;
import dev.tendril.storage.MemoryBudgetException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.FileDisk;
import dev.tendril.storage.internal.io.FileKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Imports that outgrow their memory budget. */
class LargeImportTest {
  private static final int LENGTH = 60_000;
  private static final StoreOptions TIGHT = StoreOptions.defaults().withMemoryBudget(1 << 18);

  /** An application that was started without Chronicle Map's flags. */
  static final class Application {
    private Application() {}

    public static void main(String[] arguments) {
      try (Store store = Stores.open(Path.of(arguments[0]), TIGHT)) {
        try {
          Fixtures.load(store, loader -> Fixtures.loadChain(loader, LENGTH));
        } catch (MemoryBudgetException e) {
          System.out.println(e.getMessage() + " nodes=" + store.snapshot().nodeCount());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, Long.MAX_VALUE / 2})
  void load_pastTheBudget_givesWhatTheHeapGives(long guessedBytes, @TempDir Path folder)
      throws IOException {
    List<String> filesMeanwhile = new ArrayList<>();
    try (Store tight = Stores.open(folder, TIGHT);
        Store roomy = Stores.inMemory(StoreOptions.defaults())) {
      Fixtures.load(roomy, loader -> Fixtures.loadChain(loader, LENGTH));
      Fixtures.load(
          tight,
          loader -> {
            loader.expectInput(guessedBytes);
            Fixtures.loadChain(loader, LENGTH);
            Fixtures.loadChain(loader, LENGTH / 9);
            Collections.addAll(filesMeanwhile, folder.toFile().list());
          });
      assertThat(filesMeanwhile).filteredOn(FileKind::isScratch).hasSizeGreaterThan(2);
      Fixtures.assertTidy(new FileDisk(folder));
      assertThat(Fixtures.describe(tight.snapshot()).equals(Fixtures.describe(roomy.snapshot())))
          .isTrue();
      tight.check(Monitor.NONE);
    }
  }

  /** One statement among the edges makes the sort come first, which is the plain order. */
  @Test
  void load_edgesSortedBesideTheirTable_areAsWhenSortedFirst(@TempDir Path folder) {
    try (Store beside = Stores.open(folder, StoreOptions.defaults().withMemoryBudget(1 << 20));
        Store first = Stores.inMemory(StoreOptions.defaults())) {
      Fixtures.load(beside, loader -> loadWeightedEdges(loader, false));
      Fixtures.load(first, loader -> loadWeightedEdges(loader, true));

      assertThat(Fixtures.describe(beside.snapshot()).equals(Fixtures.describe(first.snapshot())))
          .isTrue();
      assertThat(beside.snapshot().edgeCount()).isEqualTo(2 * LENGTH);
      beside.check(Monitor.NONE);
    }
  }

  private static void loadWeightedEdges(Loader loader, boolean repeatTheLast) {
    Random random = new Random(1);
    int next = loader.predicate(Fixtures.NEXT);
    int weight = loader.predicate(new Name("weight"));
    int source = 0;
    int target = 0;
    for (int i = 0; i < 2 * LENGTH; i++) {
      source = loader.node(new Name("n" + random.nextInt(3000)));
      target = loader.node(new Name("n" + random.nextInt(3000)));
      long edge = loader.addEdge(source, next, target, Snapshot.DEFAULT_GRAPH, i % 7 == 0);
      loader.setEdgeProperty(edge, weight, random.nextDouble());
    }
    if (repeatTheLast) {
      loader.addStatement(source, next, target, Snapshot.DEFAULT_GRAPH);
    }
  }

  @Test
  void load_keysLongerThanAPage_areFoundAgain(@TempDir Path folder) {
    List<Literal> texts =
        IntStream.range(0, 9).mapToObj(i -> Literal.of("x".repeat(100_000) + i)).toList();
    try (Store store = Stores.open(folder, TIGHT)) {
      Fixtures.load(
          store,
          loader -> {
            List<Integer> ids = texts.stream().map(loader::literal).toList();
            assertThat(texts.stream().map(loader::literal)).isEqualTo(ids).doesNotHaveDuplicates();
          });
      assertThat(store.snapshot().literal(store.snapshot().literalId(texts.get(8))))
          .isEqualTo(texts.get(8));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void load_withoutChronicleMap_saysWhatToAdd(boolean hasLibrary, @TempDir Path folder)
      throws Exception {
    String classPath =
        Pattern.compile(java.io.File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> hasLibrary || !entry.contains("openhft"))
            .collect(Collectors.joining(java.io.File.pathSeparator));
    Process application = Fixtures.startJvm(Application.class, classPath, folder.toString());
    String output = new String(application.getInputStream().readAllBytes(), UTF_8);
    assertThat(application.waitFor()).isZero();
    assertThat(output)
        .contains("withMemoryBudget", "--add-opens=java.base/java.lang=ALL-UNNAMED", "nodes=0");
    assertThat(output.contains("net.openhft:chronicle-map")).isEqualTo(!hasLibrary);
  }

  @Test
  void load_onARuntimeWithoutTheCompiler_saysSo(@TempDir Path folder) throws Exception {
    Process application =
        Fixtures.startJvm(
            List.of("--limit-modules=java.se,jdk.unsupported"),
            Application.class,
            System.getProperty("java.class.path"),
            folder.toString());
    assertThat(new String(application.getInputStream().readAllBytes(), UTF_8))
        .contains("lacks jdk.compiler", "nodes=0");
    assertThat(application.waitFor()).isZero();
  }
}
