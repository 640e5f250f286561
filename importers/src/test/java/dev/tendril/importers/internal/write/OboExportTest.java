package dev.tendril.importers.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.Canonical;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ExportReport;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

final class OboExportTest extends FileCase {
  private static final List<String> PIECES =
      List.of("a", "é", " b", "\\\"", "\\!", "\\{", "}", "\\\\", "\\n", ":", ",", "[", "]");

  /** Each line has room for an id, a text and another id. */
  private static final List<String> LINES =
      List.of(
          "is_a: %1$s",
          "is_a: %1$s {source=\"%2$s\"}",
          "relationship: part_of %1$s",
          "relationship: near %1$s {cardinality=\"2\"}",
          "relationship: near %1$s {all_only=\"true\"}",
          "relationship: part_of %1$s {gci_relation=\"near\", gci_filler=\"%3$s\"}",
          "synonym: \"%2$s\" EXACT short [%1$s, %3$s]",
          "xref: %1$s \"%2$s\"",
          "alt_id: %1$s",
          "subset: slim",
          "disjoint_from: %1$s",
          "property_value: seeAlso \"%2$s\" xsd:string",
          "is_obsolete: true");

  private static String ontology(Random random) {
    Supplier<String> id = () -> "X:" + random.nextInt(1_000);
    Supplier<String> text =
        () ->
            "t"
                + random
                    .ints(3, 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining());
    StringBuilder file =
        new StringBuilder(
            "format-version: 1.4\nontology: x\nsubsetdef: slim \"Slim\"\nsynonymtypedef: short \"Short\"\n");
    for (int term = 0; term < 5; term++) {
      file.append(
          "\n[Term]\nid: X:%s\nname: %s\ndef: \"%s\" [%s]\n"
              .formatted(term, text.get(), text.get(), id.get()));
      if (random.nextBoolean()) {
        file.append(
            "intersection_of: %s\nintersection_of: near %s\n".formatted(id.get(), id.get()));
      }
      for (String line : LINES) {
        if (random.nextInt(3) == 0) {
          file.append(line.formatted(id.get(), text.get(), id.get())).append('\n');
        }
      }
    }
    return file
        + "\n[Typedef]\nid: part_of\nxref: BFO:0000050\nis_transitive: true\n\n[Typedef]\nid: near\ntransitive_over: part_of\n";
  }

  @Test
  void export_givesTheSameTriplesBack() throws IOException {
    Path file = files.path("out.obo");
    for (int seed = 0; seed < Integer.getInteger("tendril.seeds", 8); seed++) {
      Sandbox.Loaded graph = files.load("in.obo", ontology(new Random(seed)));
      ExportReport report = graph.export(file, ExportOptions.defaults());
      String context = "seed " + seed + ":\n" + Files.readString(file);
      assertThat(canonical(Sandbox.load(STRICT, file)))
          .as(context)
          .containsExactlyElementsOf(canonical(graph));
      assertThat(report.losses()).as(context).isEmpty();
    }
  }

  private List<String> canonical(Sandbox.Loaded graph) throws IOException {
    Path file = files.path("canonical.nq");
    graph.export(file, ExportOptions.defaults().withCanonical(Canonical.DEFAULT));
    return Files.readAllLines(file);
  }

  @Test
  void export_writesAnyOtherEdgeAsARelationshipAndReportsWhatIsLost() {
    Path file = files.path("out.obo");
    ExportReport report =
        files
            .load("g.csv", "source,target,predicate,w\nGO:1,GO:2,is_a,\nGO:1,b,near,2\n")
            .export(file, ExportOptions.defaults());
    assertThat(Sandbox.load(STRICT, file).lines())
        .contains("GO:1 rdfs:subClassOf GO:2", "GO:1 near b");
    assertThat(report.losses()).contains("Values of edges' properties left out: 1.");
  }
}
