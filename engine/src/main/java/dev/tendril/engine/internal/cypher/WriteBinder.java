package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.Clause;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.cypher.PathPattern;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Binds the clauses that write. */
final class WriteBinder {
  private final ClauseScope frame;
  private final Binding binding;
  private final ExpressionBinder expressions;

  WriteBinder(ClauseScope frame) {
    this.frame = frame;
    binding = frame.binding;
    expressions = new ExpressionBinder(frame);
  }

  Effect bind(Clause.Writing clause) {
    List<Effect> effects = new ArrayList<>();
    if (clause instanceof Clause.Create create) {
      create.patterns().forEach(pattern -> add(pattern, false, effects));
    } else if (clause instanceof Clause.Merge merge) {
      return merge(merge);
    } else if (clause instanceof Clause.Assign assign) {
      return assignments(assign.assignments());
    } else if (clause instanceof Clause.Delete delete) {
      for (Expr written : delete.targets()) {
        Expr target = expressions.bind(written);
        binding.types.require(
            target, delete.at(), StaticType.NODE, StaticType.EDGE, StaticType.PATH);
        effects.add(new Effect.Remove(target, delete.detach(), delete.at()));
      }
    } else if (clause instanceof Clause.ForEach loop) {
      return forEach(loop);
    } else {
      return ((Clause.Define) clause).change();
    }
    return new Effect.Series(effects);
  }

  private Effect forEach(Clause.ForEach loop) {
    Expr list = expressions.bind(loop.list());
    binding.types.require(list, loop.at(), StaticType.LIST);
    Map<String, Expr> outside = frame.names;
    frame.names = new LinkedHashMap<>(outside);
    frame.names.remove(loop.name());
    Var member = frame.declare(loop.name(), binding.types.ofMembers(list), loop.at());
    List<Effect> body = new ArrayList<>();
    for (Clause clause : loop.body()) {
      if (!(clause instanceof Clause.Writing writing)) {
        throw CypherError.SYNTAX.at(
            clause.at(), "FOREACH takes only clauses that write. Use UNWIND to read as well.");
      }
      body.add(bind(writing));
    }
    frame.names = outside;
    return new Effect.ForEach(member, list, new Effect.Series(body), loop.at());
  }

  private void add(PathPattern pattern, boolean merges, List<Effect> effects) {
    if (pattern.wanted() != Plan.Trails.Wanted.ALL) {
      throw CypherError.SYNTAX.at(pattern.at(), "A shortest path can only be matched.");
    }
    List<Var> nodes = new ArrayList<>();
    pattern.nodes().forEach(node -> nodes.add(node(node, pattern.links().isEmpty(), effects)));
    List<Expr> path = new ArrayList<>(List.of(nodes.get(0)));
    for (int i = 0; i < pattern.links().size(); i++) {
      PathPattern.Hop hop = pattern.links().get(i);
      PathPattern.Vertex written = hop.inside();
      Position at = written.at();
      if (hop.repeats()
          || written.names().size() != 1
          || (hop.way() == RoutePattern.Way.BOTH && !merges)) {
        throw CypherError.SYNTAX.at(
            at,
            "A new relationship needs "
                + (hop.repeats()
                    ? "a length of one."
                    : written.names().size() != 1 ? "exactly one type." : "one direction."));
      }
      Expr properties = properties(written);
      Var edge = frame.declare(written.name(), StaticType.EDGE, at);
      boolean back = hop.way() == RoutePattern.Way.IN;
      effects.add(
          new Effect.AddEdge(
              edge,
              nodes.get(back ? i + 1 : i),
              binding.names.typeToWrite(written.names().get(0), at),
              nodes.get(back ? i : i + 1),
              properties,
              at));
      path.addAll(List.of(edge, nodes.get(i + 1)));
    }
    if (pattern.name() != null) {
      frame.define(pattern.name(), new Expr.Call(Expr.PATH, path, pattern.at()), pattern.at());
    }
  }

  private Var node(PathPattern.Vertex written, boolean alone, List<Effect> effects) {
    String name = written.name();
    if (name != null
        && frame.names.containsKey(name)
        && !alone
        && written.names().isEmpty()
        && written.test() == null
        && written.properties() == null) {
      Expr known = frame.resolve(name, written.at());
      binding.types.require(known, written.at(), StaticType.NODE);
      if (known instanceof Var variable) {
        return variable;
      }
    }
    Expr properties = properties(written);
    Var node = frame.declare(name, StaticType.NODE, written.at());
    effects.add(new Effect.AddNode(node, written.names(), properties, written.at()));
    return node;
  }

  private Expr properties(PathPattern.Vertex written) {
    if (written.test() != null || written.where() != null) {
      throw CypherError.SYNTAX.at(
          written.at(), "A pattern to add takes plain labels, and no WHERE.");
    }
    return written.properties() == null
        ? Expr.call(CypherForms.MAP)
        : expressions.bind(written.properties());
  }

  private Effect merge(Clause.Merge clause) {
    PathPattern written = clause.pattern();
    // The search and the additions bind the same things, which so all need names.
    int[] count = {0};
    UnaryOperator<PathPattern.Vertex> named =
        part ->
            part.name() != null
                ? part
                : new PathPattern.Vertex(
                    "\0" + count[0]++,
                    part.names(),
                    part.test(),
                    part.properties(),
                    part.where(),
                    part.at());
    PathPattern pattern =
        new PathPattern(
            written.name(),
            written.nodes().stream().map(named).toList(),
            written.links().stream()
                .map(
                    hop ->
                        new PathPattern.Hop(
                            named.apply(hop.inside()),
                            hop.way(),
                            hop.repeats(),
                            hop.min(),
                            hop.max()))
                .toList(),
            written.wanted(),
            written.at());
    ClauseScope search = frame.routineOn(frame.names);
    List<Effect> additions = new ArrayList<>();
    new PatternBinder(search).bind(List.of(pattern), null);
    add(pattern, true, additions);
    List<Var> found = new ArrayList<>();
    for (Effect addition : additions) {
      Var added =
          addition instanceof Effect.AddNode node
              ? node.node()
              : ((Effect.AddEdge) addition).edge();
      frame.names.forEach(
          (name, value) -> {
            if (value.equals(added)) {
              found.add((Var) search.resolve(name, clause.at()));
            }
          });
    }
    frame.names.keySet().removeIf(name -> name.startsWith("\0"));
    boolean eitherWay =
        pattern.links().stream().anyMatch(hop -> hop.way() == RoutePattern.Way.BOTH);
    return new Effect.Merge(
        search.routine(found),
        additions,
        additions.size() == 1,
        eitherWay,
        assignments(clause.onCreate()),
        assignments(clause.onMatch()),
        clause.at());
  }

  private Effect assignments(List<Clause.Assignment> all) {
    List<Effect> effects = new ArrayList<>();
    all.forEach(each -> effects.add(assignment(each)));
    return new Effect.Series(effects);
  }

  private Effect assignment(Clause.Assignment written) {
    Position at = written.at();
    Expr target = written.target();
    List<String> labels = CypherForms.labelsOf(target, Expr.AND);
    if (!labels.isEmpty()) {
      Expr node = expressions.bind(((Expr.Call) target.conjuncts().get(0)).arguments().get(0));
      binding.types.require(node, at, StaticType.NODE);
      return new Effect.SetLabels(node, labels, Constant.TRUE.equals(written.value()), at);
    }
    boolean whole = CypherForms.is(target, CypherForms.NAME);
    if (!whole
        && !CypherForms.is(target, CypherForms.PROPERTY)
        && !CypherForms.is(target, "cypher.#index")) {
      throw CypherError.SYNTAX.at(
          at, "Expected a property, a variable, or a variable with labels.");
    }
    Expr owner = expressions.bind(whole ? target : ((Expr.Call) target).arguments().get(0));
    binding.types.require(owner, at, StaticType.NODE, StaticType.EDGE);
    Expr value = expressions.bind(written.value());
    return whole
        ? new Effect.SetProperties(owner, value, written.keepsOthers(), at)
        : new Effect.SetProperty(
            owner, expressions.bind(((Expr.Call) target).arguments().get(1)), value, at);
  }
}
