package dev.tendril.bench.files;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Imports one table as Parquet and as CSV, and CSV and an edge list beside an earlier release. */
public final class TablesSection implements Section {
  private static final int ROUNDS = 3;
  private static final String WEIGHTS = "E().Select(weight).Sum(weight)";
  private static final String NEIGHBOURS = "V().Limit(100).Out()";

  /** One checkout's command, and the file that it imports. */
  private record Entrant(String name, Path checkout, Path file) {
    Processes.Outcome run(Object... arguments) throws IOException, InterruptedException {
      return Processes.run(
          Map.of("JAVA_OPTS", "-Xmx512m"),
          Stream.concat(Stream.of(checkout.resolve("tendril")), Stream.of(arguments)).toArray());
    }
  }

  @Override
  public String name() {
    return "tables";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Path csv =
        GraphFiles.generate(settings, "csv", settings.quick() ? 10 : 17, TablesSection::writeTable);
    Path parquet = settings.fresh("random.parquet");
    Entrant fromCsv = new Entrant("Tendril, from CSV", Settings.root(), csv);
    fromCsv.run("export", csv, parquet);
    compare("Import Parquet", parquet, fromCsv, Goal.within(1), settings, report);
    Path release = settings.release();
    if (release == null) {
      report.note("No earlier release ran; --release names the folder of one.");
      return;
    }
    compare(
        "Import CSV",
        csv,
        new Entrant(Report.RELEASE, release, csv),
        Goal.within(1.1),
        settings,
        report);
    Path list =
        GraphFiles.generate(settings, "edges", settings.quick() ? 12 : 19, GraphFiles::writeEdges);
    compare(
        "Import an edge list",
        list,
        new Entrant(Report.RELEASE, release, list),
        Goal.within(1.1),
        settings,
        report);
  }

  private static void compare(
      String task, Path file, Entrant peer, Goal target, Settings settings, Report report)
      throws IOException, InterruptedException {
    List<Entrant> both = List.of(new Entrant("Tendril", Settings.root(), file), peer);
    double[][] seconds = new double[2][ROUNDS];
    String[] answers = new String[2];
    peer.run("--version"); // so that no round waits for its build
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < 2; i++) {
        Entrant entrant = both.get(i);
        Path store = settings.fresh("tables.tendril");
        seconds[i][round] = entrant.run("import", store, entrant.file()).seconds();
        if (round == 0) {
          answers[i] =
              entrant.run("query", store, WEIGHTS).output()
                  + entrant.run("query", store, NEIGHBOURS).output();
        }
      }
    }
    Report.requireSame(task, answers[0], peer.name(), answers[1]);
    report.compare(
        task, "s", Report.median(seconds[0]), peer.name(), Report.median(seconds[1]), target);
  }

  /** The weights are multiples of a quarter, so that their sum is the same in any order. */
  private static void writeTable(Writer out, int scale, SplittableRandom random)
      throws IOException {
    out.write("source,target,predicate,weight\n");
    for (int i = 0; i < GraphFiles.EDGES_PER_NODE << scale; i++) {
      out.write("user" + GraphFiles.node(scale, random) + ",user" + GraphFiles.node(scale, random));
      out.write(
          (random.nextBoolean() ? ",knows," : ",follows,") + random.nextInt(10_000) / 4.0 + "\n");
    }
  }
}
