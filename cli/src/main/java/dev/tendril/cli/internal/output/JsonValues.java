package dev.tendril.cli.internal.output;

import dev.tendril.cli.internal.console.Escapes;
import dev.tendril.engine.EdgeValue;
import dev.tendril.engine.PathValue;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the lists, maps, edges and paths of a result as JSON. */
public final class JsonValues {
  private JsonValues() {}

  public static String of(@Nullable Object value, Function<Term, String> printer) {
    if (value instanceof List<?> list) {
      return list.stream()
          .map(item -> of(item, printer))
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(
              entry ->
                  Escapes.json(
                          entry.getKey() instanceof Term key
                              ? printer.apply(key)
                              : String.valueOf(entry.getKey()))
                      + ": "
                      + of(entry.getValue(), printer))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof EdgeValue edge) {
      return "{\"source\": %s, \"predicate\": %s, \"target\": %s, \"properties\": %s}"
          .formatted(
              of(edge.source(), printer),
              of(edge.predicate(), printer),
              of(edge.target(), printer),
              of(edge.properties(), printer));
    } else if (value instanceof PathValue path) {
      return "{\"nodes\": %s, \"edges\": %s}"
          .formatted(of(path.terms(), printer), of(path.edges(), printer));
    } else if (value instanceof Term term) {
      return OutputFormat.json(new ResultTable.Cell(term, printer.apply(term)));
    } else if (value instanceof Double real) {
      return of(Literal.of(real), printer);
    }
    return value instanceof String text ? Escapes.json(text) : String.valueOf(value);
  }
}
