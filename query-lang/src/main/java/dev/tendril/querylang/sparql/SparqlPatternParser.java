package dev.tendril.querylang.sparql;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.sparql.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads graph patterns: what stands in the braces of a {@code WHERE}. */
final class SparqlPatternParser {
  private final SparqlTokens in;
  private final Dataset dataset;

  /** Each blank node's variable, and the number of the run of triples that it belongs to. */
  private final Map<String, Label> labels = new HashMap<>();

  private Graphs active;
  private int block;

  private record Label(Var variable, int block) {}

  /** A group, whose own filters an {@code OPTIONAL} takes as its condition. */
  private record Group(Plan pattern, Expr condition) {}

  SparqlPatternParser(SparqlTokens in, Dataset dataset) {
    this.in = in;
    this.dataset = dataset;
    active = dataset.defaults();
  }

  Plan group() {
    Group group = in.nested(this::braces);
    return Plan.filter(group.pattern, group.condition);
  }

  private Group braces() {
    in.expect("{");
    if (in.at("SELECT")) {
      Plan select = new SelectParser(in, this).select(false);
      in.expect("}");
      return new Group(select, Constant.TRUE);
    }
    List<Plan> joined = new ArrayList<>();
    List<Expr> filters = new ArrayList<>();
    int current = ++block;
    boolean separated = true;
    while (!in.accept("}")) {
      if (in.accept("FILTER")) {
        filters.add(
            SparqlForms.truth(new SparqlExpressionParser(in, this::group, null).constraint()));
      } else if (element(joined)) {
        current = ++block;
      } else {
        if (!separated || in.at(Kind.END)) {
          throw in.expected(separated ? "'}'" : "'.' or '}'");
        }
        int own = current;
        TripleParser triples = new TripleParser(in, active, false, label -> blank(label, own));
        triples.triples();
        joined.addAll(triples.patterns);
        separated = in.accept(".");
        continue;
      }
      in.accept(".");
      separated = true;
    }
    return new Group(Plan.join(joined), Expr.all(filters));
  }

  private Var blank(Token label, int current) {
    Label known = labels.computeIfAbsent(label.text(), unused -> new Label(in.fresh("b"), current));
    if (known.block != current) {
      throw in.error(
          label,
          "The blank node _:"
              + label.text()
              + " stands in two basic graph patterns. Use a variable.");
    }
    return known.variable;
  }

  /** Reads anything but triples and filters, and tells whether there was such a thing. */
  private boolean element(List<Plan> joined) {
    if (in.at("OPTIONAL") || in.at("MINUS") || in.at("BIND")) {
      in.deepen();
      Plan wrapped = wrap(Plan.join(joined));
      joined.clear();
      joined.add(wrapped);
    } else if (in.at("{")) {
      List<Plan> options = new ArrayList<>();
      do {
        options.add(group());
      } while (in.accept("UNION"));
      joined.add(options.size() == 1 ? options.get(0) : new Plan.Union(options));
    } else if (in.accept("GRAPH")) {
      joined.add(graph(in.variableOrIri()));
    } else if (in.accept("VALUES")) {
      joined.add(values());
    } else if (in.accept("SERVICE")) {
      joined.add(service());
    } else {
      return false;
    }
    return true;
  }

  private Plan wrap(Plan left) {
    if (in.accept("OPTIONAL")) {
      Group right = in.nested(this::braces);
      return new Plan.LeftJoin(left, right.pattern, right.condition);
    }
    if (in.accept("MINUS")) {
      return new Plan.Minus(left, group());
    }
    in.expect("BIND");
    in.expect("(");
    Expr value = new SparqlExpressionParser(in, this::group, null).expression();
    in.expect("AS");
    Var target = unboundIn(left);
    in.expect(")");
    return new Plan.Extend(left, target, value);
  }

  /** Reads a variable that is about to be given a value. */
  private Var unboundIn(Plan plan) {
    Token name = in.peek();
    Var target = in.variable();
    if (in.variables.possible(plan).contains(target)) {
      throw in.error(name, target + " is bound already. Give this value another name.");
    }
    return target;
  }

  /**
   * Inside the pattern the graph has a name of its own, since the variable is not in scope there.
   */
  Plan graph(Expr name) {
    Graphs outside = active;
    Graphs inside = dataset.graph(name instanceof Var ? in.fresh("graph") : name);
    active = inside;
    Plan pattern = group();
    active = outside;
    Var own = inside.variable();
    if (own == null) {
      return readsAlways(pattern, inside) || inside.unnamed()
          ? pattern
          : Plan.join(List.of(new Plan.NamedGraphs(inside), pattern));
    }
    Var variable = (Var) name;
    boolean flat = isFlat(pattern) && readsAlways(pattern, inside);
    if (flat && !in.variables.mentioned(pattern).contains(variable)) {
      return rename(pattern, inside, dataset.graph(variable));
    }
    Plan each = flat ? pattern : new Plan.Lateral(new Plan.NamedGraphs(inside), pattern);
    if (!in.variables.mentioned(pattern).contains(variable)) {
      return new Plan.Extend(each, variable, own);
    }
    Plan names = new Plan.Extend(new Plan.NamedGraphs(inside), variable, own);
    return Plan.join(List.of(each, names));
  }

  /** Tells whether each row of a pattern needs a statement of these graphs. */
  private static boolean readsAlways(Plan plan, Graphs graphs) {
    if (plan instanceof Plan.Join join) {
      return join.inputs().stream().anyMatch(input -> readsAlways(input, graphs));
    }
    if (plan instanceof Plan.Union union) {
      return union.inputs().stream().allMatch(input -> readsAlways(input, graphs));
    }
    return plan instanceof Plan.Filter filter
        ? readsAlways(filter.input(), graphs)
        : plan instanceof Plan.Match match && match.graphs().equals(graphs);
  }

  /** Tells whether a pattern's graph may be joined on like any other variable. */
  private static boolean isFlat(Plan plan) {
    if (plan instanceof Plan.Join join) {
      return join.inputs().stream().allMatch(SparqlPatternParser::isFlat);
    }
    if (plan instanceof Plan.Union union) {
      return union.inputs().stream().allMatch(SparqlPatternParser::isFlat);
    }
    if (plan instanceof Plan.Filter filter) {
      List<Expr> parts = new ArrayList<>();
      filter.condition().visit(parts::add);
      return isFlat(filter.input()) && parts.stream().noneMatch(Expr.Exists.class::isInstance);
    }
    return plan instanceof Plan.Match
        || plan instanceof Plan.Path
        || plan instanceof Plan.Values
        || plan instanceof Plan.EdgeProperty;
  }

  private static Plan rename(Plan plan, Graphs from, Graphs to) {
    if (plan instanceof Plan.Match match && match.graphs().equals(from)) {
      return new Plan.Match(
          match.subject(), match.predicate(), match.object(), to, match.view(), match.edge());
    }
    if (plan instanceof Plan.Path path && path.graphs().equals(from)) {
      return new Plan.Path(path.start(), path.route(), path.end(), to);
    }
    return plan.map(input -> rename(input, from, to), expression -> expression);
  }

  Plan values() {
    List<Var> columns = new ArrayList<>();
    boolean tuples = in.accept("(");
    while (tuples ? !in.accept(")") : columns.isEmpty()) {
      Token name = in.peek();
      if (columns.contains(new Var(name.text()))) {
        throw in.error(name, "VALUES lists ?" + name.text() + " twice.");
      }
      columns.add(in.variable());
    }
    List<List<@Nullable Constant>> rows = new ArrayList<>();
    in.expect("{");
    while (!in.accept("}")) {
      if (tuples) {
        in.expect("(");
      }
      List<@Nullable Constant> row = new ArrayList<>(columns.size());
      while (row.size() < columns.size()) {
        row.add(in.accept("UNDEF") ? null : in.constant("a value for " + columns.get(row.size())));
      }
      if (tuples) {
        in.expect(")");
      }
      rows.add(row);
    }
    return new Plan.Values(columns, rows);
  }

  private Plan service() {
    boolean silent = in.accept("SILENT");
    Expr endpoint = in.variableOrIri();
    Token open = in.peek();
    Plan pattern = group();
    return new Plan.Service(
        endpoint, in.declarations(), in.between(open, in.peek(-1)), visible(pattern), silent);
  }

  /** Returns the variables that {@code SELECT *} stands for. */
  List<Var> visible(Plan plan) {
    List<Var> visible = new ArrayList<>(in.variables.possible(plan));
    visible.removeIf(Var::isGenerated);
    return visible;
  }
}
