package dev.tendril.importers.internal.rdf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import dev.tendril.importers.internal.registry.Exporter;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Vocabulary;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.util.Models;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the W3C's syntax suites through import, and compares what the store then exports. */
final class W3cSuitesTest extends FileCase {
  private static final String MANIFEST =
      "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

  @ParameterizedTest
  @CsvSource({
    "rdf-n-triples,ntriples,70",
    "rdf-n-quads,nquads,87",
    "rdf-turtle,turtle,313",
    "rdf-trig,trig,356",
    "rdf-xml,rdfxml,166"
  })
  void load_passesTheSuite(String suite, String format, int size) throws IOException {
    String base = "https://w3c.github.io/rdf-tests/rdf/rdf11/" + suite + "/";
    Map<String, byte[]> content = unpack(Sandbox.shared("w3c/" + suite + ".tar.gz"), base);
    Model manifest =
        Rio.parse(
            new ByteArrayInputStream(content.get(base + "manifest.ttl")), base, RDFFormat.TURTLE);
    Model actions = manifest.filter(null, Values.iri(MANIFEST + "action"), null);
    Map<String, String> failures = new TreeMap<>();
    for (Statement action : actions) {
      Resource test = action.getSubject();
      String address = action.getObject().stringValue();
      boolean negative =
          Models.getProperty(manifest, test, Values.iri(Vocabulary.TYPE.text()))
              .orElseThrow()
              .stringValue()
              .contains("Negative");
      byte[] result =
          Models.getProperty(manifest, test, Values.iri(MANIFEST + "result"))
              .map(iri -> content.get(iri.stringValue()))
              .orElse(null);
      String failure =
          run(content.get(address), STRICT.withFormat(format).withBase(address), negative, result);
      if (!failure.isEmpty()) {
        failures.put(address.substring(base.length()), failure);
      }
    }
    assertThat(actions).hasSize(size);
    assertThat(failures).isEmpty();
  }

  /** Returns how a test failed, or the empty string. */
  private String run(byte[] action, ImportOptions options, boolean negative, byte[] result)
      throws IOException {
    Sandbox.Loaded loaded;
    try {
      loaded = Sandbox.load(options, files.write("action", action));
    } catch (BadInputException e) {
      return negative ? "" : e.reason();
    }
    if (negative || result == null) {
      return negative ? "accepted" : "";
    }
    StringWriter written = new StringWriter();
    new Exporter(
            loaded.snapshot(), null, ExportOptions.defaults().withFormat("nquads"), Monitor.NONE)
        .to(written);
    Model expected = Rio.parse(new ByteArrayInputStream(result), RDFFormat.NQUADS);
    return Models.isomorphic(
            Rio.parse(new StringReader(written.toString()), RDFFormat.NQUADS), expected)
        ? ""
        : "gave " + written;
  }

  private static Map<String, byte[]> unpack(Path archive, String base) throws IOException {
    Map<String, byte[]> content = new HashMap<>();
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(archive)))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        content.put(
            base + entry.getName().substring(entry.getName().indexOf('/') + 1), tar.readAllBytes());
      }
    }
    return content;
  }
}
