package dev.tendril.engine.internal.operator;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.Run;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.table.Batch;
import dev.tendril.engine.internal.table.Column;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.engine.internal.value.ValueMatcher;
import dev.tendril.querylang.Criterion;
import dev.tendril.querylang.Operand;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Relation;
import dev.tendril.querylang.Script;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the rows for which a condition is true. As in SQL, comparing an empty cell is unknown. */
final class Where extends Stage {
  // With these values AND is the minimum, OR the maximum, and NOT the negation.
  private static final int FALSE = -1;
  private static final int UNKNOWN = 0;
  private static final int TRUE = 1;

  private interface Truth {
    int of(Batch batch, int row);
  }

  private final Scope scope;
  private final StringBuilder description = new StringBuilder("Where ");
  private final Truth condition;

  Where(Operator input, Criterion test, Scope scope) {
    super(input, input.schema());
    this.scope = scope;
    condition = compile(test, 0);
  }

  private Truth compile(Criterion test, int depth) {
    if (depth > 4 * Script.MAX_NESTING) {
      throw Run.error(Position.NONE, "The condition nests too deeply.");
    }
    if (test instanceof Criterion.Compare compare) {
      return compare(compare);
    }
    if (test instanceof Criterion.Not not) {
      description.append("NOT ");
      Truth inner = compile(not.test(), depth + 1);
      return (batch, row) -> -inner.of(batch, row);
    }
    int sign = test instanceof Criterion.All ? TRUE : FALSE;
    List<Truth> parts = new ArrayList<>();
    for (Criterion part :
        test instanceof Criterion.All all ? all.tests() : ((Criterion.Any) test).tests()) {
      description.append(parts.isEmpty() ? "(" : sign == TRUE ? " AND " : " OR ");
      parts.add(compile(part, depth + 1));
    }
    description.append(')');
    return (batch, row) -> {
      int least = TRUE;
      for (int i = 0; i < parts.size() && least != FALSE; i++) {
        least = Math.min(least, sign * parts.get(i).of(batch, row));
      }
      return sign * least;
    };
  }

  private Truth compare(Criterion.Compare compare) {
    int index = Columns.find(schema(), compare.column());
    description.append(compare.column().name()).append(' ');
    // A node of that name comes first, so that every word can still name one.
    if (compare.value() instanceof Operand.Word word
        && schema().indexOf(word.text()) >= 0
        && compare.relation() != Relation.MATCHES
        && scope.nodes().find(word) == ABSENT) {
      description.append(compare.relation().symbol()).append(' ').append(word.text());
      return compareColumns(index, compare.relation(), schema().indexOf(word.text()));
    }
    boolean predicates = schema().fields().get(index).type() == Field.Type.PREDICATE;
    ValueMatcher test =
        ValueMatcher.of(
            scope,
            compare.relation(),
            compare.value(),
            predicates ? ValueMatcher.Cells.PREDICATES : ValueMatcher.Cells.ANY);
    description.append(test);
    return (batch, row) -> {
      Column column = batch.column(index);
      if (column.isEmpty(row)) {
        return UNKNOWN;
      }
      boolean holds =
          column instanceof Column.Ids ids
              ? test.testId(ids.cells.getInt(row))
              : test.test(requireNonNull(column.value(row, run.snapshot())));
      return holds ? TRUE : FALSE;
    };
  }

  private Truth compareColumns(int left, Relation relation, int right) {
    return (batch, row) -> {
      Object a = batch.column(left).value(row, run.snapshot());
      Object b = batch.column(right).value(row, run.snapshot());
      return a == null || b == null
          ? UNKNOWN
          : ValueMatcher.holds(a, relation, b, run) ? TRUE : FALSE;
    };
  }

  @Override
  protected @Nullable Batch produce() {
    Batch batch = input.next();
    if (batch == null) {
      return null;
    }
    IntArrayList kept = new IntArrayList();
    for (int row = 0; row < batch.size(); row++) {
      if (condition.of(batch, row) == TRUE) {
        kept.add(row);
      }
    }
    return batch.keep(kept);
  }

  @Override
  boolean isDistinct() {
    return input.isDistinct();
  }

  @Override
  public String describe() {
    return description.toString();
  }
}
