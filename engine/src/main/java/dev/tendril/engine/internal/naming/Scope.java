package dev.tendril.engine.internal.naming;

import dev.tendril.engine.internal.Run;
import java.util.Map;

/** Everything that gives one run's operands a meaning. */
public record Scope(
    Run run, Catalog catalog, Operands operands, NodeNames nodes, PredicateNames predicates) {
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
