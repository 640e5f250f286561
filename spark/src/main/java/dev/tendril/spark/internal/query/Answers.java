package dev.tendril.spark.internal.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.udf;

import dev.tendril.engine.QueryException;
import dev.tendril.engine.internal.answer.BoundQuery;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.engine.internal.value.ValuePrinter;
import dev.tendril.querylang.Position;
import dev.tendril.spark.internal.table.Checkpoints;
import dev.tendril.spark.internal.table.GraphTables;
import dev.tendril.spark.internal.table.TermText;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Term;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** A query's table on Spark, and the ways to read it. */
public final class Answers {
  private final GraphTables tables;
  private final List<String> names;
  private final Run run;

  /** Has a column of {@link ValueText}s for each name, called by its index. */
  private final Dataset<Row> rows;

  /** Binds a query, refuses it or compiles it, and runs its closures and algorithms. */
  public Answers(
      GraphTables tables, Checkpoints checkpoints, Function<Catalog, BoundQuery> binder) {
    BoundQuery query = new Catalogue(tables).bind(binder);
    this.tables = tables;
    names = query.names();
    run = query.context().main().run();
    Compiler compiler = new Compiler(tables, checkpoints, query.context());
    Frame frame = compiler.rows(query.plan(), compiler.none);
    rows =
        (frame.order() == null ? frame.rows() : frame.rows().orderBy(frame.order()))
            .select(
                IntStream.range(0, names.size())
                    .mapToObj(i -> frame.value(query.columns().get(i)).as("c" + i))
                    .toArray(Column[]::new));
  }

  public static QueryException refusal(String what) {
    return Refusals.of(Position.NONE, what);
  }

  public List<String> names() {
    return names;
  }

  public List<String> warnings() {
    return run.warnings();
  }

  public String print(Term term) {
    return run.print(term);
  }

  public Dataset<Row> terms() {
    return rows.toDF(names.toArray(String[]::new));
  }

  public Dataset<Row> printed() {
    var printer = udf(new Printer(Setting.of(run)), DataTypes.StringType);
    return rows.select(
            Arrays.stream(rows.columns())
                .map(each -> printer.apply(col(each)))
                .toArray(Column[]::new))
        .toDF(names.toArray(String[]::new));
  }

  /**
   * Fetches the rows a partition at a time, with values as the embedded engine's rows give them.
   */
  public Iterator<List<@Nullable Object>> values() {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(rows.toLocalIterator(), Spliterator.ORDERED), false)
        .map(
            row -> {
              ValueText texts = new ValueText();
              List<@Nullable Object> cells = new ArrayList<>();
              for (int i = 0; i < row.length(); i++) {
                cells.add(texts.detach(texts.read(row.getString(i))));
              }
              return cells;
            })
        .iterator();
  }

  /** Loads the table's nodes, their values and the edges between them. */
  public void cut(Loader loader) {
    tables.manifest().prefixes().forEach(loader::declarePrefix);
    Column[] columns =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    names.contains("node")
                        ? names.get(i).equals("node")
                        : !names.get(i).equals("predicate"))
            .mapToObj(i -> col("c" + i))
            .toArray(Column[]::new);
    Dataset<Row> nodes =
        tables
            .nodes()
            .join(
                rows.select(explode(ValueText.nodesIn(TermText.items(columns))).as("node")),
                "node",
                "left_semi")
            .select("node");
    nodes.toLocalIterator().forEachRemaining(row -> loader.node(TermText.node(row.getString(0))));
    Dataset<Row> own =
        tables
            .statements(tables.manifest().predicates())
            .join(nodes, col("subject").equalTo(col("node")), "left_semi");
    own.where(not(col("edge")))
        .union(own.join(nodes, col("object").equalTo(col("node")), "left_semi"))
        .orderBy("position")
        .toLocalIterator()
        .forEachRemaining(
            row -> {
              int subject = loader.node(TermText.node(row.getString(0)));
              int predicate = loader.predicate(TermText.node(row.getString(1)));
              int graph =
                  row.isNullAt(3)
                      ? Snapshot.DEFAULT_GRAPH
                      : loader.graph(TermText.node(row.getString(3)));
              if (TermText.parse(row.getString(2)) instanceof Literal literal) {
                loader.addValue(subject, predicate, loader.literal(literal), graph);
                return;
              }
              long edge =
                  loader.addEdge(
                      subject,
                      predicate,
                      loader.node(TermText.node(row.getString(2))),
                      graph,
                      row.getBoolean(5));
              Map<String, String> properties = row.isNullAt(6) ? Map.of() : row.getJavaMap(6);
              properties.forEach(
                  (key, value) ->
                      loader.setEdgeProperty(
                          edge,
                          loader.predicate(TermText.node(key)),
                          (Literal) TermText.parse(value)));
            });
  }

  private static final class Printer implements UDF1<@Nullable String, @Nullable String> {
    private static final long serialVersionUID = 1;

    private final Setting setting;
    private transient @Nullable Run run;

    Printer(Setting setting) {
      this.setting = setting;
    }

    @Override
    public @Nullable String call(@Nullable String text) {
      run = run == null ? setting.environment().run() : run;
      ValueText texts = new ValueText();
      Object value = texts.detach(texts.read(text));
      return value == null
          ? null
          : value instanceof Term term ? run.print(term) : ValuePrinter.print(value, run::print);
    }
  }
}
