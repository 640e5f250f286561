package dev.tendril.importers.internal;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tendril.importers.BadInputException;
import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.ExportReport;
import dev.tendril.importers.ImportOptions;
import dev.tendril.importers.ImportReport;
import dev.tendril.importers.internal.registry.Exporter;
import dev.tendril.importers.internal.registry.Importer;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.StoredEdge;
import dev.tendril.storage.internal.commit.Stores;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/** Writes files, imports them into fresh stores, and spells out what arrived. */
public final class Sandbox {
  public static final ImportOptions STRICT = ImportOptions.defaults();
  public static final ImportOptions LENIENT = STRICT.withLenient(true);

  /** A reader that is run by itself, as the twins of fast paths are. */
  public interface Parser {
    void read(Input input, Target target) throws IOException;
  }

  /** The outcome of an import. */
  public record Loaded(Snapshot snapshot, ImportReport report) {
    public List<String> lines() {
      return Sandbox.lines(snapshot);
    }

    public String notes() {
      return String.join("\n", report.notes());
    }

    public List<Long> skippedLines() {
      return report.skipped().stream().map(ImportReport.Skipped::line).toList();
    }

    public ExportReport export(Path file, ExportOptions options) {
      return new Exporter(snapshot, null, options, Monitor.NONE).to(file);
    }
  }

  private final Path folder;

  public Sandbox(Path folder) {
    this.folder = folder;
  }

  /** Returns a file of the shared data, or skips the test where that is absent. */
  public static Path shared(String name) {
    Path file = Path.of(System.getProperty("tendril.root"), "..", "shared", "data", name);
    assumeTrue(Files.exists(file), () -> file + " is absent");
    return file;
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  public Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] bytes) {
    try {
      return Files.write(path(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Loaded load(String name, String text) {
    return load(name, text, STRICT);
  }

  public Loaded load(String name, String text, ImportOptions options) {
    return load(options, write(name, text));
  }

  public static Loaded load(ImportOptions options, Path... files) {
    return build(loader -> Importer.load(loader, List.of(files), options, Monitor.NONE));
  }

  /** Imports each file by itself into one store, and returns the last report. */
  public static Loaded loadInTurn(ImportOptions options, Path... files) {
    try (Store store = Stores.inMemory(StoreOptions.defaults())) {
      ImportReport report = new ImportReport(List.of(), List.of(), 0);
      for (Path file : files) {
        report =
            store.load(
                Monitor.NONE,
                loader -> Importer.load(loader, List.of(file), options, Monitor.NONE));
      }
      return new Loaded(store.snapshot(), report);
    }
  }

  /** Reads a file and throws the result away, which is far quicker than storing it. */
  public static void rehearse(ImportOptions options, Path file) {
    CancelledException done = new CancelledException("The file was read.");
    try {
      build(
          loader -> {
            Importer.load(loader, List.of(file), options, Monitor.NONE);
            throw done;
          });
    } catch (CancelledException e) {
      assertThat(e).isSameAs(done);
    }
  }

  public static Loaded loadWith(Parser parser, ImportOptions options, Path file) {
    List<ImportReport.Skipped> skipped = new ArrayList<>();
    return build(
        loader -> {
          try (TempFolder scratch = new TempFolder()) {
            Input input =
                new Input(new ByteSource(file, Monitor.NONE, scratch), options, skipped::add);
            parser.read(input, new Target(new ImportState(loader, options, 1), input));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return new ImportReport(List.of(), skipped, skipped.size());
        });
  }

  public static Loaded build(Function<Loader, ImportReport> filling) {
    try (Store store = Stores.inMemory(StoreOptions.defaults())) {
      ImportReport report = store.load(Monitor.NONE, filling);
      return new Loaded(store.snapshot(), report);
    }
  }

  /** Asserts that a file is refused at a line, for a reason that holds some words. */
  public void assertRefused(String name, String text, long line, String words) {
    assertThatThrownBy(() -> load(name, text))
        .isInstanceOfSatisfying(
            BadInputException.class,
            e -> {
              assertThat(e.getMessage()).contains(name).contains(words).doesNotContain("\n");
              assertThat(e.line()).as(e.getMessage()).isEqualTo(line);
            });
  }

  /**
   * Spells a graph as sorted lines: {@code a knows b} for an edge, with {@code ~} in front of the
   * predicate if it is undirected, {@code a age = 3} for a value, and {@code a} for a node without
   * either.
   */
  public static List<String> lines(Snapshot snapshot) {
    List<String> lines = new ArrayList<>();
    BitSet mentioned = new BitSet();
    for (Iterator<StoredEdge> all = snapshot.allEdges(); all.hasNext(); ) {
      StoredEdge edge = all.next();
      mentioned.set(edge.source());
      mentioned.set(edge.target());
      SortedSet<String> properties = new TreeSet<>();
      for (int key : snapshot.edgePropertyKeys()) {
        Literal value = snapshot.edgeProperty(edge.id(), key);
        if (value != null) {
          properties.add(spell(snapshot.predicate(key)) + "=" + spell(value));
        }
      }
      lines.add(
          spell(snapshot.node(edge.source()))
              + (edge.undirected() ? " ~" : " ")
              + spell(snapshot.predicate(edge.predicate()))
              + " "
              + spell(snapshot.node(edge.target()))
              + (properties.isEmpty() ? "" : " " + properties)
              + graph(snapshot, edge.graph()));
    }
    Rows values = snapshot.values(Selection.ALL.perGraph(), Direction.OUT);
    for (int node = 0; node < snapshot.nodeLimit(); node++) {
      int count = values.moveTo(node);
      for (int i = 0; i < count; i++) {
        lines.add(
            spell(snapshot.node(node))
                + " "
                + spell(snapshot.predicate(values.predicate(i)))
                + " = "
                + spell(snapshot.literal(values.get(i)))
                + graph(snapshot, values.graph(i)));
      }
      if (count == 0 && !mentioned.get(node)) {
        lines.add(spell(snapshot.node(node)));
      }
    }
    Collections.sort(lines);
    return lines;
  }

  private static String graph(Snapshot snapshot, int graph) {
    return graph == DEFAULT_GRAPH ? "" : " in " + spell(snapshot.graph(graph));
  }

  /** Names that could be taken for something else stand between bars. */
  private static String spell(Node node) {
    return node instanceof Name && node.text().contains(":")
        ? "|" + node + "|"
        : Prefixes.NONE.print(node);
  }

  private static String spell(Literal value) {
    ValueType type = ValueType.of(value);
    return type.isNumeric() || type.equals(ValueType.BOOLEAN)
        ? value.text()
        : "'"
            + value.text()
            + "'"
            + (type.equals(ValueType.STRING) ? "" : type.toString().replace(Vocabulary.XSD, ""));
  }
}
