package dev.tendril.engine.internal.sail;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;
import static java.util.Objects.requireNonNull;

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
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** RDF's additions and removals, carried out in a transaction. */
final class RdfEdit {
  private final Edit edit;
  private final IntSet bereft = new IntOpenHashSet();
  boolean added;
  boolean removed;

  RdfEdit(Edit edit) {
    this.edit = edit;
  }

  void add(Resource subject, IRI predicate, Value object, @Nullable Resource context) {
    int source = edit.addNode(Values.toNode(subject));
    Node name = Values.toNode(predicate);
    Node graph = context == null ? null : Values.toNode(context);
    Term target = Values.toTerm(object);
    if (target instanceof Node node) {
      int id = edit.addNode(node);
      added |= edit.addStatement(source, name, id, graph);
    } else {
      added |= edit.addValue(source, name, asStored((Literal) target), graph);
    }
  }

  private Literal asStored(Literal literal) {
    int id = literal.language().isEmpty() ? ABSENT : Values.idOf(edit.peek(), literal);
    return id == ABSENT ? literal : edit.peek().literal(id);
  }

  void remove(
      @Nullable Resource subject,
      @Nullable IRI predicate,
      @Nullable Value object,
      @Nullable Resource[] contexts) {
    Snapshot before = edit.snapshot();
    Scan scan = new Scan(before, Scan.Match.of(before, subject, predicate, object, contexts));
    while (scan.advance()) {
      removed = true;
      bereft.add(scan.subject);
      if (scan.object < 0) {
        edit.removeValue(
            scan.subject,
            before.predicate(scan.predicate),
            before.literal(~scan.object),
            scan.graph == DEFAULT_GRAPH ? null : before.graph(scan.graph));
        continue;
      }
      bereft.add(scan.object);
      for (long id : before.edgesBetween(scan.subject, scan.predicate, scan.object)) {
        StoredEdge edge = requireNonNull(before.edge(id));
        if (edge.source() == scan.subject && edge.graph() == scan.graph) {
          edit.removeEdge(id);
        }
      }
    }
  }

  /** In RDF a node is there only through its statements. Names, from graph files, stay. */
  void removeOrphans() {
    Snapshot now = edit.snapshot();
    Selection all = Selection.ALL.perGraph();
    List<Rows> tables =
        List.of(
            now.values(all, Direction.OUT),
            now.edges(all, Direction.OUT),
            now.edges(all, Direction.IN));
    for (int node : bereft.toIntArray()) {
      if (!(now.node(node) instanceof Name) && tables.stream().allMatch(t -> t.moveTo(node) == 0)) {
        edit.removeNode(node);
      }
    }
  }

  void setNamespace(String prefix, @Nullable String namespace) {
    edit.setPrefix(prefix, namespace);
  }

  void clearNamespaces() {
    edit.peek().prefixes().declared().keySet().forEach(prefix -> setNamespace(prefix, null));
  }
}
