package dev.tendril.engine;

import static dev.tendril.engine.PlainGraph.pick;

import dev.tendril.engine.PlainGraph.Fact;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes random queries, and answers each in the most direct way that the manual allows. */
final class PlainQueries {
  /** Keeps the naive answers, which hold every copy of a row, small. */
  private static final int MOST_ROWS = 300;

  /** A query and its rows. */
  record Sample(String text, List<Term> rows) {}

  private interface Ends {
    List<Term> of(Term from, boolean backward, boolean bothWays);
  }

  private record Route(String text, boolean repeats, Ends ends) {
    List<Term> from(List<Term> starts, boolean backward, boolean bothWays) {
      Stream<Term> all =
          starts.stream().flatMap(term -> ends.of(term, backward, bothWays).stream());
      return (repeats ? all.distinct() : all).toList();
    }
  }

  private final PlainGraph graph;
  private final Random random;
  private final List<Sample> bound = new ArrayList<>();
  private final StringBuilder lets = new StringBuilder();

  PlainQueries(PlainGraph graph, Random random) {
    this.graph = graph;
    this.random = random;
  }

  Sample script() {
    for (int i = random.nextInt(3); i > 0; i--) {
      Sample query = query(1);
      String name = "x" + bound.size();
      lets.append("LET ").append(name).append(" = ").append(query.text).append("; ");
      bound.add(new Sample(name, query.rows));
    }
    Sample query = query(2);
    return new Sample(lets + query.text, query.rows);
  }

  private Sample query(int depth) {
    Sample sample = source();
    for (int i = random.nextInt(4); i > 0; i--) {
      Sample next = step(sample.rows, depth);
      sample = new Sample(sample.text + "." + next.text, next.rows);
      if (sample.rows.size() > MOST_ROWS) {
        sample = new Sample(sample.text + ".Unique()", distinct(sample.rows.stream()));
      }
    }
    return sample;
  }

  private Sample source() {
    int kind = random.nextInt(5);
    if (kind == 0 && !bound.isEmpty()) {
      return pick(bound, random);
    }
    if (kind < 3) {
      return new Sample("V()", List.copyOf(graph.nodes));
    }
    List<Term> nodes = List.of(pick(graph.nodes, random), pick(graph.nodes, random));
    return new Sample("V(" + nodes.get(0) + ", " + nodes.get(1) + ")", distinct(nodes.stream()));
  }

  private Sample step(List<Term> rows, int depth) {
    int kind = random.nextInt(depth > 0 ? 11 : 8);
    if (kind < 3) {
      Route route = route(2);
      return new Sample(
          List.of("Out", "In", "Both").get(kind) + "(" + route.text + ")",
          route.from(rows, kind == 1, kind == 2));
    }
    if (kind < 6) {
      return has(rows, depth);
    }
    if (kind == 6) {
      return new Sample("Unique()", distinct(rows.stream()));
    }
    if (kind == 7) {
      return new Sample("OrderBy(node)", rows);
    }
    Sample other = query(depth - 1);
    return switch (kind) {
      case 8 ->
          new Sample(
              "And(" + other.text + ")", distinct(rows.stream().filter(other.rows::contains)));
      case 9 ->
          new Sample(
              "Or(" + other.text + ")",
              distinct(Stream.concat(rows.stream(), other.rows.stream())));
      default ->
          new Sample(
              "Not(" + other.text + ")",
              distinct(rows.stream().filter(term -> !other.rows.contains(term))));
    };
  }

  private Sample has(List<Term> rows, int depth) {
    Node node = pick(graph.nodes, random);
    Sample other = depth > 0 ? query(depth - 1) : source();
    List<Map.Entry<String, Predicate<Term>>> targets =
        List.of(
            Map.entry("", term -> true),
            Map.entry(", " + node, node::equals),
            Map.entry(" != " + node, term -> !term.equals(node)),
            Map.entry(", 'a'", term -> term instanceof Literal && term.text().equals("a")),
            Map.entry(", 'a'@fr", Literal.tagged("a", "fr")::equals),
            Map.entry(" = 2", term -> number(term) == 2),
            Map.entry(" >= 2", term -> number(term) >= 2),
            Map.entry(", " + other.text, other.rows::contains));
    Map.Entry<String, Predicate<Term>> target = pick(targets, random);
    Route route = route(2);
    boolean negated = random.nextInt(3) == 0;
    return new Sample(
        (negated ? "HasNot(" : "Has(") + route.text + target.getKey() + ")",
        rows.stream()
            .filter(
                term ->
                    route.ends.of(term, false, false).stream().anyMatch(target.getValue())
                        != negated)
            .toList());
  }

  /** Returns a {@code Select} step for some rows, and each row of its table. */
  Map.Entry<String, List<List<Optional<Term>>>> select(List<Term> rows) {
    Route route = route(1);
    List<List<Optional<Term>>> table = new ArrayList<>();
    for (Term row : rows) {
      List<Term> cells = route.from(List.of(row), false, false);
      cells.forEach(cell -> table.add(List.of(Optional.of(row), Optional.of(cell))));
      if (cells.isEmpty()) {
        table.add(List.of(Optional.of(row), Optional.empty()));
      }
    }
    return Map.entry(".Select(" + route.text + " AS x)", table);
  }

  private Route route(int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(8);
    if (kind < 3) {
      return hop();
    }
    Route a = route(depth - 1);
    if (kind == 3) {
      return remembered(
          "^(" + a.text + ")", a.repeats, (term, back, both) -> a.ends.of(term, !back, both));
    }
    if (kind > 5) {
      return repetition(a);
    }
    Route b = route(depth - 1);
    if (kind == 4) {
      return remembered(
          "(" + a.text + "|" + b.text + ")",
          a.repeats || b.repeats,
          (term, back, both) ->
              Stream.concat(
                      a.ends.of(term, back, both).stream(), b.ends.of(term, back, both).stream())
                  .toList());
    }
    return remembered(
        "(" + a.text + "/" + b.text + ")",
        a.repeats || b.repeats,
        (term, back, both) ->
            (back ? a : b).from((back ? b : a).ends.of(term, back, both), back, both));
  }

  private Route repetition(Route body) {
    int longest = graph.nodes.size() + PlainGraph.LITERALS.size();
    int kind = random.nextInt(6);
    int min = kind < 2 ? 0 : kind < 4 ? 1 : random.nextInt(kind == 4 ? 4 : 25);
    int max = kind == 0 ? 1 : kind < 4 ? longest : min + random.nextInt(3);
    String sign = kind < 4 ? List.of("?", "*", "+", "+").get(kind) : "{" + min + "," + max + "}";
    return remembered(
        "(" + body.text + ")" + sign,
        true,
        (term, back, both) -> {
          Set<Term> ends = new LinkedHashSet<>();
          List<Term> frontier = List.of(term);
          for (int rounds = 0; rounds <= max; rounds++) {
            if (rounds >= min) {
              ends.addAll(frontier);
            }
            frontier = distinct(body.from(frontier, back, both).stream());
          }
          return List.copyOf(ends);
        });
  }

  private Route hop() {
    String text =
        pick(List.of("p", "p", "q", "r", "v", "is_a", "rdfs:subClassOf", "!p", "!(q|r)"), random);
    Predicate<Fact> chosen =
        switch (text) {
          case "is_a" ->
              fact ->
                  fact.predicate().equals(Vocabulary.SUBCLASS_OF)
                      && fact.source() instanceof Name
                      && fact.target() instanceof Name;
          case "rdfs:subClassOf" -> fact -> fact.predicate().equals(Vocabulary.SUBCLASS_OF);
          case "!p", "!(q|r)" ->
              fact -> fact.target() instanceof Node && !text.contains(fact.predicate().text());
          default -> fact -> fact.predicate().text().equals(text);
        };
    return remembered(
        text,
        false,
        (term, back, both) ->
            graph.step(term, chosen, both ? Direction.BOTH : back ? Direction.IN : Direction.OUT));
  }

  private static Route remembered(String text, boolean repeats, Ends ends) {
    Map<List<Object>, List<Term>> known = new HashMap<>();
    return new Route(
        text,
        repeats,
        (term, back, both) ->
            known.computeIfAbsent(List.of(term, back, both), key -> ends.of(term, back, both)));
  }

  private static double number(Term term) {
    return term instanceof Literal literal && !literal.isText()
        ? Double.parseDouble(literal.text())
        : Double.NaN;
  }

  private static List<Term> distinct(Stream<Term> terms) {
    return terms.distinct().toList();
  }
}
