package dev.tendril.engine.internal.function;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.cypher.CypherForms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compiles a condition into what selects the rows of a batch that meet it. */
public final class Conditions {
  private static final int REMEMBERED = 1 << 10;

  private Conditions() {}

  public static UnaryOperator<Batch> compile(
      Expr condition, ToIntFunction<Var> slots, Environment environment) {
    Evaluators compiler = new Evaluators(slots, environment);
    List<UnaryOperator<Batch>> tests = new ArrayList<>();
    List<Expr> parts = condition.conjuncts();
    for (int from = 0, to; from < parts.size(); from = to) {
      // Conditions on one variable share a pass, in which its value is found once.
      Var sole = soleVariable(parts.get(from));
      to = from + 1;
      while (sole != null && to < parts.size() && sole.equals(soleVariable(parts.get(to)))) {
        to++;
      }
      tests.add(test(Expr.all(parts.subList(from, to)), sole, compiler));
    }
    return batch -> {
      Batch kept = batch;
      for (int i = 0; i < tests.size() && kept.size() > 0; i++) {
        kept = tests.get(i).apply(kept);
      }
      return kept;
    };
  }

  /** Returns the one variable on which a condition's value depends, or null. */
  private static @Nullable Var soleVariable(Expr condition) {
    Set<Var> read = new Variables().mentioned(condition);
    return read.size() == 1 && !Functions.isVolatile(condition) ? read.iterator().next() : null;
  }

  private static UnaryOperator<Batch> test(
      Expr condition, @Nullable Var sole, Evaluators compiler) {
    Evaluator plain = compiler.compile(condition, true);
    UnaryOperator<Batch> byId =
        compiler.environment.run().options().usesPlanner()
            ? byId(condition, false, plain, compiler)
            : null;
    if (byId != null) {
      return byId;
    }
    if (sole != null && compiler.environment.run().options().usesPlanner()) {
      LengthRange range = LengthRange.of(condition, sole, plain, compiler);
      return range != null ? range : new OncePerValue(compiler.slot(sole), plain);
    }
    return batch -> {
      int[] kept = new int[batch.size()];
      int count = 0;
      for (int row = 0; row < kept.length; row++) {
        kept[count] = row;
        count += Boolean.TRUE.equals(plain.at(batch, row)) ? 1 : 0;
      }
      return batch.keep(kept, count);
    };
  }

  /** Nodes are equal in every language if their ids are. Returns null for other conditions. */
  private static @Nullable UnaryOperator<Batch> byId(
      Expr condition, boolean negated, Evaluator plain, Evaluators compiler) {
    if (!(condition instanceof Expr.Call call)) {
      return null;
    }
    if (!negated
        && call.function().equals(CypherForms.DIFFER)
        && call.arguments().stream().allMatch(Var.class::isInstance)) {
      return GraphFunctions.differing(call, compiler);
    }
    if (call.function().equals(Expr.NOT)) {
      return byId(call.arguments().get(0), !negated, plain, compiler);
    }
    boolean unequal = call.function().endsWith(".!=") || call.function().endsWith(".<>");
    if (!unequal && !call.function().endsWith(".=") && !call.function().equals(Expr.SAME)) {
      return null;
    }
    CellOperand left = operand(call.arguments().get(0), compiler);
    CellOperand right = operand(call.arguments().get(1), compiler);
    if (left == null || right == null) {
      return null;
    }
    boolean wanted = unequal == negated;
    return batch -> {
      long[] a =
          (left.slot() < 0 ? left.in(batch, compiler.terms) : batch.column(left.slot())).cells;
      long[] b =
          (right.slot() < 0 ? right.in(batch, compiler.terms) : batch.column(right.slot())).cells;
      int[] kept = new int[batch.size()];
      int count = 0;
      for (int row = 0; row < kept.length; row++) {
        boolean nodes = Cells.tag((a[row] ^ Cells.NODE) | (b[row] ^ Cells.NODE)) == 0;
        kept[count] = row;
        count +=
            (nodes ? (a[row] == b[row]) == wanted : Boolean.TRUE.equals(plain.at(batch, row)))
                ? 1
                : 0;
      }
      return batch.keep(kept, count);
    };
  }

  private static @Nullable CellOperand operand(Expr term, Evaluators compiler) {
    if (term instanceof Constant constant && !constant.isLiteral()) {
      CellOperand node = CellOperand.of(Values.of(constant), compiler.terms);
      return Cells.tag(node.cell()) == Cells.NODE ? node : null;
    }
    return term instanceof Var variable ? CellOperand.slot(compiler.slot(variable)) : null;
  }

  /** Remembers the answers for the cells that it has seen lately. */
  private static final class OncePerValue implements UnaryOperator<Batch> {
    private final int slot;
    private final Evaluator test;

    /** A cell, or its complement if it failed. */
    private long[] known = {};

    OncePerValue(int slot, Evaluator test) {
      this.slot = slot;
      this.test = test;
    }

    @Override
    public Batch apply(Batch batch) {
      int wanted = batch.size() < 64 ? 16 : REMEMBERED;
      known = known.length < wanted ? new long[wanted] : known;
      long[] cells = batch.column(slot).cells;
      int[] kept = new int[batch.size()];
      int count = 0;
      for (int row = 0; row < kept.length; row++) {
        long cell = cells[row];
        int at = Cells.id(cell) & (known.length - 1);
        if ((known[at] != cell && known[at] != ~cell)
            || cell == Cells.COMPUTED
            || cell == Cells.UNBOUND) {
          known[at] = Boolean.TRUE.equals(test.at(batch, row)) ? cell : ~cell;
        }
        kept[count] = row;
        count += known[at] == cell ? 1 : 0;
      }
      return batch.keep(kept, count);
    }
  }
}
