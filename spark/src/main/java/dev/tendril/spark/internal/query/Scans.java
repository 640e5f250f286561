package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.algebra.Graphs;
import dev.tendril.querylang.algebra.Plan;
import dev.tendril.querylang.algebra.RoutePattern;
import dev.tendril.querylang.algebra.Var;
import dev.tendril.spark.internal.table.GraphTables;
import dev.tendril.spark.internal.table.GraphVersion;
import dev.tendril.spark.internal.table.TermText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Reads the leaves of a plan from the tables. */
record Scans(GraphTables tables) {
  private static final Column EDGE =
      expr(
          "concat('~', concat_ws('', transform(concat(array(cast(position AS string), subject, predicate, object, cast(undirected AS string)),"
              + " coalesce(flatten(transform(map_entries(properties), e -> array(e.key, e.value))), array())), x -> concat(length(x), ':', x))))");

  /** One place of a statement, and what a pattern has there. */
  private record Place(
      @Nullable Expr term, Column key, Column value, Slot.Kind kind, double distinct) {}

  List<GraphVersion.Predicate> predicates(List<Constant> names) {
    return tables.predicates(names.stream().map(TermText::of).toList());
  }

  Frame nodes(Var node) {
    return bind(
        tables.nodes(),
        (double) tables.manifest().nodes(),
        new Place(node, col("n"), col("node"), Slot.Kind.NODE, (double) tables.manifest().nodes()));
  }

  Frame values(Plan.Values values) {
    Map<Var, Slot> slots = new LinkedHashMap<>();
    var schema = new org.apache.spark.sql.types.StructType();
    for (Var column : values.columns()) {
      int index = slots.size();
      Slot slot =
          Slot.of(
              Slot.Kind.COMPUTED, values.rows().stream().allMatch(row -> row.get(index) != null));
      slots.put(column, slot);
      schema = schema.add(slot.name(), "string");
    }
    List<Row> cells = new ArrayList<>();
    for (List<@Nullable Constant> row : values.rows()) {
      cells.add(
          RowFactory.create(
              Stream.concat(
                      row.stream()
                          .<@Nullable Object>map(cell -> cell == null ? null : TermText.of(cell)),
                      Stream.of(cells.size()))
                  .toArray()));
    }
    String index = Slot.newName();
    Frame frame =
        new Frame(
            tables.spark().createDataFrame(cells, schema.add(index, "int")),
            slots,
            null,
            Math.max(1, cells.size()));
    return cells.size() > 1 ? frame.thenBy(Frame.rank(col(index))) : frame;
  }

  Frame match(Plan.Match match) {
    List<GraphVersion.Predicate> predicates =
        match.predicate() instanceof Constant name
            ? predicates(List.of(name))
            : tables.manifest().predicates();
    return read(
        predicates,
        match.subject(),
        match.predicate() instanceof Var ? match.predicate() : null,
        match.object(),
        match.edge(),
        match.graphs(),
        match.view(),
        RoutePattern.Way.OUT,
        match.view() == Plan.View.EDGES || match.view() == Plan.View.LINKS,
        null);
  }

  /** Reads the ways along a step, whatever its condition. */
  Frame step(
      Expr from,
      RoutePattern.Step step,
      Expr to,
      @Nullable Var edge,
      Graphs graphs,
      Plan.View view) {
    List<GraphVersion.Predicate> named = predicates(step.predicates());
    List<GraphVersion.Predicate> predicates =
        step.negated()
            ? tables.manifest().predicates().stream().filter(each -> !named.contains(each)).toList()
            : named;
    boolean edgesOnly = view != Plan.View.STATEMENTS && (view != Plan.View.ARCS || step.negated());
    return read(
        predicates, from, null, to, edge, graphs, view, step.way(), edgesOnly, step.blankFree());
  }

  Frame namedGraphs(Graphs graphs) {
    return bind(
        inGraphs(tables.statements(tables.manifest().predicates()), graphs)
            .select("graph")
            .distinct(),
        100,
        graphOf(graphs));
  }

  private Frame read(
      List<GraphVersion.Predicate> wanted,
      Expr from,
      @Nullable Expr predicate,
      Expr to,
      @Nullable Var edge,
      Graphs graphs,
      Plan.View view,
      RoutePattern.Way way,
      boolean edgesOnly,
      @Nullable Constant blankFree) {
    List<GraphVersion.Predicate> predicates =
        wanted.stream().filter(each -> !edgesOnly || each.edges() > 0).toList();
    ToDoubleFunction<ToLongFunction<GraphVersion.Predicate>> total =
        figure -> (double) predicates.stream().mapToLong(figure).sum();
    boolean hasValues = total.applyAsDouble(GraphVersion.Predicate::values) > 0;
    Dataset<Row> rows = inGraphs(tables.statements(predicates), graphs);
    rows = (edgesOnly && hasValues) ? rows.where(col("edge")) : rows;
    if (total.applyAsDouble(GraphVersion.Predicate::repeats) > 0) {
      rows =
          graphs.isAll()
              ? rows.where(col(view == Plan.View.STATEMENTS ? "first" : "merged"))
              : rows.withColumn("folded", TermText.folded(col("object")))
                  .dropDuplicates(
                      "subject",
                      "predicate",
                      graphs.variable() == null ? "subject" : "graph",
                      "folded");
    }
    if (blankFree != null) {
      rows =
          rows.where(
              col("predicate")
                  .notEqual(TermText.of(blankFree))
                  .or(
                      col("edge")
                          .and(not(col("subject").startsWith("_")))
                          .and(not(col("object").startsWith("_")))));
    }
    boolean mirrors =
        (view == Plan.View.ARCS || view == Plan.View.LINKS)
            && total.applyAsDouble(GraphVersion.Predicate::undirected) > 0;
    Slot.Kind objects = (hasValues && !edgesOnly) ? Slot.Kind.STORED : Slot.Kind.NODE;
    List<Frame> ways = new ArrayList<>();
    for (boolean own :
        (way == RoutePattern.Way.BOTH || mirrors) ? List.of(true, false) : List.of(true)) {
      boolean forward = own == (way != RoutePattern.Way.IN);
      // A loop is one way to go, from whichever end.
      Dataset<Row> part =
          own
              ? rows
              : rows.where(
                  tables
                      .identity(col("s"), col("subject"))
                      .notEqual(tables.identity(col("o"), col("object")))
                      .and(way == RoutePattern.Way.BOTH ? lit(true) : col("undirected")));
      Frame frame =
          bind(
              part,
              total.applyAsDouble(each -> each.edges() + each.values()),
              new Place(
                  forward ? from : to,
                  col("s"),
                  col("subject"),
                  Slot.Kind.NODE,
                  total.applyAsDouble(GraphVersion.Predicate::subjects)),
              new Place(
                  forward ? to : from,
                  col("o"),
                  col("object"),
                  objects,
                  total.applyAsDouble(GraphVersion.Predicate::objects)),
              new Place(
                  predicate,
                  col("predicate"),
                  col("predicate"),
                  Slot.Kind.COMPUTED,
                  predicates.size()),
              new Place(
                  edge,
                  when(col("edge"), col("position")),
                  when(col("edge"), EDGE),
                  Slot.Kind.EDGE,
                  Double.MAX_VALUE),
              graphOf(graphs));
      ways.add(
          edge == null
              ? frame
              : frame.declare(edge, frame.slot(edge).with(objects == Slot.Kind.NODE)));
    }
    return ways.size() == 1 ? ways.get(0) : Frame.union(ways);
  }

  private static Place graphOf(Graphs graphs) {
    return new Place(graphs.variable(), col("graph"), col("graph"), Slot.Kind.COMPUTED, 100);
  }

  private static Dataset<Row> inGraphs(Dataset<Row> rows, Graphs graphs) {
    Column named =
        graphs.named() == null
            ? col("graph").isNotNull()
            : col("graph").isin(graphs.named().stream().map(TermText::of).toArray());
    return graphs.isAll()
        ? rows
        : rows.where(
            (graphs.unnamed() && graphs.variable() == null)
                ? col("graph").isNull().or(named)
                : named);
  }

  private Frame bind(Dataset<Row> table, double count, Place... places) {
    Dataset<Row> rows = table;
    double size = count;
    Map<Var, Place> first = new HashMap<>();
    Map<Var, Slot> slots = new LinkedHashMap<>();
    List<Column> columns = new ArrayList<>();
    for (Place place : places) {
      if (place.term instanceof Constant constant) {
        rows = rows.where(GraphTables.is(place.key, place.value, TermText.of(constant)));
        size /= Math.max(1, place.distinct);
      } else if (place.term instanceof Var variable) {
        Place earlier = first.putIfAbsent(variable, place);
        if (earlier != null) {
          rows = rows.where(earlier.value.equalTo(place.value));
          continue;
        }
        Slot slot = new Slot(Slot.newName(), place.kind, true, place.distinct);
        slots.put(variable, slot);
        columns.addAll(
            slot.from(
                place.kind.isTerm() ? tables.identity(place.key, place.value) : place.key,
                place.value));
      }
    }
    return new Frame(rows.select(Frame.array(columns)), slots, null, Math.max(1, size));
  }
}
