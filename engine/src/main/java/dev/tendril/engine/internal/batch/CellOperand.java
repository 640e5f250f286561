package dev.tendril.engine.internal.batch;

import dev.tendril.storage.Term;
import org.jspecify.annotations.Nullable;

/**
 * Where an operator finds one term of a pattern: in a slot, or as a constant.
 *
 * @param slot negative for a constant
 * @param cell the constant's canonical cell
 */
public record CellOperand(int slot, long cell, @Nullable Term constant) {
  public static CellOperand slot(int slot) {
    return new CellOperand(slot, Cells.UNBOUND, null);
  }

  public static CellOperand of(Term constant, Terms terms) {
    return new CellOperand(-1, terms.cellOf(constant), constant);
  }

  /** Returns the term's canonical cell in each row. */
  public Column in(Batch batch, Terms terms) {
    return slot < 0
        ? Column.repeat(cell, constant, batch.size())
        : terms.canonical(batch.column(slot), batch.size());
  }
}
