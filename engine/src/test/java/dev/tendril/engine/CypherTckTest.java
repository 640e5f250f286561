package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.algorithms.Execution;
import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.PickleStep;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/**
 * Runs openCypher's Technology Compatibility Kit. Exactly the scenarios that the manual lists may
 * fail.
 */
class CypherTckTest {
  private static final Set<String> KNOWN_FAILURES = Set.of();

  private static List<Pickle> scenarios() throws IOException, java.net.URISyntaxException {
    List<Pickle> all = new ArrayList<>();
    GherkinParser parser =
        GherkinParser.builder().includeSource(false).includeGherkinDocument(false).build();
    java.net.JarURLConnection connection =
        (java.net.JarURLConnection)
            CypherTckTest.class
                .getResource("/features/clauses/match/Match1.feature")
                .openConnection();
    try (ZipFile jar = new ZipFile(Path.of(connection.getJarFileURL().toURI()).toFile())) {
      for (ZipEntry entry :
          jar.stream().filter(each -> each.getName().endsWith(".feature")).toList()) {
        parser
            .parse(entry.getName(), jar.getInputStream(entry).readAllBytes())
            .forEach(message -> message.getPickle().ifPresent(all::add));
      }
    }
    return all;
  }

  private static Map<String, String> failures(List<Pickle> scenarios, QueryOptions options) {
    Map<String, String> failures = new TreeMap<>();
    for (Pickle scenario : scenarios) {
      String query = "";
      try (TckScenario run = new TckScenario(options.withTimeout(Duration.ofSeconds(20)))) {
        for (PickleStep step : scenario.getSteps()) {
          query =
              step.getText().startsWith("executing")
                  ? step.getArgument().orElseThrow().getDocString().orElseThrow().getContent()
                  : query;
          run.run(step);
        }
      } catch (AssertionError | RuntimeException | IOException e) {
        String name =
            scenario.getUri().replaceAll(".*/|\\.feature", "")
                + " "
                + scenario.getName().replaceFirst(" .*", "");
        String where =
            (e instanceof AssertionError || e instanceof QueryException)
                ? ""
                : " at " + Arrays.stream(e.getStackTrace()).limit(4).toList();
        failures.merge(
            name,
            (query + " => " + e + where).replaceAll("\\s+", " "),
            (first, next) -> first + "\n  " + next);
      }
    }
    return failures;
  }

  private static void assertOnlyKnown(Map<String, String> failures) {
    failures.forEach(
        (name, reason) -> {
          if (!KNOWN_FAILURES.contains(name)) {
            System.out.println(name + ": " + reason);
          }
        });
    assertThat(failures.keySet()).isEqualTo(KNOWN_FAILURES);
  }

  @Test
  void everyScenario() throws Exception {
    List<Pickle> all = scenarios();
    assertThat(all).hasSize(3897);
    assertOnlyKnown(failures(all, QueryOptions.defaults()));
  }

  @Test
  void clauses_withoutPlannerOrMemory() throws Exception {
    List<Pickle> clauses =
        scenarios().stream()
            .filter(
                scenario ->
                    !scenario
                        .getUri()
                        .matches(".*/expressions/(?!pattern|existential|path|graph|aggregation).*"))
            .toList();
    assertOnlyKnown(
        failures(
            clauses,
            QueryOptions.defaults()
                .withoutPlanner()
                .withExecution(Execution.defaults().withMemoryBudget(0))));
  }
}
