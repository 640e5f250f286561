package dev.tendril.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tendril.engine.internal.Access;
import dev.tendril.engine.internal.Engine;
import dev.tendril.engine.internal.cypher.CypherProcedure;
import dev.tendril.engine.internal.cypher.CypherText;
import dev.tendril.engine.internal.cypher.StaticType;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.CypherValues;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.Node;
import io.cucumber.messages.types.PickleDocString;
import io.cucumber.messages.types.PickleStep;
import io.cucumber.messages.types.PickleStepArgument;
import io.cucumber.messages.types.PickleTableCell;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the steps of one scenario on a store of its own. A step that it does not know fails. */
final class TckScenario implements AutoCloseable {
  private static final Pattern ERROR =
      Pattern.compile("an? (\\w+) should be raised at (compile time|runtime|any time): .*");
  private static final Pattern PROCEDURE =
      Pattern.compile("there exists a procedure ([\\w.]+)\\((.*)\\) :: \\((.*)\\) ?:");
  private static final Map<String, CypherError> KINDS =
      Map.of(
          "SyntaxError",
          CypherError.SYNTAX,
          "SemanticError",
          CypherError.SEMANTIC,
          "TypeError",
          CypherError.TYPE,
          "ArgumentError",
          CypherError.ARGUMENT,
          "ParameterMissing",
          CypherError.PARAMETER_MISSING,
          "ProcedureError",
          CypherError.PROCEDURE,
          "EntityNotFound",
          CypherError.ENTITY_NOT_FOUND,
          "ConstraintVerificationFailed",
          CypherError.CONSTRAINT);

  private final Tendril db = Tendril.inMemory();
  private final QueryOptions options;
  private final Map<String, Object> parameters = new HashMap<>();
  private final Map<String, CypherProcedure> procedures = new HashMap<>();
  private final Map<String, Integer> effects = new HashMap<>();
  private String query = "";
  private List<String> columns;
  private List<List<Object>> rows;
  private QueryException failure;

  TckScenario(QueryOptions options) {
    this.options = options;
  }

  /** A procedure that picks rows from a table, whose first columns are its arguments. */
  private record Lookup(
      Map<String, StaticType> inputs, List<String> outputs, List<List<Object>> table)
      implements CypherProcedure {
    @Override
    public List<String> columns(List<Object> arguments, Position at, Worker worker) {
      return outputs;
    }

    @Override
    public Iterator<Object[]> rows(Plan.Invoke call, List<Object> arguments, Worker worker) {
      if (outputs.isEmpty()) {
        return Collections.singleton(new Object[0]).iterator();
      }
      return table.stream()
          .filter(
              row ->
                  IntStream.range(0, arguments.size())
                      .allMatch(
                          i ->
                              Objects.equals(row.get(i), arguments.get(i))
                                  || Boolean.TRUE.equals(
                                      CypherValues.isEqual(row.get(i), arguments.get(i)))))
          .map(
              row ->
                  call.fields().stream()
                      .map(field -> row.get(inputs.size() + outputs.indexOf(field)))
                      .toArray())
          .iterator();
    }
  }

  void run(PickleStep step) throws IOException {
    String text = step.getText().strip();
    String code =
        step.getArgument()
            .flatMap(PickleStepArgument::getDocString)
            .map(PickleDocString::getContent)
            .orElse("");
    List<List<String>> table =
        step.getArgument().flatMap(PickleStepArgument::getDataTable).stream()
            .flatMap(data -> data.getRows().stream())
            .map(row -> row.getCells().stream().map(PickleTableCell::getValue).toList())
            .toList();
    Matcher error = ERROR.matcher(text);
    Matcher procedure = PROCEDURE.matcher(text);
    if (error.matches()) {
      expectError(error.group(1), error.group(2));
    } else if (procedure.matches()) {
      procedures.put(
          procedure.group(1),
          new Lookup(
              fields(procedure.group(2)),
              List.copyOf(fields(procedure.group(3)).keySet()),
              values(table)));
    } else if (text.matches("the [\\w-]+ graph")) {
      try (InputStream in =
          getClass()
              .getResourceAsStream("/graphs/%1$s/%1$s.cypher".formatted(text.split(" ", -1)[1]))) {
        db.cypher(new String(in.readAllBytes(), UTF_8)).close();
      }
    } else if (text.startsWith("the result should be")) {
      expectRows(text, table);
    } else {
      switch (text) {
        case "an empty graph", "any graph" -> {}
        case "having executed:" -> start(code).close();
        case "parameters are:" ->
            table.forEach(row -> parameters.put(row.get(0), TckValues.parse(row.get(1))));
        case "executing query:", "executing control query:" -> execute(code);
        case "no side effects", "the side effects should be:" ->
            assertThat(effects)
                .isEqualTo(
                    table.stream()
                        .filter(row -> !row.get(1).equals("0"))
                        .collect(
                            Collectors.toMap(
                                row -> row.get(0), row -> Integer.valueOf(row.get(1)))));
        default -> throw new AssertionError("Unknown step: " + text);
      }
    }
  }

  private static Map<String, StaticType> fields(String signature) {
    Map<String, StaticType> fields = new LinkedHashMap<>();
    Pattern.compile("(\\w+) :: (\\w+)")
        .matcher(signature)
        .results()
        .forEach(
            field ->
                fields.put(
                    field.group(1), StaticType.valueOf(field.group(2).replace("NUMBER", "FLOAT"))));
    return fields;
  }

  private static List<List<Object>> values(List<List<String>> table) {
    return table.stream().skip(1).map(row -> row.stream().map(TckValues::parse).toList()).toList();
  }

  private Result start(String text) {
    Engine engine = Access.engineOf(db);
    return new CypherText(CypherText.of(engine, text).statement(), procedures::get)
        .run(engine, parameters, options, answer -> Access.resultOf(db, answer));
  }

  private void execute(String text) {
    query = text;
    failure = null;
    Map<String, Set<Object>> before = contents();
    try (Result result = start(text);
        Graph graph = db.snapshot()) {
      columns = result.columns();
      rows =
          result.stream()
              .map(
                  row ->
                      IntStream.range(0, columns.size())
                          .mapToObj(i -> TckValues.of(row.value(i).orElse(null), graph.elements()))
                          .toList())
              .toList();
    } catch (QueryException e) {
      failure = e;
    }
    effects.clear();
    contents()
        .forEach(
            (kind, after) -> {
              after.stream()
                  .filter(item -> !before.get(kind).contains(item))
                  .forEach(item -> effects.merge("+" + kind, 1, Integer::sum));
              before.get(kind).stream()
                  .filter(item -> !after.contains(item))
                  .forEach(item -> effects.merge("-" + kind, 1, Integer::sum));
            });
  }

  /** Reads the graph through the Java API, and so not by what is being tested. */
  private Map<String, Set<Object>> contents() {
    Map<String, Set<Object>> found =
        Map.of(
            "nodes",
            new HashSet<>(),
            "relationships",
            new HashSet<>(),
            "labels",
            new HashSet<>(),
            "properties",
            new HashSet<>());
    try (Graph graph = db.snapshot()) {
      Elements elements = graph.elements();
      for (Row row : graph.query("V()")) {
        Node node = row.node("node");
        found.get("nodes").add(node);
        found.get("labels").addAll(elements.labels(node));
        TckValues.properties(node, elements)
            .forEach((key, value) -> found.get("properties").add(List.of(node, key, value)));
      }
      elements.edges().stream()
          .forEach(
              edge -> {
                found.get("relationships").add(edge.handle().id());
                TckValues.properties(edge.properties(), elements)
                    .forEach(
                        (key, value) ->
                            found.get("properties").add(List.of(edge.handle().id(), key, value)));
              });
    }
    return found;
  }

  private void expectRows(String step, List<List<String>> table) {
    if (failure != null) {
      throw failure;
    }
    if (!table.isEmpty()) {
      assertThat(columns).isEqualTo(table.get(0));
    }
    UnaryOperator<List<Object>> form =
        row ->
            step.contains("ignoring element order")
                ? row.stream().map(TckValues::unordered).toList()
                : row;
    List<List<Object>> expected = values(table).stream().map(form).toList();
    List<List<Object>> found = rows.stream().map(form).toList();
    if (step.contains(", in order")
        ? !found.equals(expected)
        : !TckValues.bag(found).equals(TckValues.bag(expected))) {
      throw new AssertionError("Expected " + expected + ", and found " + found);
    }
  }

  /** What {@code EXPLAIN} refuses is refused at compile time. */
  private void expectError(String kind, String phase) {
    assertThat(failure).as(kind).isNotNull();
    assertThat(CypherError.of(failure)).as(failure.getMessage()).isEqualTo(KINDS.get(kind));
    assertThat(effects).isEmpty();
    if (!phase.equals("any time")) {
      assertThat(
              catchThrowable(() -> start("EXPLAIN " + query).close()) instanceof QueryException
                  ? "compile time"
                  : "runtime")
          .isEqualTo(phase);
    }
  }

  @Override
  public void close() {
    db.close();
  }
}
