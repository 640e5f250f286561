package dev.tendril.querylang.sparql;

import static java.util.Objects.requireNonNull;

import dev.tendril.querylang.Operand;
import dev.tendril.querylang.PathExpression;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads triples with their abbreviations and paths, as patterns or as a template. */
final class TripleParser {
  private static final Constant TYPE = Constant.iri(Tokens.RDF + "type");

  /** The patterns read so far. Those of a template are all plain matches. */
  final List<Plan> patterns = new ArrayList<>();

  private final Tokens in;
  private final Graphs graphs;
  private final boolean template;
  private final Function<Token, Expr> labelled;

  /** Takes what turns the label of a blank node into a term. */
  TripleParser(Tokens in, Graphs graphs, boolean template, Function<Token, Expr> labelled) {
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
      PathExpression path = verb == null ? path() : null;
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
    Constant nil = Constant.iri(Tokens.RDF + "nil");
    Expr head = in.at(")") ? nil : anonymous();
    for (Expr cell = head; !in.accept(")"); ) {
      patterns.add(new Plan.Match(cell, Constant.iri(Tokens.RDF + "first"), node(), graphs));
      Expr rest = in.at(")") ? nil : anonymous();
      patterns.add(new Plan.Match(cell, Constant.iri(Tokens.RDF + "rest"), rest, graphs));
      cell = rest;
    }
    return head;
  }

  private PathExpression path() {
    List<PathExpression> options = new ArrayList<>();
    do {
      List<PathExpression> parts = new ArrayList<>();
      do {
        parts.add(
            in.accept("^") ? new PathExpression.Inverse(element(), Position.NONE) : element());
      } while (in.accept("/"));
      options.add(
          parts.size() == 1 ? parts.get(0) : new PathExpression.Sequence(parts, Position.NONE));
    } while (in.accept("|"));
    return options.size() == 1 ? options.get(0) : new PathExpression.Choice(options, Position.NONE);
  }

  private PathExpression element() {
    PathExpression path;
    if (in.accept("(")) {
      path = in.nested(this::path);
      in.expect(")");
    } else {
      path = in.accept("!") ? negatedSet() : new PathExpression.Link(link());
    }
    if (!in.at("?") && !in.at("*") && (!in.at("+") || in.atSignedNumber())) {
      return path;
    }
    Token sign = in.next();
    return new PathExpression.Repeat(
        path,
        sign.is("+") ? 1 : 0,
        sign.is("?") ? 1 : PathExpression.Repeat.UNBOUNDED,
        Position.NONE);
  }

  private Operand link() {
    return new Operand.FullIri(predicate().text(), Position.NONE);
  }

  private PathExpression negatedSet() {
    List<Operand> forward = new ArrayList<>();
    List<Operand> backward = new ArrayList<>();
    boolean several = in.accept("(");
    if (!several || !in.at(")")) {
      do {
        (in.accept("^") ? backward : forward).add(link());
      } while (several && in.accept("|"));
    }
    if (several) {
      in.expect(")");
    }
    PathExpression along = new PathExpression.AnyBut(forward, Position.NONE);
    PathExpression against =
        new PathExpression.Inverse(
            new PathExpression.AnyBut(backward, Position.NONE), Position.NONE);
    return backward.isEmpty()
        ? along
        : forward.isEmpty()
            ? against
            : new PathExpression.Choice(List.of(along, against), Position.NONE);
  }

  /** Only a repetition stays a path. The rest become joins and unions, which count each way. */
  private Plan translate(Expr start, PathExpression path, Expr end) {
    if (path instanceof PathExpression.Link link) {
      return new Plan.Match(start, constant(link.predicate()), end, graphs);
    }
    if (path instanceof PathExpression.Inverse inverse) {
      return translate(end, inverse.path(), start);
    }
    if (path instanceof PathExpression.Choice choice) {
      return new Plan.Union(
          choice.options().stream().map(option -> translate(start, option, end)).toList());
    }
    if (path instanceof PathExpression.AnyBut others) {
      Var predicate = in.fresh("p");
      return Plan.filter(
          new Plan.Match(start, predicate, end, graphs),
          Expr.all(
              others.predicates().stream()
                  .map(
                      other ->
                          Expr.call(Expr.NOT, Expr.call(Expr.SAME, predicate, constant(other))))
                  .toList()));
    }
    if (path instanceof PathExpression.Sequence sequence) {
      List<Plan> parts = new ArrayList<>();
      Expr from = start;
      for (PathExpression part : sequence.parts()) {
        Expr to = parts.size() == sequence.parts().size() - 1 ? end : in.fresh("via");
        parts.add(translate(from, part, to));
        from = to;
      }
      return Plan.join(parts);
    }
    return new Plan.Path(start, path, end, graphs);
  }

  private static Constant constant(Operand predicate) {
    return Constant.iri(((Operand.FullIri) predicate).iri());
  }
}
