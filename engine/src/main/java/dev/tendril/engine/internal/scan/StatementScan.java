package dev.tendril.engine.internal.scan;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.LiteralKind;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the stored statements that fit any pattern. It is the plain twin of {@link Link}. */
public final class StatementScan implements Statements.Cursor {
  private static final int ANY = -2;

  private final Snapshot snapshot;
  private final Terms terms;
  private final Run run;
  private final Graphs graphs;
  private final Plan.View view;
  private final IntPredicate inGraphs;

  /** Whether a statement that stands in two graphs is given twice. */
  private final boolean perGraph;

  /** The cursors for one predicate: edges and values, forward and reversed. */
  private final @Nullable Rows[] cursors = new Rows[4];

  private int cursorPredicate = ANY;
  private int wantedPredicate;
  private int wantedGraph;
  private long wantedSubject;
  private long wantedObject;

  /** The ids of the wanted object, if it is a literal whose tag is stored in several spellings. */
  private int @Nullable [] variants;

  private boolean reversed;
  private boolean edgesLeft;
  private boolean valuesLeft;
  private boolean inValues;
  private @Nullable Rows rows;

  /** The only rows worth a look, or null if all are. */
  private int @Nullable [] keys;

  private int nextKey;
  private int key;
  private int index;
  private int length;
  private int far;

  /** The predicates and graphs given so far with the current far end. */
  private final LongArrayList given = new LongArrayList(2);

  public StatementScan(Graphs graphs, Plan.View view, Terms terms, Run run) {
    this(graphs, view, graphs.variable() != null, terms, run);
  }

  /** Takes whether to give a statement once for each graph that holds it. */
  public StatementScan(Graphs graphs, Plan.View view, boolean perGraph, Terms terms, Run run) {
    this.snapshot = terms.snapshot();
    this.terms = terms;
    this.run = run;
    this.graphs = graphs;
    this.view = view;
    this.perGraph = perGraph;
    inGraphs = filter(graphs, snapshot);
  }

  /** Returns a test of graph ids. */
  static IntPredicate filter(Graphs graphs, Snapshot snapshot) {
    if (graphs.named() == null) {
      return graph -> graph != DEFAULT_GRAPH || graphs.unnamed();
    }
    IntSet ids = new IntOpenHashSet(ids(graphs.named(), snapshot));
    return graph -> graph == DEFAULT_GRAPH ? graphs.unnamed() : ids.contains(graph);
  }

  private static int[] ids(List<Constant> names, Snapshot snapshot) {
    return names.stream()
        .mapToInt(name -> Values.of(name) instanceof Node node ? snapshot.graphId(node) : ABSENT)
        .filter(id -> id != ABSENT)
        .toArray();
  }

  @Override
  public void find(long subject, long predicate, long object, long graph) {
    wantedSubject = subject;
    wantedObject = object;
    wantedPredicate = predicate == Cells.UNBOUND ? ANY : terms.idAs(Cells.PREDICATE, predicate);
    wantedGraph = graph == Cells.UNBOUND ? ANY : terms.idAs(Cells.GRAPH, graph);
    boolean possible =
        wantedPredicate != ABSENT && wantedGraph != ABSENT && fits(subject, Cells.NODE);
    edgesLeft =
        possible
            && fits(object, Cells.NODE)
            && (wantedPredicate == ANY || snapshot.edgeCount(wantedPredicate) > 0);
    valuesLeft =
        possible
            && view != Plan.View.EDGES
            && fits(object, Cells.LITERAL)
            && (wantedPredicate == ANY || snapshot.valueCount(wantedPredicate) > 0);
    variants =
        valuesLeft && object != Cells.UNBOUND && view == Plan.View.STATEMENTS
            ? variantsOf(Cells.id(object))
            : null;
    reversed = subject == Cells.UNBOUND && object != Cells.UNBOUND;
    if (reversed) {
      keys = variants != null ? variants : new int[] {Cells.id(object)};
    } else {
      keys = subject != Cells.UNBOUND ? new int[] {Cells.id(subject)} : possible ? sources() : null;
    }
    rows = null;
    index = 0;
    length = 0;
  }

  private static boolean fits(long cell, long tag) {
    return cell == Cells.UNBOUND || Cells.tag(cell) == tag;
  }

  private int @Nullable [] variantsOf(int literal) {
    int[] all =
        snapshot.hasTagVariants() && terms.literals().moveTo(literal) == LiteralKind.TAGGED
            ? terms.variants(snapshot.literal(literal))
            : null;
    return all != null && all.length > 1 ? all : null;
  }

  /** Returns the subjects that named graphs have, where only those graphs are searched. */
  private int @Nullable [] sources() {
    if (wantedGraph != ANY) {
      return snapshot.sourcesIn(wantedGraph);
    }
    return graphs.named() == null || graphs.unnamed()
        ? null
        : Arrays.stream(ids(graphs.named(), snapshot))
            .flatMap(graph -> Arrays.stream(snapshot.sourcesIn(graph)))
            .sorted()
            .distinct()
            .toArray();
  }

  @Override
  public boolean advance() {
    while (true) {
      while (index < length) {
        if (accept(requireNonNull(rows), index++)) {
          return true;
        }
      }
      if (!nextRow() && !nextTable()) {
        return false;
      }
    }
  }

  private boolean nextTable() {
    if (!edgesLeft && !valuesLeft) {
      return false;
    }
    inValues = !edgesLeft;
    valuesLeft &= edgesLeft;
    edgesLeft = false;
    if (cursorPredicate != wantedPredicate) {
      cursorPredicate = wantedPredicate;
      Arrays.fill(cursors, null);
    }
    int which = (inValues ? 2 : 0) + (reversed ? 1 : 0);
    if (cursors[which] == null) {
      Selection selection = wantedPredicate == ANY ? Selection.ALL : Selection.of(wantedPredicate);
      selection = graphs.isAll() && !perGraph ? selection : selection.perGraph();
      selection = view == Plan.View.STATEMENTS ? selection.sorted() : selection;
      Direction direction = reversed ? Direction.IN : Direction.OUT;
      cursors[which] =
          inValues ? snapshot.values(selection, direction) : snapshot.edges(selection, direction);
    }
    rows = cursors[which];
    nextKey = 0;
    return true;
  }

  private boolean nextRow() {
    if (rows == null) {
      return false;
    }
    key = keys == null ? rows.nextRow(nextKey) : nextKey < keys.length ? keys[nextKey] : Rows.END;
    if (key == Rows.END) {
      rows = null;
      return false;
    }
    nextKey = keys == null ? key + 1 : nextKey + 1;
    index = 0;
    length = rows.moveTo(key);
    far = ABSENT;
    if (!reversed
        && wantedObject != Cells.UNBOUND
        && variants == null
        && view == Plan.View.STATEMENTS) {
      index = rows.seek(0, length, Cells.id(wantedObject));
      length = rows.seek(index, length, Cells.id(wantedObject) + 1);
    }
    run.spend(length - index + 1L);
    return true;
  }

  private boolean accept(Rows row, int at) {
    int end = row.get(at);
    if (!reversed
        && wantedObject != Cells.UNBOUND
        && end != Cells.id(wantedObject)
        && (variants == null || Arrays.binarySearch(variants, end) < 0)) {
      return false;
    }
    int graph = graphId();
    if (!inGraphs.test(graph) || (wantedGraph != ANY && graph != wantedGraph)) {
      return false;
    }
    boolean mirrored =
        !inValues
            && view != Plan.View.ARCS
            && end != key
            && snapshot.undirectedCount(row.predicate(at)) > 0
            && row.isSource(at) == reversed;
    if (mirrored) {
      return false;
    }
    if (end != far) {
      far = end;
      given.clear();
    }
    long identity = (long) row.predicate(at) << Integer.SIZE | (perGraph ? graph : 0);
    return view != Plan.View.STATEMENTS || (!given.contains(identity) && given.add(identity));
  }

  @Override
  public long subject() {
    return wantedSubject != Cells.UNBOUND ? wantedSubject : Cells.NODE | (reversed ? far : key);
  }

  @Override
  public long predicate() {
    return terms.canonical(Cells.PREDICATE | predicateId());
  }

  @Override
  public long object() {
    return (inValues ? Cells.LITERAL : Cells.NODE) | (reversed ? key : far);
  }

  @Override
  public long graph() {
    return terms.canonical(Cells.GRAPH | graphId());
  }

  @Override
  public long edge() {
    return inValues ? Cells.UNBOUND : Cells.EDGE | requireNonNull(rows).edge(index - 1);
  }

  public int predicateId() {
    return requireNonNull(rows).predicate(index - 1);
  }

  public int graphId() {
    return snapshot.graphLimit() == 1 ? DEFAULT_GRAPH : requireNonNull(rows).graph(index - 1);
  }
}
