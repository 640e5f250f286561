package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.NewerFormatException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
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

  @ParameterizedTest
  @ValueSource(strings = {"manifest", "1.nodes", "1.literals", "1.edges", "1.values", "1.log"})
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
    disk.flipBit("1.literals", 8 * 36);
    try (Store store = Stores.open(disk, StoreOptions.defaults())) {
      assertThatThrownBy(() -> store.compact(Monitor.NONE)).hasMessageContaining("1.literals");
    }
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
    disk.open("manifest").write(8, new byte[] {2}, 0, 1);
    assertThatThrownBy(this::check)
        .isInstanceOf(NewerFormatException.class)
        .hasMessageContaining("format version 2");
  }
}
