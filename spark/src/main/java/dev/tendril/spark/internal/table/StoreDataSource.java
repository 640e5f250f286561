package dev.tendril.spark.internal.table;

import dev.tendril.storage.Node;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.TendrilException;
import dev.tendril.storage.internal.Selection;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.ToIntFunction;
import java.util.stream.StreamSupport;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** {@code spark.read().format("tendril")}: a store's statements, in ranges of their subjects. */
public final class StoreDataSource implements RelationProvider, DataSourceRegister {
  private static final long STATEMENTS_IN_PARTITION = 2_000_000;

  @Override
  public String shortName() {
    return "tendril";
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> options) {
    if (!options.contains("path")) {
      throw new TendrilException("Name the store's folder, as in load(\"go.tendril\").");
    }
    String path = options.apply("path");
    return new Statements(
        context,
        (path.startsWith("file:") ? Path.of(URI.create(path)) : Path.of(path))
            .toAbsolutePath()
            .toString(),
        options.contains("partitions") ? Integer.parseInt(options.apply("partitions")) : 0,
        options.contains("nodes") && Boolean.parseBoolean(options.apply("nodes")));
  }

  public static Store open(String folder) {
    return Stores.open(Path.of(folder), StoreOptions.defaults().readOnly());
  }

  private static List<Long> stateOf(Snapshot snapshot) {
    return List.of(
        snapshot.storeId(),
        (long) snapshot.nodeLimit(),
        (long) snapshot.nodeCount(),
        (long) snapshot.literalLimit(),
        snapshot.edgeCount(),
        snapshot.valueCount());
  }

  private static final class Statements extends BaseRelation implements PrunedFilteredScan {
    private final SQLContext context;
    private final String folder;
    private final int partitions;
    private final boolean withNodes;

    Statements(SQLContext context, String folder, int partitions, boolean withNodes) {
      this.context = context;
      this.folder = folder;
      this.partitions = partitions;
      this.withNodes = withNodes;
    }

    @Override
    public SQLContext sqlContext() {
      return context;
    }

    @Override
    public StructType schema() {
      return GraphTables.RAW;
    }

    @Override
    public RDD<Row> buildScan(String[] columns, Filter[] filters) {
      JavaSparkContext spark = JavaSparkContext.fromSparkContext(context.sparkContext());
      List<Range> ranges = new ArrayList<>();
      try (Store store = open(folder)) {
        Snapshot snapshot = store.snapshot();
        List<String> predicates = wanted(filters, "predicate");
        List<Integer> ids =
            predicates == null
                ? null
                : predicates.stream().map(term -> idOf(term, snapshot::predicateId)).toList();
        List<Integer> kept = Arrays.stream(columns).map(GraphTables.RAW::fieldIndex).toList();
        List<String> subjects = wanted(filters, "subject");
        long count =
            partitions > 0
                ? partitions
                : Math.max(
                    spark.defaultParallelism(),
                    (snapshot.edgeCount() + snapshot.valueCount()) / STATEMENTS_IN_PARTITION);
        for (long i = 0; subjects == null && i < count; i++) {
          ranges.add(
              new Range(
                  folder,
                  stateOf(snapshot),
                  ids,
                  kept,
                  (int) (snapshot.nodeLimit() * i / count),
                  (int) (snapshot.nodeLimit() * (i + 1) / count),
                  withNodes));
        }
        for (String subject : subjects == null ? List.<String>of() : subjects) {
          int id = idOf(subject, snapshot::nodeId);
          ranges.add(new Range(folder, stateOf(snapshot), ids, kept, id, id + 1, withNodes));
        }
        return spark
            .parallelize(ranges, (int) Math.max(1, Math.min(count, ranges.size())))
            .flatMap(Range::read)
            .rdd();
      }
    }

    private static int idOf(String term, ToIntFunction<Node> ids) {
      return term.matches("(?s)[<'_].+") ? ids.applyAsInt(TermText.node(term)) : Snapshot.ABSENT;
    }

    /** Returns the only terms that a column may hold, or null. Spark applies all filters again. */
    private static @Nullable List<String> wanted(Filter[] filters, String column) {
      for (Filter filter : filters) {
        if (filter instanceof EqualTo equal && equal.attribute().equals(column)) {
          return List.of(String.valueOf(equal.value()));
        }
        if (filter instanceof In in && in.attribute().equals(column)) {
          return Arrays.stream(in.values()).map(String::valueOf).distinct().toList();
        }
      }
      return null;
    }
  }

  private record Range(
      String folder,
      List<Long> state,
      @Nullable List<Integer> predicates,
      List<Integer> columns,
      int from,
      int to,
      boolean withNodes)
      implements Serializable {
    Iterator<Row> read() {
      Store store = open(folder);
      Snapshot snapshot = store.pinnedSnapshot();
      TaskContext.get()
          .addTaskCompletionListener(
              (TaskCompletionListener)
                  task -> {
                    snapshot.users().unpin();
                    store.close();
                  });
      if (!stateOf(snapshot).equals(state)) {
        throw new TendrilException(
            "The store " + folder + " changed while Spark was reading it. Read a backup.");
      }
      Selection selection =
          predicates == null
              ? Selection.ALL
              : Selection.of(predicates.stream().mapToInt(Integer::intValue).toArray());
      return StreamSupport.stream(
              Spliterators.spliteratorUnknownSize(
                  new StoreRows(snapshot, selection, from, to, 0, withNodes), 0),
              false)
          .map(row -> RowFactory.create(columns.stream().map(row::get).toArray()))
          .iterator();
    }
  }
}
