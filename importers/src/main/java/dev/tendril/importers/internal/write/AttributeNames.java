package dev.tendril.importers.internal.write;

import dev.tendril.importers.internal.Owner;
import dev.tendril.importers.internal.write.Columns.Column;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Gives columns distinct attribute names in DOT and GML, and declares those whose real name or type
 * a reader could not tell from the file.
 */
final class AttributeNames {
  private final ExportedGraph graph;
  private final Owner owner;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, String> declarations = new LinkedHashMap<>();

  AttributeNames(ExportedGraph graph, Owner owner, Collection<String> reserved) {
    this.graph = graph;
    this.owner = owner;
    taken.addAll(reserved);
  }

  /** Returns an unused name, as near to the column's own as the format allows. */
  String claim(Column column, UnaryOperator<String> legalise, boolean typeIsEvident) {
    String real = graph.key(column.key, name -> owner == Owner.NODE || !name.equals("predicate"));
    String stem = legalise.apply(real).replaceFirst("(?i)^tendril_", "x$0");
    String name = stem;
    for (int suffix = 2; !taken.add(name.toLowerCase(Locale.ROOT)); suffix++) {
      name = stem + "_" + suffix;
    }
    if (!typeIsEvident || !name.equals(real)) {
      declarations.put("tendril_" + owner + "_" + name, column.type + " " + real);
    }
    return name;
  }

  /** Returns the graph attributes that declare the names claimed so far. */
  Map<String, String> declarations() {
    return declarations;
  }
}
