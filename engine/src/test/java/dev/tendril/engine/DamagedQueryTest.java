package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.DamagedStoreException;
import dev.tendril.storage.StoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedQueryTest {
  @TempDir Path folder;

  /** Opening reads little of a file, so it is mostly the query that meets damage in the middle. */
  @Test
  void failureToDecode_isReportedAsDamage() throws IOException {
    Path store = folder.resolve("store");
    String rows =
        IntStream.range(0, 5000)
            .mapToObj(i -> "n" + i + ",n" + i / 2 + "\n")
            .collect(Collectors.joining());
    try (Tendril db = Tendril.open(store)) {
      db.load(Files.writeString(folder.resolve("edges.csv"), "source,target\n" + rows));
    }
    int metByQuery = 0;
    try (Stream<Path> files = Files.list(store)) {
      for (Path file : files.toList()) {
        byte[] whole = Files.readAllBytes(file);
        for (int eighth = 1; eighth < 7 && whole.length > 4096; eighth++) {
          byte[] damaged = whole.clone();
          Arrays.fill(
              damaged, whole.length / 8 * eighth, whole.length / 8 * (eighth + 1), (byte) 0x7F);
          Files.write(file, damaged);
          metByQuery += isMetByQuery(store, file) ? 1 : 0;
          Files.write(file, whole);
        }
      }
    }
    assertThat(metByQuery).isPositive();
  }

  private static boolean isMetByQuery(Path store, Path damaged) {
    boolean opened = false;
    try (Tendril db = Tendril.open(store, StoreOptions.defaults().readOnly())) {
      opened = true;
      db.query("V().Both(edge)").forEach(row -> row.text(0));
      return false;
    } catch (DamagedStoreException e) {
      assertThat(e).hasMessageContaining(damaged.getFileName().toString());
      return opened;
    }
  }
}
