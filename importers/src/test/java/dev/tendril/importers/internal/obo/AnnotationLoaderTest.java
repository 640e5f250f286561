package dev.tendril.importers.internal.obo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats beside GAF that annotate genes or diseases with terms. */
final class AnnotationLoaderTest extends FileCase {
  @Test
  void gpad_readsBothVersions() {
    assertThat(
            files
                .load("a.txt", "!gpa-version: 1.1\nDB\t1\tNOT|enables\tGO:1\tR:1\tECO:1\n")
                .lines())
        .containsExactly(
            "DB:1 not_annotated_with GO:1 [evidence='ECO:1', qualifier='NOT|enables']");
    assertThat(files.load("a.gpad", "DB:1\t\tRO:1\tGO:1\tR:1\tECO:1\n").lines())
        .containsExactly("DB:1 annotated_with GO:1 [evidence='ECO:1', qualifier='RO:1']");
  }

  @Test
  void hpoa_notRowIsNoAnnotation() {
    assertThat(
            files
                .load(
                    "a.tsv",
                    "#version: 1\ndatabase_id\tdisease_name\tqualifier\thpo_id\treference\nOMIM:1\tFlu\tNOT\tHP:1\tR:1\n")
                .lines())
        .containsExactly(
            "OMIM:1 not_annotated_with HP:1 [qualifier='NOT', reference='R:1']",
            "OMIM:1 rdfs:label = 'Flu'");
  }

  @Test
  void gmt_annotatesEachMemberOnce() {
    assertThat(files.load("a.gmt", "S\tA set\tg\th\tg\t\n").lines())
        .containsExactly("S description = 'A set'", "g annotated_with S", "h annotated_with S");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", " ", ",", ";"})
  void associations_leadAnAlternativeIdToItsTerm(String separator) {
    Path genes = files.write("a.txt", "g" + separator + "GO:1;GO:9\nh" + separator + "GO:1\n");
    assertThat(
            Sandbox.load(STRICT, genes, files.write("go.obo", "[Term]\nid: GO:2\nalt_id: GO:9\n"))
                .lines())
        .contains("g annotated_with GO:1", "g annotated_with GO:2", "h annotated_with GO:1");
  }
}
