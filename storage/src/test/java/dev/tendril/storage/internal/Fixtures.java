package dev.tendril.storage.internal;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.internal.commit.Stores;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileDisk;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.Segment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Short ways to change and to describe a store. */
final class Fixtures {
  static final Node NEXT = new Name("next");

  private Fixtures() {}

  static void write(Store store, Consumer<Edit> work) {
    store.write(
        edit -> {
          work.accept(edit);
          return null;
        });
  }

  static void load(Store store, Consumer<Loader> work) {
    store.load(
        Monitor.NONE,
        loader -> {
          work.accept(loader);
          return null;
        });
  }

  /** Commits the edge from one number to the next, and a label. */
  static void link(Store store, int number) {
    write(store, edit -> link(edit, number));
  }

  static void link(Edit edit, int number) {
    int source = edit.addNode(new Name("n" + number));
    edit.addEdge(source, NEXT, edit.addNode(new Name("n" + (number + 1))), null, false);
    edit.addValue(source, new Name("label"), Literal.of("node " + number), null);
  }

  static void loadChain(Loader loader, int length) {
    int next = loader.predicate(NEXT);
    int label = loader.predicate(new Name("label"));
    for (int i = 0; i < length; i++) {
      int source = loader.node(new Name("n" + i));
      loader.addStatement(source, next, loader.node(new Name("n" + (i + 1))), DEFAULT_GRAPH);
      loader.addValue(source, label, loader.literal(Literal.of("node " + i)), DEFAULT_GRAPH);
    }
  }

  /** Returns a line for each thing in a snapshot. */
  static List<String> describe(Snapshot snapshot) {
    List<String> lines = new ArrayList<>();
    Rows edges = snapshot.edges(Selection.ALL.perGraph(), Direction.BOTH);
    Rows values = snapshot.values(Selection.ALL.perGraph(), Direction.OUT);
    for (int node = 0; node < snapshot.nodeLimit(); node++) {
      if (!snapshot.hasNode(node)) {
        continue;
      }
      lines.add("node " + node + " " + snapshot.node(node));
      for (int i = 0, length = edges.moveTo(node); i < length; i++) {
        String arrow = edges.isUndirected(i) ? " -- " : edges.isSource(i) ? " -> " : " <- ";
        lines.add(
            "  " + edges.edge(i) + arrow + snapshot.node(edges.get(i)) + by(snapshot, edges, i));
        for (int key : snapshot.edgePropertyKeys()) {
          Literal value = snapshot.edgeProperty(edges.edge(i), key);
          if (value != null) {
            lines.add("    " + snapshot.predicate(key) + " " + value);
          }
        }
      }
      for (int i = 0, length = values.moveTo(node); i < length; i++) {
        lines.add("  " + snapshot.literal(values.get(i)) + by(snapshot, values, i));
      }
    }
    lines.add(snapshot.prefixes().declared() + " " + snapshot.prefixes().idSpaces());
    lines.add(snapshot.metadata().toString());
    snapshot
        .objectKinds()
        .forEach(
            (name, kind) -> lines.add(name + " " + kind + " " + snapshot.object(name).checksum()));
    return lines;
  }

  private static String by(Snapshot snapshot, Rows rows, int index) {
    int graph = rows.graph(index);
    return " by "
        + snapshot.predicate(rows.predicate(index))
        + (graph == DEFAULT_GRAPH ? "" : " in " + snapshot.graph(graph));
  }

  /**
   * Fails unless a folder holds one log, the segments that its manifest names, and no leftovers.
   */
  static void assertTidy(Disk disk) throws IOException {
    List<String> expected = new ArrayList<>(List.of(FileKind.MANIFEST_NAME));
    try (Store reader = Stores.open(disk, StoreOptions.defaults().readOnly())) {
      for (Segment segment : segments(reader)) {
        for (FileKind kind :
            List.of(FileKind.NODES, FileKind.LITERALS, FileKind.EDGES, FileKind.VALUES)) {
          expected.add(segment.id().fileName(kind));
        }
      }
    }
    List<String> names = new ArrayList<>(disk.list());
    names.removeIf(FileKind::isForLocking);
    names.removeAll(expected);
    assertThat(names).singleElement().asString().endsWith(".log");
  }

  static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    for (String name : new FileDisk(from).list()) {
      Files.copy(from.resolve(name), to.resolve(name));
    }
  }

  static void await(CountDownLatch latch) {
    try {
      assertThat(latch.await(60, TimeUnit.SECONDS)).isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  static List<Segment> segments(Store store) {
    return ((StoreSnapshot) store.snapshot()).generation().segments();
  }

  /** Starts a class's main method in another JVM, which has none of this one's flags. */
  static Process startJvm(Class<?> main, String classPath, String... arguments) throws IOException {
    return startJvm(List.of(), main, classPath, arguments);
  }

  static Process startJvm(List<String> flags, Class<?> main, String classPath, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    Collections.addAll(command, "-XX:TieredStopAtLevel=1", "-cp", classPath, main.getName());
    Collections.addAll(command, arguments);
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }
}
