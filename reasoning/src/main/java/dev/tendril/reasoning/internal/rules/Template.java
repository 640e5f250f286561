package dev.tendril.reasoning.internal.rules;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.reasoning.internal.facts.Ontology;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Snapshot;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Makes rules from an ontology's axioms. With its properties named, a rule is quick to join, and
 * need only run when one of them has new statements.
 *
 * @param axiom the pattern of the axioms
 * @param rules makes the rules for one match of it
 */
record Template(List<Atom> axiom, BiFunction<Map<Var, Term>, Ontology, List<Rule>> rules) {
  /** The variable that an axiom binds to its list. */
  private static final Var LIST = new Var("list");

  /** Makes rules that hold whatever the ontology says. */
  static Template always(Rule... rules) {
    return of("", rules);
  }

  /** Makes rules in which the variables that they share with an axiom are bound. */
  static Template of(String axiom, Rule... rules) {
    return new Template(Atom.parse(axiom), (match, ontology) -> List.of(rules));
  }

  /** Makes {@code rules} from the members of the {@code ?list} of each match of {@code axiom}. */
  static Template ofList(String axiom, Function<List<Expr>, List<Rule>> rules) {
    return new Template(
        Atom.parse(axiom),
        (match, ontology) -> {
          Snapshot snapshot = ontology.snapshot();
          List<Expr> members =
              ontology
                  .list(
                      match.get(LIST) instanceof Node head
                          ? snapshot.nodeId(head)
                          : Snapshot.ABSENT)
                  .intStream()
                  .<Expr>mapToObj(id -> Values.constantOf(snapshot.node(id)))
                  .toList();
          return members.isEmpty() ? List.of() : rules.apply(members);
        });
  }

  /** Returns the variables that tell matches apart. Those that begin with an underscore do not. */
  List<Var> keys() {
    return Rule.variablesOf(axiom).stream().filter(key -> !key.name().startsWith("_")).toList();
  }
}
