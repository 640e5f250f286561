package dev.tendril.cli.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.cli.Outcome;
import dev.tendril.cli.internal.console.Console;
import dev.tendril.cli.internal.server.ServerTest;
import dev.tendril.engine.Tendril;
import dev.tendril.storage.CancelledException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
  private static final Path DATA = Path.of(System.getProperty("tendril.root"), "docs", "data");
  private static final Path INSTRUMENTS = DATA.resolve("instruments.obo");

  @TempDir Path folder;

  @Test
  void script_mixesLanguagesAndLines() {
    Outcome outcome =
        Outcome.run(
            false,
            """
            # kinds of string instrument
            LET strings = V(MUS:0002).In(is_a+);
            strings

              .Count()
            :format json
            # the first of them
            SELECT ?kind
            WHERE { ?kind rdfs:subClassOf+ MUS:0002 }
            ORDER BY ?kind LIMIT 1
            :quit
            nonsense(
            """,
            "shell",
            INSTRUMENTS);
    assertThat(outcome.out()).isEqualTo("count\n5\n[\n  {\"kind\": \"MUS:0005\"}\n]\n");
    assertThat(outcome.status()).isZero();
  }

  @Test
  void script_seesItsWrites_andStopsAtAFailure() {
    Path store = folder.resolve("store");
    Outcome.of("import", store, INSTRUMENTS);
    Outcome outcome =
        Outcome.run(
            false,
            "INSERT DATA { <urn:a> <urn:p> 7 }\nV(<urn:a>).Out(<urn:p>)\nV().Oot()\nCLEAR ALL\n",
            "shell",
            store);
    assertThat(outcome.out()).isEqualTo("node\n7\n");
    assertThat(outcome.err()).contains("entry at line 3", "Out");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(Outcome.of("sparql", store, "ASK { <urn:a> ?p 7 }").out()).contains("true");
  }

  @Test
  void entry_goesOnUntilItIsWhole() {
    assertThat(
            List.of(
                "V(",
                "V().",
                "V('a)",
                "LET a = V();",
                "LET a = V()",
                "PREFIX a: <urn:a#>",
                "SELECT ?a",
                "DELETE { ?s ?p ?o }",
                "ASK { ?s ?p '''a\n}"))
        .noneMatch(QueryText::isWhole);
    assertThat(
            List.of(
                "V(')') # (",
                "LET a = V(); a",
                "V(let)",
                "V(GO:1).Count()",
                "V().Has(age < 3)",
                "V(<urn:a#b>)",
                "CLEAR ALL",
                "ASK { FILTER(1<2) }",
                ":help",
                "V())"))
        .allMatch(QueryText::isWhole);
  }

  @Test
  void tab_knowsTheLanguageAndTheStore() {
    try (Tendril db = Tendril.inMemory()) {
      db.load(INSTRUMENTS, DATA.resolve("friends.csv"));
      Suggestions tab = new Suggestions(db);
      assertThat(tab.at("V().o")).containsExactly("Out(", "Or(", "OrderBy(");
      assertThat(tab.at("CALL pager")).containsExactly("pageRank");
      assertThat(tab.at("CALL pageRank(dam")).containsExactly("damping: ");
      assertThat(tab.at("CALL pageRank(edges: kn")).containsExactly("knows");
      assertThat(tab.at("V().In(is_")).contains("is_a");
      assertThat(tab.at("V(MUS:0002).\nSelect(lab")).containsExactly("label");
      assertThat(tab.at("V(MU")).containsExactly("MUS:");
      assertThat(tab.at("ASK { ?a rdfs:sub")).containsExactly("rdfs:subClassOf");
      assertThat(tab.at(":format j")).containsExactly("json");
    }
  }

  @Test
  void colours_leaveTheTextAlone() {
    String entry = "V('a.Out(')\n .Out(rdfs:label) # \"";
    assertThat(Colours.of(entry).toString()).isEqualTo(entry);
    assertThat(Colours.of(entry).toAnsi()).contains("\033[32m'a.Out('", "\033[36mrdfs:label");
  }

  @Test
  @Timeout(60)
  void cancel_stopsTheQuery_andKeepsTheShell() throws Exception {
    try (Tendril db = Tendril.inMemory()) {
      db.load(INSTRUMENTS);
      StringWriter out = new StringWriter();
      Shell shell =
          new Shell(
              db,
              null,
              new Console(
                  InputStream.nullInputStream(),
                  out,
                  new PrintWriter(new StringWriter()),
                  false,
                  false));
      var keys = Executors.newSingleThreadScheduledExecutor();
      try {
        var unused = keys.scheduleWithFixedDelay(shell::cancel, 300, 300, TimeUnit.MILLISECONDS);
        assertThatThrownBy(() -> shell.run(ServerTest.ENDLESS))
            .isInstanceOf(CancelledException.class)
            .hasMessageContaining("Interrupted");
      } finally {
        keys.shutdownNow();
      }
      assertThat(keys.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
      shell.run("V(MUS:0002).Count()");
      assertThat(out.toString()).endsWith("count\n1\n");
    }
  }

  @Test
  void completionScript_namesCommandsAndFlags() {
    assertThat(Outcome.of("completion").out()).contains("complete -F", "serve", "--max-request");
  }

  @Test
  void completion_inCypher_knowsLabelsTypesAndKeys() {
    try (Tendril db = Tendril.inMemory()) {
      db.cypher("CREATE (:Person:`Pop star` {name: 1})-[:PLAYS {part: 1}]->()");
      Suggestions suggestions = new Suggestions(db);
      assertThat(suggestions.at("MATCH (n:P")).containsExactly("Person", "`Pop star`");
      assertThat(suggestions.at("MATCH (n)-[:P")).containsExactly("PLAYS");
      assertThat(suggestions.at("MATCH (n {na")).containsExactly("name");
      assertThat(suggestions.at("MATCH (n) RETURN n.")).containsExactly("name", "part");
      assertThat(suggestions.at("MATCH (n) RET")).containsExactly("RETURN");
    }
  }
}
