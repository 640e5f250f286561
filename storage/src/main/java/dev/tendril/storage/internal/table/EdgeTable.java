package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A segment's edges in the order of their ids, with their properties. An edge's <em>index</em> is
 * its place here, which a merge changes when earlier edges have gone.
 *
 * <p>Fields: the {@link PackedColumn}s of ids, sources, predicates, targets, graphs and flags. The
 * columns of property keys, rising, and of their {@link PropertyColumn}s stand apart.
 */
public final class EdgeTable {
  public static final int UNDIRECTED = 1;

  /** The edge was added as an RDF statement, of which there are no parallel ones. */
  public static final int STATEMENT = 2;

  private final PackedColumn ids;
  private final PackedColumn sources;
  private final PackedColumn predicates;
  private final PackedColumn targets;
  private final PackedColumn graphs;
  private final PackedColumn flags;

  private final MappedFile file;
  private final PackedColumn propertyKeys;
  private final PackedColumn propertySections;
  private final Map<Integer, PropertyColumn> properties = new ConcurrentHashMap<>();

  EdgeTable(MappedFile file, long section, long keysSection, long columnsSection) {
    this.file = file;
    propertyKeys = new PackedColumn(file, keysSection);
    propertySections = new PackedColumn(file, columnsSection);
    ids = new PackedColumn(file, file.field(section, 0));
    sources = new PackedColumn(file, file.field(section, 1));
    predicates = new PackedColumn(file, file.field(section, 2));
    targets = new PackedColumn(file, file.field(section, 3));
    graphs = new PackedColumn(file, file.field(section, 4));
    flags = new PackedColumn(file, file.field(section, 5));
  }

  public long count() {
    return ids.count();
  }

  /** Returns an edge's index, or -1. */
  public long indexOf(long id) {
    return ids.indexOf(id);
  }

  public long id(long index) {
    return ids.get(index);
  }

  public int graph(long index) {
    return graphs.getInt(index);
  }

  boolean hasOneGraph() {
    return graphs.isConstant();
  }

  public int flags(long index) {
    return flags.getInt(index);
  }

  public EdgeEntry get(long index) {
    return new EdgeEntry(
        id(index),
        sources.getInt(index),
        predicates.getInt(index),
        targets.getInt(index),
        graph(index),
        flags(index));
  }

  /** Returns the keys of the edges' properties, ascending. */
  public int[] propertyKeys() {
    int[] keys = new int[(int) propertyKeys.count()];
    Arrays.setAll(keys, propertyKeys::getInt);
    return keys;
  }

  /** Returns a property's column, or null if no edge has it. */
  public @Nullable PropertyColumn property(int key) {
    long index = propertyKeys.indexOf(key);
    return index < 0
        ? null
        : properties.computeIfAbsent(
            key, unused -> new PropertyColumn(file, propertySections.get(index)));
  }
}
