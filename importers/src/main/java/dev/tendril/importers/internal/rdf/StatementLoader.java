package dev.tendril.importers.internal.rdf;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static dev.tendril.storage.internal.Snapshot.DEFAULT_GRAPH;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Stores one RDF file's statements, and then the edges that its OWL restrictions stand for. */
public final class StatementLoader {
  private static final Iri ON_PROPERTY = new Iri(Vocabulary.OWL + "onProperty");
  private static final Iri SOME_VALUES_FROM = new Iri(Vocabulary.OWL + "someValuesFrom");
  private static final Iri IMPORTS = new Iri(Vocabulary.OWL + "imports");

  private final Input input;
  private final Target target;
  private final Loader loader;
  private final boolean owlRelations;
  private int subClassOf = ABSENT;
  private int onProperty = ABSENT;
  private int someValuesFrom = ABSENT;
  private int imports = ABSENT;

  /** Subclass, superclass and graph, in turn. */
  private final IntArrayList subclasses = new IntArrayList();

  private final Int2IntOpenHashMap properties = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap fillers = new Int2IntOpenHashMap();

  StatementLoader(Input input, Target target) {
    this(
        input,
        target,
        input.options().owlRelations()
            || input.options().format().orElse("").equalsIgnoreCase("owl")
            || input.extension().equals("owl"));
  }

  public StatementLoader(Input input, Target target, boolean owlRelations) {
    this.input = input;
    this.target = target;
    this.loader = target.loader();
    this.owlRelations = owlRelations;
  }

  int predicate(Node predicate) {
    int id = target.predicate(predicate);
    if (predicate.equals(IMPORTS)) {
      imports = id;
    } else {
      subClassOf = predicate.equals(Vocabulary.SUBCLASS_OF) ? id : subClassOf;
      onProperty = predicate.equals(ON_PROPERTY) ? id : onProperty;
      someValuesFrom = predicate.equals(SOME_VALUES_FROM) ? id : someValuesFrom;
    }
    return id;
  }

  public void add(Node subject, Node predicate, Term object, @Nullable Node graphName) {
    int source = loader.node(subject);
    int graph = graphName == null ? DEFAULT_GRAPH : loader.graph(graphName);
    if (object instanceof Literal literal) {
      target.value(source, predicate(predicate), loader.literal(literal), graph);
    } else {
      link(source, predicate(predicate), loader.node((Node) object), graph);
    }
  }

  void link(int subject, int predicate, int object, int graph) {
    target.statement(subject, predicate, object, graph);
    if (predicate == subClassOf) {
      subclasses.add(subject);
      subclasses.add(object);
      subclasses.add(graph);
    } else if (predicate == onProperty) {
      properties.put(subject, object);
    } else if (predicate == someValuesFrom) {
      fillers.put(subject, object);
    } else if (predicate == imports) {
      input.note("The import of " + loader.nodeAt(object) + " was not fetched.");
    }
  }

  public void finish() {
    for (int i = 0; i < subclasses.size(); i += 3) {
      int subclass = subclasses.getInt(i);
      int restriction = subclasses.getInt(i + 1);
      int property = properties.getOrDefault(restriction, ABSENT);
      int filler = fillers.getOrDefault(restriction, ABSENT);
      if (isNamed(property) && isNamed(filler) && isNamed(subclass)) {
        if (!owlRelations) {
          input.note("The file has OWL restrictions; --owl-relations adds an edge for each.");
          return;
        }
        int predicate = target.predicate(loader.nodeAt(property));
        target.statement(subclass, predicate, filler, subclasses.getInt(i + 2));
        input.tally("Edges added for OWL restrictions");
      }
    }
  }

  private boolean isNamed(int node) {
    return node != ABSENT && !(loader.nodeAt(node) instanceof Blank);
  }
}
