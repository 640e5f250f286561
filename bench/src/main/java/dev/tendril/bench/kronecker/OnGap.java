package dev.tendril.bench.kronecker;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Runs the kernels of a GAP build, and reads its own timings, which leave out loading. */
record OnGap(Path folder, KroneckerGraph graph) {
  private static final Pattern TRIAL = Pattern.compile("Trial Time: *([0-9.]+)");
  private static final Pattern SCORE = Pattern.compile("(?m)^([0-9]+):([0-9.e+-]+)$");

  /** Where GAP has several set-ups for a kernel, each runs and the fastest counts. */
  Timing run(Kernel kernel, int source) throws IOException, InterruptedException {
    List<String> setUps =
        switch (kernel) {
          case BFS -> List.of("bfs");
          case PAGE_RANK ->
              List.of("pr -t 0 -i " + Kernel.ITERATIONS, "pr_spmv -t 0 -i " + Kernel.ITERATIONS);
          case COMPONENTS -> List.of("cc");
          case SHORTEST_PATHS -> List.of("sssp -d 1", "sssp -d 2", "sssp -d 4");
          case BETWEENNESS -> List.of("bc -i 1");
          case TRIANGLES -> List.of("tc");
        };
    double fastest = Double.POSITIVE_INFINITY;
    String output = "";
    for (String setUp : setUps) {
      List<Object> command = new ArrayList<>(List.of(setUp.split(" ", -1)));
      command.set(0, folder.resolve(command.get(0).toString()));
      Collections.addAll(command, "-f", graph.file(kernel == Kernel.SHORTEST_PATHS));
      Collections.addAll(command, "-r", source, "-n", kernel.trials(), "-a");
      output =
          Processes.run(Map.of("OMP_NUM_THREADS", "" + Kronecker.THREADS), command.toArray())
              .output();
      DoubleStream seconds =
          TRIAL.matcher(output).results().mapToDouble(trial -> Double.parseDouble(trial.group(1)));
      fastest = Math.min(fastest, Report.median(seconds.toArray()));
    }
    return new Timing(fastest, answer(kernel, source, output));
  }

  private static Map<String, Double> answer(Kernel kernel, int source, String output) {
    return switch (kernel) {
      case BFS, SHORTEST_PATHS -> Map.of("reached", find("Tree \\w+ ([0-9]+) nodes", output));
      case COMPONENTS ->
          Map.of(
              "components", find("([0-9]+) components", output),
              "largest", find("clusters\\R[0-9]+:([0-9]+)", output));
      case TRIANGLES -> Map.of("triangles", find("([0-9]+) triangles", output));
      case PAGE_RANK, BETWEENNESS -> {
        Map<String, Double> scores = new LinkedHashMap<>();
        SCORE
            .matcher(output)
            .results()
            .forEach(line -> scores.put(line.group(1), Double.valueOf(line.group(2))));
        if (kernel == Kernel.BETWEENNESS) {
          // GAP credits a source with the paths that start at it.
          scores.remove(Integer.toString(source));
        }
        yield scores;
      }
    };
  }

  private static double find(String pattern, String output) {
    Matcher matcher = Pattern.compile(pattern).matcher(output);
    if (!matcher.find()) {
      throw new IllegalStateException("GAP printed nothing like " + pattern + ":\n" + output);
    }
    return Double.parseDouble(matcher.group(1));
  }
}
