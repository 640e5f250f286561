package dev.tendril.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreLockedException;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.FileDisk;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real writer in another JVM, read while it works and killed without warning. */
class OtherProcessTest {
  /** Adds links for ever, with merges and imports between, and prints each count it commits. */
  static final class Child {
    private Child() {}

    public static void main(String[] arguments) {
      try (Store store = Stores.open(Path.of(arguments[0]), Life.OPTIONS)) {
        while (!System.out.checkError()) {
          int count = (int) store.snapshot().edgeCount();
          if (count % 7 == 0) {
            Fixtures.load(store, loader -> Fixtures.loadChain(loader, count + 1));
          } else {
            Fixtures.link(store, count);
          }
          System.out.println(count + 1);
        }
      }
    }
  }

  private static void assertWhole(Snapshot snapshot, int acknowledged) {
    assertThat(snapshot.edgeCount()).isGreaterThanOrEqualTo(acknowledged);
    assertThat(snapshot.valueCount()).isEqualTo(snapshot.edgeCount());
    assertThat(snapshot.nodeCount()).isEqualTo(snapshot.edgeCount() + 1);
  }

  @Test
  @Timeout(120)
  void kill_losesNoCommit(@TempDir Path folder) throws Exception {
    Random random = new Random(9);
    for (int round = 0; round < 5; round++) {
      Process child =
          Fixtures.startJvm(Child.class, System.getProperty("java.class.path"), folder.toString());
      int acknowledged = 0;
      try (BufferedReader counts = child.inputReader(UTF_8)) {
        acknowledged = Integer.parseInt(counts.readLine());
        assertThatThrownBy(() -> Stores.open(folder, Life.OPTIONS))
            .isInstanceOf(StoreLockedException.class);
        try (Store reader = Stores.open(folder, Life.OPTIONS.readOnly())) {
          for (int left = 10 + random.nextInt(20); left > 0; left--) {
            acknowledged = Integer.parseInt(counts.readLine());
            assertWhole(reader.snapshot(), acknowledged);
          }
          reader.check(Monitor.NONE);
        }
        child.toHandle().destroyForcibly();
        for (String line = counts.readLine(); line != null; line = counts.readLine()) {
          acknowledged = Integer.parseInt(line);
        }
      } finally {
        child.destroyForcibly().waitFor();
      }
      StoreOptions options = round % 2 == 0 ? Life.OPTIONS.readOnly() : Life.OPTIONS;
      try (Store store = Stores.open(folder, options)) {
        assertWhole(store.snapshot(), acknowledged);
        store.check(Monitor.NONE);
      }
      Fixtures.assertTidy(new FileDisk(folder));
    }
  }
}
