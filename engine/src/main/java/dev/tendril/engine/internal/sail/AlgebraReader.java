package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.rdf4j.RdfValues;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.sparql.Dataset;
import dev.tendril.querylang.sparql.SparqlRequest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.ArbitraryLengthPath;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.DescribeOperator;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Distinct;
import org.eclipse.rdf4j.query.algebra.EmptySet;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.MultiProjection;
import org.eclipse.rdf4j.query.algebra.Order;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.ProjectionElem;
import org.eclipse.rdf4j.query.algebra.ProjectionElemList;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Reduced;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;
import org.eclipse.rdf4j.query.algebra.ZeroLengthPath;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/** Translates RDF4J's algebra into ours. */
public final class AlgebraReader {
  private final Dataset dataset;
  private final ExpressionReader expressions = new ExpressionReader(this::plan);

  /** The variables that stand for quoted triples, and so for edges. */
  private final Map<String, Var> edges = new HashMap<>();

  private int generated;

  AlgebraReader(org.eclipse.rdf4j.query.@Nullable Dataset given) {
    dataset =
        given == null || (given.getDefaultGraphs().isEmpty() && given.getNamedGraphs().isEmpty())
            ? Dataset.UNION
            : Dataset.of(names(given.getDefaultGraphs()), names(given.getNamedGraphs()));
  }

  private static List<Constant> names(Set<IRI> graphs) {
    return graphs.stream()
        .map(
            graph ->
                Constant.iri(
                    graph == null ? "http://rdf4j.org/schema/rdf4j#nil" : graph.stringValue()))
        .toList();
  }

  static QueryEvaluationException unsupported(QueryModelNode node) {
    return new QueryEvaluationException(
        "Tendril cannot evaluate " + node.getClass().getSimpleName() + ".");
  }

  Plan read(TupleExpr query) {
    query.visit(
        new AbstractQueryModelVisitor<RuntimeException>() {
          @Override
          protected void meetNode(QueryModelNode node) {
            if (node instanceof TripleRef triple) {
              edges.put(triple.getExprVar().getName(), Var.generated("edge", ++generated));
            }
            super.meetNode(node);
          }
        });
    return plan(query);
  }

  private Plan plan(TupleExpr node) {
    if (node instanceof StatementPattern pattern) {
      Var edge = edges.get(pattern.getSubjectVar().getName());
      Expr predicate = expressions.read(pattern.getPredicateVar());
      Expr object = expressions.read(pattern.getObjectVar());
      return edge != null
          ? new Plan.EdgeProperty(edge, predicate, object)
          : new Plan.Match(
              expressions.read(pattern.getSubjectVar()),
              predicate,
              object,
              graphs(pattern.getScope(), pattern.getContextVar()));
    } else if (node instanceof Service service) {
      return service(service);
    } else if (node instanceof BinaryTupleOperator binary) {
      return binary(binary);
    } else if (node instanceof UnaryTupleOperator unary) {
      return unary(unary, plan(unary.getArg()));
    } else if (node instanceof ArbitraryLengthPath path) {
      RoutePattern route =
          RouteReader.between(path, path.getSubjectVar().getName(), path.getObjectVar().getName());
      return new Plan.Path(
          expressions.read(path.getSubjectVar()),
          route,
          expressions.read(path.getObjectVar()),
          graphs(path.getScope(), path.getContextVar()));
    } else if (node instanceof ZeroLengthPath path) {
      return new Plan.Path(
          expressions.read(path.getSubjectVar()),
          RouteReader.EMPTY,
          expressions.read(path.getObjectVar()),
          graphs(path.getScope(), path.getContextVar()));
    } else if (node instanceof TripleRef triple) {
      return new Plan.Match(
          expressions.read(triple.getSubjectVar()),
          expressions.read(triple.getPredicateVar()),
          expressions.read(triple.getObjectVar()),
          dataset.defaults(),
          Plan.View.EDGES,
          edges.get(triple.getExprVar().getName()));
    } else if (node instanceof BindingSetAssignment table) {
      return values(table);
    } else if (node instanceof SingletonSet || node instanceof EmptySet) {
      return node instanceof EmptySet ? Plan.Values.EMPTY : Plan.Values.UNIT;
    }
    throw unsupported(node);
  }

  private Graphs graphs(
      StatementPattern.Scope scope, org.eclipse.rdf4j.query.algebra.@Nullable Var name) {
    if (name == null) {
      return scope == StatementPattern.Scope.NAMED_CONTEXTS
          ? dataset.graph(Var.generated("graph", ++generated))
          : dataset.defaults();
    }
    return dataset.graph(expressions.read(name));
  }

  private static Plan values(BindingSetAssignment table) {
    List<String> names = List.copyOf(table.getBindingNames());
    List<List<@Nullable Constant>> rows = new ArrayList<>();
    for (BindingSet row : table.getBindingSets()) {
      rows.add(
          names.stream()
              .map(row::getValue)
              .<@Nullable Constant>map(value -> value == null ? null : RdfValues.constant(value))
              .toList());
    }
    return new Plan.Values(names.stream().map(Var::new).toList(), rows);
  }

  private Plan service(Service service) {
    StringBuilder prologue =
        new StringBuilder(
            service.getBaseURI() == null ? "" : "BASE <" + service.getBaseURI() + "> ");
    service
        .getPrefixDeclarations()
        .forEach(
            (prefix, iri) ->
                prologue.append("PREFIX ").append(prefix).append(": <").append(iri).append("> "));
    return new Plan.Service(
        expressions.read(service.getServiceRef()),
        prologue.toString(),
        service.getServiceExpressionString(),
        service.getServiceVars().stream().map(Var::new).toList(),
        service.isSilent());
  }

  private Plan binary(BinaryTupleOperator node) {
    if (node instanceof Join || node instanceof Union) {
      // Long joins and unions are deep trees.
      List<Plan> parts = new ArrayList<>();
      for (Deque<TupleExpr> open = new ArrayDeque<>(List.of(node)); !open.isEmpty(); ) {
        TupleExpr next = open.pop();
        if (next instanceof BinaryTupleOperator inner
            && (node instanceof Join ? next instanceof Join : next instanceof Union)) {
          open.push(inner.getRightArg());
          open.push(inner.getLeftArg());
        } else {
          parts.add(plan(next));
        }
      }
      return node instanceof Join ? Plan.join(parts) : new Plan.Union(parts);
    } else if (node instanceof LeftJoin join) {
      return new Plan.LeftJoin(
          plan(join.getLeftArg()),
          plan(join.getRightArg()),
          join.hasCondition() ? expressions.truth(join.getCondition()) : Constant.TRUE);
    } else if (node instanceof Difference) {
      return new Plan.Minus(plan(node.getLeftArg()), plan(node.getRightArg()));
    }
    throw unsupported(node);
  }

  private Plan unary(UnaryTupleOperator node, Plan input) {
    if (node instanceof QueryRoot) {
      return input;
    } else if (node instanceof Projection projection) {
      return project(input, List.of(projection.getProjectionElemList()));
    } else if (node instanceof MultiProjection projections) {
      return project(input, projections.getProjections());
    } else if (node instanceof Filter filter) {
      return Plan.filter(input, expressions.truth(filter.getCondition()));
    } else if (node instanceof Extension extension) {
      return extend(input, extension);
    } else if (node instanceof Distinct || node instanceof Reduced) {
      return new Plan.Distinct(input);
    } else if (node instanceof Slice slice) {
      return new Plan.Slice(
          input,
          slice.hasOffset() ? slice.getOffset() : 0,
          slice.hasLimit() ? slice.getLimit() : Long.MAX_VALUE);
    } else if (node instanceof Order order) {
      return new Plan.Sort(
          input,
          order.getElements().stream()
              .map(
                  key ->
                      new Plan.Key(
                          expressions.read(key.getExpr()),
                          !key.isAscending(),
                          Plan.Collation.TERMS))
              .toList());
    } else if (node instanceof Group group) {
      return new Plan.Group(
          input,
          group.getGroupBindingNames().stream().map(Var::new).toList(),
          group.getGroupElements().stream()
              .map(
                  each -> expressions.aggregate(new Var(each.getName()), each.getOperator(), input))
              .toList());
    } else if (node instanceof DescribeOperator) {
      Var described = Var.generated("node", ++generated);
      Plan nodes =
          new Plan.Unfold(
              input,
              List.of(described),
              new Variables().possible(input).stream().map(List::<Expr>of).toList());
      return new Plan.Distinct(
          new Plan.Describe(
              new Plan.Distinct(nodes),
              described,
              dataset.defaults(),
              SparqlRequest.TRIPLE.stream().map(Var::new).toList()));
    }
    throw unsupported(node);
  }

  /** RDF4J lists an aggregate here too, though its group has computed it. */
  private Plan extend(Plan input, Extension extension) {
    Plan plan = input;
    for (ExtensionElem element : extension.getElements()) {
      Var target = new Var(element.getName());
      Expr value =
          element.getExpr() instanceof AggregateOperator
              ? target
              : expressions.read(element.getExpr());
      plan = value.equals(target) ? plan : new Plan.Extend(plan, target, value);
    }
    return plan;
  }

  private static Plan project(Plan input, List<ProjectionElemList> lists) {
    Set<Var> columns = new LinkedHashSet<>();
    List<Map<Var, Expr>> sources = new ArrayList<>();
    boolean renames = lists.size() != 1;
    for (ProjectionElemList list : lists) {
      Map<Var, Expr> source = new HashMap<>();
      for (ProjectionElem element : list.getElements()) {
        Var column = new Var(element.getProjectionAlias().orElse(element.getName()));
        columns.add(column);
        source.put(column, new Var(element.getName()));
        renames |= !column.name().equals(element.getName());
      }
      sources.add(source);
    }
    return !renames
        ? new Plan.Project(input, List.copyOf(columns))
        : new Plan.Unfold(
            input,
            List.copyOf(columns),
            sources.stream()
                .map(
                    source ->
                        columns.stream()
                            .map(column -> source.getOrDefault(column, Expr.call(Expr.COALESCE)))
                            .toList())
                .toList());
  }
}
