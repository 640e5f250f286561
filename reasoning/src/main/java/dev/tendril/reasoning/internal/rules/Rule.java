package dev.tendril.reasoning.internal.rules;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.storage.Term;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says that a statement follows from others, or that they contradict each other.
 *
 * @param head what follows, or null for a contradiction
 * @param complaint describes a contradiction, with variables for what it names
 */
record Rule(Stage stage, List<Atom> body, Expr condition, @Nullable Atom head, String complaint) {
  /** The rules of a stage run together, and only while no earlier stage has anything to do. */
  enum Stage {
    SCHEMA,
    PROPERTIES,
    CLASSES,
    /** Its rules follow whole paths, so nothing more follows by them from what they find. */
    SUPERCLASSES,
    CONTRADICTIONS
  }

  static Rule of(Stage stage, String body, String head) {
    return of(stage, Atom.parse(body), Atom.parse(head).get(0));
  }

  static Rule of(Stage stage, List<Atom> body, Atom head) {
    return new Rule(stage, body, Constant.TRUE, head, "");
  }

  static Rule contradiction(String body, String complaint) {
    return new Rule(Stage.CONTRADICTIONS, Atom.parse(body), Constant.TRUE, null, complaint);
  }

  Rule where(Expr more) {
    return new Rule(
        stage,
        body,
        Expr.all(Stream.concat(condition.conjuncts().stream(), Stream.of(more)).toList()),
        head,
        complaint);
  }

  Rule whereDifferent(String one, String other) {
    return where(Expr.call(Expr.NOT, Expr.call(Expr.SAME, Atom.term(one), Atom.term(other))));
  }

  Rule mapAtoms(UnaryOperator<Atom> change) {
    return new Rule(
        stage,
        body.stream().map(change).toList(),
        condition,
        head == null ? null : change.apply(head),
        complaint);
  }

  /** Puts terms in place of some variables. */
  Rule bind(Map<Var, Term> terms, Function<Term, String> printer) {
    UnaryOperator<Expr> binding =
        part -> {
          Term term = part instanceof Var variable ? terms.get(variable) : null;
          return term == null ? part : Values.constantOf(term);
        };
    Rule bound = mapAtoms(atom -> atom.map(binding));
    return new Rule(
        stage,
        bound.body,
        condition.rewrite(binding),
        bound.head,
        complaint.isEmpty() ? "" : describe(terms, printer));
  }

  /** Returns the complaint with names for some variables. */
  String describe(Map<Var, Term> terms, Function<Term, String> printer) {
    return Pattern.compile("\\{(\\w+)}")
        .matcher(complaint)
        .replaceAll(
            name -> {
              Term term = terms.get(new Var(name.group(1)));
              return Matcher.quoteReplacement(term == null ? name.group() : printer.apply(term));
            });
  }

  static List<Var> variablesOf(List<Atom> atoms) {
    return atoms.stream()
        .flatMap(atom -> atom.terms().stream())
        .filter(Var.class::isInstance)
        .map(Var.class::cast)
        .distinct()
        .toList();
  }
}
