package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.internal.LiteralReader;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows whose text has a length between two bounds. Its bytes settle most without a count.
 */
final class LengthRange implements UnaryOperator<Batch> {
  private final int slot;
  private final long least;
  private final long most;
  private final LiteralReader reader;
  private final Evaluator plain;

  private LengthRange(int slot, long least, long most, LiteralReader reader, Evaluator plain) {
    this.slot = slot;
    this.least = least;
    this.most = most;
    this.reader = reader;
    this.plain = plain;
  }

  /**
   * Returns null unless all of a condition compares a variable's {@code STRLEN} with whole numbers.
   */
  static @Nullable LengthRange of(
      Expr condition, Var variable, Evaluator plain, Evaluators compiler) {
    long least = 0;
    long most = Long.MAX_VALUE;
    for (Expr part : condition.conjuncts()) {
      if (!(part instanceof Expr.Call test
          && List.of("sparql.=", "sparql.<", "sparql.<=", "sparql.>", "sparql.>=")
              .contains(test.function()))) {
        return null;
      }
      boolean left = test.arguments().get(1) instanceof Constant;
      if (!(test.arguments().get(left ? 0 : 1) instanceof Expr.Call length
          && length.function().equals("sparql.strlen")
          && length.arguments().get(0).equals(variable)
          && test.arguments().get(left ? 1 : 0) instanceof Constant constant
          && Values.meaning(Values.of(constant)) instanceof Long bound
          && bound == bound.intValue())) {
        return null;
      }
      int gap = test.function().endsWith("=") ? 0 : 1;
      least = test.function().contains(left ? "<" : ">") ? least : Math.max(least, bound + gap);
      most = test.function().contains(left ? ">" : "<") ? most : Math.min(most, bound - gap);
    }
    return new LengthRange(
        compiler.slot(variable), least, most, compiler.terms.snapshot().literals(), plain);
  }

  @Override
  public Batch apply(Batch batch) {
    long[] cells = batch.column(slot).cells;
    int[] kept = new int[batch.size()];
    int count = 0;
    for (int row = 0; row < kept.length; row++) {
      kept[count] = row;
      count +=
          (Cells.tag(cells[row]) == Cells.LITERAL
                  ? fits(Cells.id(cells[row]))
                  : Boolean.TRUE.equals(plain.at(batch, row)))
              ? 1
              : 0;
    }
    return batch.keep(kept, count);
  }

  private boolean fits(int literal) {
    if (!reader.moveTo(literal).isText() || reader.textEnd() < least) {
      return false;
    }
    int length = Utf8.length(reader.text(), reader.textStart(), reader.textEnd());
    return length >= least && length <= most;
  }
}
