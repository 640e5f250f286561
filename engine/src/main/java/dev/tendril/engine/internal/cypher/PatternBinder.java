package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.Functions;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.Clause;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.querylang.cypher.PathPattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the patterns and the condition of one {@code MATCH}. */
final class PatternBinder {
  /** Beyond this many relationships, one test keeps them all apart, and not one for each two. */
  private static final int MOST_PAIRED = 12;

  private final ClauseScope frame;
  private final Binding binding;
  private final ExpressionBinder expressions;
  private final Set<Var> newNodes = new LinkedHashSet<>();
  private final List<Relation> relations = new ArrayList<>();
  private final List<Plan> parts = new ArrayList<>();
  private final List<Expr> conditions = new ArrayList<>();

  /** What binds the conditions that add to the plan, and so must follow the join. */
  private final List<Supplier<Expr>> later = new ArrayList<>();

  /** One link of a pattern, whose variable holds its edge or its path. */
  private static final class Relation {
    final PathPattern.Hop hop;
    final Var from;
    final Var to;
    final Var variable;
    final Plan.Trails.Wanted wanted;
    RoutePattern.Step step;
    boolean read;

    Relation(
        PathPattern.Hop hop,
        Var from,
        Var to,
        Var variable,
        Plan.Trails.Wanted wanted,
        RoutePattern.Step step) {
      this.hop = hop;
      this.from = from;
      this.to = to;
      this.variable = variable;
      this.wanted = wanted;
      this.step = step;
    }

    boolean isPath() {
      return hop.repeats() || wanted != Plan.Trails.Wanted.ALL;
    }

    Var source() {
      return step.way() == RoutePattern.Way.IN ? to : from;
    }

    Var target() {
      return step.way() == RoutePattern.Way.IN ? from : to;
    }
  }

  PatternBinder(ClauseScope frame) {
    this.frame = frame;
    binding = frame.binding;
    expressions = new ExpressionBinder(frame);
  }

  static void match(Clause.Match clause, ClauseScope frame) {
    ClauseScope inner = clause.optional() ? frame.inner(frame.names) : frame;
    new PatternBinder(inner).bind(clause.patterns(), clause.where());
    if (clause.optional()) {
      // A path must be null where there is no match, even if its first node is not.
      inner.names.forEach(
          (name, value) -> frame.names.computeIfAbsent(name, unused -> inner.compute(name, value)));
      frame.thenOptionally(inner.plan());
    }
  }

  void bind(List<PathPattern> patterns, @Nullable Expr where) {
    List<Runnable> insides = new ArrayList<>();
    patterns.forEach(pattern -> declare(pattern, insides));
    frame.matched.addAll(newNodes);
    insides.forEach(Runnable::run);
    if (where != null) {
      where.conjuncts().forEach(part -> require(part, () -> expressions.bind(part)));
    }
    if (binding.worker.run().options().usesPlanner()) {
      conditions.removeIf(
          condition ->
              becomesLabels(condition)
                  || becomesLookup(condition)
                  || becomesStepCondition(condition));
    }
    keepEdgesApart();
    relations.forEach(relation -> parts.add(planOf(relation)));
    for (Var node : newNodes) {
      if (parts.stream().noneMatch(part -> listsNodes(part, node))) {
        parts.add(new Plan.Nodes(node));
      }
    }
    // Without the planner the parts run in this order, and a shortest path may read any of the
    // others.
    parts.sort(
        Comparator.comparing(
            part ->
                part instanceof Plan.Trails trails && trails.wanted() != Plan.Trails.Wanted.ALL));
    frame.join(parts, conditions);
    later.forEach(condition -> frame.filter(condition.get()));
  }

  private boolean listsNodes(Plan part, Var node) {
    return binding.variables.possible(part).contains(node)
        && !(part instanceof Plan.Dependent leaf
            && leaf.reads().stream()
                .anyMatch(
                    read ->
                        !Collections.disjoint(binding.variables.mentioned(read), newNodes)
                            || readsNewEdge(read)));
  }

  private boolean readsNewEdge(Expr read) {
    Set<Var> mentioned = binding.variables.mentioned(read);
    return relations.stream().anyMatch(relation -> mentioned.contains(relation.variable));
  }

  private void require(Expr written, Supplier<Expr> binder) {
    if (ExpressionBinder.extendsPlan(written)) {
      later.add(binder);
    } else {
      conditions.addAll(binder.get().conjuncts());
    }
  }

  private void declare(PathPattern pattern, List<Runnable> insides) {
    List<Var> nodes = new ArrayList<>();
    for (PathPattern.Vertex node : pattern.nodes()) {
      Var variable = node(node);
      nodes.add(variable);
      insides.add(
          () -> {
            node.names().forEach(label -> label(variable, label));
            inside(node, variable);
          });
    }
    List<Expr> path = new ArrayList<>(List.of(nodes.get(0)));
    for (int i = 0; i < pattern.links().size(); i++) {
      Relation relation =
          relation(pattern.links().get(i), nodes.get(i), nodes.get(i + 1), pattern.wanted());
      relation.read |= pattern.name() != null;
      path.addAll(
          relation.isPath() ? List.of(relation.variable) : List.of(relation.variable, relation.to));
      insides.add(() -> inside(relation));
    }
    if (pattern.name() != null) {
      frame.define(
          pattern.name(),
          path.size() == 2 ? path.get(1) : new Expr.Call(Expr.PATH, path, pattern.at()),
          pattern.at());
    }
    if (pattern.links().isEmpty() && !newNodes.contains(nodes.get(0))) {
      parts.add(new Plan.Nodes(nodes.get(0)));
    }
  }

  private @Nullable Expr known(PathPattern.Vertex written, StaticType type) {
    String name = written.name();
    if (name == null || !frame.names.containsKey(name)) {
      return null;
    }
    Expr value = frame.resolve(name, written.at());
    StaticType found = binding.types.of(value);
    if (found != type && found != StaticType.ANY) {
      throw CypherError.SYNTAX.at(
          written.at(),
          "The variable '" + name + "' is " + found + ", and cannot stand for " + type + ".");
    }
    return value;
  }

  private Var node(PathPattern.Vertex written) {
    if (known(written, StaticType.NODE) instanceof Var variable) {
      if (!newNodes.contains(variable)) {
        frame.requireValue(variable);
      }
      return variable;
    }
    Var variable = frame.declare(written.name(), StaticType.NODE, written.at());
    newNodes.add(variable);
    return variable;
  }

  private Relation relation(PathPattern.Hop hop, Var from, Var to, Plan.Trails.Wanted wanted) {
    PathPattern.Vertex written = hop.inside();
    Position at = written.at();
    boolean isPath = hop.repeats() || wanted != Plan.Trails.Wanted.ALL;
    Expr known = known(written, hop.repeats() ? StaticType.LIST : StaticType.EDGE);
    if (known != null && readsNewEdge(known)) {
      throw CypherError.SYNTAX.at(
          at, "One pattern cannot use the relationship '" + written.name() + "' twice.");
    }
    Var variable = binding.fresh(written.name(), isPath ? StaticType.PATH : StaticType.EDGE);
    Expr edges = CypherForms.call("relationships", at, variable);
    Expr value = !isPath ? variable : hop.repeats() ? edges : CypherForms.call("head", at, edges);
    if (known != null) {
      conditions.add(CypherForms.call("=", at, value, known));
      // The edge's ends spare a scan for it.
      if (!isPath && newNodes.contains(from) && newNodes.contains(to)) {
        Expr ends =
            CypherForms.call(
                "#list",
                at,
                CypherForms.call("id", at, CypherForms.call("startnode", at, known)),
                CypherForms.call("id", at, CypherForms.call("endnode", at, known)));
        parts.add(new Plan.Lookup(from, (Expr.Call) CypherForms.call("id", at, from), ends, true));
      }
    } else if (written.name() != null) {
      frame.define(written.name(), value, at);
    }
    Relation relation =
        new Relation(
            hop, from, to, variable, wanted, binding.names.step(written.names(), hop.way(), at));
    relation.read =
        written.name() != null || written.test() != null || written.properties() != null;
    relations.add(relation);
    return relation;
  }

  private void label(Var node, String label) {
    List<Plan> sources = binding.names.labelled(node, label, binding.afterWrites);
    if (sources.size() == 1) {
      parts.add(sources.get(0));
    } else {
      conditions.add(new Expr.Exists(new Plan.Union(sources)));
    }
  }

  private static List<Expr> entries(PathPattern.Vertex written) {
    Expr properties = written.properties();
    if (properties != null && !CypherForms.is(properties, CypherForms.MAP)) {
      throw CypherError.SYNTAX.at(
          written.at(), "A pattern to match takes a map that is written out, as in {name: $name}.");
    }
    return properties == null ? List.of() : ((Expr.Call) properties).arguments();
  }

  private void inside(PathPattern.Vertex written, Expr owner) {
    List<Expr> entries = entries(written);
    for (int i = 0; i < entries.size(); i += 2) {
      String key = ((Constant) entries.get(i)).text();
      Expr value = entries.get(i + 1);
      require(
          value,
          () ->
              CypherForms.call(
                  "=",
                  written.at(),
                  expressions.property(owner, key, written.at()),
                  expressions.bind(value)));
    }
    if (written.test() != null) {
      conditions.add(expressions.bind(written.test(), owner));
    }
    Expr where = written.where();
    if (where != null) {
      where.conjuncts().forEach(part -> require(part, () -> expressions.bind(part)));
    }
  }

  /** What is written inside a repeated relationship holds for each of its edges. */
  private void inside(Relation relation) {
    PathPattern.Vertex written = relation.hop.inside();
    if (!relation.isPath()) {
      inside(written, relation.variable);
      return;
    }
    Position at = written.at();
    Expr edge = expressions.local("edge", StaticType.EDGE);
    List<Expr> tests = new ArrayList<>();
    List<Expr> entries = entries(written);
    if (Stream.of(written.properties(), written.where())
        .anyMatch(part -> part != null && ExpressionBinder.hasSubquery(part))) {
      throw CypherError.SYNTAX.at(
          at, "A pattern or subquery inside a repeated relationship is not supported.");
    }
    for (int i = 0; i < entries.size(); i += 2) {
      tests.add(
          CypherForms.call(
              "=",
              at,
              expressions.property(edge, ((Constant) entries.get(i)).text(), at),
              expressions.bind(entries.get(i + 1))));
    }
    if (written.test() != null) {
      tests.add(expressions.bind(written.test(), edge));
    }
    if (written.where() != null) {
      tests.add(
          expressions.inLoop(
              written.name() == null ? Map.of() : Map.of(written.name(), edge), written.where()));
    }
    if (!tests.isEmpty()) {
      conditions.add(
          ExpressionBinder.loop(
              "cypher.#all",
              edge,
              CypherForms.call("relationships", at, relation.variable),
              Expr.all(tests),
              edge,
              at));
    }
  }

  private boolean becomesLabels(Expr condition) {
    if (CypherForms.is(condition, CypherForms.LABEL)
        && ((Expr.Call) condition).arguments().get(0) instanceof Var node
        && newNodes.contains(node)) {
      List<Plan> sources =
          binding.names.labelled(node, CypherForms.text(condition, 1), binding.afterWrites);
      return sources.size() == 1 && parts.add(sources.get(0));
    }
    return false;
  }

  private boolean becomesLookup(Expr condition) {
    boolean member = CypherForms.is(condition, "cypher.in");
    if ((!member && !CypherForms.is(condition, "cypher.="))
        || Functions.isVolatile(condition)
        || ExpressionBinder.contains(condition, Expr.Exists.class::isInstance)) {
      return false;
    }
    List<Expr> sides = ((Expr.Call) condition).arguments();
    for (int side = 0; side < (member ? 1 : 2); side++) {
      Expr value = sides.get(1 - side);
      if (sides.get(side) instanceof Expr.Call key
          && List.of(CypherForms.VALUE, "cypher.id", "cypher.elementid").contains(key.function())
          && key.arguments().get(0) instanceof Var node
          && newNodes.contains(node)
          && !binding.variables.mentioned(value).contains(node)) {
        return parts.add(new Plan.Lookup(node, key, value, member));
      }
    }
    return false;
  }

  /**
   * Moves a test of each edge of a path into its step, where it cuts the search short. A test of
   * each node is copied there.
   */
  private boolean becomesStepCondition(Expr condition) {
    boolean none = CypherForms.is(condition, "cypher.#none");
    if ((!none && !CypherForms.is(condition, "cypher.#all"))
        || !(((Expr.Call) condition).arguments().get(1) instanceof Expr.Call list)) {
      return false;
    }
    Expr test = ((Expr.Call) condition).arguments().get(2);
    boolean onEdges = list.function().equals("cypher.relationships");
    if ((!onEdges && !list.function().equals("cypher.nodes"))
        || Functions.isVolatile(test)
        || ExpressionBinder.contains(
            test, part -> part instanceof Var || part instanceof Expr.Exists)) {
      return false;
    }
    UnaryOperator<Expr> of =
        member ->
            (none ? Expr.call(Expr.NOT, test) : test)
                .rewrite(
                    part ->
                        (CypherForms.is(part, CypherForms.LOCAL)
                                && CypherForms.text(part, 0).equals(CypherForms.text(condition, 0)))
                            ? member
                            : part);
    for (Relation relation : relations) {
      if (relation.variable.equals(list.arguments().get(0))) {
        RoutePattern.Step step = relation.step;
        List<Expr> all = new ArrayList<>(step.condition().conjuncts());
        all.addAll(
            onEdges
                ? List.of(of.apply(RoutePattern.EDGE))
                : List.of(
                    of.apply(CypherForms.call("startnode", list.at(), RoutePattern.EDGE)),
                    of.apply(CypherForms.call("endnode", list.at(), RoutePattern.EDGE))));
        relation.step =
            new RoutePattern.Step(
                step.predicates(),
                step.negated(),
                step.way(),
                step.blankFree(),
                Expr.all(all),
                null);
        return onEdges || relation.hop.min() > 0;
      }
    }
    return false;
  }

  /** No two relationships of a clause are the same edge. A shortest path is searched by itself. */
  private void keepEdgesApart() {
    List<Relation> rivals =
        relations.stream().filter(relation -> relation.wanted == Plan.Trails.Wanted.ALL).toList();
    if (rivals.size() > MOST_PAIRED) {
      rivals.forEach(relation -> relation.read = true);
      conditions.add(
          CypherForms.call(
              "#disjoint",
              Position.NONE,
              rivals.stream().map(relation -> relation.variable).toArray(Expr[]::new)));
      return;
    }
    for (int i = 0; i < rivals.size(); i++) {
      for (Relation other : rivals.subList(0, i)) {
        keepApart(other, rivals.get(i));
      }
    }
  }

  private void keepApart(Relation a, Relation b) {
    if (!a.step.negated()
        && !b.step.negated()
        && Collections.disjoint(a.step.predicates(), b.step.predicates())) {
      return;
    }
    boolean paths = a.isPath() || b.isPath();
    if (paths
        || binding.afterWrites
        || !binding.worker.run().options().usesPlanner()
        || !binding.names.isSimple(a.step)
        || !binding.names.isSimple(b.step)) {
      a.read = true;
      b.read = true;
      conditions.add(
          CypherForms.call(paths ? "#disjoint" : "#differ", Position.NONE, a.variable, b.variable));
      return;
    }
    // Without parallel edges it is enough to compare the ends, which leaves the join free to count
    // and intersect.
    Set<Var> sources = new HashSet<>(List.of(a.source(), b.source()));
    Set<Var> targets = new HashSet<>(List.of(a.target(), b.target()));
    if (!Collections.disjoint(sources, targets)) {
      sources.addAll(targets);
    }
    boolean implied =
        conditions.stream()
            .anyMatch(
                test ->
                    test instanceof Expr.Call call
                        && call.function().equals("cypher.<>")
                        && (sources.containsAll(call.arguments())
                            || targets.containsAll(call.arguments())));
    List<Expr> pairs = new ArrayList<>();
    if (!a.source().equals(b.source())) {
      pairs.addAll(List.of(a.source(), b.source()));
    }
    if (!a.target().equals(b.target())) {
      pairs.addAll(List.of(a.target(), b.target()));
    }
    if (!implied) {
      conditions.add(
          pairs.isEmpty()
              ? Constant.FALSE
              : new Expr.Call(CypherForms.DIFFER, pairs, Position.NONE));
    }
  }

  private Plan planOf(Relation relation) {
    if (!relation.isPath()) {
      return new Plan.Arc(
          relation.from,
          relation.step,
          relation.to,
          Plan.View.LINKS,
          relation.read ? relation.variable : null);
    }
    List<Expr> own = new ArrayList<>();
    if (relation.wanted != Plan.Trails.Wanted.ALL) {
      Set<Var> others =
          relations.stream()
              .filter(other -> other.wanted != Plan.Trails.Wanted.ALL && !other.equals(relation))
              .map(other -> other.variable)
              .collect(Collectors.toSet());
      conditions.removeIf(
          test ->
              binding.variables.mentioned(test).contains(relation.variable)
                  && Collections.disjoint(binding.variables.mentioned(test), others)
                  && !ExpressionBinder.contains(test, Expr.Exists.class::isInstance)
                  && own.add(test));
    }
    return new Plan.Trails(
        relation.from,
        relation.step,
        relation.to,
        relation.hop.min(),
        relation.hop.max(),
        relation.variable,
        relation.wanted,
        Expr.all(own));
  }
}
