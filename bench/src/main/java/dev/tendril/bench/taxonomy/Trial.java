package dev.tendril.bench.taxonomy;

import dev.tendril.bench.Processes;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One contestant's process. Its arguments are the class, the N-Triples, the store's folder, {@code
 * load} or {@code open}, and then the {@link Queries} to time; {@code first} and {@code
 * first-closure} answer one and end.
 */
public final class Trial {
  /** A query slower than this is warm after one run, and is timed by one more. */
  private static final double SLOW_SECONDS = 2;

  private Trial() {}

  public static void main(String[] arguments) throws Exception {
    Taxonomy taxonomy = Taxonomy.at(Path.of(arguments[1]));
    Path folder = Path.of(arguments[2]);
    List<String> queries = List.of(arguments).subList(4, arguments.length);
    try (Contestant contestant =
        Class.forName(arguments[0]).asSubclass(Contestant.class).getConstructor().newInstance()) {
      long start = System.nanoTime();
      if (arguments[3].equals("load")) {
        contestant.load(taxonomy, folder);
      } else {
        contestant.open(taxonomy, folder);
      }
      Processes.report("load", secondsSince(start));
      if (queries.contains("first") || queries.contains("first-closure")) {
        Processes.report(
            "first",
            queries.contains("first")
                ? contestant.parent(Taxonomy.ARTHROPODA)
                : contestant.descendants(Taxonomy.METAZOA));
        System.out.flush();
        // The answer is what is timed, not a tidy shutdown.
        System.exit(0);
      }
      Queries.contestant = contestant;
      System.gc();
      Processes.report("heap", ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
      Queries.sample = taxonomy.readSample();
      for (String query : queries) {
        time(query);
      }
    }
  }

  private static void time(String query) throws Exception {
    if (query.endsWith("-twice")) {
      Processes.report(query, warmSeconds(query.replace("-twice", ""), 2));
      return;
    }
    Processes.report(query + " answer", answer(query));
    long start = System.nanoTime();
    Queries.class.getMethod(query).invoke(new Queries());
    double seconds = secondsSince(start);
    Processes.report(query, seconds > SLOW_SECONDS ? seconds : warmSeconds(query, 1));
  }

  private static Object answer(String query) throws Exception {
    Queries queries = new Queries();
    if (!query.equals("parent")) {
      return Queries.class.getMethod(query).invoke(queries);
    }
    int digest = 0;
    for (int i = 0; i < 1000; i++) {
      digest = 31 * digest + queries.parent().hashCode();
    }
    return digest;
  }

  /** Returns the median time between answers, from all threads together. */
  private static double warmSeconds(String query, int threads) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(Long.getLong("bench.iteration", 600));
    var options =
        new OptionsBuilder()
            .include(Queries.class.getName() + "\\." + query + "$")
            .forks(0)
            .threads(threads)
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.SECONDS)
            // A look-up has no long loop, so the compiler comes to it late.
            .warmupIterations(query.equals("parent") ? 10 : 3)
            .warmupTime(iteration)
            .measurementIterations(3)
            .measurementTime(iteration)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return 1 / new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
  }

  private static double secondsSince(long start) {
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
