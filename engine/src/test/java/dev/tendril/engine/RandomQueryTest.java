package dev.tendril.engine;

import static dev.tendril.storage.internal.Snapshot.ABSENT;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.engine.internal.catalog.NonEmptyRowCache;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Compares the engine, with and without its planner, with answers worked out on plain lists. */
class RandomQueryTest {
  private static final List<QueryOptions> BOTH_WAYS =
      List.of(QueryOptions.defaults(), QueryOptions.defaults().withoutPlanner());

  @Property(tries = 80, seed = "20261221")
  void query_agreesWithPlainSets(@ForAll long seed) {
    Random random = new Random(seed);
    PlainGraph plain = new PlainGraph(random, 3 + random.nextInt(12), random.nextInt(40));
    Graph graph = plain.snapshot();
    for (int i = 0; i < 20; i++) {
      PlainQueries queries = new PlainQueries(plain, random);
      PlainQueries.Sample sample = queries.script();
      List<Term> rows = sample.rows();
      var select = queries.select(rows);
      check(graph, sample.text(), rows.stream().map(RandomQueryTest::row).toList());
      check(graph, sample.text() + ".Count()", List.of(row(Literal.of(rows.size()))));
      check(graph, sample.text() + select.getKey(), select.getValue());
      check(
          graph,
          sample.text() + select.getKey() + ".Not(V())",
          select.getValue().stream()
              .filter(row -> row.get(0).orElseThrow() instanceof Literal)
              .distinct()
              .toList());
      check(
          graph,
          sample.text() + ".GroupCount(node)",
          tally(rows).entrySet().stream()
              .map(group -> row(group.getKey(), Literal.of(group.getValue())))
              .toList());
    }
    plain.engine.close();
  }

  /** Dense enough for frontiers to be pulled, and large enough for several batches. */
  @Property(tries = 2, seed = "7")
  void largeFrontiers_agreeWithPlainSets(@ForAll long seed) {
    PlainGraph plain = new PlainGraph(new Random(seed), 1200, 12_000);
    Graph graph = plain.snapshot();
    Node start = plain.nodes.get(0);
    for (Direction direction : Direction.values()) {
      Set<Term> reached = new HashSet<>(Set.of(start));
      for (int rounds = 1; rounds <= 4; rounds++) {
        for (Term term : List.copyOf(reached)) {
          reached.addAll(plain.step(term, fact -> fact.target() instanceof Node, direction));
        }
        check(
            graph,
            "V(%s).%s(!v{0,%s})".formatted(start, direction, rounds),
            reached.stream().map(RandomQueryTest::row).toList());
      }
    }
    List<List<Optional<Term>>> best =
        plain.facts.stream()
            .filter(fact -> fact.target() instanceof Node)
            .sorted(
                Comparator.comparing((PlainGraph.Fact fact) -> fact.source().toString())
                    .reversed()
                    .thenComparing(fact -> fact.target().toString())
                    .thenComparing(fact -> graph.print(fact.predicate())))
            .skip(70)
            .limit(30)
            .map(fact -> row(fact.source(), fact.predicate(), fact.target()))
            .toList();
    check(graph, "E().OrderBy(source DESC, target, predicate).Skip(70).Limit(30)", best);
    plain.engine.close();
  }

  /** Sparse enough for large frontiers to be pushed, past the nodes known to have no edges. */
  @Property(tries = 2, seed = "8")
  void sparseFrontiers_agreeWithThePlainSearch(@ForAll long seed) {
    PlainGraph plain = new PlainGraph(new Random(seed), 3000, 12_000);
    Graph graph = plain.snapshot();
    for (String path :
        List.of(
            "p*",
            "p+",
            "^p*",
            "(p|^q){2}",
            "subClassOf*",
            "is_a*",
            "^is_a*",
            "^subClassOf*",
            "is_a*/r{1,2}")) {
      String text = "V().Has(v).Has(q).Out(" + path + ")";
      Result plainly = graph.query(PreparedQuery.of(text).with(BOTH_WAYS.get(1)), Map.of());
      check(graph, text, plainly.stream().map(row -> List.of(row.term(0))).toList());
      // Counted closures and their filters are computed as sets.
      for (String filters :
          List.of(
              "",
              ".Has(q)",
              ".HasNot(r).Not(V().Has(q).In(p+))",
              ".And(V().Has(r).Out(q*))",
              ".Has(p*, V().Has(r))")) {
        String count = text + filters + ".Count()";
        Row counted =
            graph.query(PreparedQuery.of(count).with(BOTH_WAYS.get(1)), Map.of()).single();
        check(graph, count, List.of(List.of(counted.term(0))));
      }
    }
    NonEmptyRowCache.Key last =
        new NonEmptyRowCache.Key(
            IntList.of(graph.catalog().snapshot().predicateId(new Name("p"))),
            ABSENT,
            Direction.OUT);
    assertThat(graph.query("V().Has(v).Has(q).Out(p*)").toList()).isNotEmpty();
    assertThat(graph.catalog().busyNodes().recall(last)).isNotNull();
    plain.engine.close();
  }

  private static void check(Graph graph, String text, List<List<Optional<Term>>> expected) {
    PreparedQuery query = PreparedQuery.of(text);
    for (QueryOptions options : BOTH_WAYS) {
      Result result = graph.query(query.with(options), Map.of());
      int width = result.columns().size();
      List<List<Optional<Term>>> rows =
          result.stream()
              .map(row -> IntStream.range(0, width).mapToObj(row::term).toList())
              .toList();
      assertThat(tally(rows))
          .as("%s, planner %s", text, options.usesPlanner())
          .isEqualTo(tally(expected));
    }
  }

  private static List<Optional<Term>> row(Term... cells) {
    return Arrays.stream(cells).map(Optional::of).toList();
  }

  private static <T> Map<T, Long> tally(List<T> rows) {
    return rows.stream().collect(groupingBy(Function.identity(), counting()));
  }
}
