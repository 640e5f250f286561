package dev.tendril.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class ExportCommandTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeGraph() throws IOException {
    file =
        Files.writeString(folder.resolve("g.dot"), "digraph { a [team=x] b [team=x] a -> b -> c }");
  }

  @Test
  void export_writesAQuerysSubgraph() {
    for (String query : List.of("V($n).Out(edge?)", "E().Limit(1)")) {
      Outcome outcome =
          Outcome.of(
              "export", file, "-", "--output-format", "csv", "--query", query, "--param", "n=a");
      assertThat(outcome.out()).isEqualTo("source,target,predicate\na,b,edge\n");
      assertThat(outcome.err()).contains("2 nodes and 1 edges", "--nodes");
    }
  }

  @Test
  void export_drawsMarksFromQueries() {
    Outcome outcome =
        Outcome.of(
            "export",
            file,
            "-",
            "--output-format",
            "dot",
            "--highlight",
            "V(c)",
            "--path",
            "V(a, b)",
            "--numbered",
            "V(c)",
            "--clusters",
            "V().Select(team)");
    assertThat(outcome.out())
        .contains(
            "c [color=red, penwidth=2, xlabel=1];",
            "a -> b [color=red",
            "b -> c;",
            "label=x;\n    a;\n    b;\n  }");
  }

  @Test
  void export_highlightsOneEdgeForEachRowOfATable() throws IOException {
    Path roads =
        Files.writeString(
            folder.resolve("roads.csv"),
            "source,target,predicate,km\na,b,road,9\nb,a,road,2\na,b,rail,5\nb,c,road,3\nb,c,road,3\nc,a,road,7\n");
    Function<String, List<String>> red =
        query ->
            Outcome.of("export", roads, "-", "--output-format", "dot", "--highlight", query)
                .out()
                .lines()
                .filter(line -> line.contains("color=red"))
                .map(line -> line.replaceAll(", (color|predicate).*", "").strip())
                .toList();
    assertThat(red.apply("CALL spanningForest(weight: km)"))
        .containsExactly("b -> a [km=2", "b -> c [km=3");
    assertThat(red.apply("E(rail)")).containsExactly("a -> b [km=5");
    assertThat(red.apply("E(road[km = 3])")).containsExactly("b -> c [km=3", "b -> c [km=3");
    assertThat(
            Outcome.of(
                    "export",
                    roads,
                    "-",
                    "--output-format",
                    "dot",
                    "--query",
                    "V(a, b)",
                    "--highlight",
                    "E(road)")
                .err())
        .contains("Highlights of edges that the export does not hold", "3");
  }

  @Test
  void export_refusesWhatMakesNoSense() {
    Path out = folder.resolve("out.nt");
    assertThat(Outcome.of("export", file, folder.resolve("out.png")).status()).isEqualTo(2);
    assertThat(Outcome.of("export", file, out, "--query", "V().Count()").err())
        .contains("no nodes");
    assertThat(Outcome.of("export", file, out, "--encoding", "klingon").status()).isEqualTo(2);
    assertThat(out).doesNotExist();
  }

  @Test
  void import_takesTheFlagsForTablesAndReportsEachSkippedRow() throws IOException {
    byte[] bytes = "Юг/b/1,500\nbad\n".getBytes(Charset.forName("windows-1251"));
    Outcome outcome =
        Outcome.of(
            "query",
            Files.write(folder.resolve("t.csv"), bytes),
            "E().Select(Weight AS w)",
            "--encoding",
            "windows-1251",
            "--separator",
            "/",
            "--decimal",
            ",",
            "--header",
            "p,q,Weight",
            "--source-column",
            "p",
            "--target-column",
            "q",
            "--lenient");
    assertThat(outcome.out()).endsWith("Юг\tedge\tb\t1.5\n");
    assertThat(outcome.err()).contains("t.csv, line 2");
  }
}
