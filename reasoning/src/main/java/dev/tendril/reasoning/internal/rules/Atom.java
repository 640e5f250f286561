package dev.tendril.reasoning.internal.rules;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.reasoning.internal.facts.Ontology;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A triple pattern of a rule.
 *
 * @param repeated whether the predicate may be followed several times in a row
 */
record Atom(Expr subject, Expr predicate, Expr object, boolean repeated) {
  Atom(Expr subject, Expr predicate, Expr object) {
    this(subject, predicate, object, false);
  }

  /** Reads patterns such as {@code ?x a ?c . ?c rdfs:subClassOf+ ?d}. */
  static List<Atom> parse(String text) {
    return text.isEmpty() ? List.of() : Stream.of(text.split(" \\. ")).map(Atom::parseOne).toList();
  }

  private static Atom parseOne(String text) {
    String[] words = text.split(" ", -1);
    return new Atom(
        term(words[0]), term(words[1].replace("+", "")), term(words[2]), words[1].endsWith("+"));
  }

  static Expr term(String word) {
    return word.startsWith("?")
        ? new Var(word.substring(1))
        : Constant.iri(Ontology.iri(word.equals("a") ? "rdf:type" : word).text());
  }

  List<Expr> terms() {
    return List.of(subject, predicate, object);
  }

  Atom map(UnaryOperator<Expr> change) {
    return new Atom(change.apply(subject), change.apply(predicate), change.apply(object), repeated);
  }

  Plan toPlan() {
    if (!repeated) {
      return new Plan.Match(subject, predicate, object, Graphs.ALL);
    }
    RoutePattern step =
        new RoutePattern.Step(List.of((Constant) predicate), false, RoutePattern.Way.OUT);
    return new Plan.Path(
        subject, new RoutePattern.Repeat(step, 1, RoutePattern.UNBOUNDED), object, Graphs.ALL);
  }
}
