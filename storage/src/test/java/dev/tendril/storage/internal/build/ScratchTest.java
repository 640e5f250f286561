package dev.tendril.storage.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.internal.io.FileDisk;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  @Test
  void pages_fromFilesPreparedAhead_areDistinctZeros(@TempDir Path folder) {
    Scratch scratch = new Scratch(new FileDisk(folder), 1, 0);
    IntArray ints = new IntArray(scratch);
    long stride = Scratch.PAGE_BYTES / Integer.BYTES;
    int pages = (130 << 20) / Scratch.PAGE_BYTES;
    for (int page = 0; page < pages; page++) {
      ints.set(page * stride, page + 1);
    }
    scratch.awaitQuiet();

    for (int page = 0; page < pages; page++) {
      assertThat(ints.get(page * stride)).isEqualTo(page + 1);
      assertThat(ints.get(page * stride + 1)).isZero();
    }
    // Files of 1, 3, 7, 15, 31, 63 and 64 MiB are in use, and one more is whole and waiting.
    assertThat(folder.toFile().listFiles())
        .hasSize(8)
        .filteredOn(file -> file.length() == 64 << 20)
        .hasSize(2);
  }
}
