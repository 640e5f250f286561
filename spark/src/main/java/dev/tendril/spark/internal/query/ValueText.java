package dev.tendril.spark.internal.query;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.udf;

import dev.tendril.engine.EdgeHandle;
import dev.tendril.engine.EdgeValue;
import dev.tendril.engine.PathValue;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.spark.internal.table.TermText;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Any of the engine's {@link Values} as one string: a {@link TermText}, or a sign and items. An
 * edge carries its ends and properties, which this remembers from reading until it is cleared.
 */
final class ValueText {
  /** Stands before a member of a list or map that is a plain number, string or boolean. */
  private static final char PLAIN = '=';

  private final Map<Long, Edge> edges = new HashMap<>();

  record Edge(
      String text,
      Node source,
      Node predicate,
      Node target,
      boolean undirected,
      Map<Node, Literal> properties) {}

  void clear() {
    edges.clear();
  }

  Edge edge(Values.EdgeId id) {
    return requireNonNull(edges.get(id.id()));
  }

  @Nullable Object read(@Nullable String text) {
    if (text == null) {
      return null;
    }
    char sign = text.charAt(0);
    if ("[{/~".indexOf(sign) < 0) {
      return sign == PLAIN
          ? Values.meaning(TermText.parse(text.substring(1)))
          : TermText.parse(text);
    }
    List<@Nullable String> items = TermText.split(text, 1);
    if (sign == '~') {
      return readEdge(text, items.stream().map(Objects::requireNonNull).toList());
    }
    List<@Nullable Object> parts = new ArrayList<>();
    items.forEach(item -> parts.add(read(item)));
    if (sign != '{') {
      return sign == '['
          ? parts
          : new Values.Trail(parts.stream().map(Objects::requireNonNull).toList());
    }
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i += 2) {
      map.put(parts.get(i), parts.get(i + 1));
    }
    return map;
  }

  private Values.EdgeId readEdge(String text, List<String> items) {
    Map<Node, Literal> properties = new LinkedHashMap<>();
    for (int i = 5; i < items.size(); i += 2) {
      properties.put(TermText.node(items.get(i)), (Literal) TermText.parse(items.get(i + 1)));
    }
    long id = Long.parseLong(items.get(0));
    edges.put(
        id,
        new Edge(
            text,
            TermText.node(items.get(1)),
            TermText.node(items.get(2)),
            TermText.node(items.get(3)),
            items.get(4).equals("true"),
            properties));
    return new Values.EdgeId(id);
  }

  @Nullable String write(@Nullable Object value) {
    if (value instanceof Values.EdgeId id) {
      return edge(id).text();
    } else if (value instanceof Values.Trail trail) {
      return "/" + items(trail.parts().stream());
    } else if (value instanceof List<?> list) {
      return "[" + items(list.stream());
    } else if (value instanceof Map<?, ?> map) {
      return "{"
          + items(
              map.entrySet().stream()
                  .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue())));
    }
    return value == null ? null : TermText.of(requireNonNull(Values.asTerm(value)));
  }

  private String items(Stream<?> values) {
    return values
        .map(
            value ->
                TermText.item(
                    (value instanceof String || value instanceof Number || value instanceof Boolean)
                        ? PLAIN + write(value)
                        : write(value)))
        .collect(Collectors.joining());
  }

  /** Returns the members of a list as an array. Any other value is a list of one. */
  static Column members(Column value) {
    return udf(
            (UDF1<@Nullable String, List<@Nullable String>>)
                text ->
                    text == null
                        ? List.of()
                        : text.charAt(0) != '['
                            ? List.of(text)
                            : TermText.split(text, 1).stream()
                                .<@Nullable String>map(
                                    item ->
                                        (item != null && item.charAt(0) == PLAIN)
                                            ? item.substring(1)
                                            : item)
                                .toList(),
            DataTypes.createArrayType(DataTypes.StringType))
        .apply(value);
  }

  /** Returns an array of the nodes anywhere within some items. */
  static Column nodesIn(Column items) {
    return udf(
            (UDF1<String, List<String>>)
                text -> {
                  Set<String> nodes = new HashSet<>();
                  for (Deque<String> open = new ArrayDeque<>(List.of("[" + text));
                      !open.isEmpty(); ) {
                    String next = open.remove();
                    if ("<'_".indexOf(next.charAt(0)) >= 0) {
                      nodes.add(next);
                    } else if ("[{/~".indexOf(next.charAt(0)) >= 0) {
                      TermText.split(next, 1).stream().filter(Objects::nonNull).forEach(open::add);
                    }
                  }
                  return List.copyOf(nodes);
                },
            DataTypes.createArrayType(DataTypes.StringType))
        .apply(items);
  }

  /** Returns a value that has been read as the embedded engine's rows give it. */
  @Nullable Object detach(@Nullable Object value) {
    if (value instanceof Values.EdgeId id) {
      Edge edge = edge(id);
      return new EdgeValue(
          new EdgeHandle(id.id()),
          edge.source,
          edge.predicate,
          edge.target,
          edge.undirected,
          edge.properties);
    } else if (value instanceof Values.Trail trail) {
      return new PathValue(
          trail.parts().stream().map(Values::asTerm).filter(Objects::nonNull).toList(),
          trail.parts().stream()
              .filter(Values.EdgeId.class::isInstance)
              .map(edge -> (EdgeValue) requireNonNull(detach(edge)))
              .toList());
    } else if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, detach(item)));
      return copy;
    }
    return value instanceof List<?> list ? list.stream().map(this::detach).toList() : value;
  }
}
