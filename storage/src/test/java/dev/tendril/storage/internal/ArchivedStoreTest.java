package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.FileDisk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A store of each format version opens whole. Each has every kind of term, section and change, and
 * lies beside what {@link Fixtures#describe} must say of it. They are never written again.
 */
class ArchivedStoreTest {
  private static final Path ARCHIVE = Path.of("src/test/resources/archive");
  private static final StoreOptions EXISTING = StoreOptions.defaults().mustExist();

  static IntStream versions() {
    return IntStream.rangeClosed(1, FileId.FORMAT_VERSION);
  }

  private static List<String> answers(int version) throws IOException {
    return Files.readAllLines(ARCHIVE.resolve("format-" + version + ".txt"));
  }

  @ParameterizedTest
  @MethodSource("versions")
  void archivedStore_opensWholeAndTakesWrites(int version, @TempDir Path folder)
      throws IOException {
    Fixtures.copy(ARCHIVE.resolve("format-" + version), folder);
    try (Store store = Stores.open(folder, EXISTING)) {
      store.check(Monitor.NONE);
      Snapshot archived = store.snapshot();
      assertThat(printable(archived)).isEqualTo(answers(version));
      store.compact(Monitor.NONE);
      assertThat(printable(store.snapshot())).isEqualTo(answers(version));
      assertThat(store.snapshot().storeId()).isEqualTo(archived.storeId());
      assertThat(searches(archived))
          .isEqualTo(searches(store.snapshot()))
          .anyMatch(line -> line.contains("integer"));
    }
  }

  /** Asks in the ways for which format 1 has no index. */
  private static List<String> searches(Snapshot snapshot) {
    List<String> lines = new ArrayList<>();
    ValueRange numbers = ValueRange.above(XsdValue.of(Double.NEGATIVE_INFINITY), true);
    for (int predicate = 0; predicate < snapshot.predicateLimit(); predicate++) {
      Rows holders = snapshot.values(Selection.of(predicate), Direction.IN);
      for (int literal : snapshot.literalsIn(predicate, numbers)) {
        if (holders.moveTo(literal) > 0) {
          lines.add(predicate + " " + snapshot.literal(literal));
          assertThat(snapshot.literalId(snapshot.literal(literal))).isEqualTo(literal);
        }
      }
      lines.add(predicate + Arrays.toString(snapshot.edgesWith(predicate, numbers)));
      Rows rows = snapshot.edges(Selection.of(predicate).perGraph().sorted(), Direction.OUT);
      for (int node = 0; node < snapshot.nodeLimit(); node++) {
        lines.add(
            node
                + Arrays.toString(
                    IntStream.range(0, rows.moveTo(node)).mapToLong(rows::edge).toArray()));
      }
    }
    Collections.sort(lines);
    return lines;
  }

  private static SimulatedDisk format1() throws IOException {
    SimulatedDisk disk = new SimulatedDisk(30);
    Path archived = ARCHIVE.resolve("format-1");
    for (String name : new FileDisk(archived).list()) {
      byte[] bytes = Files.readAllBytes(archived.resolve(name));
      disk.open(name).write(0, bytes, 0, bytes.length);
      disk.open(name).sync();
    }
    disk.syncFolder();
    return disk;
  }

  @Test
  void format1_readThroughAWritableHandle_isLeftAsItIs() throws IOException {
    SimulatedDisk disk = format1();
    disk.hook = operation -> assertThat(operation).isEqualTo("sync folder");
    try (Store store = Stores.open(disk, Life.OPTIONS)) {
      Fixtures.write(store, edit -> {});
      assertThat(printable(store.snapshot())).isEqualTo(answers(1));
    }
  }

  static List<Consumer<Store>> firstWrites() {
    return List.of(
        store -> Fixtures.link(store, 500),
        store -> Fixtures.load(store, loader -> Fixtures.loadChain(loader, 3)),
        store ->
            Fixtures.write(
                store, edit -> IntStream.range(500, 520).forEach(i -> Fixtures.link(edit, i))));
  }

  @ParameterizedTest
  @MethodSource("firstWrites")
  void upgrade_underPowerLoss_happensWithItsWriteOrNotAtAll(Consumer<Store> write)
      throws IOException {
    SimulatedDisk disk = format1();
    Random random = new Random(3);
    List<SimulatedDisk> outages = new ArrayList<>();
    disk.hook =
        operation -> {
          for (SimulatedDisk.Loss loss : SimulatedDisk.Loss.values()) {
            outages.add(disk.afterPowerLoss(loss, random));
          }
        };
    List<String> written;
    int acknowledgedAt;
    try (Store store = Stores.open(disk, Life.OPTIONS)) {
      write.accept(store);
      synchronized (disk) {
        acknowledgedAt = outages.size();
      }
      written = printable(store.snapshot());
    }
    List<String> archived = answers(1);
    for (int i = 0; i < outages.size(); i++) {
      boolean upgraded =
          outages.get(i).read(FileKind.MANIFEST_NAME, 8, 1)[0] == FileId.FORMAT_VERSION;
      assertThat(upgraded || i < acknowledgedAt).isTrue();
      try (Store store = Stores.open(outages.get(i), EXISTING)) {
        assertThat(printable(store.snapshot())).isEqualTo(upgraded ? written : archived);
      }
      Fixtures.assertTidy(outages.get(i));
    }
  }

  @Test
  void format1_withAFlippedBit_givesNoWrongAnswer() throws IOException {
    DamageTest.assertNoSilentFlip(format1(), 60);
  }

  private static List<String> printable(Snapshot snapshot) {
    return Fixtures.describe(snapshot).stream().map(line -> line.replace("\0", "\\0")).toList();
  }
}
