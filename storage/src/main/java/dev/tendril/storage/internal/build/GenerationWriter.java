package dev.tendril.storage.internal.build;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.io.GenerationId;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.table.Catalog;
import dev.tendril.storage.internal.table.Column;
import dev.tendril.storage.internal.table.Generation;
import dev.tendril.storage.internal.table.ObjectTable;
import java.io.IOException;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes the four files of a generation. It publishes nothing, and deletes nothing. */
public final class GenerationWriter {
  /** Below this many statements, a second thread costs more than it gains. */
  private static final int PARALLEL_STATEMENTS = 100_000;

  private interface Content {
    /** Writes a file's sections, and returns the root's offset. */
    long write(FileWriter out) throws IOException;
  }

  private final Disk disk;
  private final GenerationId id;
  private final Scratch scratch;
  private final Monitor monitor;

  /** Prepares a generation whose building takes about this many bytes of heap. */
  public GenerationWriter(Disk disk, GenerationId id, long budget, Monitor monitor) {
    this.disk = disk;
    this.id = id;
    this.monitor = monitor;
    scratch = new Scratch(disk, id.number(), budget);
  }

  /** Writes a generation that holds nothing. */
  public Generation writeEmpty() throws IOException {
    writeFile(FileKind.NODES, this::writeNoNames);
    writeFile(FileKind.LITERALS, out -> new DictionaryWriter(out, scratch).finish());
    SortedStatements none = new SortedStatements(new StatementList(scratch), 0, scratch, monitor);
    writeFile(
        FileKind.VALUES,
        out ->
            out.writeFields(
                relations(out, none, null).write(0, 1), ObjectTable.write(out, new TreeMap<>())));
    writeFile(
        FileKind.EDGES,
        out -> {
          long empty = Column.write(out, 0, row -> 0);
          return out.writeFields(
              relations(out, none, null).write(0, 1),
              out.writeFields(empty, empty, empty, empty, empty, empty),
              empty,
              empty);
        });
    return Generation.open(disk, id);
  }

  private long writeNoNames(FileWriter out) throws IOException {
    long empty = new DictionaryWriter(out, scratch).finish();
    DictionaryWriter graphs = new DictionaryWriter(out, scratch);
    graphs.add(new byte[0], 0);
    return out.writeFields(
        empty, empty, graphs.finish(), Catalog.write(out, 0, 0, Prefixes.NONE, new TreeMap<>()));
  }

  /** Writes a generation that holds a snapshot, with the same node and edge ids. */
  public Generation write(StoreSnapshot base) throws IOException {
    return write(base, loader -> {});
  }

  /** Does the same, with more contents on top. */
  public Generation write(StoreSnapshot base, Consumer<Loader> more) throws IOException {
    // Fresh checksums must not cover up old damage.
    base.generation().verifyChecksums(monitor);
    Draft draft = new Draft(base, scratch, monitor);
    int weightKey;
    try {
      more.accept(draft);
      weightKey = draft.findPredicate(new Name("weight"));
    } finally {
      draft.closeIndexes();
    }
    scratch.releaseIndexes();
    monitor.progress("writing", 0, -1);
    IntPredicate inUse = base.changeCount() > 0 ? dropUnusedLiterals(draft) : literal -> true;
    Disk.Action values =
        () -> {
          writeFile(FileKind.VALUES, out -> writeValues(out, draft));
          writeFile(FileKind.LITERALS, out -> draft.literals.write(out, inUse));
        };
    Disk.Action theRest =
        () -> {
          writeFile(FileKind.EDGES, out -> writeEdges(out, draft, weightKey));
          writeFile(FileKind.NODES, out -> writeNames(out, draft));
        };
    if ((long) draft.edges.size() + draft.values.size() < PARALLEL_STATEMENTS) {
      values.run();
      theRest.run();
    } else {
      Background<Boolean> other =
          Background.start(
              "tendril-write",
              () -> {
                values.run();
                return true;
              });
      try {
        theRest.run();
      } finally {
        other.awaitEnd();
      }
      other.result();
    }
    return Generation.open(disk, id);
  }

  /** Numbers anew the literals that something refers to, and returns which those were. */
  private IntPredicate dropUnusedLiterals(Draft draft) {
    IntArray newIdPlusOne = new IntArray(scratch);
    mapLiterals(
        draft,
        literal -> {
          newIdPlusOne.set(literal, 1);
          return literal;
        });
    for (int literal = 0, used = 0; literal < draft.literals.limit(); literal++) {
      if (newIdPlusOne.get(literal) != 0) {
        newIdPlusOne.set(literal, ++used);
      }
    }
    mapLiterals(draft, literal -> newIdPlusOne.get(literal) - 1);
    return literal -> newIdPlusOne.get(literal) != 0;
  }

  private static void mapLiterals(Draft draft, IntUnaryOperator replacement) {
    IntArray targets = draft.values.targets;
    for (int row = 0; row < draft.values.size(); row++) {
      targets.set(row, replacement.applyAsInt(targets.get(row)));
    }
    draft.properties.mapLiterals(replacement);
  }

  /** Must follow the edges, because repeated statements use no id. */
  private static long writeNames(FileWriter out, Draft draft) throws IOException {
    long nextEdgeId = draft.edgeId(draft.edges.size());
    return out.writeFields(
        draft.nodes.write(out, node -> true),
        draft.predicates.write(out, predicate -> true),
        draft.graphs.write(out, graph -> true),
        Catalog.write(out, nextEdgeId, draft.blankScopes, draft.prefixes(), draft.metadata));
  }

  private long writeValues(FileWriter out, Draft draft) throws IOException {
    long section =
        relations(
                out,
                new SortedStatements(draft.values, draft.predicates.limit(), scratch, monitor),
                null)
            .write(draft.predicates.limit(), draft.graphs.limit());
    draft.values.clear();
    return out.writeFields(section, ObjectTable.write(out, draft.objects));
  }

  private long writeEdges(FileWriter out, Draft draft, int weightKey) throws IOException {
    StatementList edges = draft.edges;
    SortedStatements sorted =
        new SortedStatements(edges, draft.predicates.limit(), scratch, monitor);
    PropertyList.Sections properties = draft.properties.write(out, sorted::rowNow, weightKey);
    long relations =
        relations(out, sorted, draft.nodes)
            .withWeights(properties.weights())
            .write(draft.predicates.limit(), draft.graphs.limit());
    long table =
        out.writeFields(
            Column.write(out, edges.size(), draft::edgeId),
            Column.write(out, edges.size(), edges.sources),
            Column.write(out, edges.size(), edges.predicates),
            Column.write(out, edges.size(), edges.targets),
            Column.write(out, edges.size(), edges.graphs),
            Column.write(out, edges.size(), edges::flags));
    edges.clear();

    return out.writeFields(relations, table, properties.keys(), properties.columns());
  }

  private RelationsWriter relations(
      FileWriter out, SortedStatements sorted, @Nullable TermTable edgeEnds) {
    return new RelationsWriter(out, sorted, edgeEnds, scratch, monitor);
  }

  private void writeFile(FileKind kind, Content content) throws IOException {
    try (FileWriter out = new FileWriter(disk, id, kind, monitor)) {
      out.finish(content.write(out));
    }
  }
}
