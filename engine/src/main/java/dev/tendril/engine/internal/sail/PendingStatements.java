package dev.tendril.engine.internal.sail;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Terms;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.rdf4j.RdfValues;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.scan.Statements;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.EmptyIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.jspecify.annotations.Nullable;

/**
 * The statements as a transaction sees them, through the layers in which RDF4J keeps its changes
 * and notes what it reads.
 *
 * @param contexts lists the names of its graphs
 */
record PendingStatements(TripleSource triples, Supplier<List<Resource>> contexts)
    implements Statements {
  @Override
  public Cursor open(Graphs graphs, Plan.View view, Terms terms, Run run) {
    // RDF4J knows nothing of edges, so their properties are those of the last commit.
    return view == Plan.View.EDGES
        ? STORED.open(graphs, view, terms, run)
        : new Search(graphs, terms, run);
  }

  @Override
  public long[] names(Graphs graphs, Terms terms) {
    List<Resource> named = graphs.named() == null ? contexts.get() : resources(graphs.named());
    return named.stream()
        .filter(
            graph -> {
              try (var statements = triples.getStatements((Resource) null, null, null, graph)) {
                return statements.hasNext();
              }
            })
        .mapToLong(graph -> terms.cellOf(RdfValues.toTerm(graph)))
        .distinct()
        .toArray();
  }

  private static List<Resource> resources(List<Constant> names) {
    return names.stream()
        .filter(name -> !name.isLiteral())
        .map(name -> (Resource) RdfValues.toValue(Values.of(name)))
        .toList();
  }

  private final class Search implements Cursor {
    private final Graphs graphs;
    private final Terms terms;
    private final Run run;
    private @Nullable Resource[] searched = {};
    private CloseableIteration<? extends Statement> found = new EmptyIteration<>();
    private @Nullable Statement current;

    Search(Graphs graphs, Terms terms, Run run) {
      this.graphs = graphs;
      this.terms = terms;
      this.run = run;
    }

    @Override
    public void find(long subject, long predicate, long object, long graph) {
      found.close();
      found = new EmptyIteration<>();
      List<@Nullable Resource> within =
          new ArrayList<>(graphs.named() == null ? List.of() : resources(graphs.named()));
      if (graphs.named() != null && graphs.unnamed()) {
        within.add(null);
      }
      if (graph != Cells.UNBOUND) {
        if (!(value(graph) instanceof Resource name)
            || (graphs.named() != null && !within.contains(name))) {
          return;
        }
        within = List.of(name);
      }
      Value s = value(subject);
      Value p = value(predicate);
      if ((s == null || s.isResource())
          && (p == null || p.isIRI())
          && (graphs.named() == null || !within.isEmpty())) {
        searched = within.toArray(Resource[]::new);
        found = triples.getStatements((Resource) s, (IRI) p, value(object), searched);
      }
    }

    private @Nullable Value value(long cell) {
      return cell == Cells.UNBOUND ? null : RdfValues.toValue((Term) terms.decode(cell));
    }

    @Override
    public boolean advance() {
      while (found.hasNext()) {
        run.spend(16);
        current = found.next();
        if ((current.getContext() != null || graphs.unnamed())
            && (graphs.variable() != null || isFirstCopy(current))) {
          return true;
        }
      }
      return false;
    }

    /** Of a statement that stands in several graphs, only one counts. */
    private boolean isFirstCopy(Statement statement) {
      if (searched.length == 1) {
        return true;
      }
      try (var copies =
          triples.getStatements(
              statement.getSubject(), statement.getPredicate(), statement.getObject(), searched)) {
        return !copies.hasNext()
            || Objects.equals(copies.next().getContext(), statement.getContext());
      }
    }

    private long cell(Function<Statement, Value> part) {
      return terms.cellOf(RdfValues.toTerm(part.apply(requireNonNull(current))));
    }

    @Override
    public long subject() {
      return cell(Statement::getSubject);
    }

    @Override
    public long predicate() {
      return cell(Statement::getPredicate);
    }

    @Override
    public long object() {
      return cell(Statement::getObject);
    }

    @Override
    public long graph() {
      return cell(Statement::getContext);
    }

    @Override
    public long edge() {
      return Cells.UNBOUND;
    }
  }
}
