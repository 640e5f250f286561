package dev.tendril.bench.files;

import dev.tendril.bench.Goal;
import dev.tendril.bench.Processes;
import dev.tendril.bench.Report;
import dev.tendril.bench.Section;
import dev.tendril.bench.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Imports an edge list and a GraphML file durably in a 512 MiB heap; JGraphT builds them in memory.
 */
public final class GraphFiles implements Section {
  static final int EDGES_PER_NODE = 16;
  private static final int ROUNDS = 3;

  interface Generator {
    void write(Writer out, int scale, SplittableRandom random) throws IOException;
  }

  @Override
  public String name() {
    return "files";
  }

  @Override
  public void run(Settings settings, Report report) throws Exception {
    Path edges = generate(settings, "edges", settings.quick() ? 12 : 20, GraphFiles::writeEdges);
    compare("Import an edge list", edges, Goal.timesAsFast(10), settings, report);
    Path graphMl =
        generate(settings, "graphml", settings.quick() ? 10 : 17, GraphFiles::writeGraphMl);
    compare("Import GraphML", graphMl, Goal.timesAsFast(3), settings, report);
  }

  private static void compare(String task, Path file, Goal target, Settings settings, Report report)
      throws IOException, InterruptedException {
    try (InputStream in = Files.newInputStream(file)) {
      in.transferTo(OutputStream.nullOutputStream()); // so that both find it in the page cache
    }
    double[] ourSeconds = new double[ROUNDS];
    double[] theirSeconds = new double[ROUNDS];
    // A shared machine's speed drifts, so the two take turns.
    for (int round = 0; round < ROUNDS; round++) {
      Processes.Outcome ours =
          Processes.java(
              List.of("-Xmx512m"), ImportOnTendril.class, file, settings.fresh("files.tendril"));
      Processes.Outcome theirs =
          Processes.java(
              List.of(settings.quick() ? "-Xms256m" : "-Xms8g", "-Xmx9g", "-XX:+UseParallelGC"),
              ImportOnJGraphT.class,
              file);
      Report.requireSame(task, ours.text("digest"), "JGraphT", theirs.text("digest"));
      ourSeconds[round] = ours.number("seconds");
      theirSeconds[round] = theirs.number("seconds");
    }
    report.compare(
        task, "s", Report.median(ourSeconds), "JGraphT", Report.median(theirSeconds), target);
  }

  /** Returns one edge's share of a sum that differs if any edge's ends or weight do. */
  static long digest(String source, String target, double weight) {
    return (31L * source.hashCode() + 1)
        * (37L * target.hashCode() + 1)
        * (Double.hashCode(weight) | 1);
  }

  static Path generate(Settings settings, String extension, int scale, Generator generator)
      throws IOException {
    Path file = settings.data().resolve("random-" + scale + "." + extension);
    if (!Files.exists(file)) {
      Path draft = settings.fresh("random.part");
      try (Writer out = Files.newBufferedWriter(draft)) {
        generator.write(out, scale, new SplittableRandom(scale));
      }
      Files.move(draft, file);
    }
    return file;
  }

  /** Favours low numbers, so that some nodes are hubs. */
  static int node(int scale, SplittableRandom random) {
    return random.nextInt(1 + random.nextInt(1 << scale));
  }

  static void writeEdges(Writer out, int scale, SplittableRandom random) throws IOException {
    for (int i = 0; i < EDGES_PER_NODE << scale; i++) {
      out.write(node(scale, random) + " " + node(scale, random) + "\n");
    }
  }

  private static void writeGraphMl(Writer out, int scale, SplittableRandom random)
      throws IOException {
    out.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="l" for="node" attr.name="label" attr.type="string"/>
        <key id="w" for="edge" attr.name="weight" attr.type="double"/>
        <graph edgedefault="directed">
        """);
    for (int node = 0; node < 1 << scale; node++) {
      out.write("<node id=\"n" + node + "\"><data key=\"l\">Node " + node + "</data></node>\n");
    }
    for (int i = 0; i < EDGES_PER_NODE << scale; i++) {
      out.write(
          "<edge source=\"n" + node(scale, random) + "\" target=\"n" + node(scale, random) + "\">");
      out.write("<data key=\"w\">" + random.nextInt(10_000) / 100.0 + "</data></edge>\n");
    }
    out.write("</graph>\n</graphml>\n");
  }
}
