package dev.tendril.engine.internal.value;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.EdgeValue;
import dev.tendril.engine.PathValue;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints lists, maps, edges and paths. */
public final class ValuePrinter {
  private ValuePrinter() {}

  /**
   * Prints a detached value. Text has quotes, so that it cannot be taken for a node or a number.
   */
  public static String print(@Nullable Object value, Function<Term, String> terms) {
    if (value == null) {
      return "null";
    } else if (value instanceof List<?> list) {
      return list.stream()
          .map(item -> print(item, terms))
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + print(entry.getValue(), terms))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof EdgeValue edge) {
      return print(new PathValue(List.of(edge.source(), edge.target()), List.of(edge)), terms);
    } else if (value instanceof PathValue path) {
      return printPath(path, terms);
    }
    Term term = requireNonNull(Values.asTerm(value));
    return (term instanceof Literal literal && literal.isText())
        ? '"' + literal.text().replace("\\", "\\\\").replace("\"", "\\\"") + '"'
        : terms.apply(term);
  }

  private static String printPath(PathValue path, Function<Term, String> terms) {
    StringBuilder text = new StringBuilder(print(path.terms().get(0), terms));
    Iterator<EdgeValue> edges = path.edges().iterator();
    for (int i = 1; i < path.terms().size(); i++) {
      Term from = path.terms().get(i - 1);
      if (from instanceof Node && path.terms().get(i) instanceof Node) {
        EdgeValue edge = edges.next();
        boolean forward = edge.source().equals(from);
        text.append((forward || edge.undirected()) ? " -" : " <-")
            .append(terms.apply(edge.predicate()))
            .append((forward && !edge.undirected()) ? "-> " : "- ");
      } else {
        text.append(" -- ");
      }
      text.append(print(path.terms().get(i), terms));
    }
    return text.toString();
  }
}
