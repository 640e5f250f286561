package dev.tendril.reasoning.internal.el;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.reasoning.internal.facts.Ontology;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semanticweb.elk.owl.interfaces.ElkAxiom;
import org.semanticweb.elk.owl.interfaces.ElkClass;
import org.semanticweb.elk.owl.interfaces.ElkClassExpression;
import org.semanticweb.elk.owl.interfaces.ElkObject;
import org.semanticweb.elk.owl.interfaces.ElkObjectIntersectionOf;
import org.semanticweb.elk.owl.interfaces.ElkObjectProperty;
import org.semanticweb.elk.owl.interfaces.ElkObjectSomeValuesFrom;

/** An ontology's axioms, for ELK and for {@link ExistentialRelations}. */
final class Axioms {
  private static final List<String> BEYOND_EL =
      List.of(
          "owl:inverseOf",
          "owl:propertyDisjointWith",
          "owl:hasKey",
          "owl:SymmetricProperty",
          "owl:AsymmetricProperty",
          "owl:IrreflexiveProperty",
          "owl:FunctionalProperty",
          "owl:InverseFunctionalProperty",
          "owl:AllDisjointProperties",
          "owl:NegativePropertyAssertion",
          "swrl:Imp");

  /** An axiom that can make a class empty, and how to name it. */
  record Denial(ElkAxiom axiom, Supplier<String> description) {}

  /** The axioms from which alone no contradiction follows. */
  final List<ElkAxiom> positive = new ArrayList<>();

  final List<Denial> denials = new ArrayList<>();
  final ClassExpressions expressions;
  final ExistentialRelations relations = new ExistentialRelations();

  private final Call call;
  private final Ontology ontology;
  private final Snapshot snapshot;
  private final ElkObject.Factory factory;
  private final BitSet classes = new BitSet();
  private final BitSet annotationProperties = new BitSet();
  private final BitSet objectProperties = new BitSet();

  Axioms(Call call, Ontology ontology) {
    this.call = call;
    this.ontology = ontology;
    snapshot = ontology.snapshot();
    expressions = new ClassExpressions(ontology);
    factory = expressions.factory;
    Arrays.stream(ontology.instances("owl:AnnotationProperty")).forEach(annotationProperties::set);
    Stream.of("owl:ObjectProperty", "owl:TransitiveProperty")
        .flatMapToInt(type -> Arrays.stream(ontology.instances(type)))
        .forEach(objectProperties::set);
    ontology.forEach("owl:onProperty", (restriction, property) -> objectProperties.set(property));
    readClasses();
    readDisjointness();
    readProperties();
    readIndividuals();
    IntStream.range(0, snapshot.predicateLimit()).forEach(this::readEdges);
    ontology
        .countAll(BEYOND_EL)
        .forEach((word, count) -> expressions.passedOver.merge(word, count, Long::sum));
  }

  private void readClasses() {
    Stream.of("owl:Class", "rdfs:Class")
        .flatMapToInt(type -> Arrays.stream(ontology.instances(type)))
        .forEach(classes::set);
    ontology.forEach(
        "rdfs:subClassOf", (below, above) -> subclass(below, above, "rdfs:subClassOf"));
    ontology.forEach(
        "owl:equivalentClass",
        (one, other) -> {
          subclass(one, other, "owl:equivalentClass");
          subclass(other, one, "owl:equivalentClass");
        });
    // OWL 1 describes a named class by statements of its own.
    for (String word :
        List.of(
            "owl:intersectionOf",
            "owl:unionOf",
            "owl:oneOf",
            "owl:complementOf",
            "owl:onProperty")) {
      ontology.forEach(
          word,
          (node, unused) -> {
            if (!snapshot.isBlank(node)) {
              classes.set(node);
              include(
                  expressions.named(node),
                  expressions.described(node, true, 0),
                  () -> print(node) + " " + word);
              include(
                  expressions.described(node, false, 0),
                  expressions.named(node),
                  () -> print(node) + " " + word);
            }
          });
    }
  }

  private void subclass(int below, int above, String word) {
    classes.set(below);
    classes.set(above);
    include(
        expressions.subclass(below),
        expressions.superclass(above),
        () -> print(below) + " " + word + " " + print(above));
  }

  private void include(
      ElkClassExpression below, ElkClassExpression above, Supplier<String> description) {
    add(factory.getSubClassOfAxiom(below, above), description);
    int subject = below instanceof ElkClass named ? ClassExpressions.idOf(named) : ABSENT;
    for (Deque<ElkClassExpression> parts = new ArrayDeque<>(List.of(above)); !parts.isEmpty(); ) {
      ElkClassExpression part = parts.pop();
      if (part instanceof ElkObjectIntersectionOf all) {
        parts.addAll(all.getClassExpressions());
      } else if (part instanceof ElkObjectSomeValuesFrom some) {
        subject = subject == ABSENT ? nameOf(below) : subject;
        link(subject, some);
      }
    }
  }

  private void link(int subject, ElkObjectSomeValuesFrom some) {
    int filler = some.getFiller() instanceof ElkClass named ? ClassExpressions.idOf(named) : ABSENT;
    if (filler == ABSENT && !(some.getFiller() instanceof ElkClass)) {
      filler = expressions.freshId();
      include(expressions.named(filler), some.getFiller(), () -> "an axiom with an empty filler");
    }
    if (filler != ABSENT) {
      relations.tell(
          subject, ClassExpressions.idOf((ElkObjectProperty) some.getProperty()), filler);
    }
  }

  /** Returns a helper class above an expression, so that the hierarchy shows what is below it. */
  private int nameOf(ElkClassExpression expression) {
    int id = expressions.freshId();
    positive.add(factory.getSubClassOfAxiom(expression, expressions.named(id)));
    return id;
  }

  private void add(ElkAxiom axiom, Supplier<String> description) {
    if ((positive.size() & 0xFFF) == 0) {
      call.checkCancelled();
    }
    if (expressions.takeDenial()) {
      denials.add(new Denial(axiom, description));
    } else {
      positive.add(axiom);
    }
  }

  private void readDisjointness() {
    ontology.forEach(
        "owl:disjointWith",
        (one, other) ->
            disjoint(IntList.of(one, other), expressions::subclass, "owl:disjointWith"));
    ontology.forEach(
        "owl:differentFrom",
        (one, other) ->
            disjoint(IntList.of(one, other), expressions::individual, "owl:differentFrom"));
    for (int axiom : ontology.instances("owl:AllDisjointClasses")) {
      disjoint(
          ontology.list(ontology.object(axiom, "owl:members")),
          expressions::subclass,
          "owl:AllDisjointClasses");
    }
    for (int axiom : ontology.instances("owl:AllDifferent")) {
      for (String word : List.of("owl:members", "owl:distinctMembers")) {
        disjoint(
            ontology.list(ontology.object(axiom, word)),
            expressions::individual,
            "owl:AllDifferent");
      }
    }
    ontology.forEach(
        "owl:disjointUnionOf",
        (whole, list) -> {
          IntList members = ontology.list(list);
          disjoint(members, expressions::subclass, "owl:disjointUnionOf");
          members.forEach(member -> subclass(member, whole, "rdfs:subClassOf"));
          expressions.passOver("owl:disjointUnionOf");
        });
  }

  private void disjoint(
      IntList members, IntFunction<? extends ElkClassExpression> translation, String word) {
    if (members.size() > 1) {
      denials.add(
          new Denial(
              factory.getDisjointClassesAxiom(members.intStream().mapToObj(translation).toList()),
              () ->
                  members
                      .intStream()
                      .limit(10)
                      .mapToObj(this::print)
                      .collect(
                          Collectors.joining(", ", "the disjointness of ", " (" + word + ")"))));
    }
  }

  private void readProperties() {
    ontology.forEach("rdfs:subPropertyOf", (below, above) -> chain(IntList.of(below), above));
    ontology.forEach(
        "owl:equivalentProperty",
        (one, other) -> {
          chain(IntList.of(one), other);
          chain(IntList.of(other), one);
        });
    ontology.forEach("owl:propertyChainAxiom", (whole, list) -> chain(ontology.list(list), whole));
    for (int property : ontology.instances("owl:TransitiveProperty")) {
      chain(IntList.of(property, property), property);
    }
    for (int property : ontology.instances("owl:ReflexiveProperty")) {
      positive.add(factory.getReflexiveObjectPropertyAxiom(expressions.property(property)));
    }
    ontology.forEach(
        "rdfs:domain",
        (property, type) -> {
          if (isRelation(property)) {
            add(
                factory.getObjectPropertyDomainAxiom(
                    expressions.property(property), expressions.superclass(type)),
                () -> print(property) + " rdfs:domain " + print(type));
          }
        });
    ontology.forEach(
        "rdfs:range",
        (property, type) -> {
          if (isRelation(property)) {
            add(
                factory.getObjectPropertyRangeAxiom(
                    expressions.property(property), expressions.superclass(type)),
                () -> print(property) + " rdfs:range " + print(type));
          }
        });
  }

  private void chain(IntList steps, int whole) {
    if (snapshot.isBlank(whole) || steps.intStream().anyMatch(snapshot::isBlank)) {
      expressions.passOver("owl:inverseOf");
    } else if (!steps.isEmpty()
        && isRelation(whole)
        && steps.intStream().allMatch(this::isRelation)) {
      List<ElkObjectProperty> parts = steps.intStream().mapToObj(expressions::property).toList();
      positive.add(
          factory.getSubObjectPropertyOfAxiom(
              parts.size() == 1 ? parts.get(0) : factory.getObjectPropertyChain(parts),
              expressions.property(whole)));
      relations.addChain(steps, whole, expressions::freshId);
    }
  }

  /** Tells whether a property takes part in logic, and if so notes that its edges do. */
  private boolean isRelation(int property) {
    boolean logical =
        !annotationProperties.get(property)
            && !snapshot.isBlank(property)
            && !Ontology.isBuiltIn(snapshot.node(property));
    objectProperties.set(property, logical);
    return logical;
  }

  private void readIndividuals() {
    ontology.forEach(
        "rdf:type",
        (node, type) -> {
          if (!classes.get(node)
              && (classes.get(type) || snapshot.isBlank(type))
              && (snapshot.isBlank(type) || !Ontology.isBuiltIn(snapshot.node(type)))) {
            include(
                expressions.individual(node),
                expressions.superclass(type),
                () -> print(node) + " rdf:type " + print(type));
          }
        });
    ontology.forEach(
        "owl:sameAs",
        (one, other) -> {
          if (!classes.get(one) && !classes.get(other)) {
            positive.add(
                factory.getEquivalentClassesAxiom(
                    expressions.individual(one), expressions.individual(other)));
          }
        });
  }

  /** An edge to a class says that its subject has some such relation, as OBO's relationships do. */
  private void readEdges(int predicate) {
    Node name = snapshot.predicate(predicate);
    int node = snapshot.nodeId(name);
    if (snapshot.edgeCount(predicate) == 0
        || Ontology.isBuiltIn(name)
        || name.text().startsWith(Vocabulary.OBO_IN_OWL)
        || (node != ABSENT && annotationProperties.get(node))) {
      return;
    }
    boolean declared = node != ABSENT && objectProperties.get(node);
    ElkObjectProperty property = expressions.property(expressions.propertyId(name));
    ontology.forEach(
        predicate,
        (subject, object) -> {
          // Without a declaration, only OBO's ids show that an edge between classes is no mere
          // remark.
          if (declared || (name.text().startsWith(Vocabulary.OBO) && classes.get(subject))) {
            include(
                end(subject),
                factory.getObjectSomeValuesFrom(
                    property,
                    classes.get(subject) && !expressions.individuals.contains(object)
                        ? expressions.superclass(object)
                        : end(object)),
                () -> print(subject) + " " + call.print(name) + " " + print(object));
          }
        });
  }

  private ElkClassExpression end(int node) {
    return classes.get(node) ? expressions.named(node) : expressions.individual(node);
  }

  private String print(int node) {
    return snapshot.isBlank(node) ? "a class expression" : call.print(snapshot.node(node));
  }
}
