package dev.tendril.storage.internal.build;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.io.Background;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.FileWriter;
import dev.tendril.storage.internal.overlay.StoreSnapshot;
import dev.tendril.storage.internal.stack.Generation;
import dev.tendril.storage.internal.table.Segment;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Writes the four files of a segment. It publishes nothing, and leaves the tidying to its caller.
 */
public final class SegmentWriter {
  /** Below this many statements, a second thread costs more than it gains. */
  private static final int PARALLEL_STATEMENTS = 100_000;

  /** The edge property that is also kept in the order of the rows. */
  private static final Node WEIGHT = new Name("weight");

  private interface Content {
    /** Writes a file's sections, and returns the root's offset. */
    long write(FileWriter out) throws IOException;
  }

  /** Files written on threads of their own, so that one's sync overlaps with work on the others. */
  private final class Others implements AutoCloseable {
    private final boolean parallel;
    private final Map<FileKind, Background<Boolean>> started = new ConcurrentHashMap<>();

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

    /** Waits for a file's thread to end, in any way. */
    void awaitEnd(FileKind kind) {
      if (parallel) {
        requireNonNull(started.get(kind)).awaitEnd();
      }
    }

    @Override
    public void close() {
      started.values().forEach(Background::awaitEnd);
    }
  }

  private final Disk disk;
  private final FileId id;
  private final Scratch scratch;
  private final Monitor monitor;

  /** Prepares one segment, whose building takes about this many bytes of heap. */
  public SegmentWriter(Disk disk, FileId id, long budget, Monitor monitor) {
    this.disk = disk;
    this.id = id;
    this.monitor = monitor;
    scratch = new Scratch(disk, id.number(), budget);
  }

  /**
   * Writes all that a snapshot has above its oldest {@code covered} segments, with the same node
   * and edge ids, as a segment on top of a generation that holds the same as those.
   */
  public Generation merge(StoreSnapshot source, int covered, Generation base) throws IOException {
    try (scratch) {
      Draft.Source draft = new MergeDraft(source, covered, base, scratch, monitor);
      write(draft, draft.findPredicate(WEIGHT));
    }
    return base.with(List.of(Segment.open(disk, id)));
  }

  /** Writes what an import adds, as a segment on top of a snapshot without recent changes. */
  public Generation load(StoreSnapshot base, EdgeUpdates updates, Consumer<Loader> work)
      throws IOException {
    try (scratch) {
      ImportDraft draft = new ImportDraft(base, updates, scratch);
      int weightKey;
      try {
        work.accept(draft);
        weightKey = draft.findPredicate(WEIGHT);
      } finally {
        draft.closeIndexes();
      }
      draft.dropStoredValues(monitor);
      write(draft, weightKey);
    }
    return base.generation().with(List.of(Segment.open(disk, id)));
  }

  private void write(Draft.Source source, int weightKey) throws IOException {
    scratch.releaseIndexes();
    monitor.progress("writing", 0, -1);
    Draft draft = source.draft();
    Draft.Terms terms = source.terms();
    LiteralValuesWriter values = new LiteralValuesWriter(scratch);
    boolean parallel = (long) draft.edges.list.size() + draft.values.size() >= PARALLEL_STATEMENTS;
    try (Others others = new Others(parallel)) {
      Supplier<LiteralKeys> keys =
          () ->
              new LiteralKeys(
                  draft.base,
                  terms.literals(),
                  () -> {
                    others.awaitEnd(FileKind.LITERALS);
                    return values;
                  });
      Content valuesFile =
          out -> new ValuesWriter(out, draft, terms, scratch, monitor).write(keys.get());
      others.start(
          FileKind.LITERALS,
          out ->
              out.writeFields(
                  terms.literals().write(new DictionaryWriter(out, scratch, values)),
                  values.write(out)));
      others.start(
          FileKind.EDGES,
          out ->
              new EdgesWriter(out, source, terms, keys.get(), scratch, monitor)
                  .write(weightKey, parallel));
      boolean spilled = scratch.hasSpilled();
      if (!spilled) {
        others.start(FileKind.VALUES, valuesFile);
      }
      writeFile(
          FileKind.NODES,
          out -> {
            long nodes = terms.nodes().write(new DictionaryWriter(out, scratch, null));
            others.await(FileKind.LITERALS);
            if (spilled) {
              // Fresh pages on disk are slow, so the values are sorted in those that terms had.
              others.start(FileKind.VALUES, valuesFile);
            }
            others.await(FileKind.VALUES);
            // The catalog must follow the edges, because repeated statements use no id.
            others.await(FileKind.EDGES);
            return writeNames(out, nodes, source, terms);
          });
    }
  }

  private long writeNames(FileWriter out, long nodes, Draft.Source source, Draft.Terms terms)
      throws IOException {
    Draft.Edges edges = source.draft().edges;
    Records removed = new RadixSort(scratch, monitor).sorted(source.draft().removedNodes, 0);
    return out.writeFields(
        nodes,
        terms.predicates().write(new DictionaryWriter(out, scratch, null)),
        terms.graphs().write(new DictionaryWriter(out, scratch, null)),
        source.catalog(edges.ids.of(edges.list.size())).write(out),
        removed.size() == 0 ? 0 : ColumnWriter.write(out, removed.size(), removed.field(0)));
  }

  private void writeFile(FileKind kind, Content content) throws IOException {
    try (FileWriter out = new FileWriter(disk, id, kind, monitor)) {
      out.finish(content.write(out));
    }
  }
}
