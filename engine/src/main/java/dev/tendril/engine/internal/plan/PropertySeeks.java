package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Listed;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.CypherFunctions;
import dev.tendril.engine.internal.function.NodeProperty;
import dev.tendril.engine.internal.temporal.Temporals;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.XsdValue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the nodes whose property, as Cypher reads it, may lie between two bounds. */
final class PropertySeeks {
  private final Planner planner;

  /** A property of a node, and the predicate that holds it. */
  private record Property(Var node, int predicate) {}

  /** A condition that keeps a property above or below a value. */
  private record Bound(Expr condition, Expr value, boolean lower) {}

  PropertySeeks(Planner planner) {
    this.planner = planner;
  }

  /** Returns seeks for those of the {@code certain} variables that are still free. */
  List<Seek> find(Set<Var> certain, List<Expr> conditions, PartialPlan flow) {
    Map<Property, List<Bound>> bounds = new LinkedHashMap<>();
    for (Expr condition : conditions) {
      if (condition instanceof Expr.Call call && call.function().matches("cypher\\.[<>]=?")) {
        for (int side = 0; side < 2; side++) {
          Property property = propertyOf(call.arguments().get(side));
          Expr value = call.arguments().get(1 - side);
          if (property != null
              && certain.contains(property.node)
              && flow.isFree(property.node)
              && isFixed(value)) {
            bounds
                .computeIfAbsent(property, unused -> new ArrayList<>())
                .add(new Bound(call, value, call.function().contains(side == 0 ? ">" : "<")));
          }
        }
      }
    }
    List<Seek> seeks = new ArrayList<>();
    bounds.forEach((property, own) -> offer(property, own, seeks));
    return seeks;
  }

  /** An {@code id} may also be a node's name, which the index of values does not hold. */
  private @Nullable Property propertyOf(Expr read) {
    if (CypherForms.is(read, CypherForms.VALUE)
        && ((Expr.Call) read).arguments().get(0) instanceof Var node
        && !CypherForms.text(read, 1).equals(NodeProperty.ID)
        && ((Expr.Call) read).arguments().get(2) instanceof Constant name
        && Values.of(name) instanceof Node predicate) {
      int id = planner.context.main().run().snapshot().predicateId(predicate);
      return id == Snapshot.ABSENT ? null : new Property(node, id);
    }
    return null;
  }

  /** Admits only what cannot fail, since it is computed even if no row would get so far. */
  private static boolean isFixed(Expr value) {
    return value instanceof Constant
        || CypherForms.is(value, CypherForms.PARAMETER)
        || (CypherForms.is(value, "cypher.date")
            && ((Expr.Call) value).arguments().size() == 1
            && ((Expr.Call) value).arguments().get(0) instanceof Constant text
            && Temporals.of(Literal.typed(text.text(), Vocabulary.DATE)) != null);
  }

  private void offer(Property property, List<Bound> bounds, List<Seek> seeks) {
    Worker main = planner.context.main();
    Snapshot snapshot = main.run().snapshot();
    ValueRange range = rangeOf(bounds, main);
    if (range == null) {
      return;
    }
    double rows = Math.max(1, (double) snapshot.estimateValues(property.predicate, range));
    double share = rows / (double) Math.max(1, snapshot.valueCount(property.predicate));
    if (share < IndexSeeks.WIDEST) {
      List<Expr> conditions = bounds.stream().map(Bound::condition).toList();
      Function<Expr, String> printer = planner.printer();
      seeks.add(
          new Seek(
              property.node,
              new Listed(planner.slot(property.node), worker -> nodes(property, bounds, worker)),
              rows,
              rows,
              share,
              conditions,
              false,
              () -> "Seek " + printer.apply(Expr.all(conditions))));
    }
  }

  /** Returns a range that holds all values within the bounds, or null if the index has none. */
  private static @Nullable ValueRange rangeOf(List<Bound> bounds, Worker worker) {
    XsdValue low = null;
    XsdValue high = null;
    for (Bound bound : bounds) {
      XsdValue limit =
          widened(
              CypherFunctions.constant(bound.value, worker.environment()), bound.lower ? -1 : 1);
      low = (limit != null && bound.lower) ? limit : low;
      high = (limit != null && !bound.lower) ? limit : high;
    }
    boolean usable =
        (low == null || high == null)
            ? (low != null || high != null)
            : low.family() == high.family();
    return usable ? new ValueRange(low, true, high, true) : null;
  }

  /** Cypher rounds a decimal and ignores a date's zone, and the index does neither. */
  private static @Nullable XsdValue widened(@Nullable Object limit, int sign) {
    if (limit instanceof Number number && Math.abs(number.doubleValue()) < Float.MAX_VALUE) {
      return IndexSeeks.widen(XsdValue.of(number), sign);
    }
    return (Temporals.of(limit) instanceof LocalDate date
            && date.getYear() > 1
            && date.getYear() < 9999)
        ? XsdValue.of(requireNonNull(Temporals.literal(date.plusDays(2L * sign))))
        : null;
  }

  private static long[] nodes(Property property, List<Bound> bounds, Worker worker) {
    Snapshot snapshot = worker.run().snapshot();
    // A plan serves again with other parameters, which may be of any type.
    ValueRange range = rangeOf(bounds, worker);
    if (range == null) {
      Rows all = snapshot.values(Selection.of(property.predicate), Direction.OUT);
      return IntStream.iterate(
              all.nextRow(0), node -> node < snapshot.nodeLimit(), node -> all.nextRow(node + 1))
          .mapToLong(node -> Cells.NODE | node)
          .toArray();
    }
    Rows owners = snapshot.values(Selection.of(property.predicate), Direction.IN);
    LongArrayList nodes = new LongArrayList();
    for (int literal : snapshot.literalsIn(property.predicate, range)) {
      int count = owners.moveTo(literal);
      worker.run().spend(1 + count);
      for (int i = 0; i < count; i++) {
        nodes.add(Cells.NODE | owners.get(i));
      }
    }
    return nodes.longStream().sorted().distinct().toArray();
  }
}
