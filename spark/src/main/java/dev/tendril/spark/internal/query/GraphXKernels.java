package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import dev.tendril.spark.internal.table.Checkpoints;
import java.io.Serializable;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.EdgeContext;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.TripletFields;
import org.apache.spark.graphx.lib.ConnectedComponents;
import org.apache.spark.graphx.lib.TriangleCount;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * The four algorithms on GraphX, over nodes' keys. Each gives a table whose first column is {@code
 * n}. GraphX's own PageRank treats dead ends otherwise than ours, and its shortest paths know no
 * weights, so those two send their own messages.
 */
final class GraphXKernels {
  private static final ClassTag<Double> REAL = ClassTag.apply(Double.class);
  private static final StorageLevel KEPT = StorageLevel.MEMORY_AND_DISK();

  /** After this many rounds the nodes' values go to a checkpoint, which ends their lineage. */
  private static final int ROUNDS_IN_LINEAGE = 20;

  private final Dataset<Row> nodes;
  private final Dataset<Row> edges;
  private final Checkpoints checkpoints;

  private interface Send
      extends scala.Function1<EdgeContext<Double, Double, Double>, BoxedUnit>, Serializable {}

  private interface Merge extends scala.Function2<Double, Double, Double>, Serializable {}

  private interface Update
      extends scala.Function3<Object, Double, scala.Option<Double>, Double>, Serializable {}

  /** One round: it returns the next graph, or null if this one is final. */
  private interface Round {
    @Nullable Graph<Double, Double> after(Graph<Double, Double> graph);
  }

  /** Takes the edges' two keys and weights. */
  GraphXKernels(Dataset<Row> nodes, Dataset<Row> edges, Checkpoints checkpoints) {
    this.nodes = checkpoints.save(nodes).rows();
    this.edges = checkpoints.save(edges.toDF("a", "b", "w")).rows();
    this.checkpoints = checkpoints;
  }

  private static Graph<Double, Double> graph(Dataset<Row> values, Dataset<Row> links) {
    return Graph.apply(
        values
            .javaRDD()
            .map(row -> new Tuple2<Object, Double>(row.getLong(0), row.getDouble(1)))
            .rdd(),
        links
            .javaRDD()
            .map(row -> new Edge<Double>(row.getLong(0), row.getLong(1), row.getDouble(2)))
            .rdd(),
        0.0,
        KEPT,
        KEPT,
        REAL,
        REAL);
  }

  private <T> Dataset<Row> save(RDD<Tuple2<Object, T>> values, String column) {
    return checkpoints
        .save(
            nodes
                .sparkSession()
                .createDataFrame(
                    values.toJavaRDD().map(each -> RowFactory.create(each._1(), each._2())),
                    StructType.fromDDL("n long, " + column)))
        .rows();
  }

  Dataset<Row> components() {
    Graph<Double, Double> graph = graph(nodes.withColumn("v", lit(0.0)), edges);
    Graph<Object, Double> labelled = ConnectedComponents.run(graph, REAL, REAL);
    Dataset<Row> result = save(labelled.vertices(), "component long");
    labelled.unpersist(false);
    graph.unpersist(false);
    return result;
  }

  Dataset<Row> triangles() {
    Dataset<Row> simple =
        checkpoints
            .save(
                edges
                    .where(col("a").notEqual(col("b")))
                    .select(
                        least(col("a"), col("b")).as("a"),
                        greatest(col("a"), col("b")).as("b"),
                        lit(1.0).as("w"))
                    .distinct())
            .rows();
    Graph<Double, Double> graph = graph(nodes.withColumn("v", lit(0.0)), simple);
    Graph<Object, Double> counted = TriangleCount.runPreCanonicalized(graph, REAL, REAL);
    Dataset<Row> counts = save(counted.vertices(), "triangles int");
    counted.unpersist(false);
    graph.unpersist(false);
    Dataset<Row> degrees = simple.select(explode(array("a", "b")).as("n")).groupBy("n").count();
    return counts
        .join(degrees, "n", "left")
        .select(
            col("n"),
            col("triangles").cast("long"),
            expr("CASE WHEN count > 1 THEN 2D * triangles / count / (count - 1) ELSE 0D END")
                .as("clustering"));
  }

  /** Bellman-Ford, until no distance falls. */
  Dataset<Row> distances(long from) {
    Dataset<Row> start =
        nodes.withColumn(
            "v", when(col("n").equalTo(from), 0.0).otherwise(Double.POSITIVE_INFINITY));
    return iterate(
            start,
            edges,
            Long.MAX_VALUE,
            graph -> {
              RDD<Tuple2<Object, Double>> offers =
                  graph.aggregateMessages(
                      (Send)
                          edge -> {
                            if (edge.srcAttr() + edge.attr() < edge.dstAttr()) {
                              edge.sendToDst(edge.srcAttr() + edge.attr());
                            }
                            return BoxedUnit.UNIT;
                          },
                      (Merge) Math::min,
                      TripletFields.All,
                      REAL);
              return offers.count() == 0
                  ? null
                  : update(
                      graph, offers, (node, old, offer) -> offer.isEmpty() ? old : offer.get());
            })
        .where(col("v").lt(Double.POSITIVE_INFINITY));
  }

  Dataset<Row> pageRank(double damping, double tolerance, long rounds) {
    double count = (double) Math.max(1, nodes.count());
    Dataset<Row> positive = edges.where(col("w").gt(0));
    Dataset<Row> shares =
        checkpoints
            .save(
                positive
                    .join(positive.groupBy("a").agg(sum("w").as("all")), "a")
                    .select(col("a"), col("b"), col("w").divide(col("all")).as("w")))
            .rows();
    double[] change = {Double.MAX_VALUE};
    return iterate(
        nodes.withColumn("v", lit(1 / count)),
        shares,
        rounds,
        graph -> {
          if (change[0] <= tolerance) {
            return null;
          }
          RDD<Tuple2<Object, Double>> inflow =
              graph
                  .aggregateMessages(
                      (Send)
                          edge -> {
                            edge.sendToDst(edge.srcAttr() * edge.attr());
                            return BoxedUnit.UNIT;
                          },
                      (Merge) Double::sum,
                      TripletFields.Src,
                      REAL)
                  .persist(KEPT);
          // Whatever does not arrive along an edge restarts.
          double restart = (1 - damping * inflow.toJavaRDD().mapToDouble(Tuple2::_2).sum()) / count;
          Graph<Double, Double> next =
              update(
                  graph,
                  inflow,
                  (node, old, sum) -> restart + (sum.isEmpty() ? 0 : damping * sum.get()));
          change[0] =
              next.vertices()
                  .toJavaRDD()
                  .zip(graph.vertices().toJavaRDD())
                  .mapToDouble(pair -> Math.abs(pair._1()._2() - pair._2()._2()))
                  .sum();
          inflow.unpersist(false);
          return next;
        });
  }

  private static Graph<Double, Double> update(
      Graph<Double, Double> graph, RDD<Tuple2<Object, Double>> messages, Update rule) {
    return graph.outerJoinVertices(messages, rule, REAL, REAL, null).cache();
  }

  private Dataset<Row> iterate(Dataset<Row> start, Dataset<Row> links, long rounds, Round round) {
    Graph<Double, Double> graph = graph(start, links);
    for (long done = 1; done <= rounds; done++) {
      Graph<Double, Double> next = round.after(graph);
      if (next == null) {
        break;
      }
      if (done % ROUNDS_IN_LINEAGE == 0) {
        Dataset<Row> saved = save(next.vertices(), "v double");
        next.unpersist(false);
        next = graph(saved, links);
      }
      next.edges().count();
      graph.unpersist(false);
      graph = next;
    }
    Dataset<Row> result = save(graph.vertices(), "v double");
    graph.unpersist(false);
    return result;
  }
}
