package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.algorithms.NodeScores;
import dev.tendril.algorithms.centrality.Degrees;
import dev.tendril.engine.internal.procedure.registry.Completions;
import dev.tendril.engine.plugin.Invocation;
import dev.tendril.engine.plugin.Signature;
import dev.tendril.engine.plugin.UserProcedure;
import dev.tendril.storage.CancelledException;
import dev.tendril.storage.Literal;
import dev.tendril.storage.TendrilException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class UserProcedureTest {
  private static final Path ROOT = Path.of(System.getProperty("tendril.root"));

  @TempDir Path folder;
  private final Tendril db = Tendril.inMemory();
  private final ClassLoader original = Thread.currentThread().getContextClassLoader();

  /** The manual's example. */
  public static final class Busiest implements UserProcedure {
    @Override
    public Signature signature() {
      return Signature.of("acme.busiest", "The nodes with the most edges.")
          .takes("k", Signature.Type.INTEGER, "how many to yield", 10)
          .withSubgraph()
          .yields("node", Signature.Type.NODE)
          .yields("degree", Signature.Type.NUMBER);
    }

    @Override
    public Iterator<List<Number>> run(Invocation call) {
      NodeScores degrees = Degrees.outgoing(call.graph()).run(call.execution());
      return Arrays.stream(degrees.top(Math.toIntExact(call.integer("k"))))
          .mapToObj(node -> List.<Number>of(node, degrees.score(node)))
          .iterator();
    }
  }

  /** Repeats its arguments without end, or fails as asked. */
  public static final class Echo implements UserProcedure {
    @Override
    public Signature signature() {
      return Signature.of("acme.echo", "Repeats.")
          .takes("of", Signature.Type.NODE, "")
          .takes("key", Signature.Type.PROPERTY, "", "age")
          .takes("mode", Signature.Type.TEXT, "", "")
          .takes("scale", Signature.Type.NUMBER, "", 1e-3)
          .takes("loud", Signature.Type.BOOLEAN, "", false)
          .mayTake("others", Signature.Type.NODES, "")
          .yields("node", Signature.Type.NODE)
          .yields("text", Signature.Type.TEXT)
          .yields("others", Signature.Type.INTEGER)
          .yields("loud", Signature.Type.BOOLEAN);
    }

    @Override
    public Iterator<List<Object>> run(Invocation call) {
      List<Object> row =
          switch (call.text("mode")) {
            case "refuse" -> throw call.error("Not today.");
            case "crash" -> throw new ArithmeticException("mine");
            case "short" -> List.of(0);
            case "stranger" -> List.of(999, "", 0, true);
            case "fraction" -> List.of(0, "", 0.5, true);
            default ->
                Arrays.asList(
                    call.nodeAt(call.node("of")),
                    call.values(call.node("of"), "key").stream().map(Literal::text).toList()
                        + " "
                        + call.number("scale"),
                    call.has("others") ? call.nodes("others").length : null,
                    call.flag("loud"));
          };
      call.warn("Echoing.");
      return Stream.generate(() -> row).iterator();
    }
  }

  private void offer(String... classes) throws IOException {
    Path root = Files.createTempDirectory(folder, "classes");
    Files.write(
        Files.createDirectories(root.resolve("META-INF/services"))
            .resolve(UserProcedure.class.getName()),
        List.of(classes));
    Thread.currentThread()
        .setContextClassLoader(new URLClassLoader(new URL[] {root.toUri().toURL()}, original));
  }

  @BeforeEach
  void load() throws IOException {
    offer(Busiest.class.getName(), Echo.class.getName());
    db.load(ROOT.resolve("docs/data/trails.csv"), ROOT.resolve("docs/data/people.csv"));
  }

  @AfterEach
  void close() {
    Thread.currentThread().setContextClassLoader(original);
    db.close();
  }

  private List<String> cells(String query) {
    Result result = db.query(query);
    return result.stream().flatMap(row -> result.columns().stream().map(row::text)).toList();
  }

  @Test
  void procedure_worksAsABuiltInOne() {
    assertThat(cells("CALL ACME.busiest(k: 1, edges: trail, direction: both)"))
        .containsExactly("bridge", "4.0");
    assertThat(cells("CALL acme.busiest(edges: trail).Sum(degree)")).containsExactly("6.0");
    assertThat(cells("CALL acme.busiest(k: 1, edges: lift).Out(lift)")).containsExactly("lake");
    assertThat(cells("CALL acme.busiest(k: 2).Write(degree, busy)")).containsExactly("2");
    assertThat(cells("CALL procedures()")).contains("acme.busiest", "node, degree");
    assertThat(Completions.at("CALL acme.b")).containsExactly("acme.busiest");
    assertThat(Completions.at("CALL acme.echo(sc")).containsExactly("scale: ");
  }

  @Test
  void arguments_arriveTyped_andRowsAreReadLazily() {
    assertThat(cells("CALL acme.echo(of: ada).Limit(1)"))
        .containsExactly("ada", "[36] 0.001", "", "false");
    assertThat(
            cells(
                "CALL acme.echo(of: V(ben), key: city, scale: 2, loud: true, others: V(hut).In(trail)).Limit(1)"))
        .containsExactly("ben", "[Oslo] 2.0", "1", "true");
    assertThat(cells("CALL acme.echo(of: nobody)")).isEmpty();
    Result warned = db.query("CALL acme.echo(of: ada).Limit(1)");
    assertThat(warned.toList()).hasSize(1);
    assertThat(warned.warnings()).containsExactly("Echoing.");
    PreparedQuery endless =
        PreparedQuery.of("CALL acme.echo(of: ada).Count()")
            .with(QueryOptions.defaults().withTimeout(Duration.ofMillis(30)));
    assertThatThrownBy(() -> db.query(endless, Map.of()).toList())
        .isInstanceOf(CancelledException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          acme.ehco(); acme.echo
          acme.echo(); needs the argument 'of'
          acme.echo(of: ada, scale: big); takes a number
          acme.echo(of: ada, mode: refuse); column 6: Not today.
          acme.echo(of: ada, mode: short); has 4 columns
          acme.echo(of: ada, mode: stranger); 999 in its column 'node'
          acme.echo(of: ada, mode: fraction); 0.5 in its column 'others'
          """)
  void fault_isExplained(String call, String message) {
    assertThatThrownBy(() -> cells("CALL " + call))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining(message);
  }

  @Test
  void ownException_reachesTheCaller() {
    assertThatThrownBy(() -> cells("CALL acme.echo(of: ada, mode: crash)"))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void badDeclaration_isRefused_andSparesTheBuiltInProcedures() throws IOException {
    assertThatThrownBy(() -> Signature.of("busiest", "")).hasMessageContaining("prefix");
    assertThatThrownBy(() -> Signature.of("ML.mine", "")).hasMessageContaining("prefix");
    assertThatThrownBy(
            () -> Signature.of("a.b", "").mayTake("Nodes", Signature.Type.NODES, "").withSubgraph())
        .hasMessageContaining("twice");
    offer("acme.Missing");
    assertThatThrownBy(() -> cells("CALL acme.echo(of: ada)"))
        .isInstanceOf(TendrilException.class)
        .hasMessageContaining("acme.Missing");
    assertThat(cells("CALL isConnected()")).containsExactly("false");
  }
}
