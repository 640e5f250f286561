package dev.tendril.bench.files;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.bench.Processes;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Imports a file into a new store on disk. */
public final class ImportOnTendril {
  private ImportOnTendril() {}

  public static void main(String[] arguments) {
    long start = System.nanoTime();
    try (Store store = Stores.open(Path.of(arguments[1]), StoreOptions.defaults())) {
      List<Path> files = List.of(Path.of(arguments[0]));
      store.load(
          Monitor.NONE,
          loader -> Importer.load(loader, files, ImportOptions.defaults(), Monitor.NONE));
      Processes.report("seconds", (double) (System.nanoTime() - start) / 1e9);
      Processes.report("digest", digest(store.snapshot()));
    }
  }

  private static String digest(Snapshot graph) {
    String[] names = new String[graph.nodeLimit()];
    Arrays.setAll(names, node -> graph.node(node).text());
    int weight = graph.predicateId(new Name("weight"));
    Rows rows =
        graph.edges(
            weight == ABSENT ? Selection.ALL : Selection.ALL.weightedBy(weight), Direction.OUT);
    long sum = 0;
    for (int node = 0; node < names.length; node++) {
      for (int i = 0, degree = rows.moveTo(node); i < degree; i++) {
        sum += GraphFiles.digest(names[node], names[rows.get(i)], rows.weight(i));
      }
    }
    return graph.nodeCount() + " " + graph.edgeCount() + " " + graph.valueCount() + " " + sum;
  }
}
