package dev.tendril.engine.internal.procedure.ontology;

import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.querylang.traversal.Operand;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** An argument that names genes: a query, or a list of ids and symbols as people keep them. */
public interface GeneList {
  /** How many names a warning spells out. */

  /**
   * The genes of one list.
   *
   * @param unknown the entries that name no node, by their spelling in lower case
   */
  record Genes(IntList nodes, Map<String, String> unknown) {}

  /** Reads the list, and warns of the entries that name several genes. */
  Genes resolve(Supplier<GeneNames> names);

  static Parameter<GeneList> parameter(String name, String help) {
    return Parameter.plain(
        name,
        "query, or list of ids and symbols",
        help,
        argument -> {
          if (!argument.isList()) {
            Supplier<IntList> nodes = argument.nodes();
            return names -> new Genes(nodes.get(), Map.of());
          }
          List<Operand> entries =
              argument.items().stream().map(item -> item.operand("a list of genes")).toList();
          return names -> new GeneListReader(argument.call(), names.get()).read(name, entries);
        });
  }
}
