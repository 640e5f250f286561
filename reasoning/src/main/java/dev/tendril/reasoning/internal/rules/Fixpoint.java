package dev.tendril.reasoning.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.reasoning.Reasoner;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.reasoning.internal.facts.Inferences;
import dev.tendril.reasoning.internal.facts.Ontology;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies rules until nothing more follows, semi-naively: after its first run, a rule is joined
 * only with the statements that are new since its last.
 */
public final class Fixpoint {
  private final Call call;
  private final Inferences inferences;
  private final boolean trivial;
  private final List<Template> templates;
  private final Set<Rule> known = new HashSet<>();
  private final Map<Rule.Stage, Agenda> agendas = new EnumMap<>(Rule.Stage.class);

  /** The rules of one stage, and what they have not seen. */
  private static final class Agenda {
    final List<Rule> rules = new ArrayList<>();

    /** How many of the rules have run before. */
    int started;

    Delta unseen = new Delta();

    boolean hasWork() {
      return started < rules.size() || !unseen.isEmpty();
    }
  }

  private Fixpoint(Call call, Inferences inferences, boolean trivial, List<Template> templates) {
    this.call = call;
    this.inferences = inferences;
    this.trivial = trivial;
    this.templates = templates;
    Stream.of(Rule.Stage.values()).forEach(stage -> agendas.put(stage, new Agenda()));
  }

  /** Stores what follows, and returns how many axioms of each kind the profile passes over. */
  public static SortedMap<String, Long> run(
      Call call, Reasoner.Request request, Inferences inferences) {
    boolean rl = request.profile() == Reasoner.Profile.RL;
    Ontology stated = new Ontology(inferences.snapshot());
    List<Template> templates = new ArrayList<>(RdfsRules.ALL);
    if (request.trivial()) {
      templates.addAll(RdfsRules.TRIVIAL);
    }
    if (rl) {
      templates.addAll(
          RlRules.all(
              request.trivial()
                  ? Constant.TRUE
                  : RuleJoins.isAmong(new Var("d"), usefulRestrictions(stated))));
      templates.addAll(request.trivial() ? RlRules.TRIVIAL : List.of());
    }
    Fixpoint fixpoint = new Fixpoint(call, inferences, request.trivial(), templates);
    fixpoint.saturate();
    if (rl) {
      fixpoint.requireConsistent();
    }
    return rl ? PassedOver.byRl(call, stated) : PassedOver.byRdfs(stated);
  }

  /** Returns the restrictions that have a name, or that a stated axiom draws a conclusion from. */
  private static List<Constant> usefulRestrictions(Ontology stated) {
    IntSet useful = new IntLinkedOpenHashSet();
    stated.forEach(
        "owl:onProperty",
        (restriction, property) -> {
          if (!stated.snapshot().isBlank(restriction)) {
            useful.add(restriction);
          }
        });
    for (String predicate : List.of("rdfs:subClassOf", "owl:equivalentClass", "owl:disjointWith")) {
      stated.forEach(predicate, (subject, object) -> addIfRestriction(subject, stated, useful));
    }
    for (String predicate :
        List.of(
            "owl:equivalentClass",
            "owl:disjointWith",
            "owl:complementOf",
            "owl:someValuesFrom",
            "owl:allValuesFrom",
            "owl:onClass",
            "rdf:first")) {
      stated.forEach(predicate, (subject, object) -> addIfRestriction(object, stated, useful));
    }
    return useful
        .intStream()
        .mapToObj(id -> Values.constantOf(stated.snapshot().node(id)))
        .toList();
  }

  private static void addIfRestriction(int node, Ontology stated, IntSet restrictions) {
    if (stated.object(node, "owl:onProperty") != Snapshot.ABSENT) {
      restrictions.add(node);
    }
  }

  private Agenda agenda(Rule.Stage stage) {
    return requireNonNull(agendas.get(stage));
  }

  private void saturate() {
    RuleJoins joins = new RuleJoins(call, inferences.snapshot());
    expand(templates, joins);
    for (Rule.Stage stage = next(); stage != null; stage = next()) {
      Delta found = new Delta();
      try (Firing firing = new Firing(joins, jobs(agenda(stage), joins), trivial, found)) {
        inferences.addAll(firing);
      }
      if (!found.isEmpty()) {
        Snapshot now = inferences.snapshot();
        joins = new RuleJoins(call, now);
        announce(found, stage);
        expand(
            templates.stream()
                .filter(
                    template ->
                        template.axiom().stream().anyMatch(atom -> found.touches(atom, now)))
                .toList(),
            joins);
      }
    }
  }

  private Rule.@Nullable Stage next() {
    return agendas.keySet().stream()
        .filter(stage -> agenda(stage).hasWork())
        .findFirst()
        .orElse(null);
  }

  private void announce(Delta found, Rule.Stage origin) {
    agendas.forEach(
        (stage, agenda) -> {
          if (stage != origin || stage != Rule.Stage.SUPERCLASSES) {
            agenda.unseen.addAll(found);
          }
        });
  }

  /** Adds the rules that some templates make and that are new. */
  private void expand(List<Template> some, RuleJoins joins) {
    rulesOf(some, joins).stream()
        .filter(known::add)
        .forEach(rule -> agenda(rule.stage()).rules.add(rule));
  }

  private List<Rule> rulesOf(List<Template> some, RuleJoins joins) {
    Ontology ontology = new Ontology(joins.snapshot());
    List<Rule> rules = new ArrayList<>();
    for (Template template : some) {
      if (joins.hasEmpty(template.axiom())) {
        continue;
      }
      List<Map<Var, Term>> matches =
          template.axiom().isEmpty()
              ? List.of(Map.of())
              : joins.matches(
                  Plan.join(RuleJoins.plansOf(template.axiom())), template.keys(), Long.MAX_VALUE);
      for (Map<Var, Term> match : matches) {
        for (Rule rule : template.rules().apply(match, ontology)) {
          rules.add(rule.bind(match, call::print).mapAtoms(atom -> withoutInverse(atom, ontology)));
        }
      }
    }
    rules.removeIf(
        rule ->
            rule.body().stream()
                .anyMatch(atom -> atom.predicate() instanceof Constant name && name.isLiteral()));
    return rules;
  }

  /** Writes a pattern whose property is {@code [ owl:inverseOf p ]} in terms of {@code p}. */
  private static Atom withoutInverse(Atom atom, Ontology ontology) {
    Snapshot snapshot = ontology.snapshot();
    int inverse =
        atom.predicate() instanceof Constant name && Values.of(name) instanceof Blank blank
            ? ontology.object(snapshot.nodeId(blank), "owl:inverseOf")
            : Snapshot.ABSENT;
    return inverse == Snapshot.ABSENT
        ? atom
        : new Atom(
            atom.object(),
            Values.constantOf(snapshot.node(inverse)),
            atom.subject(),
            atom.repeated());
  }

  private static List<Firing.Job> jobs(Agenda agenda, RuleJoins joins) {
    List<Firing.Job> jobs = new ArrayList<>();
    for (int i = 0; i < agenda.rules.size(); i++) {
      Rule rule = agenda.rules.get(i);
      List<Plan> bodies =
          i < agenda.started ? newMatches(rule, agenda.unseen, joins) : allMatches(rule, joins);
      bodies.forEach(
          body ->
              jobs.add(
                  new Firing.Job(
                      Plan.filter(body, rule.condition()),
                      requireNonNull(rule.head()),
                      rule.stage() != Rule.Stage.SUPERCLASSES)));
    }
    agenda.started = agenda.rules.size();
    agenda.unseen = new Delta();
    return jobs;
  }

  private static List<Plan> allMatches(Rule rule, RuleJoins joins) {
    return joins.hasEmpty(rule.body())
        ? List.of()
        : List.of(Plan.join(RuleJoins.plansOf(rule.body())));
  }

  /** Returns a join for each pattern of a rule that new statements fit, with those in its place. */
  private static List<Plan> newMatches(Rule rule, Delta unseen, RuleJoins joins) {
    List<Plan> variants = new ArrayList<>();
    for (int i = 0; i < rule.body().size(); i++) {
      Atom atom = rule.body().get(i);
      if (!unseen.touches(atom, joins.snapshot())) {
        continue;
      }
      if (joins.hasEmpty(rule.body())) {
        return List.of();
      }
      // Following a whole path again visits each pair once, and joining at new steps many times.
      Plan news = atom.repeated() ? null : unseen.matches(atom, joins.snapshot());
      if (news == null) {
        return allMatches(rule, joins);
      }
      List<Plan> parts = new ArrayList<>(RuleJoins.plansOf(rule.body()));
      parts.set(i, news);
      variants.add(Plan.join(parts));
    }
    return variants;
  }

  private void requireConsistent() {
    RuleJoins joins = new RuleJoins(call, inferences.snapshot());
    for (Rule rule : rulesOf(Contradictions.ALL, joins)) {
      for (Plan body : allMatches(rule, joins)) {
        List<Map<Var, Term>> found =
            joins.matches(Plan.filter(body, rule.condition()), Rule.variablesOf(rule.body()), 1);
        if (!found.isEmpty()) {
          throw call.error(
              "The data contradicts itself, so nothing was stored: "
                  + rule.describe(found.get(0), call::print)
                  + ".");
        }
      }
    }
  }
}
