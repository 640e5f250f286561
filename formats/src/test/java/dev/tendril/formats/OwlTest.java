package dev.tendril.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class OwlTest {
  @TempDir Path folder;

  private Imported load(String name, String text) throws IOException {
    return Imported.from(Files.writeString(folder.resolve(name), text));
  }

  /** Each says that A is a subclass of (p some B), and has room for an import. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
  Prefix(:=<urn:x:>)
  Ontology(<urn:x:o> Import(<%s>)
  Declaration(Class(:A)) Declaration(Class(:B)) Declaration(ObjectProperty(:p))
  SubClassOf(:A ObjectSomeValuesFrom(:p :B)))
  """,
        """
  Prefix: : <urn:x:>
  Ontology: <urn:x:o> Import: <%s>
  ObjectProperty: p
  Class: B
  Class: A SubClassOf: p some B
  """,
        """
  <Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="urn:x:o"><Import>%s</Import>
  <Declaration><Class IRI="urn:x:A"/></Declaration><Declaration><Class IRI="urn:x:B"/></Declaration>
  <Declaration><ObjectProperty IRI="urn:x:p"/></Declaration>
  <SubClassOf><Class IRI="urn:x:A"/><ObjectSomeValuesFrom><ObjectProperty IRI="urn:x:p"/><Class IRI="urn:x:B"/>
  </ObjectSomeValuesFrom></SubClassOf></Ontology>
  """
      })
  void load_givesTheTriplesOfOwlsMappingAndFetchesNoImport(String text) throws IOException {
    String other =
        Files.writeString(
                folder.resolve("other.ofn"), "Ontology(Declaration(Class(<urn:x:Fetched>)))")
            .toUri()
            .toString();
    Imported ontology = load("a.owl", text.formatted(other));
    assertThat(ontology.lines())
        .containsExactlyInAnyOrder(
            "<urn:x:A> <urn:x:p> <urn:x:B>",
            "<urn:x:A> rdf:type owl:Class",
            "<urn:x:A> rdfs:subClassOf _",
            "<urn:x:B> rdf:type owl:Class",
            "<urn:x:o> owl:imports <" + other + ">",
            "<urn:x:o> rdf:type owl:Ontology",
            "<urn:x:p> rdf:type owl:ObjectProperty",
            "_ owl:onProperty <urn:x:p>",
            "_ owl:someValuesFrom <urn:x:B>",
            "_ rdf:type owl:Restriction");
    assertThat(ontology.report().notes()).anyMatch(note -> note.contains("not fetched"));
  }

  @Test
  void load_cellsOfAListHaveNoType() throws IOException {
    assertThat(
            load("a.ofn", "Ontology(EquivalentClasses(<urn:a> ObjectUnionOf(<urn:b> <urn:c>)))")
                .lines())
        .contains("_ rdf:first <urn:b>")
        .doesNotContain("_ rdf:type rdf:List");
  }

  @Test
  void load_refusesBadInputAtItsLine() {
    assertThatThrownBy(() -> load("a.ofn", "Ontology(\n\nSubClassOf(<urn:a>))"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("line 3");
    assertThatThrownBy(
            () -> load("a.ofn", "Ontology(SubClassOf(<urn:a> " + "ObjectComplementOf(".repeat(300)))
        .hasMessageContaining("nesting");
    assertThatThrownBy(() -> load("a.omn", "Prefix: : <urn:x:>\nOntology:\nClass: A SubClassOf: B"))
        .hasMessageContainingAll("line 3", "has a frame");
    assertThatThrownBy(() -> load("a.owx", "<!DOCTYPE Ontology SYSTEM \"other.dtd\"><Ontology/>"))
        .hasMessageContaining("external");
  }
}
