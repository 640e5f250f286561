package dev.tendril.importers.internal.table;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Notices where a table gives a node another value than an earlier table or import did. */
final class Clashes {
  /** Each property takes a scan of the values, and tables of different things clash in any. */
  private static final int PROPERTIES_CHECKED = 3;

  private final Loader loader;
  private final int storedNodes;
  private final BitSet described = new BitSet();
  private final BitSet usedKeys = new BitSet();

  /** In an update the stored values give way, and so cannot clash. */
  Clashes(Loader loader, boolean update) {
    this.loader = loader;
    this.storedNodes = update ? 0 : loader.before().nodeLimit();
  }

  /**
   * Checks a table that has just been stored.
   *
   * @param nodes the nodes that it has rows for
   * @param repeated those that it has several rows for, and so may give several values itself
   */
  void check(BitSet nodes, BitSet repeated, List<Property> properties, Input input, Target target) {
    BitSet shared = (BitSet) described.clone();
    shared.set(0, storedNodes);
    shared.and(nodes);
    shared.andNot(repeated);
    described.or(nodes);
    int checksLeft = shared.isEmpty() ? 0 : PROPERTIES_CHECKED;
    for (Property property : properties) {
      if (property.isUsedAndSingle()) {
        int key = property.predicate(target);
        if (checksLeft > 0 && (usedKeys.get(key) || isStored(key))) {
          checksLeft = pointOut(shared, property.key(), input, target) ? 0 : checksLeft - 1;
        }
        usedKeys.set(key);
      }
    }
  }

  private boolean isStored(int key) {
    Snapshot before = loader.before();
    return storedNodes > 0 && key < before.predicateLimit() && before.valueCount(key) > 0;
  }

  private boolean pointOut(BitSet nodes, String key, Input input, Target target) {
    Int2IntOpenHashMap firsts = new Int2IntOpenHashMap();
    BitSet clashing = new BitSet();
    List<String> example = new ArrayList<>();
    loader.forEachValue(
        target.resolveKey(key),
        (node, literal) -> {
          int first = nodes.get(node) ? firsts.computeIfAbsent(node, unused -> literal) : literal;
          if (first != literal) {
            if (clashing.isEmpty()) {
              example.addAll(List.of(target.quote(node), quote(first), quote(literal)));
            }
            clashing.set(node);
          }
        });
    if (!clashing.isEmpty()) {
      input.note(
          String.format(
              Locale.ROOT,
              "%,d id(s) have another %s in an earlier table or import, so that %s now has both %s and"
                  + " %s. If they are different things, --qualified-ids keeps tables of different names"
                  + " apart; if these values are newer, --update replaces stored ones.",
              clashing.cardinality(),
              BadRecord.quote(key),
              example.get(0),
              example.get(1),
              example.get(2)));
    }
    return !clashing.isEmpty();
  }

  private String quote(int literal) {
    return BadRecord.quote(loader.literalAt(literal).text());
  }
}
