package dev.tendril.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.engine.Tendril;
import dev.tendril.importers.ImportOptions;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
  @TempDir Path folder;

  private void load(Path file) {
    SparkGraph.load(
        Twins.spark(),
        folder.resolve("graph").toString(),
        List.of(file.toString()),
        ImportOptions.defaults());
  }

  @Test
  void load_inPieces_sharesBlankNodesAndFailsWhole() throws IOException {
    String lines =
        IntStream.range(0, 30)
            .mapToObj(i -> "_:a <urn:p> <urn:n" + i % 20 + "> .\n")
            .collect(Collectors.joining());
    Twins.spark().conf().set("spark.tendril.pieceBytes", "300");
    try {
      load(Files.writeString(folder.resolve("good.nt"), lines));
      Path bad = Files.writeString(folder.resolve("bad.nt"), lines + "<urn:a> oops\n");
      assertThatThrownBy(() -> load(bad))
          .isInstanceOf(TendrilException.class)
          .hasMessageContaining(bad.toString())
          .hasMessageMatching("(?s).*bad\\.nt\\D+31\\b.*");
    } finally {
      Twins.spark().conf().unset("spark.tendril.pieceBytes");
    }
    try (SparkGraph graph = SparkGraph.open(Twins.spark(), folder.resolve("graph").toString())) {
      assertThat(
              Twins.rows(
                  graph.query("E().Aggregate(count(*) AS n, count(DISTINCT source) AS sources)")))
          .containsExactly(List.of("20", "1"));
    }
  }

  @Test
  void store_isReadInPartitionsAndGrowsByParquet() throws IOException {
    Path store = folder.resolve("store");
    try (Tendril db = Tendril.open(store)) {
      db.load(
          Files.writeString(
              folder.resolve("a.csv"), "source,predicate,target\na,p,b\nb,p,c\nb,q,a\n"));
    }
    Dataset<Row> statements =
        Twins.spark().read().format("tendril").option("partitions", 3).load(store.toString());
    assertThat(statements.rdd().getNumPartitions()).isEqualTo(3);
    assertThat(statements.where("predicate = \"'p\"").select("object").collectAsList())
        .map(row -> row.getString(0))
        .containsExactlyInAnyOrder("'b", "'c");
    SparkGraph.loadStore(Twins.spark(), folder.resolve("graph").toString(), store);
    Twins.spark()
        .sql("SELECT 'c' AS source, 'p' AS predicate, 'd' AS target")
        .write()
        .parquet(folder.resolve("more").toString());
    load(folder.resolve("more"));
    try (SparkGraph graph = SparkGraph.open(Twins.spark(), folder.resolve("graph").toString())) {
      assertThat(Twins.rows(graph.query("V(a).Out(p/p/p)"))).containsExactly(List.of("d"));
    }
  }
}
