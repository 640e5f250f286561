package dev.tendril.querylang.sparql;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Update;
import dev.tendril.querylang.algebra.Update.Quad;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a series of updates. */
final class UpdateParser {
  private final SparqlTokens in;
  private final List<Update> updates = new ArrayList<>();

  /** The blank nodes of earlier {@code INSERT DATA}s, which no later one may use. */
  private final Set<Expr> blanks = new HashSet<>();

  UpdateParser(SparqlTokens in) {
    this.in = in;
  }

  List<Update> updates() {
    while (!in.at(Kind.END)) {
      operation();
      if (!in.at(Kind.END)) {
        in.expect(";");
        in.prologue();
      }
    }
    return updates;
  }

  private void operation() {
    if (in.accept("LOAD")) {
      boolean silent = in.accept("SILENT");
      updates.add(
          new Update.Load(in.iri().text(), in.accept("INTO") ? namedGraph() : null, silent));
    } else if (in.accept("CLEAR") || in.accept("DROP")) {
      in.accept("SILENT");
      updates.add(
          new Update.Clear(
              in.accept("ALL")
                  ? Graphs.ALL
                  : in.accept("NAMED")
                      ? new Graphs(null, false, null)
                      : in.accept("DEFAULT") ? Graphs.UNNAMED : Graphs.of(namedGraph())));
    } else if (in.accept("CREATE")) {
      boolean silent = in.accept("SILENT");
      updates.add(new Update.Create(namedGraph(), silent));
    } else if (in.at("ADD") || in.at("MOVE") || in.at("COPY")) {
      transfer(in.next());
    } else if (in.peek(1).is("DATA") && (in.at("INSERT") || in.at("DELETE"))) {
      data(in.next());
    } else if (in.at("INSERT") || in.at("DELETE") || in.at("WITH")) {
      modify();
    } else {
      throw in.expected(
          updates.isEmpty() ? "a query or an update, such as SELECT or INSERT" : "an update");
    }
  }

  private Constant namedGraph() {
    in.expect("GRAPH");
    return in.iri();
  }

  private @Nullable Constant graphOrDefault() {
    if (in.accept("DEFAULT")) {
      return null;
    }
    in.accept("GRAPH");
    return in.iri();
  }

  private void transfer(Token verb) {
    in.accept("SILENT");
    Constant from = graphOrDefault();
    in.expect("TO");
    Constant to = graphOrDefault();
    if (Objects.equals(from, to)) {
      return;
    }
    Graphs source = from == null ? Graphs.UNNAMED : Graphs.of(from);
    if (!verb.is("ADD")) {
      updates.add(new Update.Clear(to == null ? Graphs.UNNAMED : Graphs.of(to)));
    }
    Quad all = new Quad(new Var("s"), new Var("p"), new Var("o"), to);
    updates.add(
        new Update.Modify(
            new Plan.Match(all.subject(), all.predicate(), all.object(), source),
            List.of(),
            List.of(all),
            source));
    if (verb.is("MOVE")) {
      updates.add(new Update.Clear(source));
    }
  }

  private void data(Token verb) {
    in.expect("DATA");
    boolean insert = verb.is("INSERT");
    List<Quad> quads = insert ? template(in, true) : deletions(verb);
    Set<Expr> own = new HashSet<>();
    for (Quad quad : quads) {
      for (Expr term :
          Arrays.asList(quad.subject(), quad.predicate(), quad.object(), quad.graph())) {
        if (term instanceof Var) {
          throw in.error(verb, "DATA cannot hold a variable, such as " + term + ". Use WHERE.");
        }
        if (isBlank(term) && own.add(term) && !blanks.add(term)) {
          throw in.error(verb, "The blank node " + term + " stands in an earlier operation too.");
        }
      }
      if (quad.subject() instanceof Constant subject && subject.isLiteral()) {
        throw in.error(verb, "The literal " + subject + " cannot be a subject.");
      }
    }
    updates.add(
        new Update.Modify(
            Plan.Values.UNIT, insert ? List.of() : quads, insert ? quads : List.of(), unnamed()));
  }

  private static boolean isBlank(@Nullable Expr term) {
    return term instanceof Constant constant && constant.kind() == Constant.Kind.BLANK;
  }

  private List<Quad> deletions(Token verb) {
    List<Quad> quads = template(in, true);
    if (quads.stream().anyMatch(quad -> isBlank(quad.subject()) || isBlank(quad.object()))) {
      throw in.error(verb, "DELETE cannot hold a blank node. Find it with a variable.");
    }
    return quads;
  }

  private Graphs unnamed() {
    return in.setting.forced() ? Graphs.ALL : in.setting.dataset().defaults();
  }

  private void modify() {
    Token first = in.peek();
    Constant with = in.accept("WITH") ? in.iri() : null;
    List<Quad> delete = List.of();
    List<Quad> insert = List.of();
    if (in.at("DELETE") && in.peek(1).is("WHERE")) {
      in.index += 2;
      int start = in.index;
      delete = deletions(first);
      in.index = start;
    } else {
      if (!in.at("DELETE") && !in.at("INSERT")) {
        throw in.expected("DELETE or INSERT");
      }
      delete = in.accept("DELETE") ? deletions(first) : delete;
      insert = in.accept("INSERT") ? template(in, true) : insert;
    }
    Dataset using = QueryParser.dataset(in, "USING");
    if (!in.peek(-1).is("WHERE")) {
      in.expect("WHERE");
    }
    if ((using != null || with != null) && in.setting.forced()) {
      throw in.error(
          first, "The update names its graphs with USING or WITH, so the request may not.");
    }
    Dataset dataset =
        using != null
            ? using
            : with != null ? new Dataset(Graphs.of(with), null) : in.setting.dataset();
    updates.add(
        new Update.Modify(
            new SparqlPatternParser(in, dataset).group(),
            within(delete, with),
            within(insert, with),
            unnamed()));
  }

  private static List<Quad> within(List<Quad> quads, @Nullable Expr graph) {
    return quads.stream()
        .map(
            quad ->
                quad.graph() != null
                    ? quad
                    : new Quad(quad.subject(), quad.predicate(), quad.object(), graph))
        .toList();
  }

  /** Reads triples in braces, and if that is allowed, {@code GRAPH}s of them. */
  static List<Quad> template(SparqlTokens in, boolean withGraphs) {
    List<Quad> quads = new ArrayList<>();
    in.expect("{");
    while (!in.accept("}")) {
      if (withGraphs && in.accept("GRAPH")) {
        Expr graph = in.variableOrIri();
        quads.addAll(within(template(in, false), graph));
        in.accept(".");
        continue;
      }
      TripleParser triples =
          new TripleParser(
              in, Graphs.ALL, true, label -> new Constant(Constant.Kind.BLANK, label.text(), ""));
      triples.triples();
      for (Plan pattern : triples.patterns) {
        Plan.Match match = (Plan.Match) pattern;
        quads.add(new Quad(match.subject(), match.predicate(), match.object(), null));
      }
      if (!in.accept(".") && !in.at("}") && !in.at("GRAPH")) {
        throw in.expected("'.' or '}'");
      }
    }
    return quads;
  }
}
