package dev.tendril.storage.internal.build;

import static java.util.Objects.requireNonNull;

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
import dev.tendril.storage.internal.table.Generation;
import dev.tendril.storage.internal.table.ObjectTable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Writes the four files of a generation. It publishes nothing, and leaves the tidying to its
 * caller.
 */
public final class GenerationWriter {
  /** Below this many statements, a second thread costs more than it gains. */
  private static final int PARALLEL_STATEMENTS = 100_000;

  private interface Content {
    /** Writes a file's sections, and returns the root's offset. */
    long write(FileWriter out) throws IOException;
  }

  /** Files written on threads of their own, so that one's sync overlaps with work on the others. */
  private final class Others implements AutoCloseable {
    private final boolean parallel;
    private final Map<FileKind, Background<Boolean>> started = new EnumMap<>(FileKind.class);

    Others(boolean parallel) {
      this.parallel = parallel;
    }

    void start(FileKind kind, Content content) throws IOException {
      Background.Work<Boolean> work =
          () -> {
            writeFile(kind, content);
            return true;
          };
      if (parallel) {
        started.put(kind, Background.start("tendril-write", work));
      } else {
        work.run();
      }
    }

    /** Waits for a file, and throws what its thread threw. */
    void await(FileKind kind) throws IOException {
      if (parallel) {
        requireNonNull(started.get(kind)).result();
      }
    }

    @Override
    public void close() {
      started.values().forEach(Background::awaitEnd);
    }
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
    writeFile(
        FileKind.LITERALS, out -> new DictionaryWriter(out, scratch).finish(new IntArray(scratch)));
    RadixSort sort = new RadixSort(scratch, monitor);
    SortedStatements none = new SortedStatements(new StatementList(scratch), 0, scratch, sort);
    writeFile(
        FileKind.VALUES,
        out ->
            out.writeFields(
                new RelationsWriter(out, none, null, scratch, sort).write(0, 1),
                ObjectTable.write(out, new TreeMap<>())));
    writeFile(
        FileKind.EDGES,
        out -> {
          long empty = ColumnWriter.writeLine(out, 0, 0, 0);
          return out.writeFields(
              new RelationsWriter(out, none, null, scratch, sort).write(0, 1),
              out.writeFields(empty, empty, empty, empty, empty, empty),
              empty,
              empty);
        });
    return Generation.open(disk, id);
  }

  private long writeNoNames(FileWriter out) throws IOException {
    long empty = new DictionaryWriter(out, scratch).finish(new IntArray(scratch));
    DictionaryWriter graphs = new DictionaryWriter(out, scratch);
    graphs.add(new byte[0], 0);
    return out.writeFields(
        empty,
        empty,
        graphs.finish(new IntArray(scratch)),
        Catalog.write(out, 0, 0, Prefixes.NONE, new TreeMap<>()));
  }

  /** Writes a generation that holds a snapshot, with the same node and edge ids. */
  public Generation write(StoreSnapshot base) throws IOException {
    return write(base, loader -> {});
  }

  /** Does the same, with more contents on top. */
  public Generation write(StoreSnapshot base, Consumer<Loader> more) throws IOException {
    // Fresh checksums must not cover up old damage.
    base.generation().verifyChecksums(monitor);
    try {
      writeFiles(new Draft(base, scratch, monitor), more);
    } finally {
      scratch.awaitQuiet();
    }
    return Generation.open(disk, id);
  }

  private void writeFiles(Draft draft, Consumer<Loader> more) throws IOException {
    int weightKey;
    try {
      more.accept(draft);
      weightKey = draft.findPredicate(new Name("weight"));
    } finally {
      draft.closeIndexes();
    }
    scratch.releaseIndexes();
    monitor.progress("writing", 0, -1);
    IntPredicate inUse = draft.base.changeCount() > 0 ? dropUnusedLiterals(draft) : literal -> true;
    boolean parallel = (long) draft.edges.size() + draft.values.size() >= PARALLEL_STATEMENTS;
    try (Others others = new Others(parallel)) {
      others.start(
          FileKind.EDGES,
          out -> new EdgesWriter(out, draft, scratch, monitor).write(weightKey, parallel));
      others.start(FileKind.LITERALS, out -> draft.literals.write(out, inUse));
      boolean spilled = scratch.hasSpilled();
      if (!spilled) {
        others.start(FileKind.VALUES, out -> writeValues(out, draft));
      }
      writeFile(
          FileKind.NODES,
          out -> {
            long nodes = draft.nodes.write(out, node -> true);
            others.await(FileKind.LITERALS);
            if (spilled) {
              // Fresh pages on disk are slow, so the values are sorted in those the terms have
              // left.
              others.start(FileKind.VALUES, values -> writeValues(values, draft));
            }
            others.await(FileKind.VALUES);
            // The catalog must follow the edges, because repeated statements use no id.
            others.await(FileKind.EDGES);
            return writeNames(out, nodes, draft);
          });
    }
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

  private static long writeNames(FileWriter out, long nodes, Draft draft) throws IOException {
    long predicates = draft.predicates.write(out, predicate -> true);
    long graphs = draft.graphs.write(out, graph -> true);
    long nextEdgeId = draft.edgeIds.of(draft.edges.size());
    return out.writeFields(
        nodes,
        predicates,
        graphs,
        Catalog.write(out, nextEdgeId, draft.blankScopes, draft.prefixes(), draft.metadata));
  }

  private long writeValues(FileWriter out, Draft draft) throws IOException {
    RadixSort sort = new RadixSort(scratch, monitor);
    SortedStatements sorted =
        new SortedStatements(draft.values, draft.predicates.limit(), scratch, sort);
    long section =
        new RelationsWriter(out, sorted, null, scratch, sort)
            .write(draft.predicates.limit(), draft.graphs.limit());
    draft.values.clear();
    return out.writeFields(section, ObjectTable.write(out, draft.objects));
  }

  private void writeFile(FileKind kind, Content content) throws IOException {
    try (FileWriter out = new FileWriter(disk, id, kind, monitor)) {
      out.finish(content.write(out));
    }
  }
}
