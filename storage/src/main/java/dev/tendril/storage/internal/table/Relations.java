package dev.tendril.storage.internal.table;

import dev.tendril.storage.internal.io.MappedFile;
import org.jspecify.annotations.Nullable;

/**
 * The edges or the values that one segment adds, or those that it removes, by predicate.
 *
 * <p>Fields: the count of statements; the {@link PackedColumn} of each predicate's {@link Relation}
 * (0 for none); the predicate if there is only one, else -1; the {@link Listing}s of each source's
 * and each target's predicates; the column of each graph's count; and the listing of each named
 * graph's sources.
 */
public final class Relations {
  private final MappedFile file;
  private final @Nullable EdgeTable edges;
  private final long count;
  private final PackedColumn sections;
  private final int solePredicate;
  private final Listing predicatesOfSources;
  private final Listing predicatesOfTargets;
  private final PackedColumn graphCounts;
  private final Listing graphSources;

  /** Filled on demand. Threads may race, because a relation is immutable. */
  private final @Nullable Relation[] opened;

  /** Takes the table of the edges, or null for values. */
  Relations(MappedFile file, long section, @Nullable EdgeTable edges) {
    this.edges = edges;
    this.file = file;
    count = file.field(section, 0);
    sections = new PackedColumn(file, file.field(section, 1));
    solePredicate = (int) file.field(section, 2);
    predicatesOfSources = new Listing(file, file.field(section, 3));
    predicatesOfTargets = new Listing(file, file.field(section, 4));
    graphCounts = new PackedColumn(file, file.field(section, 5));
    graphSources = new Listing(file, file.field(section, 6));
    if (count > 0 && sections.count() > Byte.SIZE * file.length()) {
      throw file.damaged("it counts more predicates than it has bits");
    }
    opened = new Relation[count == 0 ? 0 : (int) sections.count()];
  }

  public long count() {
    return count;
  }

  /** Returns a bound on the predicates that have statements. */
  public int predicateLimit() {
    return opened.length;
  }

  /** Returns a predicate's statements, or null if it has none. */
  public @Nullable Relation get(int predicate) {
    if (predicate < 0 || predicate >= opened.length) {
      return null;
    }
    Relation relation = opened[predicate];
    if (relation == null && sections.get(predicate) != 0) {
      relation = Relation.read(file, sections.get(predicate), predicate, edges);
      opened[predicate] = relation;
    }
    return relation;
  }

  /**
   * Returns the predicate of all statements, or {@link Snapshot#ABSENT} if they do not share one.
   */
  public int solePredicate() {
    return solePredicate;
  }

  /** Returns the predicates in which each node or literal has a forward or a reverse row. */
  public Listing predicates(boolean reversed) {
    return reversed ? predicatesOfTargets : predicatesOfSources;
  }

  public long countIn(int graph) {
    return graph >= 0 && graph < graphCounts.count() ? graphCounts.get(graph) : 0;
  }

  public int[] sourcesIn(int graph) {
    return graphSources.get(graph);
  }
}
