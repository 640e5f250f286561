package dev.tendril.importers.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.importers.Canonical;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.registry.Exporter;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CanonicalTest {
  private static final String MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
  private static final String BASE = "http://suite.example/";
  private static final Pattern PAIR = Pattern.compile("\"([^\"]+)\"\\s*:\\s*\"([^\"]+)\"");

  @TempDir Path folder;

  private String canonical(String quads, Canonical settings) throws IOException {
    Path file = Files.writeString(folder.resolve("in.nq"), quads);
    try (Store store = Stores.inMemory(StoreOptions.defaults())) {
      store.load(
          Monitor.NONE,
          loader -> Importer.load(loader, List.of(file), ImportOptions.defaults(), Monitor.NONE));
      StringWriter out = new StringWriter();
      ExportOptions options = ExportOptions.defaults().withCanonical(settings);
      new Exporter(store.snapshot(), null, options, Monitor.NONE).to(out);
      return out.toString();
    }
  }

  @Test
  void export_inAnotherFormat_isRefused() {
    ExportOptions options =
        ExportOptions.defaults().withCanonical(Canonical.DEFAULT).withFormat("turtle");
    assertThatThrownBy(() -> Exporter.requireFormat(null, options))
        .hasMessageContaining("Only N-Quads");
  }

  @Test
  void lines_areInTheOrderOfCodePoints() throws IOException {
    assertThat(
            canonical(
                "_:x <urn:p> \"😀\" .\n<urn:s> <urn:p> \"😀\" .\n<urn:s> <urn:p> \"Ａ\" .\n",
                Canonical.DEFAULT))
        .isEqualTo("<urn:s> <urn:p> \"Ａ\" .\n<urn:s> <urn:p> \"😀\" .\n_:c14n0 <urn:p> \"😀\" .\n");
  }

  @Test
  void cliqueOfBlankNodes_isRefusedAtTheWorkLimit() {
    String clique =
        IntStream.range(0, 144)
            .mapToObj(i -> "_:n%d <urn:p> _:n%d .\n".formatted(i / 12, i % 12))
            .collect(Collectors.joining());
    assertThatThrownBy(() -> canonical(clique, new Canonical("SHA-256", 10_000)))
        .hasMessageContaining("work limit");
  }

  @Test
  void w3cSuite_passes() throws IOException {
    Path archive =
        Path.of(System.getProperty("tendril.root"), "../shared/data/w3c/rdf-canon.tar.gz");
    assumeTrue(Files.exists(archive), "The W3C suite is not at " + archive);
    Map<String, String> files = new HashMap<>();
    try (var tar = new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(archive)))) {
      for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        files.put(BASE + entry.getName(), new String(tar.readAllBytes(), UTF_8));
      }
    }
    String url = BASE + "rdf-canon/manifest.ttl";
    Model manifest = Rio.parse(new StringReader(files.get(url)), url, RDFFormat.TURTLE);
    int ran = 0;
    for (Statement action : manifest.getStatements(null, Values.iri(MF + "action"), null)) {
      Resource test = action.getSubject();
      String input = files.get(action.getObject().stringValue());
      if (input == null) {
        continue;
      }
      String result =
          Models.getPropertyString(manifest, test, Values.iri(MF + "result")).orElseThrow();
      boolean longHash = manifest.contains(test, null, Values.literal("SHA384"));
      Canonical settings = longHash ? new Canonical("SHA-384", 1_000_000) : Canonical.DEFAULT;
      if (result.endsWith(".json")) {
        assertThat(labels(input, settings))
            .as(test.toString())
            .isEqualTo(
                PAIR.matcher(files.get(result))
                    .results()
                    .collect(Collectors.toMap(m -> "_:" + m.group(1), m -> "_:" + m.group(2))));
      } else {
        assertThat(canonical(input, settings)).as(test.toString()).isEqualTo(files.get(result));
      }
      ran++;
    }
    assertThat(ran).isGreaterThanOrEqualTo(82);
  }

  /** An import gives blank nodes labels of its own, so the tests of labels go around it. */
  private static Map<String, String> labels(String quads, Canonical settings) throws IOException {
    CanonicalOutput output = new CanonicalOutput(settings, Writer.nullWriter(), Monitor.NONE);
    ParserConfig config = new ParserConfig().set(BasicParserSettings.PRESERVE_BNODE_IDS, true);
    for (Statement s : Rio.parse(new StringReader(quads), RDFFormat.NQUADS, config)) {
      output.write(
          (Node) term(s.getSubject()),
          (Iri) term(s.getPredicate()),
          term(s.getObject()),
          s.getContext() == null ? null : (Node) term(s.getContext()));
    }
    output.finish();
    return output.labels();
  }

  private static Term term(Value value) {
    if (value instanceof org.eclipse.rdf4j.model.Literal literal) {
      return new Literal(
          literal.getLabel(),
          literal.getDatatype().stringValue(),
          literal.getLanguage().orElse(""));
    }
    return value.isBNode() ? new Blank(value.stringValue()) : new Iri(value.stringValue());
  }
}
