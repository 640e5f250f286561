package dev.tendril.engine.internal.scan;

import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.internal.Snapshot;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Where patterns find their statements, if not in the snapshot itself. */
public interface Statements {
  /** Steps through the statements that fit one pattern at a time. It belongs to one thread. */
  interface Cursor {
    /** Starts a search. Each cell is canonical, or unbound to match anything. */
    void find(long subject, long predicate, long object, long graph);

    /** Moves to the next statement, and tells whether there is one. */
    boolean advance();

    long subject();

    long predicate();

    long object();

    /** Returns the graph's name, if the pattern has a variable for it. */
    long graph();

    /** Returns the edge, in a view that tells edges apart. */
    long edge();
  }

  Cursor open(Graphs graphs, Plan.View view, Terms terms, Run run);

  /** Returns the names of those of these graphs that hold a statement. */
  long[] names(Graphs graphs, Terms terms);

  /** The statements of the snapshot. */
  Statements STORED =
      new Statements() {
        @Override
        public Cursor open(Graphs graphs, Plan.View view, Terms terms, Run run) {
          return new StatementScan(graphs, view, terms, run);
        }

        @Override
        public long[] names(Graphs graphs, Terms terms) {
          Snapshot snapshot = terms.snapshot();
          IntPredicate wanted = StatementScan.filter(graphs, snapshot);
          return IntStream.range(DEFAULT_GRAPH + 1, snapshot.graphLimit())
              .filter(graph -> wanted.test(graph) && snapshot.statementCount(graph) > 0)
              .mapToLong(graph -> terms.canonical(Cells.GRAPH | graph))
              .toArray();
        }
      };
}
