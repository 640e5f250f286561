package dev.tendril.importers.internal.obo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class OboTest extends FileCase {
  private static final String PART_OF =
      "[Typedef]\nid: part_of\nxref: OTHER:1\nxref: BFO:0000050\n";

  /** Returns what the lines say of their term, but for its type. */
  private List<String> term(String lines) {
    return files
        .load("a.obo", "ontology: x\n[Term]\nid: X:1\n" + lines + "\n" + PART_OF)
        .lines()
        .stream()
        .filter(line -> line.startsWith("X:1 ") && !line.contains("rdf:type"))
        .map(line -> line.substring("X:1 ".length()).replaceAll("_:\\w+", "_"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      name: jug ! a remark => rdfs:label = 'jug'
      name: stop\\! now\\W5" => rdfs:label = 'stop! now 5"'
      name: di{methyl}amine {x=1} => rdfs:label = 'di{methyl}amine {x=1}'
      name: a {source="b ! c}"} ! d => rdfs:label = 'a'
      def: "a \\"b\\" ! {c}" [R:1 "d, e", R:2 {p="1"}] {s="t"} ! f => IAO:0000115 = 'a "b" ! {c}'
      def: "bare "quotes" [in] it" [R:1] => IAO:0000115 = 'bare "quotes" [in] it'
      def: "no list" => IAO:0000115 = 'no list'
      synonym: "s" NARROW kind [] => oboInOwl:hasNarrowSynonym = 's'
      synonym: "s" [] => oboInOwl:hasRelatedSynonym = 's'
      exact_synonym: "s" [] => oboInOwl:hasExactSynonym = 's'
      xref: Wiki:two words "a description" => oboInOwl:hasDbXref = 'Wiki:two words'
      alt_id: X:9 => oboInOwl:hasAlternativeId = 'X:9'
      subset: slim => oboInOwl:inSubset obo:x#slim
      is_obsolete: TRUE => owl:deprecated = true
      replaced_by: X:2 => IAO:0100001 = 'X:2'
      created_by: me => oboInOwl:created_by = 'me'
      property_value: P:1 "2.0" xsd:float => P:1 = '2.0'<float>
      property_value: P:1 two words xsd:string => P:1 = 'two words'
      property_value: rank https://x/y => obo:x#rank <https://x/y>
      is_a: X:2 {is_inferred="true"} ! b => rdfs:subClassOf X:2
      disjoint_from: X:2 => owl:disjointWith X:2
      relationship: part_of X:2 {minCardinality=0} => rdfs:subClassOf _
      relationship: part_of X:2 {maxCardinality=0} => rdfs:subClassOf _
      intersection_of: part_of X:2 => owl:equivalentClass _
      """)
  void load_mapsALine(String line, String expected) {
    assertThat(term(line)).containsExactly(expected);
  }

  @Test
  void oboGraphs_type_isReadInAnyCaseOrNoted() {
    String json =
        "{'graphs': [{'nodes': [{'id': 'X:1', 'type': ' Class'}, {'id': 'X:2', 'type': 'KIND'}]}]}";
    Sandbox.Loaded loaded = files.load("a.json", json.replace('\'', '"'));
    assertThat(loaded.lines()).singleElement().asString().endsWith("rdf:type owl:Class");
    assertThat(loaded.notes()).contains("'KIND'");
  }

  @Test
  void oboGraphs_badLabel_leavesNothingOfItsNode() {
    String json = "{'graphs': [{'nodes': [{'id': 'X:1', 'type': 'CLASS', 'lbl': 7}]}]}";
    Sandbox.Loaded loaded = files.load("a.json", json.replace('\'', '"'), LENIENT);
    assertThat(loaded.skippedLines()).containsExactly(1L);
    assertThat(loaded.lines()).isEmpty();
  }

  @Test
  void load_conditionalLinesGiveTheTermNoEdge() {
    String condition = " {gci_relation=\"part_of\", gci_filler=\"T:1\"}\n";
    assertThat(term("relationship: part_of X:2" + condition + "is_a: X:3" + condition)).isEmpty();
  }

  @Test
  void load_annotatesAxioms() {
    assertThat(
            files
                .load("a.obo", "[Term]\nid: X:1\ndef: \"d\" [R:1, U:http\\://a\\,b] {by=\"me\"}\n")
                .lines())
        .contains(
            "_:b1_1 owl:annotatedSource X:1",
            "_:b1_1 owl:annotatedTarget = 'd'",
            "_:b1_1 oboInOwl:hasDbXref = 'R:1'",
            "_:b1_1 oboInOwl:hasDbXref = 'U:http://a,b'",
            "_:b1_1 oboInOwl:by = 'me'");
  }

  @Test
  void load_mapsHeaderTypedefsAndInstances() {
    Sandbox.Loaded loaded =
        files.load(
            "a.obo",
            """
            ontology: x
            default-namespace: n
            idspace: E http://e/
            import: other
            owl-axioms: Prefix(a:=<b>)
            [Instance]
            id: E:i
            instance_of: X:1
            [Typedef]
            id: inside
            namespace: m
            is_a: part_of
            is_transitive: true
            """
                + PART_OF);
    assertThat(loaded.lines())
        .contains(
            "<http://e/i> rdf:type X:1",
            "<http://e/i> oboInOwl:hasOBONamespace = 'n'",
            "obo:x#inside rdfs:subPropertyOf BFO:0000050",
            "obo:x#inside rdf:type owl:TransitiveProperty",
            "BFO:0000050 oboInOwl:shorthand = 'part_of'",
            "obo:x.owl owl:imports obo:other.owl")
        .doesNotContain("obo:x#inside oboInOwl:hasOBONamespace = 'n'");
    assertThat(loaded.notes()).contains("not fetched", "owl-axioms");
  }

  @Test
  void load_takesAnUndefinedRelationFromAnEarlierFile() {
    Path uses = files.write("b.obo", "[Term]\nid: Y:1\nrelationship: part_of Y:2\n");
    assertThat(Sandbox.load(STRICT, files.write("a.obo", PART_OF), uses).lines())
        .contains("Y:1 BFO:0000050 Y:2");
  }

  @Test
  void lenient_skipsALineAndKeepsItsFrame() {
    String text =
        "[Term]\nid: X:1\nnonsense\ndef: \"open\nrelationship: part_of\nname: a\n[Term\nid: X:2\n";
    files.assertRefused("a.obo", text, 3, "tag: value");
    Sandbox.Loaded loaded = files.load("a.obo", text, LENIENT);
    assertThat(loaded.lines())
        .containsExactly(
            "X:1 rdf:type owl:Class", "X:1 rdfs:label = 'a'", "X:2 rdf:type owl:Class");
    assertThat(loaded.skippedLines()).containsExactlyInAnyOrder(3L, 4L, 5L, 7L);
  }

  @Test
  void load_givesTheSameEdgesForAllThreeFormsOfAnOntology() {
    Function<String, List<String>> edges =
        name ->
            Sandbox.load(STRICT, Sandbox.shared("ontology/" + name)).lines().stream()
                .filter(line -> line.matches("WBls:\\d+ (rdfs|BFO|RO):\\w+ WBls:\\d+"))
                .toList();
    assertThat(edges.apply("wbls.obo"))
        .hasSizeGreaterThan(1_000)
        .hasSameElementsAs(edges.apply("wbls.json"))
        .hasSameElementsAs(edges.apply("wbls.owl"));
  }

  @Test
  void oboGraphs_mapsNodesAndEdges() {
    String text =
        """
        {"graphs": [{"nodes": [{"id": "X:1", "lbl": "a", "type": "CLASS",
          "meta": {"deprecated": true, "synonyms": [{"pred": "hasExactSynonym", "val": "b"}]}}],
          "edges": [{"sub": "X:1", "pred": "is_a", "obj": "X:2"},
            {"sub": "X:1", "pred": "BFO:0000050"}]}]}
        """;
    files.assertRefused("a.json", text, 4, "obj");
    assertThat(files.load("a.json", text, LENIENT).lines())
        .containsExactly(
            "X:1 oboInOwl:hasExactSynonym = 'b'",
            "X:1 owl:deprecated = true",
            "X:1 rdf:type owl:Class",
            "X:1 rdfs:label = 'a'",
            "X:1 rdfs:subClassOf X:2");
  }

  @Test
  void gaf_mapsRowsAndFollowsAlternativeIdsInAnyOrderOfFiles() {
    String rest = "\tR:1\tIDA\t\tP\t\t\tprotein\ttaxon:1\t20200101\tDB\n";
    Path gaf =
        files.write(
            "a.gaf",
            "!gaf-version: 2.2\nDB\tDB:1\tg\tenables|NOT\tX:1" + rest + "DB\t1\tg\t\tX:9" + rest);
    Sandbox.Loaded loaded =
        Sandbox.load(STRICT, gaf, files.write("a.obo", "[Term]\nid: X:1\nalt_id: X:9\n"));
    assertThat(loaded.lines())
        .startsWith(
            "DB:1 annotated_with X:1 [evidence='IDA']",
            "DB:1 not_annotated_with X:1 [evidence='IDA', qualifier='enables|NOT']",
            "DB:1 rdfs:label = 'g'");
    assertThat(loaded.notes()).contains("X:9 is an alternative id of X:1");
    files.assertRefused("b.gaf", "!\nDB\t1\tg\t\tX:1\n", 2, "15");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "all_only=\"true\"|false|allValuesFrom",
        "all_only=\"true\", all_some=\"true\"|true|allValuesFrom someValuesFrom",
        "cardinality=\"2\"|true|qualifiedCardinality",
        "cardinality=\"0\"|false|allValuesFrom complementOf",
        "minCardinality=\"0\"|false|minQualifiedCardinality",
        "maxCardinality=\"3\"|false|maxQualifiedCardinality",
        "minCardinality=1, maxCardinality=3|true|minQualifiedCardinality maxQualifiedCardinality"
      })
  void qualifiers_decideTheRestriction(String qualifiers, boolean edge, String restrictions) {
    for (String tag : List.of("relationship", "intersection_of")) {
      String term = "[Term]\nid: GO:1\n%s: RO:1 GO:2 {%s}\n".formatted(tag, qualifiers);
      List<String> lines = files.load("q.obo", term).lines();
      assertThat(lines.contains("GO:1 RO:1 GO:2")).isEqualTo(edge && tag.startsWith("r"));
      assertThat(lines.stream().map(line -> line.split(" ", -1)[1].replace("owl:", "")))
          .filteredOn(predicate -> predicate.matches(".*(ValuesFrom|dCardinality|complementOf)"))
          .containsExactlyInAnyOrder(restrictions.split(" ", -1));
    }
  }

  @Test
  void backslash_continuesALineButSwallowsNoClause() {
    String term = "[Term]\nid: GO:1\nname: a \\\n[b] \\\nc\ncomment: C:\\\nis_a: GO:2\nxref: d\\";
    assertThat(files.load("c.obo", term).lines())
        .contains("GO:1 rdfs:label = 'a [b] c'", "GO:1 rdfs:comment = 'C:\\'")
        .contains("GO:1 rdfs:subClassOf GO:2");
  }
}
