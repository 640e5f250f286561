package dev.tendril.spark;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compares the engines on the reading queries of the case files that {@code -Dcases=a,b} names. */
class SharedCasesTest {
  private static final Path SHARED = Twins.ROOT.resolve("../shared");

  @TempDir static Path folder;

  @TestFactory
  List<DynamicTest> cases_giveTheEmbeddedAnswers() throws IOException {
    assumeTrue(
        System.getProperty("cases") != null && Files.isDirectory(SHARED),
        "needs -Dcases and ../shared");
    Map<String, Twins> loaded = new HashMap<>();
    List<DynamicTest> tests = new ArrayList<>();
    for (String name : System.getProperty("cases").split(",", -1)) {
      for (String line : Files.readAllLines(SHARED.resolve("cases/" + name + ".jsonl"))) {
        JsonNode test = new ObjectMapper().readTree(line);
        String query =
            test.path("query").asText()
                + test.path("sparql").asText()
                + test.path("cypher").asText();
        Path[] files =
            test.get("load")
                .valueStream()
                .map(file -> SHARED.resolve(file.asText()))
                .toArray(Path[]::new);
        if (!test.has("before")
            && !test.has("error")
            && line.matches(".*(" + System.getProperty("only", "") + ").*")) {
          tests.add(
              DynamicTest.dynamicTest(
                  test.get("name").asText(),
                  () ->
                      loaded
                          .computeIfAbsent(
                              test.get("load").toString(),
                              unused -> Twins.of(folder.resolve("graph" + loaded.size()), files))
                          .assertSame(query)));
        }
      }
    }
    return tests;
  }
}
