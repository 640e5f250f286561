package dev.tendril.engine.internal.effect;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.engine.internal.function.NodeProperty;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a {@link Effect.Merge}. One node or one edge is looked up directly, and any other
 * pattern by its plan.
 */
final class Merging implements Routines.Action {

  private final Effect.Merge merge;
  private final Routines routines;
  private final GraphWriter writer;
  private final CurrentRow row;
  private final int[] targets;
  private final List<Supplier<Map<?, ?>>> properties = new ArrayList<>();
  private final List<Supplier<@Nullable Object>> ends = new ArrayList<>();
  private final Runnable onCreate;
  private final Runnable onMatch;

  Merging(Effect.Merge merge, Routines routines, Effects effects) {
    this.merge = merge;
    this.routines = routines;
    writer = routines.writer();
    row = routines.row;
    targets = new int[merge.additions().size()];
    for (int i = 0; i < targets.length; i++) {
      if (merge.additions().get(i) instanceof Effect.AddEdge edge) {
        targets[i] = row.slot(edge.edge());
        properties.add(effects.map(edge.properties(), edge.at()));
        ends.addAll(List.of(row.compile(edge.source()), row.compile(edge.target())));
      } else {
        Effect.AddNode node = (Effect.AddNode) merge.additions().get(i);
        targets[i] = row.slot(node.node());
        properties.add(effects.map(node.properties(), node.at()));
      }
    }
    onCreate = effects.change(merge.onCreate());
    onMatch = effects.change(merge.onMatch());
  }

  @Override
  public void apply(Runnable next) {
    boolean[] any = {false};
    Consumer<@Nullable Object[]> found =
        values -> {
          any[0] = true;
          row.set(targets, values);
          onMatch.run();
          next.run();
        };
    Map<?, ?> first =
        (merge.direct() && routines.context.main().run().options().usesPlanner())
            ? properties(0)
            : null;
    if (first != null && merge.additions().get(0) instanceof Effect.AddEdge edge) {
      edges(edge, first).forEach(id -> found.accept(new Object[] {id}));
    } else if (first != null && !first.isEmpty()) {
      nodes((Effect.AddNode) merge.additions().get(0), first)
          .forEach(node -> found.accept(new Object[] {node}));
    } else {
      routines.run(merge.search(), found);
    }
    if (!any[0]) {
      add(first);
      onCreate.run();
      next.run();
    }
  }

  private Map<?, ?> properties(int index) {
    Map<?, ?> map = properties.get(index).get();
    map.forEach(
        (key, value) -> {
          if (value == null) {
            throw CypherError.SEMANTIC.at(
                merge.at(), "MERGE cannot take null for the property '" + key + "'.");
          }
        });
    return map;
  }

  private void add(@Nullable Map<?, ?> known) {
    for (int i = 0, end = 0; i < targets.length; i++) {
      Map<?, ?> values = known != null ? known : properties(i);
      if (merge.additions().get(i) instanceof Effect.AddEdge edge) {
        row.set(
            targets[i],
            writer.addEdge(
                end(end), (Node) Values.of(edge.type()), end(end + 1), values, edge.at()));
        end += 2;
      } else {
        row.set(
            targets[i],
            writer.addNode(
                ((Effect.AddNode) merge.additions().get(i)).labels(), values, merge.at()));
      }
    }
  }

  private int end(int index) {
    return writer.idOf(ends.get(index).get(), merge.at());
  }

  private List<Node> nodes(Effect.AddNode pattern, Map<?, ?> wanted) {
    List<NodeProperty> keys = new ArrayList<>(wanted.size());
    wanted.keySet().forEach(key -> keys.add(writer.property(key, merge.at())));
    IntList candidates = NodeProperty.nodesWithAll(keys, new ArrayList<>(wanted.values()));
    routines.context.main().run().spend(candidates.size());
    List<Node> found = new ArrayList<>(1);
    for (int i = 0; i < candidates.size(); i++) {
      int node = candidates.getInt(i);
      if (pattern.labels().isEmpty()
          || NodeLabels.of(node, writer.now()).containsAll(pattern.labels())) {
        found.add(writer.now().node(node));
      }
    }
    return found;
  }

  private List<Values.EdgeId> edges(Effect.AddEdge pattern, Map<?, ?> wanted) {
    int from = end(0);
    int to = end(1);
    Snapshot now = writer.now();
    int type = now.predicateId((Node) Values.of(pattern.type()));
    if (type == Snapshot.ABSENT) {
      return List.of();
    }
    LongStream ids = Arrays.stream(now.edgesBetween(from, type, to));
    return (merge.eitherWay()
            ? LongStream.concat(ids, Arrays.stream(now.edgesBetween(to, type, from))).distinct()
            : ids)
        .filter(
            id ->
                wanted.entrySet().stream()
                    .allMatch(
                        entry -> writer.edgeHas(id, entry.getKey(), entry.getValue(), merge.at())))
        .mapToObj(Values.EdgeId::new)
        .toList();
  }
}
