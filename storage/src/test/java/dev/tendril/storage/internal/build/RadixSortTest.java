package dev.tendril.storage.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.io.MappedFile;
import dev.tendril.storage.internal.io.MemoryDisk;
import dev.tendril.storage.internal.table.PackedColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The radix sort against the JDK's, and packed columns against their values. */
class RadixSortTest {
  @ParameterizedTest
  @CsvSource({
    "0,5",
    "1,5",
    "3,1000000",
    "700,3",
    "9000,2000",
    "20000,2000000000",
    "150000,3000000"
  })
  void sort_isStable_andItsColumnsReadBack(int count, int keyLimit) throws IOException {
    Disk disk = new MemoryDisk();
    Random random = new Random(count);
    Scratch scratch = new Scratch(disk, 0, 4L * Scratch.PAGE_BYTES);
    Records records = new Records(3, scratch);
    List<int[]> plain = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      plain.add(new int[] {i, random.nextInt(keyLimit), random.nextInt()});
      records.set(records.extend(1), i, plain.get(i)[1], plain.get(i)[2]);
    }
    plain.sort(Comparator.comparingInt(record -> record[1]));
    Records sorted = new RadixSort(scratch, Monitor.NONE).sorted(records, 1);

    FileId id = new FileId(1, 1);
    long[] sections = new long[3];
    try (FileWriter out = new FileWriter(disk, id, FileKind.EDGES, Monitor.NONE)) {
      for (int field = 0; field < 3; field++) {
        sections[field] = ColumnWriter.write(out, count, sorted.field(field));
      }
      out.finish(0);
    }
    for (int field : new int[] {0, 1, 2}) {
      PackedColumn column =
          new PackedColumn(MappedFile.open(disk, id, FileKind.EDGES), sections[field]);
      assertThat(LongStream.range(0, column.count()).mapToInt(column::getInt).toArray())
          .isEqualTo(plain.stream().mapToInt(record -> record[field]).toArray());
    }
  }
}
