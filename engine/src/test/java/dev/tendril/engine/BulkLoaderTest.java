package dev.tendril.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tendril.storage.ClosedException;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BulkLoaderTest {
  private static final Node GRAPH = new Iri("urn:graph");

  private final Tendril db = Tendril.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  private static List<String> describe(Tendril store) {
    try (Graph graph = store.snapshot()) {
      return Stream.concat(
              graph.v().terms().stream().map(Term::toString),
              graph
                  .elements()
                  .statements()
                  .map(
                      s ->
                          List.of(
                                  s.source(),
                                  s.predicate(),
                                  s.target(),
                                  s.graph(),
                                  s.property("since"),
                                  s instanceof Edge edge && edge.isUndirected())
                              .toString()))
          .sorted()
          .toList();
    }
  }

  @Test
  void bulkLoad_onTopOfData_givesWhatATransactionGives() {
    try (Tendril plain = Tendril.inMemory()) {
      for (Tendril store : List.of(db, plain)) {
        store.write(tx -> tx.setPrefix("ex", "http://example.org/"));
      }
      for (int seed = 0; seed < 3; seed++) {
        int[] numbers = new Random(seed).ints(900, 0, 30).toArray();
        db.bulkLoad(loader -> load(loader, numbers));
        plain.write(tx -> write(tx, numbers));
        assertThat(describe(db)).hasSizeGreaterThan(200).isEqualTo(describe(plain));
      }
    }
  }

  private static void load(BulkLoader loader, int[] numbers) {
    for (int i = 0; i < numbers.length; i += 3) {
      String node = "ex:n" + numbers[i + 1];
      int other = numbers[i + 2];
      switch (numbers[i] % 6) {
        case 0 -> loader.addNode("alone" + other);
        case 1 -> loader.addEdge(node, "knows", other, Map.of("since", other));
        case 2 -> loader.addUndirectedEdge(node, "ex:near", other);
        case 3 -> loader.addProperty(node, "label", "name " + other);
        case 4 -> loader.addStatement(node, "is_a", new Name("kind" + other % 3));
        default -> loader.addStatement(node, "age", Literal.of(other % 3), GRAPH);
      }
    }
  }

  private static void write(Transaction tx, int[] numbers) {
    for (int i = 0; i < numbers.length; i += 3) {
      String node = "ex:n" + numbers[i + 1];
      int other = numbers[i + 2];
      switch (numbers[i] % 6) {
        case 0 -> tx.addNode("alone" + other);
        case 1 -> tx.addEdge(node, "knows", other).set("since", other);
        case 2 -> tx.addUndirectedEdge(node, "ex:near", other);
        case 3 -> tx.addStatement(node, "label", Literal.of("name " + other));
        case 4 -> tx.addStatement(node, "is_a", new Name("kind" + other % 3));
        default -> tx.addStatement(node, "age", Literal.of(other % 3), GRAPH);
      }
    }
  }

  @Test
  void bulkLoad_thatThrows_addsNothing() {
    assertThatThrownBy(
            () ->
                db.bulkLoad(
                    loader -> {
                      loader.addEdge("a", "to", "b");
                      loader.addProperty("a", "size", new Object());
                    }))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(describe(db)).isEmpty();
  }

  @Test
  void call_thatFailsHalfway_stopsTheCommitEvenIfCaught() {
    assertThatThrownBy(
            () ->
                db.bulkLoad(
                    loader ->
                        assertThatThrownBy(() -> loader.addEdge("a", "to", "\ud800"))
                            .hasMessageContaining("surrogate")))
        .hasMessageContaining("earlier step");
    assertThat(describe(db)).isEmpty();
  }

  @Test
  void loader_keptPastItsEnd_throws() {
    List<BulkLoader> kept = new ArrayList<>();
    db.bulkLoad(kept::add);
    assertThatThrownBy(() -> kept.get(0).addNode("late")).isInstanceOf(ClosedException.class);
  }

  @Test
  void loader_calledFromSeveralThreads_keepsEveryEdge() {
    db.bulkLoad(
        loader ->
            IntStream.range(0, 20_000).parallel().forEach(i -> loader.addEdge(i, "next", i + 1)));
    assertThat(db.query("V(0).Out(next+).Count()").single().longValue("count")).isEqualTo(20_000);
  }
}
