package dev.tendril.reasoning.internal.el;

import dev.tendril.reasoning.internal.facts.Inferences;
import dev.tendril.reasoning.internal.facts.Ontology;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a hierarchy and its links into the statements that the store lacks, a group at a time. */
final class Consequences implements Inferences.Finder {
  private static final Node EQUIVALENT = Ontology.iri("owl:equivalentClass");
  private static final Node SAME = Ontology.iri("owl:sameAs");

  private final Snapshot stated;
  private final ClassExpressions expressions;
  private final ClassTaxonomy hierarchy;
  private final boolean all;
  private final Int2ObjectMap<List<ExistentialRelations.Link>> direct;
  private final Int2ObjectMap<List<ExistentialRelations.Link>> every;
  private final Map<Node, Integer> predicates = new HashMap<>();
  private final Int2ObjectMap<Optional<Node>> properties = new Int2ObjectOpenHashMap<>();

  /** The groups with a class that a user can name. The others are helpers or individuals. */
  private final BitSet named = new BitSet();

  private int next;

  /** Takes whether to give also the statements that paths over the others stand for. */
  Consequences(Snapshot stated, Axioms axioms, ClassTaxonomy hierarchy, boolean all) {
    this.stated = stated;
    this.hierarchy = hierarchy;
    this.all = all;
    expressions = axioms.expressions;
    direct = axioms.relations.bySubject(false);
    every = all || !expressions.individuals.isEmpty() ? axioms.relations.bySubject(true) : direct;
    for (int group = 0; group < hierarchy.groups(); group++) {
      named.set(group, classesOf(group).length > 0);
    }
  }

  private int[] classesOf(int group) {
    int[] members = hierarchy.members(group);
    return members.length == 1 && isClass(members[0])
        ? members
        : Arrays.stream(members).filter(this::isClass).toArray();
  }

  private boolean isClass(int id) {
    return id < stated.nodeLimit() && !stated.isBlank(id) && !expressions.individuals.contains(id);
  }

  private int[] individualsOf(int group) {
    return expressions.individuals.isEmpty()
        ? new int[0]
        : Arrays.stream(hierarchy.members(group))
            .filter(expressions.individuals::contains)
            .toArray();
  }

  @Override
  public boolean findMore(Inferences.Sink sink) {
    if (next == hierarchy.groups()) {
      return false;
    }
    int group = next++;
    int[] classes = classesOf(group);
    if (classes.length > 0) {
      describeClasses(group, classes, sink);
    }
    int[] individuals = individualsOf(group);
    if (individuals.length > 0) {
      describeIndividuals(group, individuals, sink);
    }
    return true;
  }

  private void describeClasses(int group, int[] classes, Inferences.Sink sink) {
    if (classes.length > 1) {
      join(classes, EQUIVALENT, classes, false, sink);
      join(classes, Vocabulary.SUBCLASS_OF, classes, false, sink);
    }
    for (int above : all ? hierarchy.ancestors(group) : nearestNamed(hierarchy.parents(group))) {
      join(classes, Vocabulary.SUBCLASS_OF, classesOf(above), all, sink);
    }
    for (ExistentialRelations.Link link : all ? inherited(group, every) : mostSpecific(group)) {
      Optional<Node> property = propertyOf(link);
      if (property.isPresent()) {
        for (int filler : nearestNamed(new int[] {link.filler()})) {
          join(classes, property.get(), classesOf(filler), true, sink);
        }
      }
    }
  }

  private void describeIndividuals(int group, int[] individuals, Inferences.Sink sink) {
    join(individuals, SAME, individuals, all, sink);
    for (int above : hierarchy.ancestors(group)) {
      join(individuals, Vocabulary.TYPE, classesOf(above), true, sink);
    }
    for (ExistentialRelations.Link link : inherited(group, every)) {
      propertyOf(link)
          .ifPresent(
              property -> join(individuals, property, individualsOf(link.filler()), true, sink));
    }
  }

  private Optional<Node> propertyOf(ExistentialRelations.Link link) {
    return properties.computeIfAbsent(
        link.property(), unused -> Optional.ofNullable(expressions.propertyName(link.property())));
  }

  /** Returns the lowest named groups at or above some groups, none of which is above another. */
  private int[] nearestNamed(int[] groups) {
    boolean allNamed = true;
    for (int group : groups) {
      allNamed &= named.get(group);
    }
    if (allNamed) {
      return groups;
    }
    int[] above =
        Arrays.stream(groups)
            .flatMap(group -> Arrays.stream(hierarchy.ancestors(group)))
            .filter(named::get)
            .distinct()
            .toArray();
    return Arrays.stream(above)
        .filter(
            one ->
                Arrays.stream(above)
                    .noneMatch(other -> other != one && hierarchy.isBelow(other, one)))
        .toArray();
  }

  private List<ExistentialRelations.Link> inherited(
      int group, Int2ObjectMap<List<ExistentialRelations.Link>> links) {
    List<ExistentialRelations.Link> found = new ArrayList<>();
    for (int above : hierarchy.ancestors(group)) {
      found.addAll(links.getOrDefault(above, List.of()));
    }
    return found;
  }

  /**
   * Returns the links that no named class above gives, and that no narrower filler makes needless.
   */
  private List<ExistentialRelations.Link> mostSpecific(int group) {
    if (!direct.containsKey(group)
        && Arrays.stream(hierarchy.parents(group)).allMatch(named::get)) {
      return List.of();
    }
    List<ExistentialRelations.Link> links = inherited(group, direct);
    return links.stream()
        .filter(
            link ->
                isOwn(link, group)
                    && links.stream().noneMatch(other -> outdoes(other, link, group)))
        .toList();
  }

  private boolean isOwn(ExistentialRelations.Link link, int group) {
    return link.subject() == group
        || Arrays.stream(hierarchy.ancestors(group))
            .noneMatch(
                above ->
                    above != group && named.get(above) && hierarchy.isBelow(above, link.subject()));
  }

  private boolean outdoes(
      ExistentialRelations.Link one, ExistentialRelations.Link other, int group) {
    return one.property() == other.property()
        && hierarchy.isBelow(one.filler(), other.filler())
        && (one.filler() != other.filler() || !isOwn(one, group));
  }

  private void join(
      int[] subjects, Node predicate, int[] objects, boolean reflexive, Inferences.Sink sink) {
    int id = predicates.computeIfAbsent(predicate, stated::predicateId);
    for (int subject : subjects) {
      for (int object : objects) {
        if ((reflexive || subject != object)
            && stated.edgesBetween(subject, id, object).length == 0) {
          sink.edge(subject, predicate, object);
        }
      }
    }
  }
}
