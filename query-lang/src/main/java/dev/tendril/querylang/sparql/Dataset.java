package dev.tendril.querylang.sparql;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The graphs that a query sees.
 *
 * @param defaults what patterns outside {@code GRAPH} match
 * @param named what {@code GRAPH} ranges over, or null for all named graphs
 */
public record Dataset(Graphs defaults, @Nullable List<Constant> named) {
  /** The default graph is the union of all graphs. */
  public static final Dataset UNION = new Dataset(Graphs.ALL, null);

  /** The default graph is apart from the named ones. */
  public static final Dataset SEPARATE = new Dataset(Graphs.UNNAMED, null);

  /** Returns the dataset of some {@code FROM} and {@code FROM NAMED} clauses. */
  public static Dataset of(List<Constant> defaults, List<Constant> named) {
    return new Dataset(
        new Graphs(
            defaults.stream().filter(graph -> !isUnnamed(graph)).distinct().toList(),
            defaults.stream().anyMatch(Dataset::isUnnamed),
            null),
        named.stream().distinct().toList());
  }

  /** Tells whether this is one of RDF4J's names for the statements outside any named graph. */
  public static boolean isUnnamed(Constant graph) {
    return graph.text().equals("http://rdf4j.org/schema/rdf4j#nil")
        || graph.text().equals("http://www.openrdf.org/schema/sesame#nil");
  }

  /** Returns where the patterns in {@code GRAPH name} look. */
  public Graphs graph(Expr name) {
    if (name instanceof Constant constant) {
      if (named != null && !named.contains(constant)) {
        return new Graphs(List.of(), false, null);
      }
      return isUnnamed(constant) ? Graphs.UNNAMED : Graphs.of(constant);
    }
    return new Graphs(named, false, (Var) name);
  }
}
