package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tendril.algorithms.Execution;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares traversals that have named columns and paths with the same steps on plain lists. */
class RandomPatternTest {
  private static final List<QueryOptions> WAYS =
      List.of(
          QueryOptions.defaults(),
          QueryOptions.defaults().withoutPlanner(),
          QueryOptions.defaults()
              .withExecution(Execution.defaults().withThreads(4).withMemoryBudget(0)));

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("tendril.seeds", 12));
  }

  /** A row's node and then its named nodes, with the steps that led to each. */
  private record Line(List<Term> cells, List<Integer> steps) {
    Term node() {
      return cells.get(0);
    }

    Line at(Term node, int length) {
      Line moved = new Line(new ArrayList<>(cells), new ArrayList<>(steps));
      moved.cells.set(0, node);
      moved.steps.set(0, length);
      return moved;
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void namedColumns_agreeWithPlainLists(int seed) {
    Random random = new Random(seed * 104_729L);
    PlainGraph plain = new PlainGraph(random, 4 + random.nextInt(8), 10 + random.nextInt(30));
    try (Graph graph = plain.snapshot()) {
      for (int i = 0; i < 25; i++) {
        Sample sample = new Sample(plain, random);
        for (int steps = 2 + random.nextInt(6); steps > 0 && sample.lines.size() < 500; steps--) {
          sample.step();
        }
        List<String> cells =
            sample.lines.stream().map(line -> line.cells.toString()).sorted().toList();
        List<String> lengths =
            sample.lines.stream()
                .map(line -> line.cells + " " + line.steps.get(0))
                .sorted()
                .toList();
        for (QueryOptions way : WAYS) {
          Function<String, Stream<Row>> run =
              end -> graph.query(PreparedQuery.of(sample.text + end).with(way), Map.of()).stream();
          Function<Row, String> named =
              row ->
                  IntStream.rangeClosed(0, sample.names)
                      .mapToObj(at -> row.term(at).orElseThrow())
                      .toList()
                      .toString();
          String what = "seed " + seed + ": " + sample.text;
          assertThat(run.apply("").map(named).sorted().toList()).as(what).isEqualTo(cells);
          assertThat(run.apply(".Count()").map(row -> row.longValue("count")))
              .as(what)
              .containsExactly((long) cells.size());
          assertThat(run.apply(".Unique()").map(named).sorted().toList())
              .as(what)
              .isEqualTo(cells.stream().distinct().toList());
          if (sample.lengthsAreFixed) {
            assertThat(
                    run.apply(".Path()")
                        .map(row -> named.apply(row) + " " + row.path("path").length())
                        .sorted()
                        .toList())
                .as(what)
                .isEqualTo(lengths);
          }
        }
      }
    }
    plain.engine.close();
  }

  /** A query that grows a step at a time, with its answer. */
  private static final class Sample {
    private final PlainGraph plain;
    private final Random random;
    final StringBuilder text = new StringBuilder();
    List<Line> lines;
    int names;

    /** Once equal rows with different paths may have been merged, which path stays is open. */
    boolean lengthsAreFixed = true;

    private boolean repeated;

    Sample(PlainGraph plain, Random random) {
      this.plain = plain;
      this.random = random;
      List<Node> named = plain.nodes.stream().filter(Name.class::isInstance).toList();
      List<Node> starts =
          random.nextBoolean()
              ? List.of()
              : Stream.generate(() -> PlainGraph.pick(named, random))
                  .limit(1 + random.nextInt(2))
                  .distinct()
                  .toList();
      text.append(starts.stream().map(Node::text).collect(Collectors.joining(", ", "V(", ")")));
      lines =
          (starts.isEmpty() ? plain.nodes : starts)
              .stream().map(node -> new Line(List.of(node), List.of(0))).toList();
    }

    void step() {
      int column = 1 + random.nextInt(Math.max(1, names));
      switch (random.nextInt(names == 0 ? 7 : 10)) {
        case 0, 1 -> {
          text.append(".As(c").append(++names).append(')');
          lines = lines.stream().map(line -> new Line(with(line.cells), with(line.steps))).toList();
        }
        case 2 -> {
          boolean present = random.nextBoolean();
          text.append(present ? ".Has(v > 1)" : ".HasNot(v > 1)");
          keep(
              line ->
                  present
                      == plain
                          .step(
                              line.node(),
                              fact -> fact.predicate().text().equals("v"),
                              Direction.OUT)
                          .stream()
                          .anyMatch(
                              value -> ((Literal) value).number().orElse(0).doubleValue() > 1));
        }
        case 7 -> {
          text.append(".Back(c").append(column).append(')');
          lengthsAreFixed &= !repeated;
          lines =
              lines.stream()
                  .map(line -> line.at(line.cells.get(column), line.steps.get(column)))
                  .toList();
        }
        case 8, 9 -> {
          boolean same = random.nextInt(3) > 0;
          text.append(same ? ".Where(node = c" : ".Where(node != c").append(column).append(')');
          // Literals are equal by value, so the test is kept to nodes.
          text.append(".Has(p?, V())");
          keep(
              line ->
                  line.node() instanceof Node
                      && line.node().equals(line.cells.get(column)) == same);
        }
        default -> follow();
      }
    }

    private static <T> List<T> with(List<T> cells) {
      return Stream.concat(cells.stream(), Stream.of(cells.get(0))).toList();
    }

    private void keep(Predicate<Line> test) {
      lines = lines.stream().filter(test).toList();
    }

    private void follow() {
      Direction direction = PlainGraph.pick(List.of(Direction.values()), random);
      String predicates = PlainGraph.pick(List.of("p", "q", "r", "p|q", "q|r"), random);
      String count = PlainGraph.pick(List.of("", "", "", "+", "*"), random);
      text.append(".%s((%s)%s)".formatted(direction, predicates, count));
      Function<Line, Stream<Line>> next =
          line ->
              plain
                  .step(
                      line.node(),
                      fact ->
                          List.of(predicates.split("\\|", -1)).contains(fact.predicate().text()),
                      direction)
                  .stream()
                  .map(end -> line.at(end, line.steps.get(0) + 1));
      if (count.isEmpty()) {
        lines = lines.stream().flatMap(next).toList();
        return;
      }
      repeated = true;
      Map<List<Term>, Line> reached = new LinkedHashMap<>();
      PriorityQueue<Line> open =
          new PriorityQueue<>(Comparator.comparing(line -> line.steps.get(0)));
      open.addAll(count.equals("*") ? lines : lines.stream().flatMap(next).toList());
      while (!open.isEmpty()) {
        Line line = open.remove();
        if (reached.putIfAbsent(line.cells, line) == null) {
          next.apply(line).forEach(open::add);
        }
      }
      lines = List.copyOf(reached.values());
    }
  }
}
