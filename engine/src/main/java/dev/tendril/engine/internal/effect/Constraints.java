package dev.tendril.engine.internal.effect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.engine.QueryOptions;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.function.CypherError;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.engine.internal.function.NodeProperty;
import dev.tendril.engine.internal.naming.Operands;
import dev.tendril.engine.internal.naming.Scope;
import dev.tendril.querylang.Position;
import dev.tendril.querylang.Spelling;
import dev.tendril.querylang.algebra.Effect;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.CommitCheck;
import dev.tendril.storage.internal.Edit;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredObject;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A store's unique constraints, which stand in one stored object, and the check that every commit
 * passes.
 */
public final class Constraints implements CommitCheck {
  private static final String KIND = "constraints";
  private static final String OBJECT = KIND + "/unique";

  /** No two nodes of the label agree in all these properties. */
  public record Unique(String name, String label, List<String> keys, List<Node> predicates) {}

  /** The object is a count of texts, each as its length and UTF-8, for each constraint in turn. */
  public static List<Unique> of(Snapshot snapshot) {
    StoredObject object = snapshot.object(OBJECT);
    List<Unique> all = new ArrayList<>();
    for (ByteBuffer in =
            object == null
                ? ByteBuffer.allocate(0)
                : object.bytes().duplicate().order(ByteOrder.LITTLE_ENDIAN);
        in.hasRemaining(); ) {
      List<String> texts = new ArrayList<>();
      for (int count = in.getInt(); count > 0; count--) {
        byte[] text = new byte[in.getInt()];
        in.get(text);
        texts.add(new String(text, UTF_8));
      }
      int keys = texts.size() / 2 - 1;
      all.add(
          new Unique(
              texts.get(0),
              texts.get(1),
              texts.subList(2, 2 + keys),
              texts.subList(2 + keys, texts.size()).stream().map(Node::ofIri).toList()));
    }
    return all;
  }

  private static void store(List<Unique> all, Edit edit) {
    List<List<byte[]>> records =
        all.stream()
            .map(
                each ->
                    Stream.of(
                            Stream.of(each.name(), each.label()),
                            each.keys().stream(),
                            each.predicates().stream().map(Values::iriOf))
                        .flatMap(texts -> texts)
                        .map(text -> text.getBytes(UTF_8))
                        .toList())
            .toList();
    ByteBuffer out =
        ByteBuffer.allocate(
                records.stream()
                    .mapToInt(texts -> 4 + texts.stream().mapToInt(text -> 4 + text.length).sum())
                    .sum())
            .order(ByteOrder.LITTLE_ENDIAN);
    for (List<byte[]> texts : records) {
      out.putInt(texts.size());
      texts.forEach(text -> out.putInt(text.length).put(text));
    }
    edit.setObject(OBJECT, all.isEmpty() ? null : new StoredObject(KIND, out.flip()));
  }

  static void add(Effect.AddConstraint written, Edit edit, Scope scope) {
    List<Unique> all = of(edit.peek());
    Unique added =
        new Unique(
            written.name(),
            written.label(),
            written.keys(),
            written.keys().stream()
                .map(key -> scope.predicates().writes().property(Operands.of(key, written.at())))
                .toList());
    for (Unique other : all) {
      if (other.name().equals(added.name())
          || (other.label().equals(added.label()) && other.keys().equals(added.keys()))) {
        if (written.ifAbsent()) {
          return;
        }
        throw CypherError.SEMANTIC.at(
            written.at(),
            "The constraint " + other.name() + " exists already. Add IF NOT EXISTS to allow that.");
      }
    }
    check(added, edit.peek(), null, scope.run());
    all.add(added);
    store(all, edit);
  }

  static void drop(Effect.DropConstraint written, Edit edit) {
    List<Unique> all = of(edit.peek());
    if (all.removeIf(each -> each.name().equals(written.name()))) {
      store(all, edit);
    } else if (!written.ifPresent()) {
      throw CypherError.SEMANTIC.at(
          written.at(),
          "There is no constraint '"
              + written.name()
              + "'."
              + Spelling.suggest(written.name(), all.stream().map(Unique::name).toList()));
    }
  }

  @Override
  public boolean appliesTo(Snapshot state) {
    return state.object(OBJECT) != null;
  }

  @Override
  public void check(Snapshot state, @Nullable IntSet changed, Monitor monitor) {
    of(state).forEach(constraint -> check(constraint, state, changed, monitor));
  }

  private static void check(
      Unique constraint, Snapshot state, @Nullable IntSet changed, Monitor monitor) {
    List<NodeProperty> properties = new ArrayList<>();
    Catalog catalog = new Catalog(state);
    for (int i = 0; i < constraint.keys().size(); i++) {
      String key = constraint.keys().get(i);
      Node predicate = constraint.predicates().get(i);
      // A constraint may be older than the data, whose predicate then has the key as its short
      // name.
      int stored = state.predicateId(predicate);
      properties.add(
          new NodeProperty(
              () -> state,
              key,
              (stored != Snapshot.ABSENT && state.valueCount(stored) > 0)
                  ? predicate
                  : Scope.of(catalog, QueryOptions.defaults())
                      .predicates()
                      .writes()
                      .property(Operands.of(key, Position.NONE))));
    }
    PrimitiveIterator.OfInt nodes =
        changed != null ? changed.iterator() : IntStream.range(0, state.nodeLimit()).iterator();
    for (long count = 1; nodes.hasNext(); count++) {
      int node = nodes.nextInt();
      if (count % 1024 == 0) {
        monitor.checkCancelled();
      }
      List<@Nullable Object> values =
          state.hasNode(node)
              ? properties.stream().<@Nullable Object>map(property -> property.of(node)).toList()
              : null;
      if (values != null
          && values.stream().allMatch(Objects::nonNull)
          && hasRival(node, values, properties, constraint.label(), state)) {
        throw CypherError.CONSTRAINT.at(
            Position.NONE,
            "Two nodes with the label %s have %s, which the constraint %s forbids."
                .formatted(
                    constraint.label(),
                    IntStream.range(0, values.size())
                        .mapToObj(
                            i ->
                                constraint.keys().get(i)
                                    + " = "
                                    + (values.get(i) instanceof String text
                                        ? "'" + text + "'"
                                        : values.get(i)))
                        .collect(Collectors.joining(" and ")),
                    constraint.name()));
      }
    }
  }

  private static boolean hasRival(
      int node,
      List<@Nullable Object> values,
      List<NodeProperty> properties,
      String label,
      Snapshot state) {
    return NodeLabels.of(node, state).contains(label)
        && NodeProperty.nodesWithAll(properties, values)
            .intStream()
            .anyMatch(other -> other != node && NodeLabels.of(other, state).contains(label));
  }
}
