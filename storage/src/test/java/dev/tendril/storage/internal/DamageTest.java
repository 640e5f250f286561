package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.NewerFormatException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.Disk;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage is reported with its file; only a torn end of the log is dropped. */
class DamageTest {
  private static final StoreOptions READ_ONLY = StoreOptions.defaults().readOnly();

  private final SimulatedDisk disk = new SimulatedDisk(30);

  private SimulatedDisk crashedAfterThreeCommits() {
    try (Store store = Stores.open(disk, StoreOptions.defaults())) {
      IntStream.range(0, 3).forEach(i -> Fixtures.link(store, i));
      return disk.afterPowerLoss(SimulatedDisk.Loss.ALL, new Random(0));
    }
  }

  private void fill() {
    try (Store store = Stores.open(disk, StoreOptions.defaults())) {
      Fixtures.load(store, loader -> Fixtures.loadChain(loader, 3));
      Fixtures.link(store, 7);
      Fixtures.link(store, 8);
    }
  }

  private void check() {
    try (Store store = Stores.open(disk, READ_ONLY)) {
      store.check(Monitor.NONE);
    }
  }

  @Test
  void check_findsEveryFlippedBitOfAClosedStore() throws IOException {
    fill();
    for (String name : disk.list()) {
      for (int bit = 0; bit < 8 * disk.size(name); bit++) {
        disk.flipBit(name, bit);
        assertThatThrownBy(this::check, "bit %d of %s", bit, name)
            .isInstanceOfAny(DamagedStoreException.class, NewerFormatException.class)
            .hasMessageContaining(name);
        disk.flipBit(name, bit);
      }
    }
    check();
  }

  @Test
  void read_afterAFlippedBit_isRightOrNamesTheFile() throws IOException {
    try (Store store = Stores.open(disk, StoreOptions.defaults())) {
      Fixtures.load(store, loader -> Fixtures.loadChain(loader, 3000));
    }
    assertNoSilentFlip(disk, 40);
  }

  static void assertNoSilentFlip(SimulatedDisk disk, int flipsPerFile) throws IOException {
    Random random = new Random(6);
    List<Object> right = readEveryWay(disk);
    int reported = 0;
    for (String name : disk.list()) {
      for (int i = 0; i < flipsPerFile && name.matches(".*(nodes|literals|edges|values)"); i++) {
        int bit = random.nextInt(8 * (int) disk.size(name));
        disk.flipBit(name, bit);
        try {
          assertThat(readEveryWay(disk).equals(right)).as("bit %d of %s", bit, name).isTrue();
        } catch (DamagedStoreException e) {
          assertThat(e).hasMessageContaining(name);
          reported++;
        }
        disk.flipBit(name, bit);
      }
    }
    assertThat(reported).isGreaterThan(flipsPerFile);
  }

  /** The first two read a few rows in place, before so many reads have verified whole sections. */
  private static List<Object> readEveryWay(Disk disk) {
    try (Store store = Stores.open(disk, READ_ONLY)) {
      Snapshot snapshot = store.snapshot();
      Rows rows = snapshot.edges(Selection.of(0), Direction.IN);
      IntArrayList ends = new IntArrayList();
      rows.appendEnds(
          new int[] {1, snapshot.nodeLimit() / 2, snapshot.nodeLimit() - 1}, 0, 3, ends);
      ends.add(rows.moveTo(snapshot.nodeLimit() / 3) == 0 ? -1 : rows.get(0));
      return List.of(ends, Fixtures.describe(snapshot));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest", "2.nodes", "2.literals", "2.edges", "2.values", "3.log"})
  void open_fileCutShortOrMissing_namesIt(String name) throws IOException {
    fill();
    disk.open(name).truncate(disk.size(name) - 8);
    assertThatThrownBy(() -> Stores.open(disk, StoreOptions.defaults()))
        .isInstanceOf(DamagedStoreException.class)
        .hasMessageContaining(name);
    disk.delete(name);
    assertThatThrownBy(() -> Stores.open(disk, StoreOptions.defaults()))
        .isInstanceOf(DamagedStoreException.class)
        .hasMessageContaining(name + " is damaged: it is missing");
    assertThat(disk.list()).hasSize(5);
  }

  @Test
  void compact_ofADamagedStore_doesNotCoverItUp() throws IOException {
    fill();
    disk.flipBit("2.literals", 8 * 36);
    assertThatThrownBy(
            () -> {
              try (Store store = Stores.open(disk, StoreOptions.defaults())) {
                store.compact(Monitor.NONE);
              }
            })
        .hasMessageContaining("2.literals");
  }

  @Test
  void open_tornLastCommit_dropsAndReportsIt() throws IOException {
    SimulatedDisk crashed = crashedAfterThreeCommits();
    crashed.flipBit("0.log", 8 * ((int) disk.size("0.log") - 12));
    for (StoreOptions options : List.of(READ_ONLY, StoreOptions.defaults())) {
      try (Store store = Stores.open(crashed, options)) {
        assertThat(store.snapshot().edgeCount()).isEqualTo(2);
        assertThat(store.recoveryNotes()).singleElement().asString().contains("Dropped", "0.log");
      }
    }
    try (Store store = Stores.open(crashed, READ_ONLY)) {
      assertThat(store.recoveryNotes()).isEmpty();
    }
  }

  @Test
  void open_faultBeforeADurableCommit_isDamageEvenAfterACrash() throws IOException {
    SimulatedDisk crashed = crashedAfterThreeCommits();
    crashed.open("0.log").write(32, new byte[16], 0, 16);
    assertThatThrownBy(() -> Stores.open(crashed, StoreOptions.defaults()))
        .isInstanceOf(DamagedStoreException.class)
        .hasMessageContaining("0.log");
  }

  @Test
  void open_newerFormat_isRefusedByName() throws IOException {
    fill();
    disk.open("manifest").write(8, new byte[] {3}, 0, 1);
    assertThatThrownBy(this::check)
        .isInstanceOf(NewerFormatException.class)
        .hasMessageContaining("format version 3");
  }
}
