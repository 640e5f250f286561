package dev.tendril.formats;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ExportReport;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportReport;
import dev.tendril.importers.internal.registry.Exporter;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.StoredEdge;
import dev.tendril.storage.internal.commit.Stores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** What some files gave when they were imported into a fresh store. */
record Imported(Snapshot snapshot, ImportReport report) {
  static Imported from(Path... files) {
    return from(ImportOptions.defaults(), files);
  }

  static Imported from(ImportOptions options, Path... files) {
    try (Store store = Stores.inMemory(StoreOptions.defaults())) {
      ImportReport report =
          store.load(
              Monitor.NONE, loader -> Importer.load(loader, List.of(files), options, Monitor.NONE));
      return new Imported(store.snapshot(), report);
    }
  }

  /** Returns one of the files that other programs have written for these tests. */
  static Path sample(String name) {
    return Path.of(System.getProperty("tendril.root"), "formats/src/test/resources", name);
  }

  ExportReport export(Path file, ExportOptions options) {
    return new Exporter(snapshot, null, options, Monitor.NONE).to(file);
  }

  /** Spells each edge and value on a line, with the type of whatever is not text. */
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Iterator<StoredEdge> edges = snapshot.allEdges(); edges.hasNext(); ) {
      StoredEdge edge = edges.next();
      SortedSet<String> properties = new TreeSet<>();
      for (int key : snapshot.edgePropertyKeys()) {
        Literal value = snapshot.edgeProperty(edge.id(), key);
        if (value != null) {
          properties.add(" " + spell(key, value));
        }
      }
      lines.add(
          node(edge.source())
              + (edge.undirected() ? " ~" : " ")
              + Prefixes.NONE.print(snapshot.predicate(edge.predicate()))
              + " "
              + node(edge.target())
              + String.join("", properties));
    }
    Rows values = snapshot.values(Selection.ALL, Direction.OUT);
    for (int node = 0; node < snapshot.nodeLimit(); node++) {
      for (int i = 0, count = values.moveTo(node); i < count; i++) {
        lines.add(node(node) + " " + spell(values.predicate(i), snapshot.literal(values.get(i))));
      }
    }
    Collections.sort(lines);
    return lines;
  }

  private String node(int id) {
    return snapshot.isBlank(id) ? "_" : Prefixes.NONE.print(snapshot.node(id));
  }

  private String spell(int key, Literal value) {
    return Prefixes.NONE.print(snapshot.predicate(key))
        + "="
        + value.text()
        + (value.isText() ? value.language() : "^" + value.datatype().replaceFirst(".*#", ""));
  }
}
