package dev.tendril.storage.internal.table;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.Failures;
import dev.tendril.storage.internal.io.FileId;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.MappedFile;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Four files that say what has changed since the segments below: new terms, rows and values, and
 * removals. A removal hides a statement in older segments only. An older edge that has moved, or
 * whose properties have changed, is removed and added again, so its properties lie where it does.
 *
 * <p>The files' roots are these, where 0 stands for a part that is not there:
 *
 * <ul>
 *   <li>nodes: the {@link Dictionary} of nodes, of predicates and of graphs, the {@link
 *       SegmentCatalog}, and the {@link PackedColumn} of older nodes that are removed;
 *   <li>literals: their dictionary, and their {@link LiteralValues};
 *   <li>edges: their {@link Relations}, the {@link EdgeTable}, the column of property keys, the
 *       column of those keys' {@link PropertyColumn}s, and the offset of such a root for removals;
 *   <li>values: their relations, the {@link ObjectTable}, the relations of removed values, the
 *       column of each predicate's {@link ValueIndex}, and the bytes of the objects it hides.
 * </ul>
 *
 * <p>A store of format 1 is one segment whose roots end before the removals, and whose root of
 * literals is their dictionary.
 */
public final class Segment {
  private static final List<FileKind> KINDS =
      List.of(FileKind.NODES, FileKind.LITERALS, FileKind.EDGES, FileKind.VALUES);

  /** Edges by predicate and by id, or with no table values by predicate. */
  public record Statements(Relations relations, @Nullable EdgeTable table) {
    public EdgeTable edges() {
      return requireNonNull(table);
    }
  }

  private final FileId id;
  private final Disk disk;
  private final Map<FileKind, MappedFile> files;
  private final Dictionary nodes;
  private final Dictionary predicates;
  private final Dictionary graphs;
  private final Dictionary literals;
  private final SegmentCatalog catalog;
  private final @Nullable PackedColumn removedNodes;
  private final @Nullable LiteralValues literalValues;
  private final Statements edges;
  private final @Nullable Statements removedEdges;
  private final Statements values;
  private final @Nullable Statements removedValues;
  private final @Nullable PackedColumn valueIndexes;
  private final ObjectTable objects;
  private final long hiddenObjectBytes;

  /** The files of indexes that have been opened, by their tokens. */
  private final Map<Long, MappedIndex> indexes = new ConcurrentHashMap<>();

  /** How many generations hold this segment. */
  private final AtomicInteger users = new AtomicInteger();

  private Segment(FileId id, Disk disk, Map<FileKind, MappedFile> files) {
    this.id = id;
    this.disk = disk;
    this.files = files;
    MappedFile file = file(FileKind.NODES);
    nodes = new Dictionary(file, file.field(file.root(), 0));
    predicates = new Dictionary(file, file.field(file.root(), 1));
    graphs = new Dictionary(file, file.field(file.root(), 2));
    catalog = SegmentCatalog.read(file, file.field(file.root(), 3));
    removedNodes = columnOrNull(file, file.newerField(file.root(), 4));
    if (predicates.limit() - predicates.first() > file.length()) {
      throw file.damaged("it counts more predicates than it has bytes");
    }

    file = file(FileKind.LITERALS);
    literals = new Dictionary(file, id.isFormat1() ? file.root() : file.field(file.root(), 0));
    literalValues =
        id.isFormat1()
            ? null
            : new LiteralValues(file, file.field(file.root(), 1), literals.first());

    file = file(FileKind.EDGES);
    edges = readEdges(file, file.root());
    long removed = file.newerField(file.root(), 4);
    removedEdges = removed == 0 ? null : readEdges(file, removed);

    file = file(FileKind.VALUES);
    values = new Statements(new Relations(file, file.field(file.root(), 0), null), null);
    objects = new ObjectTable(file, file.field(file.root(), 1));
    removed = file.newerField(file.root(), 2);
    removedValues = removed == 0 ? null : new Statements(new Relations(file, removed, null), null);
    valueIndexes = columnOrNull(file, file.newerField(file.root(), 3));
    hiddenObjectBytes = file.newerField(file.root(), 4);
  }

  private static @Nullable PackedColumn columnOrNull(MappedFile file, long section) {
    return section == 0 ? null : new PackedColumn(file, section);
  }

  private static Statements readEdges(MappedFile file, long root) {
    EdgeTable table =
        new EdgeTable(file, file.field(root, 1), file.field(root, 2), file.field(root, 3));
    return new Statements(new Relations(file, file.field(root, 0), table), table);
  }

  /** Maps all four files at once, so that the segment survives their deletion. */
  public static Segment open(Disk disk, FileId id) throws IOException {
    Map<FileKind, MappedFile> files = new EnumMap<>(FileKind.class);
    try {
      for (FileKind kind : KINDS) {
        files.put(kind, MappedFile.open(disk, id, kind));
      }
      return read(id, disk, files);
    } catch (IOException | RuntimeException e) {
      files.values().forEach(MappedFile::unmap);
      throw e;
    }
  }

  private static Segment read(FileId id, Disk disk, Map<FileKind, MappedFile> files) {
    try {
      Segment segment = new Segment(id, disk, files);
      for (MappedFile file : files.values()) {
        file.finishOpening();
      }
      return segment;
    } catch (RuntimeException undecodable) {
      // Format 1 opens unverified. The checksums tell a bad disk from a bug, and name the file.
      if (id.isFormat1()) {
        files.values().forEach(file -> file.verify(Monitor.NONE));
      }
      throw undecodable;
    }
  }

  /** Adds a user. There must be another, unless the segment has just been opened. */
  public void retain() {
    users.incrementAndGet();
  }

  /** Takes a user away, and unmaps the files with the last. */
  public void release() {
    if (users.decrementAndGet() == 0) {
      for (MappedFile file : files.values()) {
        file.unmap();
      }
      for (MappedIndex index : indexes.values()) {
        index.file.unmap();
      }
    }
  }

  /**
   * Returns this segment's file of an index, or null if there is none or a merge has deleted it.
   */
  public @Nullable MappedIndex index(long token) {
    return id.isFormat1() ? null : indexes.computeIfAbsent(token, this::openIndex);
  }

  private @Nullable MappedIndex openIndex(long token) {
    try {
      return new MappedIndex(
          MappedFile.open(disk, FileKind.indexName(id.number(), token), id, FileKind.INDEX));
    } catch (NoSuchFileException absent) {
      return null;
    } catch (IOException e) {
      throw Failures.cannot("read", disk, e);
    }
  }

  /** Reads every block that has not been verified, and compares its checksum. */
  public void verifyChecksums(Monitor monitor) {
    files.values().forEach(file -> file.verify(monitor));
  }

  /** Tells whether a new manifest on a disk can name this segment as it is. */
  public boolean isKeptOn(Disk store) {
    return disk.equals(store) && !id.isFormat1();
  }

  public long bytes() {
    long bytes = 0;
    for (MappedFile file : files.values()) {
      bytes += file.length();
    }
    return bytes;
  }

  /** Returns how many bytes of older objects a merge with this segment would free. */
  public long hiddenObjectBytes() {
    return hiddenObjectBytes;
  }

  public MappedFile file(FileKind kind) {
    return requireNonNull(files.get(kind));
  }

  public FileId id() {
    return id;
  }

  public Dictionary nodes() {
    return nodes;
  }

  public Dictionary predicates() {
    return predicates;
  }

  public Dictionary graphs() {
    return graphs;
  }

  public Dictionary literals() {
    return literals;
  }

  public SegmentCatalog catalog() {
    return catalog;
  }

  public @Nullable PackedColumn removedNodes() {
    return removedNodes;
  }

  /** Returns the literals' values, which format 1 lacks. */
  public @Nullable LiteralValues literalValues() {
    return literalValues;
  }

  public Statements added(boolean ofEdges) {
    return ofEdges ? edges : values;
  }

  public @Nullable Statements removed(boolean ofEdges) {
    return ofEdges ? removedEdges : removedValues;
  }

  public EdgeTable edgeTable() {
    return edges.edges();
  }

  /** Returns a predicate's literals by value, or null if none has one or the format is 1. */
  public @Nullable ValueIndex valueIndex(int predicate) {
    return valueIndexes == null || predicate >= valueIndexes.count()
        ? null
        : ValueIndex.read(file(FileKind.VALUES), valueIndexes.get(predicate));
  }

  public ObjectTable objects() {
    return objects;
  }
}
