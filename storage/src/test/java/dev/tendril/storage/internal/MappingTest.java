package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mappings end with their last user, and not before. */
class MappingTest {
  private static final Path MAPS = Path.of("/proc/self/maps");

  @TempDir Path folder;

  private List<String> mappings() throws IOException {
    assumeTrue(Files.exists(MAPS), "Only Linux lists a process's mappings.");
    String name = folder.toRealPath().toString();
    return Files.readAllLines(MAPS).stream().filter(line -> line.contains(name)).toList();
  }

  @Test
  void replacedSegments_andScratchFiles_areUnmappedAtOnce() throws IOException {
    try (Store store = Stores.open(folder, Life.OPTIONS)) {
      Life.STEPS.forEach(step -> step.accept(store));
      store.check(Monitor.NONE);
      store.backup(folder.resolve("backup"), Monitor.NONE);
    }
    assertThat(mappings()).isEmpty();
    try (Store store = Stores.open(folder, StoreOptions.defaults())) {
      for (int i = 0; i < 3; i++) {
        Fixtures.link(store, 400 + i);
        store.compact(Monitor.NONE);
        assertThat(mappings()).hasSize(4);
      }
    }
    Stores.open(folder, StoreOptions.defaults().readOnly()).close();
    assertThat(mappings()).isEmpty();
  }

  @Test
  void pin_outlastsMergesAndClosing_whereAHoldDoesNot() throws IOException {
    Snapshot pinned;
    Snapshot held;
    try (Store store = Stores.open(folder, StoreOptions.defaults())) {
      Fixtures.load(store, loader -> Fixtures.loadChain(loader, 5));
      pinned = store.pinnedSnapshot();
      Fixtures.link(store, 9);
      store.compact(Monitor.NONE);
      held = store.pinnedSnapshot();
      held.users().hold();
      held.users().unpin();
      Fixtures.link(store, 10);
      store.compact(Monitor.NONE);
      assertThat(mappings()).hasSize(12);
    }
    assertThat(held.users().pin()).isFalse();
    assertThat(mappings()).hasSize(4);
    assertThat(pinned.node(5)).isEqualTo(new Name("n5"));
    pinned.users().unpin();
    assertThat(mappings()).isEmpty();
  }

  @Test
  void loader_keptPastItsImport_throws() {
    try (Store store = Stores.open(folder, Life.OPTIONS)) {
      Loader kept =
          store.load(
              Monitor.NONE,
              loader -> {
                Fixtures.loadChain(loader, 50);
                return loader;
              });
      assertThatThrownBy(() -> IntStream.range(0, 100_000).forEach(i -> kept.addValue(1, 1, 1, 0)))
          .isInstanceOfAny(ClosedException.class, IndexOutOfBoundsException.class);
    }
  }
}
