package dev.tendril.engine.internal.effect;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.scan.StatementScan;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** RDF's additions and removals, carried out in a transaction. */
public final class RdfEdit {
  private final Edit edit;
  private final BitSet bereft = new BitSet();
  private boolean added;
  private boolean removed;

  public RdfEdit(Edit edit) {
    this.edit = edit;
  }

  public boolean hasAdded() {
    return added;
  }

  public boolean hasRemoved() {
    return removed;
  }

  /** Adds a statement, unless its graph holds it. A null graph is the default one. */
  public void add(Node subject, Node predicate, Term object, @Nullable Node graph) {
    int source = edit.addNode(subject);
    if (object instanceof Node node) {
      added |= edit.addStatement(source, predicate, edit.addNode(node), graph);
    } else {
      added |= edit.addValue(source, predicate, asStored((Literal) object), graph);
    }
  }

  private Literal asStored(Literal literal) {
    int id =
        literal.language().isEmpty()
            ? ABSENT
            : Cells.idIf(Cells.LITERAL, new Terms(edit.peek(), null).cellOf(literal));
    return id == ABSENT ? literal : edit.peek().literal(id);
  }

  /** Removes the statements that fit a pattern, in which null matches anything. */
  public void remove(
      @Nullable Term subject, @Nullable Term predicate, @Nullable Term object, Graphs graphs) {
    remove(
        new Run(edit.unpinnedSnapshot(), Map.of(), QueryOptions.defaults()),
        subject,
        predicate,
        object,
        graphs);
  }

  /**
   * Removes the statements that fit a pattern and were there when {@code run} started. In the
   * pattern, null matches anything.
   */
  public void remove(
      Run run,
      @Nullable Term subject,
      @Nullable Term predicate,
      @Nullable Term object,
      Graphs graphs) {
    Snapshot before = run.snapshot();
    Terms terms = new Terms(before, null);
    StatementScan scan = new StatementScan(graphs, Plan.View.STATEMENTS, true, terms, run);
    scan.find(cell(subject, terms), cell(predicate, terms), cell(object, terms), Cells.UNBOUND);
    while (scan.advance()) {
      removed = true;
      int source = Cells.id(scan.subject());
      int target = Cells.id(scan.object());
      int graph = scan.graphId();
      bereft.set(source);
      if (Cells.tag(scan.object()) == Cells.LITERAL) {
        edit.removeValue(
            source,
            before.predicate(scan.predicateId()),
            before.literal(target),
            graph == DEFAULT_GRAPH ? null : before.graph(graph));
        continue;
      }
      bereft.set(target);
      for (long id : before.edgesBetween(source, scan.predicateId(), target)) {
        StoredEdge edge = edit.peek().edge(id);
        if (edge != null && edge.source() == source && edge.graph() == graph) {
          edit.removeEdge(id);
        }
      }
    }
  }

  private static long cell(@Nullable Term term, Terms terms) {
    return term == null ? Cells.UNBOUND : terms.cellOf(term);
  }

  /** In RDF a node is there only through its statements. Names, from graph files, stay. */
  public void removeOrphans() {
    if (bereft.isEmpty()) {
      return;
    }
    Snapshot now = edit.unpinnedSnapshot();
    Selection all = Selection.ALL.perGraph();
    List<Rows> tables =
        List.of(
            now.values(all, Direction.OUT),
            now.edges(all, Direction.OUT),
            now.edges(all, Direction.IN));
    bereft.stream()
        .forEach(
            node -> {
              if (now.hasNode(node)
                  && !(now.node(node) instanceof Name)
                  && tables.stream().allMatch(table -> table.moveTo(node) == 0)) {
                edit.removeNode(node);
              }
            });
    bereft.clear();
  }

  public void setNamespace(String prefix, @Nullable String namespace) {
    edit.setPrefix(prefix, namespace);
  }

  public void clearNamespaces() {
    edit.peek().prefixes().declared().keySet().forEach(prefix -> setNamespace(prefix, null));
  }
}
