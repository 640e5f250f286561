package dev.tendril.engine.internal.batch;

import dev.tendril.storage.Term;
import org.jspecify.annotations.Nullable;

/**
 * Where an operator finds one term of a pattern: in a slot, or as a constant.
 *
 * @param slot negative for a constant
 * @param cell the constant's canonical cell
 */
public record Operand(int slot, long cell, @Nullable Term constant) {
  public static Operand slot(int slot) {
    return new Operand(slot, Cells.UNBOUND, null);
  }

  public static Operand of(Term constant, Terms terms) {
    return new Operand(-1, terms.cellOf(constant), constant);
  }

  /** Returns the term's canonical cell in each row. */
  public Column in(Batch batch, Terms terms) {
    return slot < 0
        ? Column.repeat(cell, constant, batch.size())
        : terms.canonical(batch.column(slot), batch.size());
  }
}
