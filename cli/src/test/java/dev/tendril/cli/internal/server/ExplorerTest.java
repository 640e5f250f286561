package dev.tendril.cli.internal.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.Tendril;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ExplorerTest {
  /** WebDriver's code for that key. */
  private static final char ENTER = 0xE007;

  private static final String MARKUP = "<img src=x onerror=\"document.title='run'\">";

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
                  "cy.nodes().sort((a, b) => a.position('x') - b.position('x')).map(n => n.data('label')).join()"))
          .contains("violin", "cello")
          .containsSubsequence("string instrument", "bowed instrument", "violin")
          .doesNotContain("guitar");
      browser.clickAt(
          browser.await(
              "(p => `\"x\":${Math.round(p.x + $('#graph').offsetLeft)},\"y\":${Math.round(p.y + $('#graph').offsetTop)}`)(cy.$('[text = \"MUS:0002\"]').renderedPosition())"));
      assertThat(browser.await("cy.$('[label = \"guitar\"]').length && $('#details').textContent"))
          .contains("string instrument", "MUS:0002");

      browser.click("#show-table");
      run(browser, "V(hub).Out(has)");
      assertThat(browser.await("$('#notices').textContent")).contains("first 1,000 rows");
      assertThat(browser.await("$('tbody').rows.length + ' ' + cy.nodes().length"))
          .isEqualTo("1000 300");

      run(browser, "SELECT ?name { MUS:0006 rdfs:label ?name }");
      assertThat(browser.await("$('tbody').textContent")).isEqualTo("violin");

      run(browser, "V(other).In()");
      assertThat(browser.await("$('tbody').textContent")).isEqualTo(MARKUP);
      browser.click("tbody button");
      assertThat(browser.await("cy.edges().length && $('#details h2').textContent"))
          .isEqualTo(MARKUP);
      assertThat(browser.await("document.title + document.images.length")).isEqualTo("Tendril0");
      assertThat(browser.log()).doesNotContain("SEVERE");

      run(browser, "V().Oot()");
      assertThat(browser.await("$('#error').textContent")).contains("Oot", "^");
    }
  }

  private static void run(Browser browser, String query) throws IOException {
    browser.type("#query", query);
    browser.click("#run");
    browser.await("!$('#run').disabled");
  }
}
