package dev.tendril.querylang.cypher;

import dev.tendril.querylang.Nesting;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.SyntaxException;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses patterns and label expressions. */
final class CypherPatternParser {
  private static final int MOST_LINKS = 1000;
  private static final int MOST_LABELS = 1000;

  private final CypherTokens in;
  private final CypherExpressionParser expressions;

  CypherPatternParser(CypherTokens in, CypherExpressionParser expressions) {
    this.in = in;
    this.expressions = expressions;
  }

  List<PathPattern> patterns() {
    List<PathPattern> patterns = new ArrayList<>();
    do {
      patterns.add(pattern());
    } while (in.accept(","));
    return patterns;
  }

  PathPattern pattern() {
    Position at = in.position();
    String name = null;
    if (in.atName() && CypherTokens.is(in.second(), "=")) {
      name = in.name();
      in.next();
    }
    if (in.at("SHORTEST") || in.at("ANY") || in.at("ALL")) {
      throw in.unsupported("A path selector", "Use shortestPath(...) or allShortestPaths(...).");
    }
    Plan.Trails.Wanted wanted =
        in.accept("shortestPath")
            ? Plan.Trails.Wanted.ONE_SHORTEST
            : in.accept("allShortestPaths")
                ? Plan.Trails.Wanted.ALL_SHORTEST
                : Plan.Trails.Wanted.ALL;
    if (wanted == Plan.Trails.Wanted.ALL) {
      return chain(name, wanted, at);
    }
    return shortest(name, wanted, at);
  }

  PathPattern shortest(@Nullable String name, Plan.Trails.Wanted wanted, Position at) {
    in.expect("(");
    PathPattern pattern = chain(name, wanted, at);
    in.expect(")");
    if (pattern.links().size() != 1) {
      throw new SyntaxException("A shortest path takes a pattern of one relationship.", at);
    }
    return pattern;
  }

  private PathPattern chain(@Nullable String name, Plan.Trails.Wanted wanted, Position at) {
    List<PathPattern.Vertex> nodes = new ArrayList<>(List.of(node()));
    List<PathPattern.Hop> links = new ArrayList<>();
    while (in.at("-") || (in.at("<") && CypherTokens.is(in.second(), "-"))) {
      if (links.size() == MOST_LINKS) {
        throw new SyntaxException(
            "A pattern may have " + MOST_LINKS + " relationships at most.", in.position());
      }
      links.add(link());
      nodes.add(node());
    }
    if (in.at("(")) {
      throw quantifiedPath();
    }
    return new PathPattern(name, nodes, links, wanted, at);
  }

  private SyntaxException quantifiedPath() {
    return in.unsupported(
        "A path pattern in brackets", "Repeat one relationship, as in -[:a*1..3]->.");
  }

  /** Tells whether a pattern with a relationship starts here, and not an expression in brackets. */
  boolean atPattern() {
    CypherTokens.Mark mark = in.mark();
    boolean found = skipsNode() && skipsArrow();
    in.reset(mark);
    return found;
  }

  private boolean skipsNode() {
    if (!in.accept("(")) {
      return false;
    }
    if (in.atName()) {
      in.next();
    }
    if (!in.at(")") && !in.at(":") && !in.at("{") && !in.at("WHERE")) {
      return false;
    }
    for (int depth = 1; depth > 0 && !in.atEnd(); in.next()) {
      depth += in.at("(") ? 1 : in.at(")") ? -1 : 0;
      in.requireShallow(depth);
    }
    return true;
  }

  private boolean skipsArrow() {
    in.accept("<");
    return in.accept("-") && (in.at("[") || (in.accept("-") && (in.at("(") || in.at(">"))));
  }

  private PathPattern.Vertex node() {
    Position at = in.position();
    in.expect("(");
    if (in.at("(")) {
      throw quantifiedPath();
    }
    String name = variable();
    PathPattern.Vertex node = inside(name, ownLabels(), Expr.AND, at);
    in.expect(")");
    return node;
  }

  private @Nullable Expr ownLabels() {
    return (in.accept(":") || in.accept("IS"))
        ? anyOf(Expr.call(CypherForms.SUBJECT), false, 0)
        : null;
  }

  private @Nullable String variable() {
    return (in.atName()
            && !in.at("WHERE")
            && !(in.at("IS")
                && in.second().kind() == CypherTokens.Kind.WORD
                && !CypherTokens.is(in.second(), "WHERE")))
        ? in.name()
        : null;
  }

  /** Takes the operator by which labels may be joined and still make a plain list. */
  private PathPattern.Vertex inside(
      @Nullable String name, @Nullable Expr labels, String operator, Position at) {
    Expr properties =
        (in.at("{") || in.peek().kind() == CypherTokens.Kind.PARAMETER)
            ? expressions.expression()
            : null;
    Expr where = expressions.where();
    List<String> names = labels == null ? List.of() : CypherForms.labelsOf(labels, operator);
    return new PathPattern.Vertex(
        name, names, names.isEmpty() ? labels : null, properties, where, at);
  }

  private PathPattern.Hop link() {
    Position at = in.position();
    boolean left = in.accept("<");
    in.expect("-");
    PathPattern.Vertex inside = new PathPattern.Vertex(null, List.of(), null, null, null, at);
    long[] range = null;
    if (in.accept("[")) {
      String name = variable();
      Expr types = ownLabels();
      range = in.accept("*") ? range("..", 1) : null;
      inside = inside(name, types, Expr.OR, at);
      in.expect("]");
    }
    in.expect("-");
    RoutePattern.Way way =
        in.accept(">") == left
            ? RoutePattern.Way.BOTH
            : left ? RoutePattern.Way.IN : RoutePattern.Way.OUT;
    if (range == null && in.accept("{")) {
      range = range(",", 0);
      in.expect("}");
    } else if (range == null && (in.at("+") || in.at("*"))) {
      range = new long[] {in.next().text().equals("+") ? 1 : 0, RoutePattern.UNBOUNDED};
    }
    return new PathPattern.Hop(
        inside, way, range != null, range == null ? 1 : range[0], range == null ? 1 : range[1]);
  }

  private long[] range(String separator, long least) {
    long min = bound();
    long max = in.accept(separator) ? bound() : min;
    return new long[] {min < 0 ? least : min, max < 0 ? RoutePattern.UNBOUNDED : max};
  }

  /** Returns -1 if there is none. */
  private long bound() {
    if (in.peek().kind() != CypherTokens.Kind.NUMBER) {
      return -1;
    }
    if (!in.peek().text().matches("\\d{1,18}")) {
      throw in.unexpected("a whole number");
    }
    return Long.parseLong(in.next().text());
  }

  /**
   * Reads from a colon on, into a condition on an owner.
   *
   * @param barMayEnd whether a bar may also lead on to a comprehension's value
   */
  Expr labels(Expr owner, boolean barMayEnd) {
    in.expect(":");
    return anyOf(owner, barMayEnd, 0);
  }

  private Expr anyOf(Expr owner, boolean barMayEnd, int depth) {
    List<Expr> options = new ArrayList<>(List.of(allOf(owner, depth)));
    while (in.at("|") && (!barMayEnd || anotherBarFollows())) {
      in.next();
      in.accept(":");
      options.add(allOf(owner, depth));
      requireFew(options);
    }
    return options.size() == 1 ? options.get(0) : new Expr.Call(Expr.OR, options, Position.NONE);
  }

  private boolean anotherBarFollows() {
    CypherTokens.Mark mark = in.mark();
    in.next();
    boolean found = in.atName() && CypherTokens.is(in.second(), "|");
    in.reset(mark);
    return found;
  }

  private Expr allOf(Expr owner, int depth) {
    List<Expr> all = new ArrayList<>();
    do {
      all.add(label(owner, depth));
      requireFew(all);
    } while (in.accept("&") || in.accept(":"));
    return Expr.all(all);
  }

  private void requireFew(List<Expr> labels) {
    if (labels.size() > MOST_LABELS) {
      throw new SyntaxException(
          "An expression may join " + MOST_LABELS + " labels or types at most.", in.position());
    }
  }

  private Expr label(Expr owner, int depth) {
    Position at = in.position();
    if (depth > Nesting.MAX_DEPTH) {
      throw new SyntaxException("Labels may nest " + Nesting.MAX_DEPTH + " deep at most.", at);
    }
    if (in.accept("!")) {
      return Expr.call(Expr.NOT, label(owner, depth + 1));
    } else if (in.accept("(")) {
      Expr inner = anyOf(owner, false, depth + 1);
      in.expect(")");
      return inner;
    } else if (in.at("%") || in.peek().kind() == CypherTokens.Kind.PARAMETER) {
      throw in.unsupported(
          in.at("%") ? "The label wildcard" : "A parameter as a label or type",
          "Test labels(n) or type(r) in WHERE.");
    }
    return new Expr.Call(
        CypherForms.LABEL, List.of(expressions.copy(owner), Constant.string(in.name())), at);
  }
}
