package dev.tendril.importers.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportOptions.Column;
import dev.tendril.importers.internal.FileCase;
import dev.tendril.importers.internal.Sandbox;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which line is the header, and which columns name nodes. */
final class RolesTest extends FileCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "node1 node2",
        "protein1 protein2",
        "#node1\tnode2",
        "subject,object",
        "Person.id|Person.id",
        "userId,movieId",
        "id_1,id_2",
        "SOURCE_SITE\tTARGET_SITE",
        "Gene A\tGene B",
        "user item"
      })
  void load_knowsTheUsualNamesOfEnds(String header) {
    String separator = header.contains("\t") ? "\t" : header.replaceAll("[^ ,|]", "");
    assertThat(files.load("t.txt", header + "\n1" + separator + "7\n1" + separator + "8\n").lines())
        .containsExactly("1 edge 7", "1 edge 8");
  }

  @Test
  void load_namesLikeAHeaderThatRecurAreNodes() {
    assertThat(files.load("t.txt", "node1 node2\nnode2 node3\n").lines())
        .containsExactly("node1 edge node2", "node2 edge node3");
  }

  @Test
  void load_cellThatSaysIdIsNoHeader() {
    files.assertRefused(
        "t.csv", "code,name\nDE,Germany\nID,Indonesia\nFR,France\n", 1, "--id-column");
  }

  @Test
  void load_readsSpacesBetweenCells() {
    assertThat(files.load("links.txt", "protein1 protein2 text score\na b x 410\n").lines())
        .containsExactly("a edge b [score=410, text='x']");
  }

  @Test
  void load_saysWhichRolesItChose() {
    String text = "id,dst,source\n1,E,survey\n";
    assertThat(files.load("t.csv", text).notes())
        .contains("Took 'source' and 'dst'", "not 'id'", "--id-column");
    assertThat(files.load("t.csv", text, STRICT.withColumn(Column.ID, "id")).lines())
        .containsExactly("1 dst = 'E'", "1 source = 'survey'");
  }

  @Test
  void load_columnFlagsServeAMixOfTables() {
    Path films = files.write("films.csv", "film,title\nf,Tides\n");
    Path seen = files.write("seen.csv", "who,film\nu,f\n");
    ImportOptions options =
        STRICT
            .withColumn(Column.ID, "film")
            .withColumn(Column.SOURCE, "who")
            .withColumn(Column.TARGET, "film");
    assertThat(Sandbox.load(options, films, seen).lines())
        .containsExactly("f title = 'Tides'", "u edge f");
    assertThatThrownBy(
            () -> Sandbox.load(options.withColumn(Column.PREDICATE, "kind"), films, seen))
        .hasMessageContaining("No column is called 'kind'");
  }

  @Test
  void load_givenHeaderReplacesTheTablesOwn() {
    ImportOptions options = STRICT.withHeader(List.of("source", "target"));
    Sandbox.Loaded loaded = files.load("t.csv", "u,v\n1,2\n", options);
    assertThat(loaded.lines()).containsExactly("1 edge 2");
    assertThat(loaded.notes()).contains("--header replaces");
    assertThat(files.load("t.csv", "from,to\na,b\n", options).lines()).containsExactly("a edge b");
    assertThat(
            Sandbox.load(
                    options,
                    files.write("n.csv", "id,name\na,Ann\n"),
                    files.write("e.csv", "a,b\nb,c\n"))
                .lines())
        .containsExactly("a edge b", "a name = 'Ann'", "b edge c");
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "\t", ","})
  void load_rowNamesOfRHaveNoHeading(String separator) {
    assertThat(files.load("t.txt", "\"from\" \"to\"\n\"1\" 5 7\n".replace(" ", separator)).lines())
        .containsExactly("5 edge 7 [column1=1]");
    assertThat(
            files
                .load(
                    "t.csv",
                    "\"n\" \"m\"\n\"g\" 5 7\n".replace(" ", separator),
                    STRICT.withColumn(Column.ID, "column1"))
                .lines())
        .containsExactly("g m = 7", "g n = 5");
  }

  @Test
  void load_kgxRowIsAnEdgeThatMayBeNegated() {
    assertThat(
            files
                .load(
                    "t.tsv",
                    "id\tsubject\tpredicate\tobject\tnegated\ne\tg\thas\tHP:1\tfalse\nf\tg\thas\tHP:2\ttrue\n")
                .lines())
        .containsExactly(
            "g has HP:1 [id='e', negated=false]", "g not_has HP:2 [id='f', negated=true]");
  }

  @Test
  void load_sssomExpandsIdsByItsCurieMap() {
    assertThat(
            files
                .load(
                    "m.tsv",
                    "# curie_map:\n#   zoo: http://x/\n# license: http://l/\nsubject_id\tpredicate_id\tobject_id\nHP:1\tskos:exactMatch\tzoo:2\n")
                .lines())
        .containsExactly("HP:1 skos:exactMatch <http://x/2>");
  }

  @Test
  void load_apocHasNodesAndEdgesInOneTable() {
    assertThat(
            files
                .load(
                    "all.csv", "_id,_labels,km,_start,_end,_type,km\n0,:A:B,1,,,,\n,,,0,0,ROAD,2\n")
                .lines())
        .containsExactly("0 ROAD 0 [km=2]", "0 km = 1", "0 labels = 'A'", "0 labels = 'B'");
  }
}
