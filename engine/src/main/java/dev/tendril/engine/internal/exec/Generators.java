package dev.tendril.engine.internal.exec;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.CellOperand;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.path.PathEvaluators;
import dev.tendril.engine.internal.path.ShortestWays;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The rows of the plans that are read a value at a time. */
public final class Generators {
  private Generators() {}

  /**
   * Gives the key and value of an edge's properties: of all, or of one if the key is a constant.
   */
  public static Generate.Generator edgeProperties(Worker worker, int edge, @Nullable Term key) {
    Snapshot snapshot = worker.run().snapshot();
    int[] keys =
        key == null
            ? snapshot.edgePropertyKeys()
            : new int[] {key instanceof Node node ? snapshot.predicateId(node) : ABSENT};
    Node[] names =
        Arrays.stream(keys)
            .filter(id -> id != ABSENT)
            .mapToObj(snapshot::predicate)
            .toArray(Node[]::new);
    return (batch, row) -> {
      List<@Nullable Object[]> found = new ArrayList<>(1);
      long cell = batch.column(edge).cells[row];
      for (int i = 0; i < names.length && Cells.tag(cell) == Cells.EDGE; i++) {
        Literal value = snapshot.edgeProperty(Cells.payload(cell), keys[i]);
        if (value != null) {
          found.add(new Object[] {names[i], value});
        }
      }
      return found.iterator();
    };
  }

  /** Gives the members of the list in a slot. */
  public static Generate.Generator members(Worker worker, int slot) {
    return (batch, row) -> {
      Object value = worker.terms().value(batch.column(slot), row);
      List<?> members =
          value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
      return members.stream().<@Nullable Object[]>map(member -> new Object[] {member}).iterator();
    };
  }

  /** Gives a shortest way between two terms, or else no value. */
  public static Generate.Generator shortestWays(
      Worker worker, Plan.Shortest plan, CellOperand start, CellOperand end) {
    Terms terms = worker.terms();
    ShortestWays ways =
        new ShortestWays(
            plan.route(),
            step -> PathEvaluators.hop(step, plan.view(), worker.scope(), worker::environment),
            worker.run(),
            worker.context().budget());
    return (batch, row) -> {
      Batch one = batch.slice(row, row + 1);
      @Nullable Object[] way = {
        ways.between(
            terms.termId(start.in(one, terms).cells[0]), terms.termId(end.in(one, terms).cells[0]))
      };
      return Collections.<@Nullable Object[]>singleton(way).iterator();
    };
  }

  /** Gives the statements from and to a node, and on from the blank nodes that they reach. */
  public static Generate.Generator descriptions(Worker worker, int node, Graphs graphs) {
    Terms terms = worker.terms();
    return (batch, row) -> {
      long start = terms.canonical(batch.slice(row, row + 1).column(node), 1).cells[0];
      if (start == Cells.UNBOUND || start == Cells.COMPUTED) {
        return Collections.emptyIterator();
      }
      return new Description(
          worker.context().statements().open(graphs, Plan.View.STATEMENTS, terms, worker.run()),
          terms,
          start);
    };
  }

  /** Goes forward from a node through blank nodes, and then backward. */
  private static final class Description implements Iterator<@Nullable Object[]> {
    private final Statements.Cursor cursor;
    private final Terms terms;
    private final long start;
    private final LongArrayList open = new LongArrayList();
    private final LongSet seen = new LongOpenHashSet();
    private boolean backward;
    private boolean ready;

    Description(Statements.Cursor cursor, Terms terms, long start) {
      this.cursor = cursor;
      this.terms = terms;
      this.start = start;
      cursor.find(start, Cells.UNBOUND, Cells.UNBOUND, Cells.UNBOUND);
    }

    @Override
    public boolean hasNext() {
      while (!ready && !cursor.advance()) {
        if (open.isEmpty()) {
          if (backward) {
            return false;
          }
          backward = true;
          seen.clear();
          open.add(start);
        }
        long node = open.popLong();
        cursor.find(
            backward ? Cells.UNBOUND : node,
            Cells.UNBOUND,
            backward ? node : Cells.UNBOUND,
            Cells.UNBOUND);
      }
      ready = true;
      return true;
    }

    @Override
    public @Nullable Object[] next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      ready = false;
      Object[] statement = {
        terms.decode(cursor.subject()),
        terms.decode(cursor.predicate()),
        terms.decode(cursor.object())
      };
      long far = backward ? cursor.subject() : cursor.object();
      if (statement[backward ? 0 : 2] instanceof Blank && seen.add(far)) {
        open.add(far);
      }
      return statement;
    }
  }
}
