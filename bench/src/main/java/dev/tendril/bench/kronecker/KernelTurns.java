package dev.tendril.bench.kronecker;

import dev.tendril.bench.Processes;
import dev.tendril.bench.Settings;
import dev.tendril.bench.Turns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The six kernels on a graph of scale 18, beside an earlier release, each on a store of its own
 * making.
 */
public final class KernelTurns {
  private KernelTurns() {}

  public static void run(Settings settings, Turns turns) throws Exception {
    KroneckerGraph graph = new KroneckerGraph(settings.data(), settings.quick() ? 12 : 18);
    graph.generate();
    int source = graph.sources(1)[0];
    List<Path> stores =
        List.of(settings.fresh("kernels0.tendril"), settings.fresh("kernels1.tendril"));
    turns.compare(
        7,
        (side, root) -> {
          Processes.Outcome run =
              Processes.java(
                  Turns.classPath(root),
                  List.of("-Xmx1g"),
                  KernelTurns.class,
                  graph.folder(),
                  graph.scale(),
                  stores.get(side),
                  source);
          Map<String, Turns.Figure> figures = new LinkedHashMap<>();
          for (Kernel kernel : Kernel.values()) {
            Timing timing = Timing.read(run, kernel, source);
            Map<String, Float> rounded = new TreeMap<>();
            timing.answer().forEach((name, figure) -> rounded.put(name, figure.floatValue()));
            figures.put(kernel.title, new Turns.Figure(1e3 * timing.seconds(), "ms", rounded));
          }
          return figures;
        });
  }

  /** Takes the graph's folder and scale, the store, which it makes if need be, and a source. */
  public static void main(String[] arguments) throws IOException {
    if (!Files.exists(Path.of(arguments[2]))) {
      KernelsOnTendril.load(
          new KroneckerGraph(Path.of(arguments[0]), Integer.parseInt(arguments[1])),
          Path.of(arguments[2]));
    }
    for (Kernel kernel : Kernel.values()) {
      KernelsOnTendril.main(new String[] {arguments[2], arguments[3], kernel.name()});
    }
  }
}
