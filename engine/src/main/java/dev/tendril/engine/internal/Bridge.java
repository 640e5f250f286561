package dev.tendril.engine.internal;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.exec.Context;
import dev.tendril.engine.internal.memory.Source;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.engine.internal.operator.Operator;
import dev.tendril.engine.internal.operator.PlanCompiler;
import dev.tendril.engine.internal.sail.Rdf4jExtensions;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.engine.internal.table.TermIds;
import dev.tendril.querylang.Script;
import dev.tendril.storage.internal.Edit;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a traversal on its own operators, and gives their rows as an {@link Answer}. */
final class Bridge {
  private Bridge() {}

  static Answer start(Script script, Scope scope, @Nullable Edit edit) {
    PlanCompiler compiler = new PlanCompiler(scope, edit);
    Operator root = compiler.compile(script);
    Context context = new Context(scope, Statements.STORED, Rdf4jExtensions.of(false));
    if (script.mode() == Script.Mode.PROFILE) {
      scope.run().startProfiling();
    }
    List<String> names = root.schema().names();
    Answer answer =
        new Answer(
            context,
            names,
            IntStream.range(0, names.size()).toArray(),
            () -> convert(root.next(), names.size(), scope),
            true);
    if (script.mode() == Script.Mode.PROFILE || edit != null) {
      answer = answer.readToEnd();
      compiler.finishCall();
      PlanCompiler.finishWriting(root);
    }
    if (script.mode() == Script.Mode.RUN) {
      return answer;
    }
    List<String> headings =
        (script.mode() == Script.Mode.PROFILE ? OperatorTable.PROFILED : OperatorTable.EXPLAINED)
            .names();
    return new Answer(
        context,
        headings,
        IntStream.range(0, headings.size()).toArray(),
        Source.of(requireNonNull(convert(OperatorTable.of(root), headings.size(), scope))),
        false);
  }

  private static @Nullable Batch convert(
      dev.tendril.engine.internal.table.@Nullable Batch old, int width, Scope scope) {
    if (old == null) {
      return null;
    }
    Batch batch = Batch.blank(old.size(), width, null);
    for (int i = 0; i < width; i++) {
      dev.tendril.engine.internal.table.Column column = old.column(i);
      if (column instanceof dev.tendril.engine.internal.table.Column.Ids ids) {
        long[] cells = new long[old.size()];
        for (int row = 0; row < cells.length; row++) {
          int term = ids.cells.getInt(row);
          cells[row] =
              term == TermIds.EMPTY
                  ? Cells.UNBOUND
                  : term >= 0 ? Cells.NODE | term : Cells.LITERAL | ~term;
        }
        batch.set(i, new Column(cells));
      } else {
        batch.set(
            i,
            Column.of(
                IntStream.range(0, old.size())
                    .mapToObj(row -> column.value(row, scope.run().snapshot()))
                    .toArray()));
      }
    }
    return batch;
  }
}
