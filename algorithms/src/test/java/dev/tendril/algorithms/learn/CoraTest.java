package dev.tendril.algorithms.learn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.algorithms.Adjacency;
import dev.tendril.algorithms.AdjacencyBuilder;
import dev.tendril.algorithms.Execution;
import dev.tendril.algorithms.matrix.FloatMatrix;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

/** Kipf and Welling's experiment, on the citation graph of McCallum and others (2000). */
class CoraTest {
  private static final Path DATA =
      Path.of(System.getProperty("tendril.root"), "../shared/data/graphs");
  private static final int PAPERS = 2708;
  private static final int WORDS = 1433;
  private static final int SEEDS = 10;

  private static void read(String name, ObjIntConsumer<String> restAndPaper) throws IOException {
    try (InputStream file = Files.newInputStream(DATA.resolve(name));
        BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(
                    name.endsWith(".gz") ? new GZIPInputStream(file) : file, UTF_8))) {
      lines
          .lines()
          .skip(1)
          .forEach(line -> restAndPaper.accept(line.substring(line.indexOf(',') + 1), paper(line)));
    }
  }

  private static int paper(String cells) {
    return Integer.parseInt(cells.substring("paper".length(), cells.indexOf(',')));
  }

  @Test
  void gcn_reachesThePublishedAccuracy() throws IOException {
    assumeTrue(Files.exists(DATA.resolve("cora-words.csv.gz")), "Cora is not here");
    AdjacencyBuilder citations = Adjacency.builder(PAPERS);
    float[] words = new float[PAPERS * WORDS];
    int[] subjects = new int[PAPERS];
    String[] parts = new String[PAPERS];
    Map<String, Integer> numbers = new HashMap<>();
    read("cora-citations.csv", (rest, paper) -> citations.undirectedEdge(paper, paper(rest)));
    read("cora-planetoid.csv", (rest, paper) -> parts[paper] = rest);
    read(
        "cora-papers.csv",
        (rest, paper) ->
            subjects[paper] =
                numbers.computeIfAbsent(
                    rest.substring(0, rest.indexOf(',')), name -> numbers.size()));
    read(
        "cora-words.csv.gz",
        (rest, paper) ->
            IntStream.range(0, WORDS)
                .forEach(i -> words[paper * WORDS + i] = rest.charAt(2 * i) - '0'));
    Execution alone = Execution.defaults().withThreads(1);
    GraphSamples samples =
        GraphSamples.of(citations.build(), FloatMatrix.wrap(PAPERS, WORDS, words), alone)
            .withClasses(
                IntStream.range(0, PAPERS)
                    .map(paper -> "train".equals(parts[paper]) ? subjects[paper] : -1)
                    .toArray());
    int[] test = IntStream.range(0, PAPERS).filter(paper -> "test".equals(parts[paper])).toArray();
    double[] accuracies =
        IntStream.range(0, SEEDS)
            .parallel()
            .mapToDouble(
                seed -> {
                  Gcn network = Gcn.of(WORDS, numbers.size()).build(seed);
                  network.train(samples, Gcn.training().seed(seed), alone);
                  int[] guesses = Metrics.classes(network.predict(samples, alone));
                  return (double)
                          Arrays.stream(test)
                              .filter(paper -> guesses[paper] == subjects[paper])
                              .count()
                      / test.length;
                })
            .toArray();
    double mean = Arrays.stream(accuracies).average().orElseThrow();
    System.out.printf("Cora: %s, mean %.4f%n", Arrays.toString(accuracies), mean);
    assertThat(test).hasSize(1000);
    assertThat(mean).isGreaterThanOrEqualTo(0.81);
  }
}
