package dev.tendril.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.cli.internal.query.Cypher;
import dev.tendril.cli.internal.shell.QueryText;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CypherCommandTest {
  @TempDir Path folder;

  @Test
  void script_isParsedWholeAndRunInTurn() {
    Path store = folder.resolve("s.tendril");
    assertThat(Outcome.run(false, "", "cypher", store, "CREATE (:A);\nRETRUN 1").err())
        .contains("line 2, column 1");
    assertThat(store).doesNotExist();
    Outcome outcome =
        Outcome.run(
            false,
            "",
            "cypher",
            store,
            "CREATE (:A {s: ';', n: $n}); // one;\nMATCH (a:A) RETURN a.s, a.n + 1 AS m; CREATE ({x: 1 / 0})",
            "--number",
            "n=1");
    assertThat(outcome.out()).isEqualTo("a.s\tm\n;\t2\n");
    assertThat(outcome.err()).contains("In statement 3");
    assertThat(
            Outcome.run(
                    false,
                    "CREATE (b:B)\nCREATE (b)-[:R]->();\nV().Count()\nMATCH (b:B)\nRETURN COUNT { (b)--() } AS k\n",
                    "shell",
                    store)
                .out())
        .isEqualTo("count\n3\nk\n1\n");
  }

  @Test
  void languages_areToldApart() {
    assertThat(
            List.of(
                "match (n) return n",
                "// c\nCREATE (n)",
                "WITH 1 AS x RETURN x",
                "EXPLAIN CALL degree({edges: 'a'})",
                "CALL degree() YIELD node RETURN node",
                "CALL db.labels",
                "DROP INDEX i",
                "LOAD CSV FROM 'a' AS r RETURN r"))
        .allMatch(Cypher::isCypher);
    assertThat(
            List.of(
                "CALL degree(edges: a)",
                "CALL degree().Has(x, ') YIELD')",
                "CREATE GRAPH <urn:g>",
                "WITH <urn:g> DELETE { ?s ?p ?o } WHERE { ?s ?p ?o BIND(1 AS ?x) }",
                "DROP ALL",
                "LOAD <file:a>",
                "V(match)"))
        .noneMatch(Cypher::isCypher);
    assertThat(List.of("MATCH (n) RETURN n", "CREATE (n);", "SHOW CONSTRAINTS"))
        .allMatch(QueryText::isWhole);
    assertThat(
            List.of(
                "MATCH (n)", "CREATE (n)", "MATCH (n) RETURN n,", "RETURN ';", "CALL { RETURN 1"))
        .noneMatch(QueryText::isWhole);
  }
}
