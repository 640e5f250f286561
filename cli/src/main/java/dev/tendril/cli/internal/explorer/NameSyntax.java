package dev.tendril.cli.internal.explorer;

import dev.tendril.cli.internal.query.ShortNames;
import dev.tendril.engine.Graph;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a store's names as each query language reads them, so that none is taken for syntax. */
final class NameSyntax {
  private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*");
  private static final Pattern PREFIXED = Pattern.compile("[A-Za-z]\\w*:\\w+");
  private static final Pattern BRACKETED = Pattern.compile("<[\\w:/#.%-]+>");

  private final Graph graph;

  /** How many predicates answer to each word, which is in lower case. */
  private final Map<String, Integer> claims = new HashMap<>();

  NameSyntax(Graph graph) {
    this.graph = graph;
    for (Node predicate : graph.elements().predicates()) {
      Stream.of(ShortNames.of(predicate, graph), Catalog.localName(predicate))
          .map(word -> word.toLowerCase(Locale.ROOT))
          .distinct()
          .forEach(word -> claims.merge(word, 1, Integer::sum));
    }
  }

  /** Returns a predicate's short name, or how it prints if another has that name too. */
  String predicate(Node predicate) {
    String word = ShortNames.of(predicate, graph);
    return claims.getOrDefault(word.toLowerCase(Locale.ROOT), 0) > 1
        ? graph.print(predicate)
        : word;
  }

  String nodeInTraversal(Node node) {
    return inTraversal(node, graph.print(node));
  }

  String predicateInTraversal(Node predicate) {
    return inTraversal(predicate, predicate(predicate));
  }

  private static String inTraversal(Node node, String name) {
    boolean isBare =
        WORD.matcher(name).matches()
            || (node instanceof Iri
                && (PREFIXED.matcher(name).matches() || BRACKETED.matcher(name).matches()));
    return isBare ? name : string(name);
  }

  /** Takes a label, or what {@link #predicate} returns. */
  static String inCypher(String name) {
    return WORD.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
  }

  String predicateInSparql(Node predicate) {
    if (predicate instanceof Name name) {
      return "<" + name.toIri() + ">";
    }
    String printed = graph.print(predicate);
    return PREFIXED.matcher(printed).matches() ? printed : "<" + predicate.text() + ">";
  }

  private static String string(String text) {
    return '"'
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + '"';
  }
}
