package dev.tendril.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.Dates;
import dev.tendril.importers.internal.Json;
import dev.tendril.storage.Vocabulary;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples were written by pyarrow, pandas and DuckDB, as their names say. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
final class ParquetTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pyarrow-gzip", "pyarrow-lz4", "pyarrow-zstd-v2", "duckdb-v2"})
  void load_readsEachCompressionAndPageVersion(String name) {
    assertThat(Imported.from(Imported.sample(name + ".parquet")).lines())
        .containsExactly("1 edge b w=0.5^double", "2 edge c");
  }

  @Test
  void load_keepsTypesListsAndAnIndexThatIsNotStored() {
    assertThat(Imported.from(Imported.sample("pandas-types.parquet")).lines())
        .containsExactly(
            "1 at=2020-01-02T03:04:05Z^dateTime",
            "1 ok=true^boolean",
            "1 on=2020-01-02^date",
            "1 place.x=1^integer",
            "1 price=1.50^decimal",
            "1 tags=p",
            "1 tags=q",
            "1 vector=[1.0,2.5]",
            "1 zip=007",
            "2 zip=NA");
  }

  @Test
  void load_listOfTargetsGivesAnEdgeForEach() {
    ImportOptions options =
        ImportOptions.defaults().withColumn(Column.SOURCE, "id").withColumn(Column.TARGET, "tags");
    assertThat(Imported.from(options, Imported.sample("pandas-types.parquet")).lines())
        .map(line -> line.substring(0, 8))
        .containsExactly("1 edge p", "1 edge q");
  }

  @Test
  void load_partitionInAFoldersNameIsAColumn() throws IOException {
    Path part = Files.createDirectories(folder.resolve("edges/predicate=is%20near/year=2020"));
    Files.copy(Imported.sample("pyarrow-gzip.parquet"), part.resolve("part-0.parquet"));
    assertThat(Imported.from(folder).lines())
        .hasSize(2)
        .last()
        .asString()
        .contains("is near", "year=2020^integer");
  }

  @Test
  void export_twoTablesGiveTheSameGraphBack() throws IOException {
    List<String> texts =
        List.of(
            "a", "007", "1.5", "NA", "true", "2020-01-05", "3/4/2021", " é\n", "=1", "😀", "a,b;c");
    Path nodes = folder.resolve("nodes.parquet");
    Path edges = folder.resolve("edges.parquet");
    for (int seed = 0; seed < Integer.getInteger("tendril.seeds", 8); seed++) {
      Random random = new Random(seed);
      Supplier<String> text = () -> Json.print(texts.get(random.nextInt(texts.size())));
      Supplier<String> value =
          () ->
              switch (random.nextInt(8)) {
                case 0 -> "\"n\": " + random.nextLong();
                case 1 -> "\"x\": " + random.nextGaussian();
                case 2 -> "\"any\": " + random.nextBoolean();
                case 3 -> "\"any\": {\"@value\": %s, \"@language\": \"en\"}".formatted(text.get());
                case 4 ->
                    "\"on\": {\"@type\": \"%s\", \"@value\": \"%s\"}"
                        .formatted(Vocabulary.DATE, LocalDate.ofEpochDay(random.nextInt(20_000)));
                case 5, 6 -> {
                  String zone = List.of("", "Z", "+01:00").get(random.nextInt(3));
                  String fraction = List.of("", ".25", ".000001", ".50").get(random.nextInt(4));
                  yield "\"at%s\": {\"@type\": \"%s\", \"@value\": \"%s-01-05T10:30:00%s%s\"}"
                      .formatted(
                          zone.length(),
                          Dates.DATE_TIME,
                          1_900 + random.nextInt(200),
                          fraction,
                          zone);
                }
                default -> "\"any\": " + text.get();
              };
      StringJoiner nodeList = new StringJoiner(",");
      StringJoiner edgeList = new StringJoiner(",");
      for (int i = 0; i < 20; i++) {
        nodeList.add("{\"id\": %s, %s}".formatted(text.get(), value.get()));
        edgeList.add(
            "{\"source\": %s, \"target\": %s, \"predicate\": %s, \"undirected\": %s, %s}"
                .formatted(
                    text.get(), text.get(), text.get(), random.nextInt(9) == 0, value.get()));
      }
      Imported graph =
          Imported.from(
              Files.writeString(
                  folder.resolve("g.json"),
                  "{\"nodes\": [%s], \"links\": [%s]}".formatted(nodeList, edgeList)));
      graph.export(nodes, ExportOptions.defaults().withNodeTable(true));
      graph.export(edges, ExportOptions.defaults());
      assertThat(Imported.from(nodes, edges).lines())
          .as("seed %d", seed)
          .hasSizeGreaterThan(20)
          .containsExactlyElementsOf(graph.lines());
    }
  }

  @Test
  void export_splitsALongTableIntoRowGroups() throws IOException {
    String note = "x".repeat(10_000);
    Path list =
        Files.write(
            folder.resolve("g.csv"),
            IntStream.rangeClosed(0, 2_000)
                .mapToObj(i -> i == 0 ? "from,to,note" : "n" + i % 13 + ",n" + i % 7 + "," + note)
                .toList());
    Imported graph = Imported.from(list);
    Path file = folder.resolve("g.parquet");
    graph.export(file, ExportOptions.defaults());
    byte[] bytes = Files.readAllBytes(file);
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    assertThat(
            Util.readFileMetaData(
                    new ByteArrayInputStream(bytes, bytes.length - 8 - length, length))
                .getRow_groupsSize())
        .isEqualTo(2);
    assertThat(Imported.from(file).lines().equals(graph.lines())).isTrue();
  }

  @Test
  void load_damagedFileFailsOnlyAsBadInput() throws IOException {
    byte[] whole = Files.readAllBytes(Imported.sample("duckdb-v2.parquet"));
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 100; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 10 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      try {
        Imported.from(Files.write(folder.resolve("damaged.parquet"), bytes));
      } catch (BadInputException e) {
        assertThat(e.getMessage()).contains("damaged.parquet");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(10);
  }
}
