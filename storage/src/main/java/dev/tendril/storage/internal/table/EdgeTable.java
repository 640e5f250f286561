package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;

/**
 * The edges in the order of their ids. An edge's <em>index</em> is its place here, which a merge
 * changes when earlier edges have gone.
 *
 * <p>Fields: the {@link Column}s of ids, sources, predicates, targets, graphs and flags.
 */
public final class EdgeTable {
  public static final int UNDIRECTED = 1;

  /** The edge was added as an RDF statement, of which there are no parallel ones. */
  public static final int STATEMENT = 2;

  private final Column ids;
  private final Column sources;
  private final Column predicates;
  private final Column targets;
  private final Column graphs;
  private final Column flags;

  EdgeTable(MappedFile file, long section) {
    ids = new Column(file, file.field(section, 0));
    sources = new Column(file, file.field(section, 1));
    predicates = new Column(file, file.field(section, 2));
    targets = new Column(file, file.field(section, 3));
    graphs = new Column(file, file.field(section, 4));
    flags = new Column(file, file.field(section, 5));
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
}
