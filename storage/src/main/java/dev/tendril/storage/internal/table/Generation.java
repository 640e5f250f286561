package dev.tendril.storage.internal.table;

import static java.util.Objects.requireNonNull;

import dev.tendril.storage.Monitor;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.io.Disk;
import dev.tendril.storage.internal.io.FileKind;
import dev.tendril.storage.internal.io.GenerationId;
import dev.tendril.storage.internal.io.MappedFile;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The four files of a generation, and their roots:
 *
 * <ul>
 *   <li>nodes: the {@link Dictionary} of nodes, of predicates and of graphs, and the {@link
 *       Catalog};
 *   <li>literals: their dictionary;
 *   <li>edges: their {@link Relations}, the {@link EdgeTable}, the {@link Column} of property keys,
 *       and the column of those keys' {@link PropertyColumn}s;
 *   <li>values: their relations, and the {@link ObjectTable}.
 * </ul>
 */
public final class Generation {
  private final GenerationId id;
  private final Map<FileKind, MappedFile> files;
  private final Dictionary nodes;
  private final Dictionary predicates;
  private final Dictionary graphs;
  private final Dictionary literals;
  private final Catalog catalog;
  private final Prefixes prefixes;
  private final Relations edges;
  private final Relations values;
  private final ObjectTable objects;
  private final EdgeTable edgeTable;
  private final Column propertyKeys;
  private final Column propertySections;
  private final Map<Integer, PropertyColumn> properties = new ConcurrentHashMap<>();

  private Generation(GenerationId id, Map<FileKind, MappedFile> files) {
    this.id = id;
    this.files = files;
    MappedFile nodeFile = file(FileKind.NODES);
    nodes = new Dictionary(nodeFile, nodeFile.field(nodeFile.root(), 0));
    predicates = new Dictionary(nodeFile, nodeFile.field(nodeFile.root(), 1));
    graphs = new Dictionary(nodeFile, nodeFile.field(nodeFile.root(), 2));
    catalog = new Catalog(nodeFile, nodeFile.field(nodeFile.root(), 3));
    prefixes = catalog.readPrefixes();
    if (predicates.limit() > nodeFile.length()) {
      throw nodeFile.damaged("it counts more predicates than it has bytes");
    }
    literals = new Dictionary(file(FileKind.LITERALS), file(FileKind.LITERALS).root());
    MappedFile edgeFile = file(FileKind.EDGES);
    edges = new Relations(edgeFile, edgeFile.field(edgeFile.root(), 0), predicates.limit());
    edgeTable = new EdgeTable(edgeFile, edgeFile.field(edgeFile.root(), 1));
    propertyKeys = new Column(edgeFile, edgeFile.field(edgeFile.root(), 2));
    propertySections = new Column(edgeFile, edgeFile.field(edgeFile.root(), 3));
    MappedFile valueFile = file(FileKind.VALUES);
    values = new Relations(valueFile, valueFile.field(valueFile.root(), 0), predicates.limit());
    objects = new ObjectTable(valueFile, valueFile.field(valueFile.root(), 1));
  }

  /** Maps all of a generation's files at once, so that it survives their deletion. */
  public static Generation open(Disk disk, GenerationId id) throws IOException {
    Map<FileKind, MappedFile> files = new EnumMap<>(FileKind.class);
    for (FileKind kind :
        List.of(FileKind.NODES, FileKind.LITERALS, FileKind.EDGES, FileKind.VALUES)) {
      files.put(kind, MappedFile.open(disk, id, kind));
    }
    try {
      return new Generation(id, files);
    } catch (RuntimeException undecodable) {
      // The checksums tell a bad disk from a bug, and name the file.
      files.values().forEach(file -> file.verify(Monitor.NONE));
      throw undecodable;
    }
  }

  /** Reads every file and compares its checksum. */
  public void verifyChecksums(Monitor monitor) {
    files.values().forEach(file -> file.verify(monitor));
  }

  public MappedFile file(FileKind kind) {
    return requireNonNull(files.get(kind));
  }

  public GenerationId id() {
    return id;
  }

  public Dictionary nodes() {
    return nodes;
  }

  public Dictionary predicates() {
    return predicates;
  }

  /** Returns the graphs' names. Id 0, the default graph, has no term. */
  public Dictionary graphs() {
    return graphs;
  }

  public Dictionary literals() {
    return literals;
  }

  public Catalog catalog() {
    return catalog;
  }

  public Prefixes prefixes() {
    return prefixes;
  }

  public Relations edges() {
    return edges;
  }

  public Relations values() {
    return values;
  }

  public ObjectTable objects() {
    return objects;
  }

  public EdgeTable edgeTable() {
    return edgeTable;
  }

  /** Returns the keys of edge properties, ascending. */
  public int[] propertyKeys() {
    return LongStream.range(0, propertyKeys.count()).mapToInt(propertyKeys::getInt).toArray();
  }

  /** Returns an edge property's column, or null if no edge has it. */
  public @Nullable PropertyColumn property(int key) {
    long index = propertyKeys.indexOf(key);
    return index < 0
        ? null
        : properties.computeIfAbsent(
            key, unused -> new PropertyColumn(file(FileKind.EDGES), propertySections.get(index)));
  }
}
