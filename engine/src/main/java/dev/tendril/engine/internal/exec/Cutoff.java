package dev.tendril.engine.internal.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.function.Collator;
import dev.tendril.engine.internal.function.Environment;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.internal.LiteralReader;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Remembers the best first keys that one thread has seen, and drops the rows that are worse. */
final class Cutoff {
  private final int slot;
  private final int wanted;
  private final int sign;
  private final Collator collator;
  private final Terms terms;

  /** The worst is at the head. */
  private final PriorityQueue<Collator.Key> best;

  Cutoff(int slot, Plan.Key key, int wanted, Environment environment) {
    this.slot = slot;
    this.wanted = wanted;
    sign = key.descending() ? -1 : 1;
    collator = new Collator(key.collation(), key.descending(), environment);
    terms = environment.terms();
    best = new PriorityQueue<>((a, b) -> collator.compare(b, a));
  }

  Batch filter(Batch batch) {
    Column column = batch.column(slot);
    int[] kept = new int[batch.size()];
    int count = 0;
    byte[] bound = textBound();
    for (int row = 0; row < batch.size(); row++) {
      if (bound != null && isWorseText(column.cells[row], bound)) {
        continue;
      }
      Collator.Key key = collator.keyOf(column, row);
      int order = best.size() < wanted ? -1 : collator.compare(key, best.element());
      if (order < 0) {
        best.add(key);
        if (best.size() > wanted) {
          best.remove();
        }
        bound = textBound();
      }
      kept[count] = row;
      count += order <= 0 ? 1 : 0;
    }
    return batch.keep(kept, count);
  }

  private byte @Nullable [] textBound() {
    String text = best.size() < wanted ? null : best.element().text();
    return text == null ? null : text.getBytes(UTF_8);
  }

  /** The bytes of UTF-8 are in the order of the code points, so no string need be made. */
  private boolean isWorseText(long cell, byte[] bound) {
    LiteralReader reader = terms.literals();
    return Cells.tag(cell) == Cells.LITERAL
        && reader.moveTo(Cells.id(cell)).isText()
        && sign
                * Arrays.compareUnsigned(
                    reader.text(), reader.textStart(), reader.textEnd(), bound, 0, bound.length)
            > 0;
  }
}
