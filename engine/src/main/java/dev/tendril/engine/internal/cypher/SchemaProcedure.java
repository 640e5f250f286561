package dev.tendril.engine.internal.cypher;

import dev.tendril.engine.internal.effect.Constraints;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.engine.internal.function.PropertyGraph;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.storage.internal.Snapshot;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists what a store's graph is made of. */
record SchemaProcedure(List<String> all, Function<Worker, Stream<List<?>>> table)
    implements CypherProcedure {
  static @Nullable CypherProcedure find(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "db.labels" ->
          new SchemaProcedure(
              List.of("label"),
              worker -> NodeLabels.inUse(worker.scope().catalog()).stream().map(List::of));
      case "db.relationshiptypes" ->
          new SchemaProcedure(
              List.of("relationshipType"),
              worker ->
                  names(worker, id -> worker.run().snapshot().edgeCount(id) > 0).map(List::of));
      case "db.propertykeys" ->
          new SchemaProcedure(
              List.of("propertyKey"),
              worker ->
                  names(worker, id -> isKey(id, worker.run().snapshot()))
                      .filter(key -> !NodeLabels.isReserved(key))
                      .map(List::of));
      case "db.constraints" ->
          new SchemaProcedure(
              List.of("name", "label", "properties"),
              worker ->
                  Constraints.of(worker.run().snapshot()).stream()
                      .map(each -> List.of(each.name(), each.label(), each.keys())));
      default -> null;
    };
  }

  private static boolean isKey(int predicate, Snapshot snapshot) {
    return snapshot.valueCount(predicate) > 0
        || Arrays.binarySearch(snapshot.edgePropertyKeys(), predicate) >= 0;
  }

  private static Stream<String> names(Worker worker, IntPredicate wanted) {
    Snapshot snapshot = worker.run().snapshot();
    return IntStream.range(0, snapshot.predicateLimit())
        .filter(wanted)
        .mapToObj(snapshot::predicate)
        .map(new PropertyGraph(worker.run(), Position.NONE)::nameOf)
        .distinct()
        .sorted();
  }

  @Override
  public Map<String, StaticType> inputs() {
    return Map.of();
  }

  @Override
  public List<String> columns(
      @Nullable List<@Nullable Object> arguments, Position at, Worker worker) {
    return all;
  }

  @Override
  public Iterator<@Nullable Object[]> rows(
      Plan.Invoke call, List<@Nullable Object> arguments, Worker worker) {
    return table
        .apply(worker)
        .<@Nullable Object[]>map(
            row -> call.fields().stream().map(field -> row.get(all.indexOf(field))).toArray())
        .iterator();
  }
}
