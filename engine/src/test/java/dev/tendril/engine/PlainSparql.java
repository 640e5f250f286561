package dev.tendril.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Random SPARQL patterns, each with its text and with what section 18 of the specification makes of
 * it. It shares no code with the engine, the parser included. A term is its own spelling.
 */
final class PlainSparql {
  static final List<String> VARIABLES = List.of("?a", "?b", "?c", "?d");
  private static final List<String> PREDICATES = List.of(":p", ":q", ":r");

  /** A statement. The default graph's name is empty. */
  record Quad(String subject, String predicate, String object, String graph) {}

  /** Gives solutions in one graph's triples, with some variables replaced by values. */
  interface Meaning {
    List<Map<String, String>> in(Set<List<String>> graph, Map<String, String> replaced);
  }

  record Pattern(String text, Meaning meaning) {}

  /** Gives a term, or null for an error. */
  private record Expression(
      String text, BiFunction<Set<List<String>>, Map<String, String>, @Nullable String> value) {}

  /** Gives the ends of each way from a term, forward or backward. */
  private interface Step {
    List<String> from(Set<List<String>> graph, String term, boolean backward);
  }

  private record Route(String text, Step step) {}

  final Set<Quad> quads = new LinkedHashSet<>();
  private final Random random;
  private int inExists;

  PlainSparql(Random random) {
    this.random = random;
    for (int i = 15 + random.nextInt(25); i > 0; i--) {
      quads.add(
          new Quad(
              node(),
              pick(PREDICATES),
              random.nextInt(5) == 0 ? number() : node(),
              pick(List.of("", "", ":g", ":n0"))));
    }
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private String node() {
    return random.nextInt(20) == 0 ? ":p" : ":n" + random.nextInt(5);
  }

  private String number() {
    return Integer.toString(random.nextInt(3));
  }

  private String constant() {
    return random.nextInt(12) == 0 ? ":absent" : random.nextInt(5) == 0 ? number() : node();
  }

  private String term() {
    return random.nextInt(5) == 0 ? constant() : pick(VARIABLES);
  }

  Set<List<String>> triples(Predicate<String> graphs) {
    return quads.stream()
        .filter(quad -> graphs.test(quad.graph))
        .map(quad -> List.of(quad.subject, quad.predicate, quad.object))
        .collect(Collectors.toSet());
  }

  /** Returns a group, without its braces. */
  Pattern group(int depth) {
    Pattern group = unfiltered(depth);
    if (random.nextInt(3) > 0) {
      return group;
    }
    Expression test = condition(depth);
    return new Pattern(
        group.text + " FILTER(" + test.text + ")",
        (graph, replaced) ->
            group.meaning.in(graph, replaced).stream()
                .filter(row -> "true".equals(test.value.apply(graph, merge(row, replaced))))
                .toList());
  }

  private Pattern unfiltered(int depth) {
    Pattern group = new Pattern("", (graph, replaced) -> List.of(Map.of()));
    for (int parts = 1 + random.nextInt(3); parts > 0; parts--) {
      group = extend(group, depth);
    }
    return group;
  }

  private Pattern extend(Pattern left, int depth) {
    int choice = random.nextInt(depth == 0 ? 9 : 18);
    if (choice == 9 || choice == 10) {
      return optional(
          left,
          unfiltered(depth - 1),
          random.nextBoolean()
              ? condition(depth - 1)
              : new Expression("true", (graph, row) -> "true"));
    } else if (choice == 11 && inExists == 0) {
      // What MINUS means once EXISTS has replaced its variables is disputed.
      Pattern right = group(depth - 1);
      return new Pattern(
          left.text + " MINUS {" + right.text + "}",
          (graph, replaced) -> {
            List<Map<String, String>> others = right.meaning.in(graph, replaced);
            return left.meaning.in(graph, replaced).stream()
                .filter(
                    row ->
                        others.stream()
                            .noneMatch(
                                other ->
                                    isCompatible(row, other)
                                        && !Collections.disjoint(row.keySet(), other.keySet())))
                .toList();
          });
    } else if (choice == 12) {
      return bind(left, depth);
    }
    Pattern right =
        switch (choice) {
          case 6, 7 -> path();
          case 8 -> values();
          case 13 -> union(group(depth - 1), group(depth - 1));
          case 14 ->
              graph(
                  random.nextBoolean() ? pick(VARIABLES) : pick(List.of(":g", ":n0", ":absent")),
                  group(depth - 1));
          case 15 -> subquery(group(depth - 1));
          case 16 ->
              union(group(depth - 1), new Pattern("FILTER(false)", (graph, replaced) -> List.of()));
          case 17 -> braces(group(depth - 1));
          default -> triple();
        };
    return new Pattern(
        left.text + " " + right.text,
        (graph, replaced) ->
            join(left.meaning.in(graph, replaced), right.meaning.in(graph, replaced)));
  }

  private static Pattern braces(Pattern inner) {
    return new Pattern("{" + inner.text + "}", inner.meaning);
  }

  private Pattern triple() {
    List<String> terms =
        List.of(term(), random.nextInt(8) == 0 ? pick(VARIABLES) : pick(PREDICATES), term());
    return new Pattern(
        String.join(" ", terms) + " .",
        (graph, replaced) -> matches(terms, graph.stream(), replaced));
  }

  private static List<Map<String, String>> matches(
      List<String> terms, Stream<List<String>> tuples, Map<String, String> replaced) {
    List<Map<String, String>> rows = new ArrayList<>();
    tuples.forEach(
        tuple -> {
          Map<String, String> row = new HashMap<>();
          for (int i = 0; i < terms.size(); i++) {
            String term = replaced.getOrDefault(terms.get(i), terms.get(i));
            if (!tuple.get(i).equals("UNDEF")
                && !tuple
                    .get(i)
                    .equals(
                        term.startsWith("?")
                            ? row.merge(term, tuple.get(i), (old, unused) -> old)
                            : term)) {
              return;
            }
          }
          rows.add(row);
        });
    return rows;
  }

  private Pattern path() {
    Route route = closure(route(2), pick(inExists > 0 ? List.of("+") : List.of("*", "+", "?")));
    List<String> ends = List.of(term(), term());
    if (inExists > 0 && route.text.matches(".*[*?].*")) {
      return triple();
    }
    return new Pattern(
        ends.get(0) + " " + route.text + " " + ends.get(1) + " .",
        (graph, replaced) -> {
          Set<String> starts = new HashSet<>();
          graph.forEach(triple -> Collections.addAll(starts, triple.get(0), triple.get(2)));
          ends.stream().filter(end -> !end.startsWith("?")).forEach(starts::add);
          return matches(
              ends,
              starts.stream()
                  .flatMap(
                      start ->
                          route.step.from(graph, start, false).stream()
                              .map(end -> List.of(start, end))),
              replaced);
        });
  }

  private Route route(int depth) {
    int choice = random.nextInt(depth == 0 ? 4 : 8);
    if (choice < 4) {
      String predicate = pick(PREDICATES);
      boolean negated = choice == 0;
      return new Route(
          (negated ? "!" : "") + predicate,
          (graph, term, backward) ->
              graph.stream()
                  .filter(
                      triple ->
                          triple.get(backward ? 2 : 0).equals(term)
                              && triple.get(1).equals(predicate) != negated)
                  .map(triple -> triple.get(backward ? 0 : 2))
                  .toList());
    }
    Route a = route(depth - 1);
    Route b = route(depth - 1);
    return switch (choice) {
      case 4 ->
          new Route(
              "^(" + a.text + ")", (graph, term, backward) -> a.step.from(graph, term, !backward));
      case 5 ->
          new Route(
              "(" + a.text + "|" + b.text + ")",
              (graph, term, backward) ->
                  Stream.of(a, b)
                      .flatMap(each -> each.step.from(graph, term, backward).stream())
                      .toList());
      case 6 ->
          new Route(
              "(" + a.text + "/" + b.text + ")",
              (graph, term, backward) ->
                  (backward ? b : a)
                      .step.from(graph, term, backward).stream()
                          .flatMap(
                              middle ->
                                  (backward ? a : b).step.from(graph, middle, backward).stream())
                          .toList());
      default -> closure(a, pick(List.of("*", "+", "?")));
    };
  }

  private static Route closure(Route inner, String sign) {
    return new Route(
        "(" + inner.text + ")" + sign,
        (graph, term, backward) -> {
          Set<String> reached = new HashSet<>(inner.step.from(graph, term, backward));
          for (int before = 0; !sign.equals("?") && before < reached.size(); ) {
            before = reached.size();
            List.copyOf(reached)
                .forEach(each -> reached.addAll(inner.step.from(graph, each, backward)));
          }
          if (!sign.equals("+")) {
            reached.add(term);
          }
          return List.copyOf(reached);
        });
  }

  private Pattern values() {
    List<String> columns = Stream.of(pick(VARIABLES), pick(VARIABLES)).distinct().toList();
    List<List<String>> rows =
        Stream.generate(
                () ->
                    columns.stream()
                        .map(unused -> random.nextInt(4) == 0 ? "UNDEF" : constant())
                        .toList())
            .limit(random.nextInt(5))
            .toList();
    return new Pattern(
        "VALUES ("
            + String.join(" ", columns)
            + ") {"
            + rows.stream()
                .map(row -> "(" + String.join(" ", row) + ")")
                .collect(Collectors.joining())
            + "}",
        (graph, replaced) -> matches(columns, rows.stream(), replaced));
  }

  private static Pattern union(Pattern a, Pattern b) {
    return new Pattern(
        "{" + a.text + "} UNION {" + b.text + "}",
        (graph, replaced) ->
            Stream.of(a, b).flatMap(each -> each.meaning.in(graph, replaced).stream()).toList());
  }

  private static Pattern optional(Pattern left, Pattern right, Expression test) {
    return new Pattern(
        left.text + " OPTIONAL {" + right.text + " FILTER(" + test.text + ")}",
        (graph, replaced) -> {
          List<Map<String, String>> others = right.meaning.in(graph, replaced);
          return left.meaning.in(graph, replaced).stream()
              .flatMap(
                  row -> {
                    List<Map<String, String>> joined =
                        join(List.of(row), others).stream()
                            .filter(
                                each ->
                                    "true".equals(test.value.apply(graph, merge(each, replaced))))
                            .toList();
                    return joined.isEmpty() ? Stream.of(row) : joined.stream();
                  })
              .toList();
        });
  }

  private Pattern bind(Pattern left, int depth) {
    String target =
        VARIABLES.stream()
            .filter(variable -> !left.text.contains(variable))
            .findFirst()
            .orElse(null);
    Expression value = random.nextInt(3) == 0 ? condition(depth - 1) : operand();
    return target == null || inExists > 0
        ? left
        : new Pattern(
            left.text + " BIND(" + value.text + " AS " + target + ")",
            (graph, replaced) ->
                left.meaning.in(graph, replaced).stream()
                    .map(
                        row -> {
                          String term = value.value.apply(graph, row);
                          return term == null ? row : merge(row, Map.of(target, term));
                        })
                    .toList());
  }

  private Pattern graph(String name, Pattern inner) {
    return new Pattern(
        "GRAPH " + name + " {" + inner.text + "}",
        (unused, replaced) ->
            quads.stream()
                .map(Quad::graph)
                .distinct()
                .filter(graph -> !graph.isEmpty())
                .flatMap(
                    graph ->
                        join(
                            matches(List.of(name), Stream.of(List.of(graph)), replaced),
                            inner.meaning.in(triples(graph::equals), replaced))
                            .stream())
                .toList());
  }

  private Pattern subquery(Pattern inner) {
    String key = pick(VARIABLES);
    String other = VARIABLES.get((VARIABLES.indexOf(key) + 1) % VARIABLES.size());
    int form = random.nextInt(inExists > 0 ? 1 : 4);
    String head =
        List.of(
                key + " " + other,
                "DISTINCT " + key,
                key + " (COUNT(*) AS " + other + ")",
                key + " (COUNT(DISTINCT " + other + ") AS " + other + ")")
            .get(form);
    return new Pattern(
        "{SELECT " + head + " {" + inner.text + "}" + (form > 1 ? " GROUP BY " + key : "") + "}",
        (graph, replaced) -> {
          List<Map<String, String>> rows =
              inner.meaning.in(graph, project(replaced, List.of(key, other)));
          if (form == 0) {
            return rows.stream().map(row -> project(row, List.of(key, other))).toList();
          }
          return rows.stream()
              .collect(Collectors.groupingBy(row -> project(row, List.of(key))))
              .entrySet()
              .stream()
              .map(
                  group -> {
                    long count =
                        form == 2
                            ? group.getValue().size()
                            : group.getValue().stream()
                                .map(row -> row.get(other))
                                .filter(Objects::nonNull)
                                .distinct()
                                .count();
                    return form == 1
                        ? group.getKey()
                        : merge(group.getKey(), Map.of(other, Long.toString(count)));
                  })
              .toList();
        });
  }

  private Expression operand() {
    String term = term();
    if (random.nextInt(6) > 0) {
      return new Expression(term, (graph, row) -> term.startsWith("?") ? row.get(term) : term);
    }
    return new Expression(
        "(" + term + "+1)",
        (graph, row) ->
            isNumber(row.getOrDefault(term, term))
                ? Long.toString(Long.parseLong(row.getOrDefault(term, term)) + 1)
                : null);
  }

  private static boolean isNumber(@Nullable String term) {
    return term != null && Character.isDigit(term.charAt(0));
  }

  private Expression condition(int depth) {
    int choice = random.nextInt(depth == 0 ? 5 : 10);
    if (choice == 0) {
      String variable = pick(VARIABLES);
      return new Expression(
          "BOUND(" + variable + ")", (graph, row) -> Boolean.toString(row.containsKey(variable)));
    } else if (choice < 5) {
      return comparison(operand(), List.of("=", "=", "!=", "<").get(choice - 1), operand());
    } else if (choice < 8) {
      inExists++;
      Pattern inner = group(depth - 1);
      inExists--;
      return new Expression(
          (choice == 5 ? "" : "NOT ") + "EXISTS {" + inner.text + "}",
          (graph, row) ->
              Boolean.toString(inner.meaning.in(graph, row).isEmpty() != (choice == 5)));
    }
    Expression a = condition(depth - 1);
    Expression b = condition(depth - 1);
    String deciding = Boolean.toString(choice == 8);
    return new Expression(
        "(" + a.text + (choice == 8 ? " || " : " && ") + b.text + ")",
        (graph, row) -> {
          List<@Nullable String> truths =
              Arrays.asList(a.value.apply(graph, row), b.value.apply(graph, row));
          return truths.contains(deciding)
              ? deciding
              : truths.contains(null) ? null : truths.get(0);
        });
  }

  private static Expression comparison(Expression a, String operator, Expression b) {
    return new Expression(
        "(" + a.text + " " + operator + " " + b.text + ")",
        (graph, row) -> {
          String x = a.value.apply(graph, row);
          String y = b.value.apply(graph, row);
          if (x == null || y == null) {
            return null;
          } else if (!operator.equals("<")) {
            return Boolean.toString(x.equals(y) == operator.equals("="));
          } else if (isNumber(x) && isNumber(y)) {
            return Boolean.toString(Long.parseLong(x) < Long.parseLong(y));
          }
          return (x + y).matches("(true|false){2}") ? Boolean.toString(x.compareTo(y) < 0) : null;
        });
  }

  static Map<String, String> project(Map<String, String> row, List<String> variables) {
    Map<String, String> kept = new TreeMap<>(row);
    kept.keySet().retainAll(variables);
    return kept;
  }

  private static Map<String, String> merge(Map<String, String> a, Map<String, String> b) {
    Map<String, String> both = new HashMap<>(a);
    both.putAll(b);
    return both;
  }

  private static boolean isCompatible(Map<String, String> a, Map<String, String> b) {
    return a.entrySet().stream()
        .allMatch(
            entry -> entry.getValue().equals(b.getOrDefault(entry.getKey(), entry.getValue())));
  }

  private static List<Map<String, String>> join(
      List<Map<String, String>> left, List<Map<String, String>> right) {
    return left.stream()
        .flatMap(a -> right.stream().filter(b -> isCompatible(a, b)).map(b -> merge(a, b)))
        .toList();
  }
}
