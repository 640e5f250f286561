package dev.tendril.reasoning.internal.el;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.reasoning.internal.facts.Ontology;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.semanticweb.elk.owl.implementation.ElkObjectBaseFactory;
import org.semanticweb.elk.owl.interfaces.ElkClass;
import org.semanticweb.elk.owl.interfaces.ElkClassExpression;
import org.semanticweb.elk.owl.interfaces.ElkEntity;
import org.semanticweb.elk.owl.interfaces.ElkObject;
import org.semanticweb.elk.owl.interfaces.ElkObjectProperty;
import org.semanticweb.elk.owl.iris.ElkFullIri;

/**
 * Translates the class expressions of a snapshot for ELK, which knows each node by its id.
 *
 * <p>An individual becomes a class of which it is the only member. What EL cannot say is weakened:
 * to owl:Thing in a superclass, and to owl:Nothing in a subclass. So all that follows is true.
 */
final class ClassExpressions {
  /** ELK recurses on an expression's depth, and copies a part that is used twice. */
  private static final int DEEPEST = 100;

  private static final int MOST_PARTS = 100_000;

  final ElkObject.Factory factory = new ElkObjectBaseFactory();

  /** How many axioms could not be translated whole, by the word that is the cause. */
  final SortedMap<String, Long> passedOver = new TreeMap<>();

  final IntSet individuals = new IntOpenHashSet();

  private final Ontology ontology;
  private final Snapshot snapshot;
  private final int thing;
  private final int nothing;
  private final Int2ObjectMap<ElkClass> classes = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<ElkObjectProperty> properties = new Int2ObjectOpenHashMap<>();
  private final Map<Node, Integer> unstoredProperties = new HashMap<>();
  private final Int2ObjectMap<Node> propertyNames = new Int2ObjectOpenHashMap<>();
  private int nextFresh;
  private int parts;

  /** Whether an expression since the last {@link #takeDenial} can make a class empty. */
  private boolean denies;

  ClassExpressions(Ontology ontology) {
    this.ontology = ontology;
    snapshot = ontology.snapshot();
    thing = ontology.id("owl:Thing");
    nothing = ontology.id("owl:Nothing");
    nextFresh = snapshot.nodeLimit();
  }

  /** Returns the id of one of our classes or properties, and {@link Snapshot#ABSENT} for OWL's. */
  static int idOf(ElkEntity entity) {
    String name = entity.getIri().getFullIriAsString();
    return Character.isDigit(name.charAt(0)) ? Integer.parseInt(name) : ABSENT;
  }

  /** Returns an id that no node has. */
  int freshId() {
    return nextFresh++;
  }

  ElkClass named(int id) {
    return classes.computeIfAbsent(
        id, unused -> factory.getClass(new ElkFullIri(Integer.toString(id))));
  }

  ElkClass individual(int id) {
    individuals.add(id);
    return named(id);
  }

  ElkObjectProperty property(int id) {
    return properties.computeIfAbsent(
        id, unused -> factory.getObjectProperty(new ElkFullIri(Integer.toString(id))));
  }

  /** Returns a property's id: that of its node, if it is one. */
  int propertyId(Node name) {
    int node = snapshot.nodeId(name);
    int id = node != ABSENT ? node : unstoredProperties.computeIfAbsent(name, unused -> freshId());
    propertyNames.put(id, name);
    return id;
  }

  /** Returns the property of an id, or null if the id is only a helper's. */
  @Nullable Node propertyName(int id) {
    return id < snapshot.nodeLimit() ? snapshot.node(id) : propertyNames.get(id);
  }

  void passOver(String word) {
    passedOver.merge(word, 1L, Long::sum);
  }

  boolean takeDenial() {
    boolean was = denies;
    denies = false;
    return was;
  }

  ElkClassExpression superclass(int node) {
    parts = 0;
    return translate(node, true, 0);
  }

  ElkClassExpression subclass(int node) {
    parts = 0;
    return translate(node, false, 0);
  }

  private ElkClassExpression translate(int node, boolean above, int depth) {
    if (node == thing) {
      return factory.getOwlThing();
    }
    if (node == nothing) {
      denies |= above;
      return factory.getOwlNothing();
    }
    return snapshot.isBlank(node) ? described(node, above, depth) : named(node);
  }

  /** Translates what a node's own statements say that it is, whether or not it has a name. */
  ElkClassExpression described(int node, boolean above, int depth) {
    parts = depth == 0 ? 0 : parts + 1;
    if (depth > DEEPEST || parts > MOST_PARTS) {
      return weakened("an expression that is too deep or too large", above);
    }
    int property = ontology.object(node, "owl:onProperty");
    if (property != ABSENT) {
      return snapshot.isBlank(property)
          ? weakened("owl:inverseOf", above)
          : restriction(node, property(property), above, depth);
    }
    IntList all = ontology.list(ontology.object(node, "owl:intersectionOf"));
    if (!all.isEmpty()) {
      return all.size() == 1
          ? translate(all.getInt(0), above, depth + 1)
          : factory.getObjectIntersectionOf(each(all, above, depth));
    }
    IntList any = ontology.list(ontology.object(node, "owl:unionOf"));
    if (!any.isEmpty()) {
      return above && any.size() > 1
          ? weakened("owl:unionOf in a superclass", true)
          : union(each(any, above, depth));
    }
    IntList listed = ontology.list(ontology.object(node, "owl:oneOf"));
    if (!listed.isEmpty()) {
      return above && listed.size() > 1
          ? weakened("owl:oneOf in a superclass", true)
          : union(listed.intStream().mapToObj(this::individual).toList());
    }
    int opposite = ontology.object(node, "owl:complementOf");
    if (opposite != ABSENT && above) {
      denies = true;
      return factory.getObjectComplementOf(translate(opposite, false, depth + 1));
    }
    return opposite != ABSENT ? weakened("owl:complementOf in a subclass", false) : named(node);
  }

  private List<ElkClassExpression> each(IntList members, boolean above, int depth) {
    parts += members.size();
    return members.intStream().mapToObj(member -> translate(member, above, depth + 1)).toList();
  }

  private ElkClassExpression union(List<? extends ElkClassExpression> members) {
    return members.size() == 1 ? members.get(0) : factory.getObjectUnionOf(members);
  }

  private ElkClassExpression restriction(
      int node, ElkObjectProperty property, boolean above, int depth) {
    int filler = ontology.object(node, "owl:someValuesFrom");
    if (filler != ABSENT) {
      return factory.getObjectSomeValuesFrom(property, translate(filler, above, depth + 1));
    }
    int value = ontology.object(node, "owl:hasValue");
    if (value != ABSENT) {
      return factory.getObjectSomeValuesFrom(property, individual(value));
    }
    Literal literal = ontology.value(node, "owl:hasValue");
    if (literal != null || ontology.value(node, "owl:hasSelf") != null) {
      return weakened(literal != null ? "owl:hasValue of a literal" : "owl:hasSelf", above);
    }
    for (String word :
        List.of(
            "owl:minCardinality",
            "owl:minQualifiedCardinality",
            "owl:cardinality",
            "owl:qualifiedCardinality")) {
      Literal count = ontology.value(node, word);
      if (count != null) {
        return counted(
            node,
            word,
            count.number().map(Number::doubleValue).orElse(0.0),
            property,
            above,
            depth);
      }
    }
    return weakened(
        ontology.object(node, "owl:allValuesFrom") != ABSENT
            ? "owl:allValuesFrom"
            : "a maximum cardinality",
        above);
  }

  /** At least one is what EL can say, and what any count above zero implies. */
  private ElkClassExpression counted(
      int node, String word, double count, ElkObjectProperty property, boolean above, int depth) {
    if (!(word.startsWith("owl:min") && count == 1)) {
      ElkClassExpression weak = weakened(word, above);
      if (!above || count < 1) {
        return weak;
      }
    }
    int filler = ontology.object(node, "owl:onClass");
    return factory.getObjectSomeValuesFrom(
        property, filler == ABSENT ? factory.getOwlThing() : translate(filler, above, depth + 1));
  }

  private ElkClassExpression weakened(String word, boolean above) {
    passOver(word);
    return above ? factory.getOwlThing() : factory.getOwlNothing();
  }
}
