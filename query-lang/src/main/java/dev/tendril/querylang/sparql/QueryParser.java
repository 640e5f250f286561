package dev.tendril.querylang.sparql;

import dev.tendril.querylang.QueryMode;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Update;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.SparqlRequest.Form;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the four forms of query. */
final class QueryParser {
  private static final List<Var> TRIPLE =
      List.of(Var.generated("s", 0), Var.generated("p", 0), Var.generated("o", 0));

  private final SparqlTokens in;
  private final Dataset dataset;
  private final SparqlPatternParser patterns;
  private final SelectParser level;

  QueryParser(SparqlTokens in) {
    this.in = in;
    dataset = findDataset();
    patterns = new SparqlPatternParser(in, dataset);
    level = new SelectParser(in, patterns);
  }

  static boolean starts(Token token) {
    return token.is("SELECT") || token.is("ASK") || token.is("CONSTRUCT") || token.is("DESCRIBE");
  }

  /** Looks ahead, because a selected expression precedes {@code FROM} and may hold a pattern. */
  private Dataset findDataset() {
    int start = in.index;
    while (!in.at(Kind.END) && !in.at("FROM")) {
      in.next();
    }
    Dataset own = dataset(in, "FROM");
    in.index = start;
    return own == null || in.setting.forced() ? in.setting.dataset() : own;
  }

  static void skipDataset(SparqlTokens in) {
    Dataset unused = dataset(in, "FROM");
  }

  /** Reads the clauses that start with a keyword, and returns null if there are none. */
  static @Nullable Dataset dataset(SparqlTokens in, String keyword) {
    List<Constant> defaults = new ArrayList<>();
    List<Constant> named = new ArrayList<>();
    while (in.accept(keyword)) {
      (in.accept("NAMED") ? named : defaults)
          .add(in.accept("DEFAULT") ? Constant.iri("http://rdf4j.org/schema/rdf4j#nil") : in.iri());
    }
    return defaults.isEmpty() && named.isEmpty() ? null : Dataset.of(defaults, named);
  }

  SparqlRequest query(QueryMode mode) {
    Form form = in.at("SELECT") ? Form.SOLUTIONS : in.at("ASK") ? Form.TRUTH : Form.TRIPLES;
    List<Var> columns = TRIPLE;
    Plan plan;
    if (form == Form.SOLUTIONS) {
      plan = level.select(true);
      columns = level.columns;
    } else if (in.accept("ASK")) {
      columns = List.of(in.fresh("result"));
      plan =
          new Plan.Extend(
              Plan.Values.UNIT, columns.get(0), new Expr.Exists(new Plan.Slice(where(), 0, 1)));
    } else if (in.accept("CONSTRUCT")) {
      plan = construct();
    } else if (in.accept("DESCRIBE")) {
      plan = describe();
    } else {
      throw in.expected("SELECT, ASK, CONSTRUCT or DESCRIBE");
    }
    in.expect(Kind.END, "the end of the query");
    return new SparqlRequest(mode, form, plan, columns, List.of(), in.declared, in.borrowed);
  }

  private Plan where() {
    skipDataset(in);
    in.accept("WHERE");
    return level.modifiers(patterns.group());
  }

  private Plan construct() {
    if (in.at("{")) {
      List<Update.Quad> template = UpdateParser.template(in, false);
      return SparqlForms.construct(where(), template, TRIPLE);
    }
    skipDataset(in);
    in.expect("WHERE");
    int start = in.index;
    List<Update.Quad> template = UpdateParser.template(in, false);
    in.index = start;
    return SparqlForms.construct(level.modifiers(patterns.group()), template, TRIPLE);
  }

  private Plan describe() {
    List<Expr> described = new ArrayList<>();
    boolean all = in.accept("*");
    while (!all && (described.isEmpty() || in.at(Kind.VARIABLE) || in.atIri())) {
      described.add(in.variableOrIri());
    }
    skipDataset(in);
    Plan where =
        level.modifiers(in.accept("WHERE") || in.at("{") ? patterns.group() : Plan.Values.UNIT);
    if (all) {
      described.addAll(patterns.visible(where));
    }
    Var node = in.fresh("node");
    Plan nodes =
        new Plan.Distinct(
            new Plan.Unfold(where, List.of(node), described.stream().map(List::of).toList()));
    return new Plan.Distinct(new Plan.Describe(nodes, node, dataset.defaults(), TRIPLE));
  }
}
