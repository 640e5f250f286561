package dev.tendril.engine.internal.procedure;

import dev.tendril.algorithms.ontology.Annotations;
import dev.tendril.querylang.Operand;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.Supplier;

/** An argument that names genes: a query, or a list of ids and symbols as people keep them. */
interface GeneList {
  /** How many names a warning spells out. */
  int MOST_LISTED = 20;

  /** Returns the genes' ids, and warns of the entries that name none. */
  int[] resolve(Call call, Annotations annotations);

  static Parameter<GeneList> parameter(String name, String help) {
    return Parameter.plain(
        name,
        "query, or list of ids and symbols",
        help,
        argument -> {
          if (!argument.isList()) {
            Supplier<IntList> nodes = argument.nodes();
            return (call, annotations) -> nodes.get().toIntArray();
          }
          List<Operand> entries =
              argument.items().stream().map(item -> item.operand("a list of genes")).toList();
          return (call, annotations) -> new GeneNames(call, annotations).resolve(name, entries);
        });
  }

  /** Returns the end of a sentence that lists the first names and counts them all. */
  static String abridge(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)))
        + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more." : ".");
  }
}
