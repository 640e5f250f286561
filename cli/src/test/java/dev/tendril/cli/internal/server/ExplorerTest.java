package dev.tendril.cli.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ExplorerTest {
  /** WebDriver's code for that key. */
  private static final char ENTER = 0xE007;

  private static final String MARKUP = "<img src=x onerror=\"document.title='run'\">";

  /** Counts the pairs of drawn nodes whose discs or captions overlap. */
  private static final String OVERLAPS =
      """
      String(cy.nodes().map(n => n.boundingBox()).flatMap((a, i, all) => all.slice(0, i)
        .filter(b => a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2)).length)""";

  /** Chromium may still be writing here as it ends, so the build's own folder holds it. */
  private static Path profile() throws IOException {
    return Files.createTempDirectory(
        Files.createDirectories(Path.of("target").toAbsolutePath()), "chromium");
  }

  @Test
  @Timeout(120)
  void page_findsDrawsExpandsAndQueries() throws IOException {
    try (Tendril db = Tendril.inMemory();
        Server server = ServerTest.serve(db, false, Duration.ofSeconds(30));
        Browser browser = new Browser(profile())) {
      db.write(
          tx -> {
            IntStream.range(0, 1100).forEach(i -> tx.addEdge("hub", "has", "spoke" + i));
            tx.addEdge(MARKUP, MARKUP, "other");
          });
      browser.open(server.address());

      // Enter takes the first match. The list itself may be redrawn between finding and clicking.
      browser.type("#search", "BOWED" + ENTER);
      assertThat(browser.await("$('#details h2')?.textContent")).isEqualTo("bowed instrument");
      assertThat(
              browser.await(
                  "cy.nodes().sort((a, b) => a.position('x') - b.position('x')).map(n => n.data('caption')).join()"))
          .contains("violin", "cello")
          .containsSubsequence("string instrument", "bowed instrument", "violin")
          .doesNotContain("guitar");
      browser.clickAt(
          browser.await(
              "(p => `\"x\":${Math.round(p.x + $('#graph').offsetLeft)},\"y\":${Math.round(p.y + $('#graph').offsetTop)}`)(cy.$('[text = \"MUS:0002\"]').renderedPosition())"));
      assertThat(
              browser.await("cy.$('[caption = \"guitar\"]').length && $('#details').textContent"))
          .contains("string instrument", "MUS:0002");

      run(browser, "V(hub).Out(has)");
      assertThat(browser.await("$('#notices').textContent")).contains("first 1,000 rows");
      assertThat(browser.await("$('tbody').rows.length + ' ' + cy.nodes().length"))
          .isEqualTo("1000 300");

      run(browser, "SELECT ?name { MUS:0006 rdfs:label ?name }");
      assertThat(browser.await("$('tbody').textContent")).isEqualTo("violin");

      run(browser, "V(other).In()");
      assertThat(browser.await("$('tbody').textContent")).isEqualTo(MARKUP);
      browser.click("#show-table");
      browser.click("tbody button");
      assertThat(browser.await("cy.edges().length && $('#details h2').textContent"))
          .isEqualTo(MARKUP);
      assertThat(browser.await("document.title + document.images.length")).isEqualTo("Tendril0");
      assertThat(browser.log()).doesNotContain("SEVERE");

      run(browser, "V().Oot()");
      assertThat(browser.await("$('#error').textContent")).contains("Oot", "^");
    }
  }

  @Test
  @Timeout(120)
  void page_showsAPropertyGraph() throws IOException {
    try (Tendril db = Tendril.inMemory();
        Server server = ServerTest.serve(db, false, Duration.ofSeconds(30));
        Browser browser = new Browser(profile())) {
      db.cypher(
          "UNWIND range(1, 12) AS i CREATE (:Port {name: 'Port ' + i, code: 'P' + i, berths: i})");
      db.cypher("MATCH (a:Port), (b:Port) WHERE a <> b CREATE (a)-[:FERRY]->(b)");
      db.cypher(
          "MATCH (p {code: 'P1'}) CREATE (:Ship {name: $name})-[:CALLS_AT]->(p)",
          Map.of("name", MARKUP));
      browser.open(server.address());

      assertThat(browser.await("$('#overview').textContent"))
          .contains("Port12", "FERRY132", "berths12");
      browser.click(".example");
      assertThat(browser.await("cy.nodes().length")).isEqualTo("12");

      run(browser, "V().Has(code).Select(berths, code)");
      assertThat(browser.await("cy.nodes().map(n => n.data('caption')).join()"))
          .contains("P1", "P12")
          .doesNotContain("Port");
      assertThat(browser.await(OVERLAPS)).isEqualTo("0");
      assertThat(
              Double.parseDouble(browser.await("cy.nodes().renderedBoundingBox().w / cy.width()")))
          .isBetween(0.8, 1.0);
      assertThat(
              browser.await(
                  "[...$('#bars').querySelectorAll('.bar')].map(bar => bar.style.width).join()"))
          .contains("25%", "50%", "100%");

      run(browser, "MATCH path = (:Ship)-->()-->({code: 'P2'}) RETURN path");
      assertThat(
              browser.await(
                  "cy.edges().map(e => e.source().data('caption') + ' to ' + e.target().data('caption')).sort().join()"))
          .isEqualTo(MARKUP + " to Port 1,Port 1 to Port 2");
      assertThat(browser.await("new Set(cy.nodes().map(n => n.style('background-color'))).size"))
          .isEqualTo("2");
      assertThat(browser.await("$('#legend').innerText"))
          .contains("Port", "Ship", "FERRY", "CALLS_AT");

      run(browser, "PROFILE MATCH (p:Port) OPTIONAL MATCH (p)<--(s:Ship) RETURN p, s");
      assertThat(browser.await("!$('#plan').hidden && $('#plan li:has(ol) strong').textContent"))
          .startsWith("Optional");
      assertThat(browser.await("document.title + document.images.length")).isEqualTo("Tendril0");
      assertThat(browser.log()).doesNotContain("SEVERE");
    }
  }

  private static void run(Browser browser, String query) throws IOException {
    browser.type("#query", query);
    browser.click("#run");
    browser.await("!$('#run').disabled");
  }
}
