package dev.tendril.engine.internal.sail;

import dev.tendril.engine.internal.rdf4j.RdfValues;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.algebra.Variables;
import dev.tendril.querylang.sparql.SparqlForms;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.eclipse.rdf4j.query.algebra.AggregateFunctionCall;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.BNodeGenerator;
import org.eclipse.rdf4j.query.algebra.Compare;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.FunctionCall;
import org.eclipse.rdf4j.query.algebra.GroupConcat;
import org.eclipse.rdf4j.query.algebra.IRIFunction;
import org.eclipse.rdf4j.query.algebra.MathExpr;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.algebra.ValueExpr;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.jspecify.annotations.Nullable;

/** Translates RDF4J's expressions into ours. */
final class ExpressionReader {
  private static final String XPATH = "http://www.w3.org/2005/xpath-functions#";

  private final Function<TupleExpr, Plan> plans;

  ExpressionReader(Function<TupleExpr, Plan> plans) {
    this.plans = plans;
  }

  Expr truth(ValueExpr node) {
    return SparqlForms.truth(read(node));
  }

  Expr read(ValueExpr node) {
    if (node instanceof org.eclipse.rdf4j.query.algebra.Var variable) {
      return variable.hasValue()
          ? RdfValues.constant(variable.getValue())
          : new Var(variable.getName());
    } else if (node instanceof ValueConstant constant) {
      return RdfValues.constant(constant.getValue());
    } else if (node instanceof Exists exists) {
      return new Expr.Exists(plans.apply(exists.getSubQuery()));
    }
    List<Expr> arguments = arguments(node);
    String function = name(node);
    for (int i = 0; i < arguments.size(); i++) {
      if (function.equals(Expr.AND)
          || function.equals(Expr.OR)
          || function.equals(Expr.NOT)
          || (function.equals(Expr.IF) && i == 0)) {
        arguments.set(i, SparqlForms.truth(arguments.get(i)));
      }
    }
    if (node instanceof IRIFunction iri && iri.getBaseURI() != null) {
      arguments.add(Constant.string(iri.getBaseURI()));
    } else if (node instanceof BNodeGenerator blank && blank.getNodeIdExpr() != null) {
      arguments = List.of(read(blank.getNodeIdExpr()));
    }
    Expr call = new Expr.Call(function, arguments, Position.NONE);
    return node instanceof org.eclipse.rdf4j.query.algebra.IsResource
        ? Expr.call(Expr.NOT, call)
        : call;
  }

  private List<Expr> arguments(QueryModelNode node) {
    List<Expr> arguments = new ArrayList<>();
    node.visitChildren(
        new AbstractQueryModelVisitor<RuntimeException>() {
          @Override
          protected void meetNode(QueryModelNode child) {
            if (!(child instanceof ValueExpr argument)) {
              throw AlgebraReader.unsupported(node);
            }
            arguments.add(read(argument));
          }
        });
    return arguments;
  }

  private static String name(ValueExpr node) {
    if (node instanceof FunctionCall call) {
      String own = builtIn(call.getURI());
      return own == null ? call.getURI() : SparqlForms.PREFIX + own;
    }
    String kind = node.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    return switch (kind) {
      case "and", "or", "not", "if", "coalesce", "bound" -> kind;
      case "sameterm" -> Expr.SAME;
      default ->
          SparqlForms.PREFIX
              + switch (kind) {
                case "compare" -> ((Compare) node).getOperator().getSymbol();
                case "mathexpr" -> ((MathExpr) node).getOperator().getSymbol();
                case "str", "lang", "langmatches", "datatype", "regex", "isliteral", "isnumeric" ->
                    kind;
                case "label" -> "str";
                case "isuri" -> "isiri";
                case "isbnode" -> "isblank";
                case "isresource" -> "isliteral";
                case "irifunction" -> "iri";
                case "bnodegenerator" -> "bnode";
                case "listmemberoperator" -> "in";
                default -> throw AlgebraReader.unsupported(node);
              };
    };
  }

  /** RDF4J names SPARQL's own functions by their keywords, or by XPath's IRIs. */
  private static @Nullable String builtIn(String iri) {
    if (iri.indexOf(':') < 0) {
      return iri.toLowerCase(Locale.ROOT);
    }
    String local = iri.startsWith(XPATH) ? iri.substring(XPATH.length()) : "";
    return switch (local) {
      case "concat", "contains", "replace" -> local;
      case "string-length" -> "strlen";
      case "substring" -> "substr";
      case "upper-case" -> "ucase";
      case "lower-case" -> "lcase";
      case "starts-with" -> "strstarts";
      case "ends-with" -> "strends";
      case "substring-before" -> "strbefore";
      case "substring-after" -> "strafter";
      case "encode-for-uri" -> "encode_for_uri";
      case "numeric-abs", "numeric-ceil", "numeric-floor", "numeric-round" ->
          local.substring(local.indexOf('-') + 1);
      default -> local.endsWith("-from-dateTime") ? local.substring(0, local.indexOf('-')) : null;
    };
  }

  Plan.Aggregate aggregate(Var target, AggregateOperator operator, Plan input) {
    List<Expr> arguments = arguments(operator);
    String kind = operator.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    String function =
        operator instanceof AggregateFunctionCall call ? call.getIRI() : SparqlForms.PREFIX + kind;
    if (operator instanceof GroupConcat concat) {
      function = SparqlForms.PREFIX + "group_concat";
      arguments =
          concat.getSeparator() == null
              ? arguments
              : List.of(arguments.get(0), read(concat.getSeparator()));
    } else if (kind.equals("count")) {
      function = arguments.isEmpty() ? Plan.Aggregate.COUNT_ROWS : Plan.Aggregate.COUNT;
      arguments =
          arguments.isEmpty() && operator.isDistinct()
              ? List.copyOf(new Variables().possible(input))
              : arguments;
    }
    return new Plan.Aggregate(target, function, arguments, operator.isDistinct());
  }
}
