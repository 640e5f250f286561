package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.io.MappedFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A full disk, a failed sync, an interrupt and a cancellation each fail one operation. */
class FaultTest {
  private static final Logger LOG = Logger.getLogger("dev.tendril");

  @BeforeAll
  static void silenceWarningsOfFailedMerges() {
    LOG.setLevel(Level.OFF);
  }

  /** Edge ids are left out, because a failed commit uses some up. */
  private static List<String> withoutIds(List<String> lines) {
    return lines.stream().map(line -> line.replaceFirst("^  \\d+ ", "")).toList();
  }

  @Test
  void largeFile_whoseEarlySyncFails_isNotFinished() throws IOException {
    SimulatedDisk disk = new SimulatedDisk(30);
    AtomicInteger syncs = new AtomicInteger();
    disk.hook =
        operation -> {
          if (operation.equals("sync") && syncs.getAndIncrement() == 0) {
            throw new IOException("Input/output error");
          }
        };
    try (FileWriter out = new FileWriter(disk, new FileId(1, 1), FileKind.EDGES, Monitor.NONE)) {
      out.write(ByteBuffer.allocate(33 << 20));

      assertThatThrownBy(() -> out.finish(0)).hasMessage("Input/output error");
    }
  }

  /** The later writes of a large file are made by another thread. */
  @ParameterizedTest
  @ValueSource(ints = {0, 33, 40, 47})
  void largeFile_withOneFailedWrite_isNotFinished(int failing) {
    SimulatedDisk disk = new SimulatedDisk(30);
    AtomicInteger writes = new AtomicInteger();
    disk.hook =
        operation -> {
          if (operation.equals("write") && writes.getAndIncrement() == failing) {
            throw new IOException("Input/output error");
          }
        };
    assertThatThrownBy(() -> writeCounting(disk, 3_200_000)).hasMessage("Input/output error");
  }

  @Test
  void largeFile_readsBackAsWritten() throws IOException {
    SimulatedDisk disk = new SimulatedDisk(30);
    long root = writeCounting(disk, 3_200_000);
    MappedFile file = MappedFile.open(disk, new FileId(1, 1), FileKind.EDGES);

    assertThat(IntStream.range(0, 3_200_000).filter(i -> file.getInt(root + 4L * i) != i))
        .isEmpty();
  }

  private static long writeCounting(SimulatedDisk disk, int count) throws IOException {
    try (FileWriter out = new FileWriter(disk, new FileId(1, 1), FileKind.EDGES, Monitor.NONE)) {
      long root = out.startSection();
      for (int i = 0; i < count; i++) {
        out.writeInt(i);
      }
      out.finish(root);
      return root;
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void diskFault_atEveryOperation_losesNothingAndCanBeRetried(int faultsInARow) {
    List<List<String>> states = Life.states().stream().map(FaultTest::withoutIds).toList();
    int refusals = 0;
    AtomicInteger operations = new AtomicInteger(1);
    for (int first = 0; first < operations.get(); first += faultsInARow == 1 ? 1 : 3) {
      SimulatedDisk disk = new SimulatedDisk(30);
      Store store = Stores.open(disk, Life.OPTIONS);
      int from = first;
      operations.set(0);
      disk.hook =
          operation -> {
            int number = operations.getAndIncrement();
            if (number >= from && number < from + faultsInARow) {
              throw new IOException("No space left on device");
            }
          };
      for (int step = 0; step < Life.STEPS.size(); ) {
        try {
          Life.STEPS.get(step).accept(store);
          step++;
        } catch (StoreException e) {
          assertThat(e).hasMessageContaining("simulated: No space left on device");
          assertThat(withoutIds(Fixtures.describe(store.snapshot()))).isEqualTo(states.get(step));
          refusals++;
        }
      }
      SimulatedDisk crashed = disk.afterPowerLoss(SimulatedDisk.Loss.RANDOM, new Random(first));
      try {
        store.close();
      } catch (StoreException e) {
        assertThat(e).hasMessageStartingWith("Cannot close");
      }
      disk.hook = operation -> {};
      for (Disk after : List.of(crashed, disk)) {
        try (Store reopened = Stores.open(after, Life.OPTIONS)) {
          assertThat(withoutIds(Fixtures.describe(reopened.snapshot())))
              .isEqualTo(states.get(Life.STEPS.size()));
        }
      }
    }
    assertThat(refusals).isGreaterThan(50);
  }

  @Test
  void failedSync_ofACommitThatAReaderSaw_isTakenBackThereToo() {
    SimulatedDisk disk = new SimulatedDisk(30);
    try (Store store = Stores.open(disk, StoreOptions.defaults());
        Store reader = Stores.open(disk, StoreOptions.defaults().readOnly())) {
      disk.hook =
          operation -> {
            if (operation.equals("sync") && reader.snapshot().edgeCount() == 1) {
              throw new IOException("Input/output error");
            }
          };
      assertThatThrownBy(() -> Fixtures.link(store, 0)).isInstanceOf(StoreException.class);
      assertThat(reader.snapshot().edgeCount()).isZero();
      disk.hook = operation -> {};
    }
  }

  @Test
  void failedSpill_thatTheCallerIgnores_stopsTheCommit() {
    SimulatedDisk disk = new SimulatedDisk(30);
    try (Store store = Stores.open(disk, Life.OPTIONS)) {
      Consumer<Edit> careless =
          edit -> {
            disk.hook =
                operation -> {
                  throw new IOException("No space left on device");
                };
            assertThatThrownBy(() -> IntStream.range(0, 99).forEach(i -> Fixtures.link(edit, i)))
                .isInstanceOf(StoreException.class);
            disk.hook = operation -> {};
          };
      assertThatThrownBy(() -> Fixtures.write(store, careless))
          .hasMessageContaining("earlier step");
      assertThat(store.snapshot().nodeCount()).isZero();
    }
  }

  @Test
  void interrupt_failsThatOperationAlone(@TempDir Path folder) {
    try (Store store = Stores.open(folder, StoreOptions.defaults())) {
      Fixtures.link(store, 0);
      for (Runnable operation :
          List.<Runnable>of(
              () ->
                  Fixtures.write(
                      store,
                      edit -> {
                        Fixtures.link(edit, 1);
                        Thread.currentThread().interrupt();
                      }),
              () ->
                  Fixtures.load(
                      store,
                      loader -> {
                        Fixtures.loadChain(loader, 9);
                        Thread.currentThread().interrupt();
                      }))) {
        assertThatThrownBy(operation::run).isInstanceOf(CancelledException.class);
        assertThat(store.snapshot().edgeCount()).isEqualTo(1);
        assertThat(Thread.interrupted()).isTrue();
      }
      Fixtures.link(store, 2);
      Thread.currentThread().interrupt();
    }
    assertThat(Thread.interrupted()).isTrue();
    try (Store store = Stores.open(folder, StoreOptions.defaults())) {
      assertThat(store.snapshot().edgeCount()).isEqualTo(2);
    }
  }
}
