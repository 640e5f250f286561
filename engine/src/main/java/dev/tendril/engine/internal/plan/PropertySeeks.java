package dev.tendril.engine.internal.plan;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.exec.Listed;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.engine.internal.function.NodeProperty;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.Direction;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Rows;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.ValueRange;
import it.unimi.dsi.fastutil.longs.LongArrayList;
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

  PropertySeeks(Planner planner) {
    this.planner = planner;
  }

  /** Returns seeks for those of the {@code certain} variables that are still free. */
  List<Seek> find(Set<Var> certain, List<Expr> conditions, PartialPlan flow) {
    Map<Property, ValueBounds> bounds = new LinkedHashMap<>();
    ValueBounds.gather(
        conditions,
        read -> {
          Property property = propertyOf(read);
          return (property != null && certain.contains(property.node) && flow.isFree(property.node))
              ? bounds.computeIfAbsent(property, unused -> new ValueBounds())
              : null;
        });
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

  private void offer(Property property, ValueBounds bounds, List<Seek> seeks) {
    Worker main = planner.context.main();
    Snapshot snapshot = main.run().snapshot();
    ValueRange range = bounds.range(main);
    if (range == null) {
      return;
    }
    double rows = Math.max(1, (double) snapshot.estimateValues(property.predicate, range));
    double share = rows / (double) Math.max(1, snapshot.valueCount(property.predicate));
    if (share < IndexSeeks.WIDEST) {
      List<Expr> conditions = bounds.conditions;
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

  private static long[] nodes(Property property, ValueBounds bounds, Worker worker) {
    Snapshot snapshot = worker.run().snapshot();
    // A plan serves again with other parameters, which may be of any type.
    ValueRange range = bounds.range(worker);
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
