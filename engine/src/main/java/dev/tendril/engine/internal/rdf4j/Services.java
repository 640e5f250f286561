package dev.tendril.engine.internal.rdf4j;

import dev.tendril.engine.internal.function.Extensions.RemoteRow;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.evaluation.QueryBindingSet;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedService;
import org.eclipse.rdf4j.query.algebra.evaluation.federation.FederatedServiceResolver;
import org.eclipse.rdf4j.query.algebra.helpers.AbstractQueryModelVisitor;
import org.eclipse.rdf4j.query.parser.sparql.SPARQLParser;
import org.eclipse.rdf4j.repository.sparql.federation.SPARQLServiceResolver;
import org.jspecify.annotations.Nullable;

/** Asks other endpoints through RDF4J's clients, for one query. */
final class Services {
  /** Clients hand the bindings that they are given back with each answer, and so this one. */
  private static final String ROW = "__tendrilRow";

  private final FederatedServiceResolver resolver;
  private final boolean ownsResolver;
  private final Set<CloseableIteration<BindingSet>> open = ConcurrentHashMap.newKeySet();

  Services(@Nullable FederatedServiceResolver given) {
    resolver = given != null ? given : new SPARQLServiceResolver();
    ownsResolver = given == null;
  }

  Iterator<RemoteRow> ask(String endpoint, Plan.Service plan, List<Map<String, Term>> given) {
    try {
      Service service = parse(endpoint, plan);
      FederatedService client = resolver.getService(endpoint);
      CloseableIteration<BindingSet> answer =
          given.size() == 1
              ? client.select(
                  service, service.getServiceVars(), bindings(given.get(0)), service.getBaseURI())
              : client.evaluate(service, numbered(given), service.getBaseURI());
      open.add(answer);
      boolean unused = answer.hasNext();
      return rows(answer, endpoint);
    } catch (RDF4JException e) {
      if (plan.silent()) {
        return RemoteRow.unanswered(given.size());
      }
      throw failure(endpoint, e);
    }
  }

  private static Service parse(String endpoint, Plan.Service plan) {
    List<Service> found = new ArrayList<>();
    String text =
        plan.prologue()
            + "SELECT * { SERVICE "
            + (plan.silent() ? "SILENT <" : "<")
            + endpoint
            + "> {"
            + plan.pattern()
            + "\n} }";
    new SPARQLParser()
        .parseQuery(text, null)
        .getTupleExpr()
        .visit(
            new AbstractQueryModelVisitor<RuntimeException>() {
              @Override
              public void meet(Service service) {
                found.add(service);
              }
            });
    if (found.isEmpty()) {
      throw Run.error(Position.NONE, "SERVICE needs a pattern.");
    }
    return found.get(0);
  }

  private static QueryBindingSet bindings(Map<String, Term> values) {
    QueryBindingSet bindings = new QueryBindingSet();
    values.forEach((name, term) -> bindings.setBinding(name, RdfValues.toValue(term)));
    return bindings;
  }

  private static CloseableIteration<BindingSet> numbered(List<Map<String, Term>> given) {
    return new CloseableIteratorIteration<>(
        IntStream.range(0, given.size())
            .<BindingSet>mapToObj(
                row -> {
                  QueryBindingSet bindings = bindings(given.get(row));
                  bindings.setBinding(ROW, RdfValues.FACTORY.createLiteral(row));
                  return bindings;
                })
            .iterator());
  }

  private Iterator<RemoteRow> rows(CloseableIteration<BindingSet> answer, String endpoint) {
    return new Lookahead<>() {
      @Override
      protected @Nullable RemoteRow fetch() {
        try {
          if (!answer.hasNext()) {
            open.remove(answer);
            answer.close();
            return null;
          }
          Map<String, Term> values = new HashMap<>();
          answer
              .next()
              .forEach(
                  binding -> {
                    if (binding.getValue() != null) {
                      values.put(binding.getName(), RdfValues.toTerm(binding.getValue()));
                    }
                  });
          Term row = values.get(ROW);
          return new RemoteRow(row == null ? 0 : Integer.parseInt(row.text()), values);
        } catch (RDF4JException e) {
          throw failure(endpoint, e);
        }
      }
    };
  }

  private static TendrilException failure(String endpoint, RDF4JException cause) {
    return new TendrilException(
        "The service <" + endpoint + "> failed: " + cause.getMessage(), cause);
  }

  void close() {
    open.forEach(CloseableIteration::close);
    open.clear();
    if (ownsResolver) {
      ((SPARQLServiceResolver) resolver).shutDown();
    }
  }
}
