package dev.tendril.reasoning.internal.rules;

import dev.tendril.engine.internal.answer.Answer;
import dev.tendril.engine.internal.batch.Batch;
import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.reasoning.internal.facts.Inferences;
import dev.tendril.reasoning.internal.facts.Ontology;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Snapshot;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs some rules once, and gives what follows to a sink and to a {@link Delta}. */
final class Firing implements Inferences.Finder, AutoCloseable {
  /**
   * The matches of a rule's body, and what follows from each.
   *
   * @param repeatsOften whether so many matches may give one statement that it pays to drop repeats
   *     early
   */
  record Job(Plan matches, Atom head, boolean repeatsOften) {}

  private static final Node RESOURCE = Ontology.iri("rdfs:Resource");
  private static final Set<Node> REFLEXIVE =
      iris(
          "rdfs:subClassOf",
          "rdfs:subPropertyOf",
          "owl:sameAs",
          "owl:equivalentClass",
          "owl:equivalentProperty");
  private static final Set<Node> ABOUT_CLASSES =
      iris("rdf:type", "rdfs:subClassOf", "rdfs:domain", "rdfs:range");

  private final RuleJoins joins;
  private final Iterator<Job> jobs;
  private final boolean trivial;
  private final Delta found;
  private @Nullable Answer answer;
  private List<Var> columns = List.of();
  private List<Expr> head = List.of();

  Firing(RuleJoins joins, List<Job> jobs, boolean trivial, Delta found) {
    this.joins = joins;
    this.jobs = jobs.iterator();
    this.trivial = trivial;
    this.found = found;
  }

  private static Set<Node> iris(String... names) {
    return Stream.of(names).map(Ontology::iri).collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public boolean findMore(Inferences.Sink sink) {
    if (answer == null) {
      if (!jobs.hasNext()) {
        return false;
      }
      Job job = jobs.next();
      head = job.head.terms();
      columns = Rule.variablesOf(List.of(job.head));
      answer =
          joins.start(
              Plan.filter(job.matches, Expr.call(Expr.NOT, new Expr.Exists(job.head.toPlan()))),
              columns,
              job.repeatsOften);
    }
    Batch batch = answer.next();
    if (batch == null) {
      answer = null;
    } else {
      store(
          new Part(answer, batch, 0),
          new Part(answer, batch, 1),
          new Part(answer, batch, 2),
          batch.size(),
          sink);
    }
    return true;
  }

  /** The subjects, predicates or objects that follow from a batch. */
  private final class Part {
    private final Answer rows;
    private final Batch batch;
    private final int column;
    private final @Nullable Term constant;
    private final int constantId;

    Part(Answer rows, Batch batch, int place) {
      this.rows = rows;
      this.batch = batch;
      column = head.get(place) instanceof Var variable ? columns.indexOf(variable) : -1;
      constant = head.get(place) instanceof Constant given ? Values.of(given) : null;
      constantId = constant instanceof Node node ? joins.snapshot().nodeId(node) : Snapshot.ABSENT;
    }

    /** Returns the id of a stored node, and otherwise {@link Snapshot#ABSENT}. */
    int id(int row) {
      return constant != null
          ? constantId
          : Cells.idIf(Cells.NODE, rows.column(batch, column).cells[row]);
    }

    Term term(int row) {
      return constant != null ? constant : RuleJoins.termAt(rows, batch, row, column);
    }
  }

  private void store(Part subjects, Part predicates, Part objects, int size, Inferences.Sink sink) {
    int thing = joins.snapshot().nodeId(Vocabulary.THING);
    int resource = joins.snapshot().nodeId(RESOURCE);
    for (int row = 0; row < size; row++) {
      int subject = subjects.id(row);
      int object = objects.id(row);
      // RDF has no statement about a literal, and none with a blank predicate.
      if (!(predicates.term(row) instanceof Node predicate)
          || predicate instanceof Blank
          || (subject == Snapshot.ABSENT && subjects.term(row) instanceof Literal)) {
        continue;
      }
      Term end = object == Snapshot.ABSENT ? objects.term(row) : null;
      boolean reflexive = subject == object && (end == null || end.equals(subjects.term(row)));
      boolean universal = end == null && (object == thing || object == resource);
      if (!trivial
          && ((reflexive && REFLEXIVE.contains(predicate))
              || (universal && ABOUT_CLASSES.contains(predicate)))) {
        continue;
      }
      subject = subject == Snapshot.ABSENT ? sink.node((Node) subjects.term(row)) : subject;
      if (end instanceof Literal value) {
        sink.value(subject, predicate, value);
        found.add(subject, predicate, Snapshot.ABSENT, value);
      } else {
        object = end == null ? object : sink.node((Node) end);
        sink.edge(subject, predicate, object);
        found.add(subject, predicate, object, null);
      }
    }
  }

  @Override
  public void close() {
    if (answer != null) {
      answer.close();
    }
  }
}
