package dev.tendril.storage.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.io.MappedFile;
import dev.tendril.storage.internal.io.MemoryDisk;
import dev.tendril.storage.internal.table.RowIndex;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowBoundsTest {
  private static final int ROWS = 99;

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 27, 28, 29, 30, 31})
  void bounds_ofAnyWidth_areTheTwoStarts(int bits) throws IOException {
    long[] starts = new Random(bits).longs(ROWS + 1, 0, 1L << bits).toArray();
    Disk disk = new MemoryDisk();
    FileId id = new FileId(1, 1);
    try (FileWriter out = new FileWriter(disk, id, FileKind.EDGES, Monitor.NONE)) {
      out.finish(out.writeFields(0, ROWS, 0, ColumnWriter.write(out, ROWS + 1, i -> starts[i])));
    }
    MappedFile file = MappedFile.open(disk, id, FileKind.EDGES);
    RowIndex index = new RowIndex(file, file.root());

    for (int row = 0; row < ROWS; row++) {
      assertThat(index.bounds(row)).isEqualTo(starts[row] << Integer.SIZE | starts[row + 1]);
    }
    long[] all = new long[ROWS];
    index.bounds(IntStream.range(0, ROWS).toArray(), 0, ROWS, all);
    assertThat(all).isEqualTo(IntStream.range(0, ROWS).mapToLong(index::bounds).toArray());
    assertThat(index.bounds(ROWS)).isZero();
  }
}
