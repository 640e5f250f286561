package dev.tendril.cli.internal.shell;

import dev.tendril.cli.internal.query.Cypher;
import dev.tendril.cli.internal.query.ShortNames;
import dev.tendril.cli.internal.query.Sparql;
import dev.tendril.engine.Graph;
import dev.tendril.engine.Statistics;
import dev.tendril.engine.Tendril;
import dev.tendril.engine.internal.procedure.registry.Completions;
import dev.tendril.storage.Name;
import dev.tendril.storage.internal.Prefixes;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds what the word at the end of an unfinished entry may become. */
final class Suggestions {
  private static final List<String> STARTS =
      List.of(
          "V(",
          "E(",
          "CALL ",
          "LET ",
          "EXPLAIN ",
          "PROFILE ",
          "PREFIX ",
          "SELECT ",
          "ASK ",
          "CONSTRUCT ",
          "DESCRIBE ",
          "MATCH ",
          "CREATE ",
          "MERGE ",
          "UNWIND ",
          "INSERT ",
          "DELETE ");
  static final List<String> SPARQL_WORDS =
      List.of(
          "SELECT",
          "ASK",
          "CONSTRUCT",
          "DESCRIBE",
          "INSERT",
          "DELETE",
          "DATA",
          "WHERE",
          "DISTINCT",
          "FILTER",
          "OPTIONAL",
          "UNION",
          "MINUS",
          "GRAPH",
          "BIND",
          "VALUES",
          "ORDER",
          "GROUP",
          "BY",
          "HAVING",
          "LIMIT",
          "OFFSET",
          "COUNT");

  private final Tendril db;

  Suggestions(Tendril db) {
    this.db = db;
  }

  /** Returns where the last word starts. */
  static int wordStart(String text) {
    int start = text.length();
    String signs = Cypher.isCypher(text) ? "_" : "_:-";
    while (start > 0
        && (Character.isLetterOrDigit(text.charAt(start - 1))
            || signs.indexOf(text.charAt(start - 1)) >= 0)) {
      start--;
    }
    return start;
  }

  /** Returns the replacements for the last word. */
  List<String> at(String text) {
    String word = text.substring(wordStart(text));
    return candidates(text, text.substring(0, wordStart(text)))
        .filter(
            each -> each.regionMatches(true, each.startsWith("`") ? 1 : 0, word, 0, word.length()))
        .distinct()
        .toList();
  }

  private Stream<String> candidates(String text, String before) {
    String lead = before.strip();
    if (lead.isEmpty()) {
      return Stream.concat(STARTS.stream(), Shell.COMMANDS.stream());
    }
    if (QueryText.isCommand(lead)) {
      return lead.equals(":format")
          ? Stream.of("table", "tsv", "csv", "json")
          : Stream.of("on", "off");
    }
    if (Cypher.isCypher(text)) {
      return Cypher.candidates(before, db);
    }
    if (Sparql.isSparql(text)) {
      return Stream.concat(SPARQL_WORDS.stream(), names(false));
    }
    List<String> declared = Completions.at(text);
    if (!declared.isEmpty()) {
      // A name such as matrix.solve is completed from its last dot.
      int typed =
          before.length()
              - wordStart(before.endsWith(".") ? before.substring(0, before.length() - 1) : before);
      return declared.stream().map(name -> before.endsWith(".") ? name.substring(typed) : name);
    }
    if (lead.endsWith(".")) {
      return Completions.steps().stream().map(step -> step + "(");
    }
    boolean startsQuery =
        lead.matches("(?is).*(;|\\bLET\\s+\\S+\\s*=|\\b(EXPLAIN|PROFILE)|\\b(And|Or|Not)\\s*\\()");
    return startsQuery ? Stream.of("V(", "E(", "CALL ") : names(true);
  }

  /** Returns the store's predicates and prefixes. Only traversals know the short names. */
  private Stream<String> names(boolean withShortNames) {
    SortedSet<String> names = new TreeSet<>();
    try (Graph graph = db.snapshot()) {
      Statistics statistics = graph.statistics();

      Stream.concat(
              statistics.predicates().stream().map(Statistics.Use::predicate),
              statistics.edgeProperties().stream())
          .forEach(
              predicate -> {
                if (withShortNames) {
                  names.add(ShortNames.of(predicate, graph));
                }
                if (!(predicate instanceof Name)) {
                  names.add(graph.print(predicate));
                }
              });
      Stream.of(Prefixes.BUILT_IN.keySet(), statistics.prefixes().keySet(), statistics.idSpaces())
          .flatMap(Set::stream)
          .forEach(prefix -> names.add(prefix + ":"));
    }
    // Other names would need quotes, and stored text must not send the terminal commands.
    return names.stream().filter(name -> wordStart(name) == 0);
  }
}
