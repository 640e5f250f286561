package dev.tendril.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Compares typed reads with parsing, and searches by index with scans of a {@link Model}. */
final class ValueAgreement {
  private final Model model;
  private final Snapshot snapshot;

  ValueAgreement(Model model, Snapshot snapshot) {
    this.model = model;
    this.snapshot = snapshot;
  }

  void check() {
    LiteralReader literals = snapshot.literals();
    for (int id = 0; id < snapshot.literalLimit(); id++) {
      literals.moveTo(id);
      assertReads(snapshot.literal(id), literals);
    }
    for (Node key : RandomEdits.KEYS) {
      EdgePropertyReader properties = snapshot.edgeProperties(snapshot.predicateId(key));
      model.edges.forEach(
          (id, edge) -> {
            assertEquals(edge.properties().containsKey(key), properties.moveTo(id) != null);
            if (edge.properties().containsKey(key)) {
              assertReads(edge.properties().get(key), properties);
            }
          });
    }
    for (Literal literal : RandomEdits.LITERALS) {
      Node key = RandomEdits.KEYS.get(0);
      assertEquals(
          edges(
              key, other -> other != null && other.isText() && other.text().equals(literal.text())),
          LongList.of(snapshot.edgesWith(snapshot.predicateId(key), literal.text())));
      XsdValue value = XsdValue.of(literal);
      if (value != null) {
        search(ValueRange.equalTo(value));
        search(ValueRange.above(value, false));
        search(ValueRange.below(value, true));
      }
    }
  }

  private static void assertReads(Literal expected, ValueReader reader) {
    XsdValue value = XsdValue.of(expected);
    assertEquals(ValueCells.kind(ValueCells.type(expected, value)), reader.kind());
    assertEquals(
        expected.text(),
        new String(
            reader.text(), reader.textStart(), reader.textEnd() - reader.textStart(), UTF_8));
    assertEquals(Arrays.toString(expected.vector().orElse(null)), Arrays.toString(reader.vector()));
    assertEquals(expected, reader.literal());
    if (value != null) {
      assertEquals(0, value.compareTo(reader.value()));
      assertEquals(value.key(), reader.doubleValue());
    }
    if (reader.kind() == LiteralKind.INTEGER) {
      assertEquals(value.number(), reader.longValue());
    }
  }

  private void search(ValueRange range) {
    Predicate<Literal> test = literal -> literal != null && range.contains(XsdValue.of(literal));
    Node key = RandomEdits.KEYS.get(0);
    List<Long> edges = edges(key, test);
    assertEquals(edges, LongList.of(snapshot.edgesWith(snapshot.predicateId(key), range)));
    assertThat(snapshot.estimateEdges(snapshot.predicateId(key), range))
        .isGreaterThanOrEqualTo(edges.size());

    Node predicate = RandomEdits.PREDICATES.get(0);
    int id = snapshot.predicateId(predicate);
    Set<Literal> expected = new HashSet<>();
    model.values.stream()
        .filter(v -> v.predicate().equals(predicate))
        .map(Model.Value::literal)
        .filter(test)
        .forEach(expected::add);
    Rows rows = snapshot.values(Selection.of(id), Direction.IN);
    Set<Literal> found = new HashSet<>();
    for (int literal : snapshot.literalsIn(id, range)) {
      assertThat(test.test(snapshot.literal(literal))).isTrue();
      if (rows.moveTo(literal) > 0) {
        found.add(snapshot.literal(literal));
      }
    }
    assertEquals(expected, found);
    assertThat(snapshot.estimateValues(id, range)).isGreaterThanOrEqualTo(expected.size());
  }

  private List<Long> edges(Node key, Predicate<Literal> test) {
    return model.edges.entrySet().stream()
        .filter(edge -> test.test(edge.getValue().properties().get(key)))
        .map(Map.Entry::getKey)
        .toList();
  }
}
