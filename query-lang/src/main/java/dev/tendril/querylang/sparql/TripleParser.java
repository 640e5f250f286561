package dev.tendril.querylang.sparql;

import static java.util.Objects.requireNonNull;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads triples with their abbreviations and paths, as patterns or as a template. */
final class TripleParser {
  private static final Constant TYPE = Constant.iri(SparqlTokens.RDF + "type");

  /** The patterns read so far. Those of a template are all plain matches. */
  final List<Plan> patterns = new ArrayList<>();

  private final SparqlTokens in;
  private final Graphs graphs;
  private final boolean template;
  private final Function<Token, Expr> labelled;

  /** Takes what turns the label of a blank node into a term. */
  TripleParser(SparqlTokens in, Graphs graphs, boolean template, Function<Token, Expr> labelled) {
    this.in = in;
    this.graphs = graphs;
    this.template = template;
    this.labelled = labelled;
  }

  /** Reads the triples that share one subject. */
  void triples() {
    if (in.at("<<") && !template) {
      edgeProperties(quotedTriple());
      return;
    }
    boolean standsAlone =
        (in.at("[") && !in.peek(1).is("]")) || (in.at("(") && !in.peek(1).is(")"));
    Expr subject = node();
    if (!standsAlone || atVerb()) {
      properties(subject);
    }
  }

  private boolean atVerb() {
    return in.at(Kind.VARIABLE) || in.atIri() || atType() || in.at("^") || in.at("!") || in.at("(");
  }

  private boolean atType() {
    return in.at("a") && in.peek().text().equals("a");
  }

  private Constant predicate() {
    if (atType()) {
      in.next();
      return TYPE;
    }
    if (!in.atIri()) {
      throw in.expected("a predicate");
    }
    return in.iri();
  }

  private Expr verb() {
    return in.at(Kind.VARIABLE) ? in.variable() : predicate();
  }

  private void properties(Expr subject) {
    do {
      Expr verb = template || in.at(Kind.VARIABLE) ? verb() : null;
      RoutePattern path = verb == null ? path() : null;
      do {
        // The triple comes before those of its object, so that variables keep the order written.
        int place = patterns.size();
        Expr object = node();
        Plan pattern =
            path != null
                ? translate(subject, path, object)
                : new Plan.Match(subject, requireNonNull(verb), object, graphs);
        if (!template && pattern instanceof Plan.Match match && in.accept("{|")) {
          edgeProperties(edge(match.subject(), match.predicate(), match.object()));
          in.expect("|}");
        } else {
          patterns.add(place, pattern);
        }
      } while (in.accept(","));
    } while (acceptSemicolons());
  }

  private boolean acceptSemicolons() {
    boolean any = false;
    while (in.accept(";")) {
      any = true;
    }
    return any && atVerb();
  }

  private Var quotedTriple() {
    in.expect("<<");
    Var edge = edge(node(), verb(), node());
    in.expect(">>");
    return edge;
  }

  private Var edge(Expr subject, Expr predicate, Expr object) {
    Var edge = in.fresh("edge");
    patterns.add(new Plan.Match(subject, predicate, object, graphs, Plan.View.EDGES, edge));
    return edge;
  }

  private void edgeProperties(Var edge) {
    do {
      Expr key = verb();
      do {
        patterns.add(new Plan.EdgeProperty(edge, key, node()));
      } while (in.accept(","));
    } while (acceptSemicolons());
  }

  private Expr node() {
    if (in.at(Kind.VARIABLE)) {
      return in.variable();
    }
    if (in.at(Kind.BLANK)) {
      return labelled.apply(in.next());
    }
    if (in.accept("[")) {
      return in.nested(
          () -> {
            Expr blank = anonymous();
            if (!in.at("]")) {
              properties(blank);
            }
            in.expect("]");
            return blank;
          });
    }
    if (in.at("<<")) {
      throw in.error(
          in.peek(),
          "Tendril does not store RDF-star triples. A quoted triple can only be the subject of a pattern, which reads an edge's properties.");
    }
    return in.accept("(") ? in.nested(this::collection) : in.constant("a term or a variable");
  }

  private Expr anonymous() {
    Var fresh = in.fresh("b");
    return template ? new Constant(Constant.Kind.BLANK, fresh.name(), "") : fresh;
  }

  private Expr collection() {
    Constant nil = Constant.iri(SparqlTokens.RDF + "nil");
    Expr head = in.at(")") ? nil : anonymous();
    for (Expr cell = head; !in.accept(")"); ) {
      patterns.add(new Plan.Match(cell, Constant.iri(SparqlTokens.RDF + "first"), node(), graphs));
      Expr rest = in.at(")") ? nil : anonymous();
      patterns.add(new Plan.Match(cell, Constant.iri(SparqlTokens.RDF + "rest"), rest, graphs));
      cell = rest;
    }
    return head;
  }

  private RoutePattern path() {
    List<RoutePattern> options = new ArrayList<>();
    do {
      List<RoutePattern> parts = new ArrayList<>();
      do {
        parts.add(in.accept("^") ? element().inverse() : element());
      } while (in.accept("/"));
      options.add(parts.size() == 1 ? parts.get(0) : new RoutePattern.Sequence(parts));
    } while (in.accept("|"));
    return options.size() == 1 ? options.get(0) : new RoutePattern.Choice(options);
  }

  private RoutePattern element() {
    RoutePattern path;
    if (in.accept("(")) {
      path = in.nested(this::path);
      in.expect(")");
    } else {
      path =
          in.accept("!")
              ? negatedSet()
              : new RoutePattern.Step(List.of(predicate()), false, RoutePattern.Way.OUT);
    }
    if (!in.at("?") && !in.at("*") && (!in.at("+") || in.atSignedNumber())) {
      return path;
    }
    Token sign = in.next();
    return new RoutePattern.Repeat(
        path, sign.is("+") ? 1 : 0, sign.is("?") ? 1 : RoutePattern.UNBOUNDED);
  }

  private RoutePattern negatedSet() {
    List<Constant> forward = new ArrayList<>();
    List<Constant> backward = new ArrayList<>();
    boolean several = in.accept("(");
    if (!several || !in.at(")")) {
      do {
        (in.accept("^") ? backward : forward).add(predicate());
      } while (several && in.accept("|"));
    }
    if (several) {
      in.expect(")");
    }
    RoutePattern along = new RoutePattern.Step(forward, true, RoutePattern.Way.OUT);
    RoutePattern against = new RoutePattern.Step(backward, true, RoutePattern.Way.IN);
    return backward.isEmpty()
        ? along
        : forward.isEmpty() ? against : new RoutePattern.Choice(List.of(along, against));
  }

  /** Only a repetition stays a path. The rest become joins and unions, which count each way. */
  private Plan translate(Expr start, RoutePattern path, Expr end) {
    if (path instanceof RoutePattern.Choice) {
      return new Plan.Union(
          path.parts().stream().map(option -> translate(start, option, end)).toList());
    }
    if (path instanceof RoutePattern.Step step) {
      if (step.way() == RoutePattern.Way.IN) {
        return translate(end, step.inverse(), start);
      }
      if (!step.negated()) {
        return new Plan.Match(start, step.predicates().get(0), end, graphs);
      }
      Var predicate = in.fresh("p");
      return Plan.filter(
          new Plan.Match(start, predicate, end, graphs),
          Expr.all(
              step.predicates().stream()
                  .map(other -> Expr.call(Expr.NOT, Expr.call(Expr.SAME, predicate, other)))
                  .toList()));
    }
    if (path instanceof RoutePattern.Sequence sequence) {
      List<Plan> parts = new ArrayList<>();
      Expr from = start;
      for (RoutePattern part : sequence.parts()) {
        Expr to = parts.size() == sequence.parts().size() - 1 ? end : in.fresh("via");
        parts.add(translate(from, part, to));
        from = to;
      }
      return Plan.join(parts);
    }
    return new Plan.Path(start, path, end, graphs);
  }
}
