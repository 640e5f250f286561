package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.CypherValues;
import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads the notation in which the kit writes values, and puts results into the same form. */
final class TckValues {
  record Vertex(Set<String> labels, Object properties) {}

  record Link(String type, Object properties) {}

  /** Nodes, and between each two a link and whether it leads forward. */
  record Way(List<Object> parts) {}

  private static final Pattern TOKEN =
      Pattern.compile(
          "'(?:[^'\\\\]|\\\\.)*+'|`[^`]*`|-?(?:\\d*\\.)?\\d+(?:[eE][+-]?\\d+)?|-?Inf|\\w+|\\S",
          Pattern.DOTALL);

  private final Deque<String> tokens;

  private TckValues(String text) {
    tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
  }

  static Object parse(String text) {
    TckValues reader = new TckValues(text);
    Object value = reader.value();
    assertThat(reader.tokens).as(text).isEmpty();
    return value;
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove().equals(token);
  }

  private Object value() {
    String token = tokens.remove();
    if (token.equals("(") || (token.equals("[") && ":".equals(tokens.peek()))) {
      Set<String> names = new HashSet<>();
      while (accept(":")) {
        names.add(tokens.remove());
      }
      Object properties = "{".equals(tokens.peek()) ? value() : Map.of();
      return tokens.remove().equals(")")
          ? new Vertex(names, properties)
          : new Link(names.iterator().next(), properties);
    }
    List<Object> items = new ArrayList<>();
    switch (token) {
      case "[" -> {
        for (; !accept("]"); accept(",")) {
          items.add(value());
        }
        return items;
      }
      case "{" -> {
        Map<String, Object> map = new HashMap<>();
        for (; !accept("}"); accept(",")) {
          String key = tokens.remove().replace("`", "");
          tokens.remove();
          map.put(key, value());
        }
        return map;
      }
      case "<" -> {
        for (items.add(value()); !accept(">"); items.add(value())) {
          accept("<");
          accept("-");
          items.add(value());
          accept("-");
          items.add(accept(">"));
        }
        return new Way(items);
      }
      default -> {
        return single(token);
      }
    }
  }

  private static Object single(String token) {
    if (token.startsWith("'")) {
      return token.substring(1, token.length() - 1).replaceAll("\\\\(['\\\\])", "$1");
    }
    return token.equals("null")
        ? null
        : token.matches("true|false")
            ? Boolean.valueOf(token)
            : token.matches("-?\\d+")
                ? (Object) Long.valueOf(token)
                : (Object) (Double.parseDouble(token.replace("Inf", "Infinity")) + 0.0);
  }

  /** Takes a result's cell, and the graph in which its nodes stand. */
  static Object of(Object cell, Elements graph) {
    if (cell instanceof Node node) {
      return new Vertex(Set.copyOf(graph.labels(node)), properties(node, graph));
    } else if (cell instanceof EdgeValue edge) {
      return new Link(key(edge.predicate()), properties(edge.properties(), graph));
    } else if (cell instanceof PathValue path) {
      List<Object> parts = new ArrayList<>();
      parts.add(of(path.terms().get(0), graph));
      for (int i = 0; i < path.length(); i++) {
        Collections.addAll(
            parts,
            of(path.edges().get(i), graph),
            path.edges().get(i).source().equals(path.terms().get(i)),
            of(path.terms().get(i + 1), graph));
      }
      return new Way(parts);
    } else if (cell instanceof List<?> list) {
      return list.stream().map(item -> of(item, graph)).toList();
    } else if (cell instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new HashMap<>();
      map.forEach((key, item) -> copy.put(key, of(item, graph)));
      return copy;
    } else if (cell instanceof Literal literal) {
      Object moment = Temporals.of(literal);
      return moment != null
          ? moment.toString()
          : of(CypherValues.of(Values.meaning(literal)), graph);
    }
    return cell instanceof Double real ? (Object) (real + 0.0) : cell;
  }

  static Map<String, Object> properties(Node node, Elements graph) {
    Map<Node, Literal> values = new HashMap<>();
    graph.predicates().stream()
        .filter(key -> !key.text().equals("labels"))
        .forEach(
            key ->
                graph
                    .values(node, key)
                    .forEach(value -> assertThat(values.put(key, value)).isNull()));
    return properties(values, graph);
  }

  static Map<String, Object> properties(Map<Node, Literal> values, Elements graph) {
    Map<String, Object> map = new HashMap<>();
    values.forEach((key, value) -> map.put(key(key), of(value, graph)));
    return map;
  }

  private static String key(Node predicate) {
    return predicate.equals(Vocabulary.LABEL) ? "label" : predicate.text();
  }

  /** Makes lists equal that differ only in their order. */
  static Object unordered(Object value) {
    if (value instanceof List<?> list) {
      return bag(list.stream().map(TckValues::unordered).toList());
    }
    return value;
  }

  static Map<Object, Integer> bag(List<?> items) {
    Map<Object, Integer> counts = new HashMap<>();
    items.forEach(item -> counts.merge(item, 1, Integer::sum));
    return counts;
  }
}
