package dev.tendril.importers.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ImportReport;
import dev.tendril.importers.internal.Compression;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.InputLimits;
import dev.tendril.importers.internal.Sandbox;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

final class ImporterTest extends FileCase {
  private static byte[] compress(Compression compression, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = compression.compress(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ", "ZSTD"})
  void load_readsEveryMemberOfACompressedFile(Compression compression) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.writeBytes(compress(compression, "a b\n"));
    joined.writeBytes(compress(compression, "c d\n"));
    assertThat(Sandbox.load(STRICT, files.write("unmarked", joined.toByteArray())).lines())
        .containsExactly("a edge b", "c edge d");
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ", "ZSTD"})
  void load_refusesEveryTruncationEvenIfLenient(Compression compression) throws IOException {
    byte[] whole = compress(compression, "a b\nc d\n".repeat(40));
    for (int length = 1; length < whole.length; length++) {
      Path file = files.write("g.edges.gz", Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> Sandbox.load(LENIENT, file), "%d of %d bytes", length, whole.length)
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("g.edges.gz", "truncated");
    }
  }

  @Test
  void load_readsStandardInputTwiceIfItMust() throws IOException {
    InputStream original = System.in;
    System.setIn(new ByteArrayInputStream(compress(Compression.GZIP, "id,zip\na,1\nb,02\n")));
    try {
      Sandbox.Loaded loaded = Sandbox.load(STRICT, Path.of("-"));
      assertThat(loaded.lines()).containsExactly("a zip = '1'", "b zip = '02'");
      assertThat(loaded.report().toString()).startsWith("standard input (csv): 0 edges, 2 values");
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void load_badFileLeavesTheStoreAsItWas() {
    List<Path> good = List.of(files.write("good.edges", "a b\n"));
    List<Path> mixed =
        List.of(files.write("more.edges", "c d\n"), files.write("bad.edges", "e f\ng\n"));
    try (Store store = Stores.inMemory(StoreOptions.defaults())) {
      store.load(Monitor.NONE, loader -> Importer.load(loader, good, STRICT, Monitor.NONE));
      assertThatThrownBy(
              () ->
                  store.load(
                      Monitor.NONE, loader -> Importer.load(loader, mixed, STRICT, Monitor.NONE)))
          .hasMessageContaining("bad.edges, line 2");
      assertThat(Sandbox.lines(store.snapshot())).containsExactly("a edge b");
    }
  }

  @Test
  void node_findsNumberedNamesAsTheLoaderDoes() {
    Random random = new Random(2);
    Sandbox.loadWith(
        (input, target) -> {
          for (int i = 0; i < 20_000; i++) {
            String id =
                random
                    .ints(random.nextInt(12), 0, 12)
                    .mapToObj(at -> "n-0011224789".substring(at, at + 1))
                    .collect(Collectors.joining());
            assertThat(target.node(id)).as(id).isEqualTo(target.loader().node(new Name(id)));
          }
        },
        STRICT,
        files.write("none", ""));
  }

  @Test
  void load_explainsWhatIsNoDataFile() {
    assertThatThrownBy(() -> Sandbox.load(STRICT, files.path("none.nt")))
        .hasMessageEndingWith("none.nt: There is no such file.");
    assertThatThrownBy(() -> Sandbox.load(STRICT, files.path(""))).hasMessageContaining("folder");
    files.assertRefused("notes", "Dear reader, this is prose.\n", 0, "--input-format");
    files.assertRefused("book.xlsx", "PK\3\4", 0, "damaged");
    files.assertRefused("a.owl", "Prefix(:=<http://x/>)\n", 0, "dev.tendril:tendril-formats");
    assertThatThrownBy(() -> files.load("a", "a b", STRICT.withFormat("visio")))
        .hasMessageContaining("graphml");
  }

  @Test
  void load_readsVocabulariesBeforeTheFilesThatUseThem() {
    Path table = files.write("t.csv", "source,target\nex:a,other:b\n");
    Path turtle = files.write("v.ttl", "@prefix ex: <http://x/> .\n");
    assertThat(Sandbox.load(STRICT, table, turtle).lines())
        .containsExactly("<http://x/a> edge |other:b|");
  }

  @Test
  void load_tellsTheListenerOfMoreThanTheReportLists() {
    AtomicInteger heard = new AtomicInteger();
    ImportReport report =
        files
            .load(
                "g.edges",
                "a\n".repeat(1_200),
                LENIENT.withSkipListener(record -> heard.incrementAndGet()))
            .report();
    assertThat(heard).hasValue(1_200);
    assertThat(report.skipped()).hasSize(ImportReport.MAX_LISTED);
    assertThat(report.toString()).endsWith("Skipped 200 more.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nt", "ttl", "csv", "graphml", "dot", "edges", "obo"})
  void load_canBeCancelled(String extension) {
    Monitor cancelling =
        new Monitor() {
          @Override
          public void checkCancelled() {
            throw new CancelledException("Stopped.");
          }
        };
    List<Path> file = List.of(files.write("g." + extension, "\n"));
    assertThatThrownBy(
            () -> Sandbox.build(loader -> Importer.load(loader, file, LENIENT, cancelling)))
        .isInstanceOf(CancelledException.class);
  }

  @Test
  void load_refusesDeepNesting() {
    int depth = 50_000;
    files.assertRefused("a.ttl", "<a> <p> " + "[ <p> (".repeat(depth), 1, "nesting");
    files.assertRefused("a.jsonld", "[".repeat(depth), 1, "nesting");
    files.assertRefused("a.json", "{\"nodes\":" + "[".repeat(depth), 1, "nesting");
    files.assertRefused("a.dot", "graph " + "{".repeat(depth), 1, "nesting");
    files.assertRefused("a.gml", "graph [" + " a [".repeat(depth), 1, "nesting");
    files.assertRefused(
        "a.graphml", "<graphml>" + "<graph><node id='a'>".repeat(depth), 1, "nesting");
    files.assertRefused(
        "a.rdf",
        "<r:RDF xmlns:r='" + Vocabulary.RDF + "'>" + "<r:Bag><r:value>".repeat(depth),
        1,
        "nesting");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nt", "edges", "gml"})
  void load_refusesAnEndlessLine(String extension) {
    files.assertRefused("a." + extension, "\n" + "x".repeat(InputLimits.TEXT + 1), 2, "16 MiB");
  }
}
