package dev.tendril.engine.internal.plan;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Cells;
import dev.tendril.engine.internal.exec.Listed;
import dev.tendril.engine.internal.exec.Worker;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.StoredEdge;
import dev.tendril.storage.internal.ValueRange;
import dev.tendril.storage.internal.XsdValue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds, by the index of an edge property, the few nodes at which a pattern's edge can start. */
final class EdgeSeeks {
  /** The forms that take an edge first and a key last. */
  private static final Set<String> READS =
      Set.of(Expr.EDGE_PROPERTY, CypherForms.PROPERTY, CypherForms.VALUE);

  private final Planner planner;
  private final Snapshot snapshot;
  private final Map<Property, ValueBounds> bounds = new LinkedHashMap<>();

  /** One property of the edge that a variable holds. */
  private record Property(Var edge, int key) {}

  EdgeSeeks(Planner planner) {
    this.planner = planner;
    snapshot = planner.context.main().run().snapshot();
  }

  List<Seek> find(List<Plan> parts, List<Expr> conditions, PartialPlan flow) {
    Map<Expr, Plan.Pattern> byEdge = new HashMap<>();
    for (Plan part : parts) {
      if (part instanceof Plan.Pattern pattern
          && pattern.edge() != null
          && Stream.of(pattern.subject(), pattern.object(), pattern.edge())
              .allMatch(flow::isFree)) {
        byEdge.put(pattern.edge(), pattern);
      }
    }
    if (byEdge.isEmpty()) {
      return List.of();
    }
    Map<Expr, Plan.EdgeProperty> byValue = new HashMap<>();
    for (Plan part : parts) {
      if (part instanceof Plan.EdgeProperty read) {
        byValue.put(read.value(), read);
        ValueBounds own =
            read.value() instanceof Constant ? boundsOf(read.edge(), read.key()) : null;
        if (own != null) {
          own.requireEqual((Constant) read.value());
        }
      }
    }
    ValueBounds.gather(conditions, read -> boundsOf(read, byValue));
    List<Seek> seeks = new ArrayList<>();
    bounds.forEach(
        (property, own) -> {
          Plan.Pattern pattern = byEdge.get(property.edge);
          if (pattern != null) {
            offer(pattern, property.key, own, seeks);
          }
        });
    return seeks;
  }

  private @Nullable ValueBounds boundsOf(Expr read, Map<Expr, Plan.EdgeProperty> byValue) {
    if (read instanceof Expr.Call call) {
      List<Expr> arguments = call.arguments();
      return READS.contains(call.function())
          ? boundsOf(arguments.get(0), arguments.get(arguments.size() - 1))
          : null;
    }
    Plan.EdgeProperty bound = read instanceof Var ? byValue.get(read) : null;
    return bound == null ? null : boundsOf(bound.edge(), bound.key());
  }

  private @Nullable ValueBounds boundsOf(Expr owner, Expr key) {
    int id =
        key instanceof Constant name
            ? planner.context.main().scope().catalog().predicateId(name)
            : Snapshot.ABSENT;
    return (owner instanceof Var edge && id != Snapshot.ABSENT)
        ? bounds.computeIfAbsent(new Property(edge, id), unused -> new ValueBounds())
        : null;
  }

  private void offer(Plan.Pattern pattern, int key, ValueBounds own, List<Seek> seeks) {
    Worker main = planner.context.main();
    String text = own.text(main);
    ValueRange range = text == null ? rangeOf(own, key, main) : null;
    if (text == null && range == null) {
      return;
    }
    double rows =
        Math.max(
            1,
            (double)
                (range != null
                    ? snapshot.estimateEdges(key, range)
                    : snapshot.estimateEdges(key, requireNonNull(text))));
    Var start = (Var) pattern.subject();
    Estimator.Shape all = planner.estimator.shape(pattern);
    if (rows < IndexSeeks.WIDEST * all.rows()) {
      RoutePattern.Way way =
          pattern instanceof Plan.Arc arc ? arc.step().way() : RoutePattern.Way.OUT;
      String name = main.run().print(snapshot.predicate(key));
      seeks.add(
          new Seek(
              start,
              new Listed(planner.slot(start), worker -> starts(key, own, way, worker)),
              rows,
              rows,
              rows / Math.max(rows, all.of(start).distinct()),
              List.of(),
              false,
              () -> "Seek " + start + " by its edges' " + name));
    }
  }

  private static @Nullable ValueRange rangeOf(ValueBounds own, int key, Worker worker) {
    ValueRange range = own.range(worker);
    Snapshot snapshot = worker.run().snapshot();
    return (range != null
            && range.family() == XsdValue.Family.MOMENT
            && IndexSeeks.hasYears(years -> snapshot.estimateEdges(key, years)))
        ? null
        : range;
  }

  private static long[] starts(int key, ValueBounds own, RoutePattern.Way way, Worker worker) {
    Snapshot snapshot = worker.run().snapshot();
    // A plan serves again with other parameters, which may be of any type.
    String text = own.text(worker);
    ValueRange range = text == null ? rangeOf(own, key, worker) : null;
    if (text == null && range == null) {
      return IntStream.range(0, snapshot.nodeLimit())
          .filter(snapshot::hasNode)
          .mapToLong(node -> Cells.NODE | node)
          .toArray();
    }
    LongArrayList nodes = new LongArrayList();
    for (long id :
        range != null
            ? snapshot.edgesWith(key, range)
            : snapshot.edgesWith(key, requireNonNull(text))) {
      StoredEdge edge = requireNonNull(snapshot.edge(id));
      worker.run().spend(4);
      if (edge.undirected() || way != RoutePattern.Way.IN) {
        nodes.add(Cells.NODE | edge.source());
      }
      if (edge.undirected() || way != RoutePattern.Way.OUT) {
        nodes.add(Cells.NODE | edge.target());
      }
    }
    return nodes.longStream().sorted().distinct().toArray();
  }
}
