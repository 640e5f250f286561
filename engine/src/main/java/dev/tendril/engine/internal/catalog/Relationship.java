package dev.tendril.engine.internal.catalog;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.storage.internal.Selection;
import java.util.List;

/**
 * What a word in a path stands for.
 *
 * @param predicate its id, or {@link Snapshot#ABSENT}
 * @param blankFree whether edges to and from blank nodes are left out, as by {@code is_a}
 */
public record Relationship(int predicate, boolean blankFree) {
  public static final Relationship UNKNOWN = new Relationship(ABSENT, false);

  /** Selects its statements. */
  public Selection selection() {
    return blankFree ? Selection.of(predicate).withoutBlanksOn(predicate) : Selection.of(predicate);
  }

  /** Selects the statements of any of these. */
  public static Selection union(List<Relationship> relationships) {
    int[] ids = new int[relationships.size()];
    int blankFree = ABSENT;
    for (int i = 0; i < ids.length; i++) {
      ids[i] = relationships.get(i).predicate;
      if (relationships.get(i).blankFree
          && !relationships.contains(new Relationship(ids[i], false))) {
        blankFree = ids[i];
      }
    }
    return blankFree == ABSENT ? Selection.of(ids) : Selection.of(ids).withoutBlanksOn(blankFree);
  }
}
