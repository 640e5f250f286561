package dev.tendril.bench.networks;

import dev.tendril.algorithms.Execution;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.engine.PreparedQuery;
import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.Row;
import dev.tendril.engine.Tendril;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Times the calls on their stores, in a process of its own and on one thread, as igraph has. */
final class CallTimer {
  private static final int LEAST_RUNS = 3;
  private static final QueryOptions ALONE =
      QueryOptions.defaults().withExecution(Execution.defaults().withThreads(1));

  private CallTimer() {}

  /** Takes the folder of the stores, the seconds to repeat each job for, and the jobs. */
  public static void main(String[] arguments) {
    for (String name : List.of(arguments).subList(2, arguments.length)) {
      Job job = Job.valueOf(name);
      try (Tendril db = Tendril.open(job.network.store(Path.of(arguments[0])))) {
        time(job, db, Double.parseDouble(arguments[1]));
      }
    }
  }

  /** Reports the median of the later half of the times, and figures of the answer. */
  private static void time(Job job, Tendril db, double seconds) {
    PreparedQuery query = PreparedQuery.of("CALL " + job.call).with(ALONE);
    String[] columns = job.columns.split(",", -1);
    List<Double> millis = new ArrayList<>();
    long first = System.nanoTime();
    double[] cells;
    do {
      long start = System.nanoTime();
      DoubleStream.Builder read = DoubleStream.builder();
      for (Row row : db.query(query, Map.of())) {
        for (String column : columns) {
          read.add(row.doubleValue(column));
        }
      }
      cells = read.build().toArray();
      millis.add((System.nanoTime() - start) / 1e6);
    } while (millis.size() < LEAST_RUNS || (System.nanoTime() - first) / 1e9 < seconds);
    Processes.report(
        job.name(),
        Report.median(millis.stream().skip(millis.size() / 2).mapToDouble(each -> each).toArray()));
    Processes.report(job + " count", cells.length);
    Processes.report(job + " sum", Arrays.stream(cells).sum());
    Processes.report(job + " squares", Arrays.stream(cells).map(cell -> cell * cell).sum());
    Processes.report(job + " distinct", Arrays.stream(cells).distinct().count());
  }
}
