package dev.tendril.spark.internal.query;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.when;

import dev.tendril.engine.internal.answer.BoundQuery;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.spark.internal.table.GraphTables;
import dev.tendril.spark.internal.table.GraphVersion;
import dev.tendril.spark.internal.table.TermText;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Monitor;
import dev.tendril.storage.Node;
import dev.tendril.storage.StoreOptions;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Snapshot;
import dev.tendril.storage.internal.Store;
import dev.tendril.storage.internal.commit.Stores;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/**
 * Lets the engine's binders resolve names on the driver, against a small store in memory. That has
 * a made-up statement of each kind for each predicate, the predicates' labels, and the answers to
 * what a binder has asked. A query is bound again until it asks nothing new.
 */
final class Catalogue {
  /** The predicates that give Cypher's labels. */
  static final List<String> LABELLING =
      Stream.concat(NodeLabels.PROPERTIES.stream(), Stream.of(Vocabulary.TYPE))
          .map(TermText::of)
          .toList();

  private static final int MOST_ANSWERS = 1_000_000;

  private final GraphTables tables;
  private final Set<Node> nodes = new HashSet<>();
  private final Set<String> spellings = new HashSet<>();
  private final List<Node> found = new ArrayList<>();
  private final List<List<String>> statements;

  Catalogue(GraphTables tables) {
    this.tables = tables;
    statements = new ArrayList<>(tables.manifest().predicateLabels());
  }

  /** Returns a snapshot with other prefixes, which tells of each call that has an argument. */
  static Snapshot view(Snapshot snapshot, Prefixes prefixes, BiConsumer<String, Object> listener) {
    return (Snapshot)
        Proxy.newProxyInstance(
            Snapshot.class.getClassLoader(),
            new Class<?>[] {Snapshot.class},
            (proxy, method, arguments) -> {
              if (arguments != null) {
                listener.accept(method.getName(), arguments[0]);
              }
              try {
                return method.getName().equals("prefixes")
                    ? prefixes
                    : method.invoke(snapshot, arguments);
              } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
              }
            });
  }

  BoundQuery bind(Function<Catalog, BoundQuery> binder) {
    while (true) {
      Set<Node> newNodes = new HashSet<>();
      Set<String> newSpellings = new HashSet<>();
      boolean[] listening = {false};
      Catalog catalog =
          new Catalog(
              view(
                  build(),
                  new Prefixes(tables.manifest().prefixes(), tables.manifest().idSpaces()),
                  (method, argument) -> {
                    if (listening[0]
                        && method.equals("nodeId")
                        && argument instanceof Node node
                        && nodes.add(node)) {
                      newNodes.add(node);
                    }
                    if (method.equals("literalsSpelled")
                        && argument instanceof String text
                        && spellings.add(text)) {
                      newSpellings.add(text);
                    }
                  }));
      // This asks for every predicate as a node, and their labels are known already.
      catalog.shortNames();
      listening[0] = true;
      BoundQuery query = binder.apply(catalog);
      Refusals.check(query.plan());
      if (!lookUp(newNodes, newSpellings)) {
        return query;
      }
    }
  }

  private boolean lookUp(Set<Node> wanted, Set<String> texts) {
    int before = found.size() + statements.size();
    if (!wanted.isEmpty()) {
      Dataset<Row> names =
          tables
              .spark()
              .createDataset(wanted.stream().map(TermText::of).toList(), Encoders.STRING())
              .toDF("node");
      Dataset<Row> all =
          wanted.size() > 100
              ? tables.nodes()
              : tables
                  .nodes()
                  .where(
                      col("n")
                          .isin(
                              wanted.stream()
                                  .map(node -> TermText.key(lit(TermText.of(node))))
                                  .toArray()));
      all.join(broadcast(names), "node", "left_semi")
          .select("node")
          .collectAsList()
          .forEach(row -> found.add(TermText.node(row.getString(0))));
      if (!tables.predicates(List.of(TermText.of(Vocabulary.ALTERNATIVE_ID))).isEmpty()) {
        remember(
            tables
                .statements(tables.predicates(List.of(TermText.of(Vocabulary.LABEL))))
                .join(broadcast(names), col("subject").equalTo(col("node")), "left_semi"));
      }
    }
    List<GraphVersion.Predicate> naming =
        tables.predicates(
            Stream.concat(LABELLING.stream(), Stream.of(TermText.of(Vocabulary.ALTERNATIVE_ID)))
                .toList());
    if (!texts.isEmpty() && !naming.isEmpty()) {
      Column spelling =
          regexp_replace(
              col("object"), "(?s)^([\"']|[@#^][^ ]* |<(.*[#/]|[^#/]*:(?=[^#/]*$)))", "");
      remember(tables.statements(naming).where(spelling.isin(texts.toArray())));
    }
    return found.size() + statements.size() > before;
  }

  /** One subject is enough to show that an object is in use. */
  private void remember(Dataset<Row> rows) {
    Column owner = when(col("predicate").equalTo(TermText.of(Vocabulary.LABEL)), col("subject"));
    List<Row> answers =
        rows.groupBy(col("predicate"), col("object"), owner)
            .agg(min("subject"))
            .limit(MOST_ANSWERS)
            .collectAsList();
    answers.forEach(
        row -> statements.add(List.of(row.getString(3), row.getString(0), row.getString(1))));
  }

  private Snapshot build() {
    Store store = Stores.inMemory(StoreOptions.defaults());
    store.load(
        Monitor.NONE,
        loader -> {
          int a = loader.node(new Blank("catalogue-a"));
          int b = loader.node(new Blank("catalogue-b"));
          for (GraphVersion.Predicate each : tables.manifest().predicates()) {
            int predicate = loader.predicate(TermText.node(each.term()));
            for (long i = 0; i < Math.min(each.edges(), each.repeats() > 0 ? 2 : 1); i++) {
              loader.addEdge(a, predicate, b, Snapshot.DEFAULT_GRAPH, each.undirected() > 0);
            }
            if (each.values() > 0) {
              loader.addValue(
                  a, predicate, loader.literal(Literal.of("\u0001")), Snapshot.DEFAULT_GRAPH);
            }
          }
          tables.manifest().predicates().stream()
              .filter(each -> each.edges() > 0)
              .findFirst()
              .ifPresent(
                  any -> {
                    long edge =
                        loader.addEdge(
                            b,
                            loader.predicate(TermText.node(any.term())),
                            a,
                            Snapshot.DEFAULT_GRAPH,
                            false);
                    tables
                        .manifest()
                        .edgeKeys()
                        .forEach(
                            key ->
                                loader.setEdgeProperty(
                                    edge, loader.predicate(TermText.node(key)), 1L));
                  });
          found.forEach(loader::node);
          for (List<String> statement : statements) {
            int subject = loader.node(TermText.node(statement.get(0)));
            int predicate = loader.predicate(TermText.node(statement.get(1)));
            Term object = TermText.parse(statement.get(2));
            if (object instanceof Literal literal) {
              loader.addValue(subject, predicate, loader.literal(literal), Snapshot.DEFAULT_GRAPH);
            } else {
              loader.addStatement(
                  subject, predicate, loader.node((Node) object), Snapshot.DEFAULT_GRAPH);
            }
          }
          return true;
        });
    Snapshot snapshot = store.snapshot();
    store.close();
    return snapshot;
  }
}
