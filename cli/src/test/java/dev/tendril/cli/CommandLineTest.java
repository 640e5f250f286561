package dev.tendril.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.cli.internal.command.QueryCommand;
import dev.tendril.cli.internal.console.Console;
import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String SELECT = "V(ex:a).Select(text, n, ok, none)";

  @TempDir Path folder;
  private Path data;
  private Path store;

  @BeforeEach
  void writeData() throws IOException {
    store = folder.resolve("new/store");
    data =
        Files.writeString(
            folder.resolve("data.ttl"),
            """
            @prefix ex: <http://example.org/> .
            ex:a ex:text "=1+1,\\t\\"é\\"\\\\\\n\\u001B" ; ex:n -02 ; ex:ok true ; ex:to ex:b .
            ex:b ex:to ex:a, ex:b ; ex:none "x" .
            """);
  }

  private static void assertFails(Outcome outcome, int status, String... pieces) {
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).startsWith("error: ").contains(pieces).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource({
    "true, STORE V()",
    "true, STORE V( --full-iris",
    "true, --format JSON STORE --full-iris V()",
    "true, STORE V($a).Select(n) --param a=ex:b --param a=ex:a --format table",
    "true, STORE V($a) --param a=x=${HOME}",
    "true, STORE V($a) --param a=",
    "false, STORE V($a) --param a=\"ex:a\"",
    "false, STORE V($a) --param a",
    "false, STORE V() --format csv --format tsv",
    "false, STORE V() --format xml",
    "false, STORE V() --format",
    "false, STORE V() --full-iris --full-iris",
    "false, STORE V() V()",
    "false, STORE --help",
    "false, STORE",
    "false, nowhere V()"
  })
  void usualQueryArguments_areReadAsPicocliReadsThem(boolean usual, String line) {
    Outcome.of("import", store, data);
    List<String> words =
        Stream.of(line.split(" ")).map(word -> word.replace("STORE", store.toString())).toList();
    assertThat(QueryCommand.ofUsualArguments(words) != null).isEqualTo(usual);
    Object[] args = Stream.concat(Stream.of("query"), words.stream()).toArray();
    assertThat(Outcome.of(args)).isEqualTo(Outcome.parsedInFull(args));
  }

  @Test
  void import_thenQueryInfoAndWrite() {
    Outcome imported = Outcome.of("import", store, data);
    assertThat(imported.out()).isEmpty();
    assertThat(imported.err()).contains("Imported 7 statements", "2 nodes, 3 edges and 4 values");
    assertThat(Outcome.of("query", store, "V().Select(n).Write(n, m)"))
        .isEqualTo(new Outcome(0, "count\n1\n", ""));
    assertThat(Outcome.of("query", store, "V().Has(m)", "--full-iris").out())
        .isEqualTo("node\n<http://example.org/a>\n");
    assertThat(Outcome.of("info", store).out())
        .containsPattern("values +5")
        .containsPattern("ex:to +3 +0")
        .contains("bytes on disk", "http://example.org/");
  }

  @Test
  void query_readsWhileAnotherWriterHasTheStore() {
    try (Tendril writer = Tendril.open(store)) {
      writer.load(data);
      assertThat(Outcome.of("query", store, "V().Count()").out()).isEqualTo("count\n2\n");
      assertFails(
          Outcome.of("query", store, "V().Write(node, self)"), 1, "already open for writing");
    }
  }

  @Test
  void formats_keepTextAsText() {
    assertThat(Outcome.of("query", data, SELECT).out())
        .isEqualTo("node\ttext\tn\tok\tnone\nex:a\t=1+1,\\t\"é\"\\\\\\n\033\t-02\ttrue\t\n");
    assertThat(Outcome.of("query", data, SELECT, "--format", "CSV").out())
        .isEqualTo("node,text,n,ok,none\nex:a,\"'=1+1,\t\"\"é\"\"\\\n\033\",-02,true,\n");
    assertThat(Outcome.of("query", data, SELECT, "--format", "json").out())
        .isEqualTo(
            "[\n  {\"node\": \"ex:a\", \"text\": \"=1+1,\\t\\\"é\\\"\\\\\\n\\u001b\", \"n\": -2, \"ok\": true, \"none\": null}\n]\n");
    assertThat(Outcome.run(true, "", "query", data, SELECT).out())
        .contains("----", "\\u001b", "(1 row)")
        .doesNotContain("\033");
    assertThat(Outcome.of("query", data, "V().Limit(0)", "--format", "json").out())
        .isEqualTo("[]\n");
  }

  @Test
  void parameters_areStringsNumbersOrLists() throws IOException {
    Path list = Files.writeString(folder.resolve("list.txt"), "\uFEFFex:a \r\n\r\nex:c\r\n");
    Outcome outcome =
        Outcome.of(
            "query",
            data,
            "V($l).Has(n < $n).HasNot(text, $t)",
            "--list",
            "l=" + list,
            "--number",
            "n=-1.5",
            "--param",
            "t=a=b,\"c\"");
    assertThat(outcome.out()).isEqualTo("node\nex:a\n");
    assertThat(outcome.err()).startsWith("warning: Unknown node ex:c.");
    assertFails(
        Outcome.of("query", data, "V($a)", "--param", "a=1", "--number", "a=1"), 2, "bound twice");
  }

  @Test
  void queryFile_asEditorsSaveIt() throws IOException {
    String query = "# é\r\nV().Has(text CONTAINS 'é')\r\n";
    Path file = folder.resolve("query.tq");
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      Files.writeString(file, "\uFEFF" + query, charset);
      assertThat(Outcome.of("query", data, "--file", file).out()).isEqualTo("node\nex:a\n");
    }
    assertThat(Outcome.run(false, query, "query", data, "--file", "-").out())
        .isEqualTo("node\nex:a\n");
    Files.writeString(file, query, StandardCharsets.ISO_8859_1);
    assertFails(Outcome.of("query", data, "--file", file), 1, "query.tq is not in UTF-8");
  }

  @Test
  void failedFirstImport_leavesNothing() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.nt"), "<a:a> <a:b> <a:c> .\n<a:a> oops\n");
    assertFails(Outcome.of("import", store, data, bad), 1, "bad.nt", "line 2");
    assertThat(folder.resolve("new")).doesNotExist();
    Files.createDirectories(store);
    assertFails(Outcome.of("import", store, folder.resolve("missing.nt")), 1, "missing.nt");
    assertThat(store).isEmptyDirectory();
  }

  @Test
  void failedLaterImport_keepsTheStore() throws IOException {
    Outcome.of("import", store, data);
    Path bad = Files.writeString(folder.resolve("bad.nt"), "<a:a> <a:b> <a:c> .\n<a:a> oops\n");
    assertFails(Outcome.of("import", store, bad), 1, "line 2");
    assertThat(Outcome.of("query", store, "V().Count()").out()).isEqualTo("count\n2\n");
    assertThat(Outcome.of("import", store, bad, "--lenient").err()).contains("line 2", "4 nodes");
  }

  @Test
  void whatIsNoStore_isRefusedAndLeftAlone() throws IOException {
    assertFails(Outcome.of("query", store, "V()"), 1, "no store or file");
    for (Outcome outcome :
        List.of(
            Outcome.of("query", folder, "V().Write(node, a)"),
            Outcome.of("import", folder, data),
            Outcome.of("import", data, data))) {
      assertFails(outcome, 1, folder.toString());
      assertThat(outcome.err()).hasLineCount(1);
    }
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(data);
    }
  }

  @Test
  void folderOfData_isReadLikeItsFiles() {
    Outcome outcome = Outcome.of("query", folder, "V()");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out()).isEqualTo(Outcome.of("query", data, "V()").out());
  }

  @Test
  void badQuery_exitsWithOne() {
    assertFails(Outcome.of("query", data, "V().Outt()"), 1, "Outt", "    ^");
    assertFails(Outcome.of("query", data, "V().Select(text).Sum(text)"), 1, "no number");
    assertFails(
        Outcome.of(
            "query",
            data,
            "V()" + ".Out()".repeat(90) + ".Skip(9000000000000000000)",
            "--timeout",
            "20ms"),
        1,
        "timed out after 0.02 s");
    assertThat(Outcome.of("query", data, "V().Outt()", "--debug").err())
        .contains("\tat dev.tendril");
  }

  @Test
  void badUsage_exitsWithTwo() {
    assertFails(Outcome.of("qeury"), 2, "tendril query");
    assertFails(Outcome.of("query", data), 2, "Give a query");
    assertFails(Outcome.of("query", data, "V()", "--format", "xml"), 2, "xml");
    assertFails(Outcome.of("query", data, "V()", "--timeout", "soon"), 2, "10s");
    assertFails(Outcome.of("import", store), 2, "FILE");
    assertFails(Outcome.of("import", store, data, "--memory", "1k"), 2, "64 KiB");
    assertThat(store).doesNotExist();
    assertThat(Outcome.of().status()).isEqualTo(2);
  }

  @Test
  void helpAndVersion_goToStandardOutput() {
    assertThat(Outcome.of("--help").out()).contains("import", "query", "info", "Exit status");
    assertThat(Outcome.of("query", "--help").out()).contains("--timeout", "Examples");
    assertThat(Outcome.of("--version").out()).matches("tendril \\d+\\.\\d+\\S* on Java .*\\R");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0", "No space left on device, 1"})
  void failedOutput_isQuietOnlyIfTheReaderLeft(String cause, int status) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(cause);
          }

          @Override
          public void write(byte[] bytes, int from, int length) throws IOException {
            write(0);
          }
        };
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            new OutputStreamWriter(failing, UTF_8),
            new PrintWriter(err),
            false,
            false);
    assertThat(Main.run(console, "query", data.toString(), "V()")).isEqualTo(status);
    assertThat(err.toString().contains(cause)).isEqualTo(status == 1);
  }
}
