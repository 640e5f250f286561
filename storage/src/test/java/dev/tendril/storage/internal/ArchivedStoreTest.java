package dev.tendril.storage.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.io.FileDisk;
import dev.tendril.storage.internal.io.GenerationId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A store of each format version opens whole. Each has every kind of term, section and change, and
 * lies beside what {@link Fixtures#describe} must say of it. They are never written again.
 */
class ArchivedStoreTest {
  private static final Path ARCHIVE = Path.of("src/test/resources/archive");

  static IntStream versions() {
    return IntStream.rangeClosed(1, GenerationId.FORMAT_VERSION);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void archivedStore_opensWholeAndTakesWrites(int version, @TempDir Path folder)
      throws IOException {
    Path archived = ARCHIVE.resolve("format-" + version);
    for (String name : new FileDisk(archived).list()) {
      Files.copy(archived.resolve(name), folder.resolve(name));
    }
    List<String> answers = Files.readAllLines(ARCHIVE.resolve("format-" + version + ".txt"));
    try (Store store = Store.open(folder, StoreOptions.defaults().mustExist())) {
      store.check(Monitor.NONE);
      assertThat(printable(store.snapshot())).isEqualTo(answers);
      store.compact(Monitor.NONE);
      assertThat(printable(store.snapshot())).isEqualTo(answers);
    }
  }

  private static List<String> printable(Snapshot snapshot) {
    return Fixtures.describe(snapshot).stream().map(line -> line.replace("\0", "\\0")).toList();
  }
}
