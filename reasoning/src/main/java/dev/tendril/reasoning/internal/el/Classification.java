package dev.tendril.reasoning.internal.el;

import dev.tendril.algorithms.internal.Memory;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.reasoning.internal.facts.Inferences;
import dev.tendril.reasoning.internal.facts.Ontology;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.elk.owl.interfaces.ElkAxiom;

/** Runs the profile {@code el}. */
public final class Classification {
  /**
   * The heap that ELK and its input take for an axiom, and {@link ExistentialRelations} for a link.
   */
  private static final double BYTES_PER_AXIOM = 1_000;

  private static final double BYTES_PER_LINK = 300;
  private static final int MOST_NAMED = 5;

  private Classification() {}

  /** Stores what follows, and returns how many axioms of each kind the profile passes over. */
  public static SortedMap<String, Long> run(Call call, boolean trivial, Inferences inferences) {
    Snapshot stated = inferences.snapshot();
    Ontology ontology = new Ontology(stated);
    double bytes = BYTES_PER_AXIOM * (double) mostAxioms(ontology);
    Memory.require(call.execution(), "reason", bytes);
    Axioms axioms = new Axioms(call, ontology);
    ClassTaxonomy hierarchy = classify(axioms, axioms.denials.size(), call);
    if (emptyOnes(hierarchy, stated).length > 0) {
      throw contradiction(axioms, hierarchy, stated, call);
    }
    axioms.relations.saturate(
        hierarchy,
        links -> {
          call.checkCancelled();
          Memory.require(call.execution(), "reason", bytes + BYTES_PER_LINK * links);
        });
    inferences.addAll(new Consequences(stated, axioms, hierarchy, trivial));
    return axioms.expressions.passedOver;
  }

  /** Counts the edges but for those that only annotate, which in an OBO file are the most. */
  private static long mostAxioms(Ontology ontology) {
    Snapshot snapshot = ontology.snapshot();
    long remarks =
        Stream.of("owl:annotatedSource", "owl:annotatedProperty", "owl:annotatedTarget")
            .mapToLong(word -> snapshot.edgeCount(snapshot.predicateId(Ontology.iri(word))))
            .sum();
    return snapshot.edgeCount() - remarks - ontology.instances("owl:Axiom").length;
  }

  private static ClassTaxonomy classify(Axioms axioms, int denials, Call call) {
    List<ElkAxiom> all = new ArrayList<>(axioms.positive);
    axioms.denials.subList(0, denials).forEach(denial -> all.add(denial.axiom()));
    return ClassTaxonomy.of(all, call);
  }

  private static int[] emptyOnes(ClassTaxonomy hierarchy, Snapshot stated) {
    return Arrays.stream(hierarchy.emptyClasses()).filter(id -> id < stated.nodeLimit()).toArray();
  }

  /** In EL one denial is enough for a contradiction, so halving their list finds it. */
  private static RuntimeException contradiction(
      Axioms axioms, ClassTaxonomy all, Snapshot stated, Call call) {
    int[] empty = emptyOnes(all, stated);
    int harmless = 0;
    int harmful = axioms.denials.size();
    while (harmful - harmless > 1) {
      int middle = (harmless + harmful) >>> 1;
      int[] found = emptyOnes(classify(axioms, middle, call), stated);
      if (found.length > 0) {
        harmful = middle;
        empty = found;
      } else {
        harmless = middle;
      }
    }
    // A class that is empty by itself explains its individuals, so classes come first.
    IntPredicate isClass = id -> !axioms.expressions.individuals.contains(id);
    boolean classes = Arrays.stream(empty).anyMatch(isClass);
    int[] named = Arrays.stream(empty).filter(classes ? isClass : id -> true).toArray();
    return call.error(
        "The data contradicts itself, so nothing was stored: %s%s %s, because of %s."
            .formatted(
                Arrays.stream(named)
                    .limit(MOST_NAMED)
                    .mapToObj(id -> call.print(stated.node(id)))
                    .collect(Collectors.joining(", ")),
                named.length > MOST_NAMED
                    ? " and %,d more".formatted(named.length - MOST_NAMED)
                    : "",
                classes ? "can have no member" : "cannot exist",
                axioms.denials.get(harmful - 1).description().get()));
  }
}
