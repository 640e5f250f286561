package dev.tendril.storage.internal.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ChangedRowsTest {
  /** A flush lists the keys on its own thread, and loses the values of any that it misses. */
  @Test
  void keys_whileTheWriterAddsMore() throws InterruptedException {
    int old = 5000;
    RowChange change = new RowChange(0, 0, 0, 0, false, true, true);
    for (int round = 0; round < 10; round++) {
      ChangedRows rows = new ChangedRows(new Clock(), 0);
      // The old keys come last in the table, after the new ones.
      for (int key = 0; key < old; key++) {
        rows.add(60_000 + key, change);
      }
      Thread writer =
          new Thread(
              () -> {
                for (int key = 0; key < 40_000; key++) {
                  rows.add(key, change);
                }
              });
      writer.start();
      do {
        assertThat(Arrays.stream(rows.keys()).filter(key -> key >= 60_000).count()).isEqualTo(old);
      } while (writer.isAlive());
      writer.join();
    }
  }
}
