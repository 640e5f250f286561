package dev.tendril.engine.internal.exec;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Column;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the rows so far with any pattern, whichever of its terms each row binds. It is the plain
 * twin of {@link Scan}, {@link Expand}, {@link Check} and {@link Intersect}.
 */
public final class Match extends Step.Streaming {
  private final Graphs graphs;
  private final Plan.View view;
  private final List<CellOperand> terms;

  /** Takes the subject, predicate, object, graph and edge. An unbound constant matches anything. */
  public Match(Graphs graphs, Plan.View view, List<CellOperand> terms) {
    this.graphs = graphs;
    this.view = view;
    this.terms = terms;
  }

  @Override
  protected Operator open(Worker worker) {
    Statements.Cursor cursor =
        worker.context().statements().open(graphs, view, worker.terms(), worker.run());
    int width = terms.size();
    return new Operator() {
      private final long[][] given = new long[width][];
      private Batch input = Batch.blank(0, 0, null);
      private int row;
      private boolean started;
      private int capacity = 8;

      @Override
      public void accept(Batch batch) {
        input = batch;
        row = 0;
        started = false;
        for (int i = 0; i < width; i++) {
          given[i] = terms.get(i).in(batch, worker.terms()).cells;
        }
      }

      @Override
      public @Nullable Batch next() {
        if (row == input.size()) {
          return null;
        }
        long[][] found = new long[width][capacity];
        int[] rows = new int[capacity];
        int count = 0;
        while (row < input.size() && count < capacity) {
          if (!started) {
            cursor.find(given[0][row], given[1][row], given[2][row], given[3][row]);
          }
          started = cursor.advance();
          if (!started) {
            row++;
          } else if (read(found, count)) {
            rows[count++] = row;
          }
        }
        capacity = count == capacity ? Math.min(Batch.FULL, 4 * capacity) : capacity;
        Batch output = input.select(rows, count);
        for (int i = 0; i < width; i++) {
          if (terms.get(i).slot() >= 0) {
            output.set(terms.get(i).slot(), new Column(found[i]));
          }
        }
        return output;
      }

      /** Tells whether the statement has one term wherever the pattern repeats a variable. */
      private boolean read(long[][] found, int at) {
        for (int i = 0; i < width; i++) {
          int slot = terms.get(i).slot();
          if (slot < 0) {
            continue;
          }
          long cell =
              switch (i) {
                case 0 -> cursor.subject();
                case 1 -> cursor.predicate();
                case 2 -> cursor.object();
                case 3 -> cursor.graph();
                default -> cursor.edge();
              };
          found[i][at] = given[i][row] != Cells.UNBOUND ? given[i][row] : cell;
          for (int earlier = 0; earlier < i; earlier++) {
            if (terms.get(earlier).slot() == slot && found[earlier][at] != found[i][at]) {
              return false;
            }
          }
          if (i == 4 && found[i][at] != cell) {
            return false;
          }
        }
        return true;
      }
    };
  }
}
