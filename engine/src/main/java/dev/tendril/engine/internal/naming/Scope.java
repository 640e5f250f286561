package dev.tendril.engine.internal.naming;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.run.Run;
import java.util.Map;

/** Everything that gives one run's operands a meaning. */
public record Scope(
    Run run, Catalog catalog, Operands operands, NodeNames nodes, PredicateNames predicates) {
  /** Returns a scope without prefixes or parameters of its own, for a call outside any query. */
  public static Scope of(Catalog catalog, QueryOptions options) {
    return of(new Run(catalog.snapshot(), Map.of(), options), catalog, Map.of());
  }

  public static Scope of(Run run, Catalog catalog, Map<String, ?> parameters) {
    Operands operands = new Operands(run, parameters);
    return new Scope(
        run,
        catalog,
        operands,
        new NodeNames(run, catalog, operands),
        new PredicateNames(run, catalog, operands));
  }
}
