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

  /** Opening reads only the files' ends, so it is the query that meets damage in the middle. */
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
        if (whole.length > 4096) {
          byte[] damaged = whole.clone();
          Arrays.fill(damaged, whole.length / 8, whole.length / 2, (byte) 0x7F);
          Files.write(file, damaged);
          metByQuery += readAll(store, file) ? 0 : 1;
          Files.write(file, whole);
        }
      }
    }
    assertThat(metByQuery).isPositive();
  }

  private static boolean readAll(Path store, Path damaged) {
    try (Tendril db = Tendril.open(store, StoreOptions.defaults().readOnly())) {
      try {
        return db.query("V().Both(edge)").stream().noneMatch(row -> row.text(0).isEmpty());
      } catch (DamagedStoreException e) {
        assertThat(e).hasMessageContaining(damaged.getFileName().toString());
        return false;
      }
    }
  }
}
