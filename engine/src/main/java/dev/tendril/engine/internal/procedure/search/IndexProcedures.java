package dev.tendril.engine.internal.procedure.search;

import dev.tendril.engine.internal.procedure.Argument;
import dev.tendril.engine.internal.procedure.Call;
import dev.tendril.engine.internal.procedure.OptionalModules;
import dev.tendril.engine.internal.procedure.Output;
import dev.tendril.engine.internal.procedure.Parameter;
import dev.tendril.engine.internal.procedure.Procedure;
import dev.tendril.engine.internal.procedure.RowWriter;
import dev.tendril.engine.internal.table.Field;
import dev.tendril.querylang.Spelling;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Index;
import dev.tendril.storage.internal.IndexFile;
import dev.tendril.storage.internal.TermKeys;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** The procedures that search for words, and those that manage indexes. */
public final class IndexProcedures {
  public static final String INTRODUCTION =
      "These need the optional module `tendril-search`, which the command includes."
          + " [search.md](search.md) has a walk-through, and how hits are ranked.";

  private static final String MODULE = "tendril-search";

  private static final Parameter<String> TEXT =
      Parameter.plain(
          "text",
          "text",
          "the words to find; a last word that ends in `*` is completed",
          Argument::text);
  private static final Parameter<List<Node>> PROPERTIES =
      Parameter.<List<Node>>plain(
              "properties",
              "properties",
              "the texts to read; without it, labels, synonyms, names and titles",
              IndexProcedures::properties)
          .optional();
  private static final Parameter<Integer> K =
      Parameter.integer("k", 0, Integer.MAX_VALUE, "how many to yield").orElse("10");
  private static final Parameter<IntList> NODES =
      Parameter.nodes("nodes", "searches only these").optional();
  private static final Parameter<Boolean> FUZZY =
      Parameter.flag("fuzzy", "whether a word may be off by a letter, or a long one by two")
          .orElse("false");
  private static final Parameter<Node> PROPERTY =
      Parameter.plain(
          "property", "property", "where the nodes keep their vectors", IndexProcedures::property);
  private static final Parameter<String> NAME =
      Parameter.objectName("name", "as `index.list` gives it");

  public static final List<Procedure> ALL =
      List.of(
          Procedure.named("search", "The nodes whose texts fit some words best, in that order.")
              .takes(TEXT, PROPERTIES, K, NODES, FUZZY)
              .yields(Field.node("node"), Field.real("score"), Field.value("match"))
              .runs(IndexProcedures::search),
          Procedure.named("index.text", "Keeps an index by which `search` is quick.")
              .takes(PROPERTIES)
              .yields(Field.value("name"))
              .writes()
              .runs(
                  call ->
                      declare(call, textIndexName(call), Searcher.TEXT, texts(call).definition())),
          Procedure.named(
                  "index.vector", "Keeps an index by which `nearest` is quick, and approximate.")
              .takes(PROPERTY, VectorProcedures.METRIC)
              .yields(Field.value("name"))
              .writes()
              .runs(IndexProcedures::indexVectors),
          Procedure.named("index.list", "Lists the indexes, with the size of their files.")
              .yields(
                  Field.value("name"),
                  Field.value("kind"),
                  Field.value("covers"),
                  Field.integer("bytes"))
              .runs(
                  call ->
                      Output.each(
                          Index.of(call.snapshot()).iterator(),
                          (index, row) -> describe(call, index, row))),
          Procedure.named("index.drop", "Removes an index.")
              .takes(NAME)
              .yields(Field.value("name"))
              .writes()
              .runs(IndexProcedures::drop));

  private IndexProcedures() {}

  /** Spells a property without a space, for a definition. */
  static String encode(Node property) {
    return Base64.getEncoder().encodeToString(TermKeys.encode(property));
  }

  static Node decode(String word) {
    byte[] key = Base64.getDecoder().decode(word);
    return (Node) TermKeys.decode(key, 0, key.length);
  }

  private static List<Node> properties(Argument argument) {
    List<Node> properties =
        (argument.isList() ? argument.items() : List.of(argument))
            .stream().map(IndexProcedures::property).distinct().toList();
    if (properties.isEmpty()) {
      throw argument.expected("one property or more");
    }
    return properties;
  }

  private static Node property(Argument argument) {
    Node property = argument.property();
    Call call = argument.call();
    if (call.snapshot().valueCount(call.snapshot().predicateId(property)) == 0) {
      call.warn("No node has the property " + call.print(property) + ".");
    }
    return property;
  }

  private static IndexedTexts texts(Call call) {
    return call.find(PROPERTIES)
        .map(listed -> new IndexedTexts(IndexedTexts.Kind.LISTED, listed))
        .orElseGet(() -> IndexedTexts.usualIn(call.snapshot()));
  }

  private static Output search(Call call) {
    Searcher searcher = OptionalModules.require(Searcher.class, MODULE, call);
    IndexedTexts texts = texts(call);
    Index index = null;
    for (Index each : Index.of(call.snapshot())) {
      boolean fits =
          each.kind().equals(Searcher.TEXT) && IndexedTexts.parse(each.definition()).covers(texts);
      index =
          fits && (index == null || each.definition().equals(texts.definition())) ? each : index;
    }
    if (index == null) {
      call.warn(
          "search has read every text. CALL index.text(%s) would make it quick."
              .formatted(
                  texts.properties().isEmpty()
                      ? ""
                      : "properties: [" + print(call, texts.properties(), ", ") + "]"));
    }
    List<Searcher.Hit> hits =
        searcher.find(
            call,
            new Searcher.TextSearch(
                call.get(TEXT),
                texts,
                index,
                call.get(K),
                call.get(FUZZY),
                call.find(NODES).<IntSet>map(IntOpenHashSet::new).orElse(null)));
    return Output.each(
        hits.iterator(),
        (hit, row) ->
            row.node(hit.node()).real(hit.score()).value(call.snapshot().literal(hit.literal())));
  }

  private static String print(Call call, List<Node> properties, String separator) {
    return properties.stream().map(call::print).collect(Collectors.joining(separator));
  }

  private static String textIndexName(Call call) {
    return call.find(PROPERTIES).map(listed -> "text_" + print(call, listed, "_")).orElse("text");
  }

  private static Output indexVectors(Call call) {
    IndexedVectors vectors =
        new IndexedVectors(call.get(PROPERTY), call.get(VectorProcedures.METRIC));
    String name =
        call.print(vectors.property()) + "_" + vectors.metric().name().toLowerCase(Locale.ROOT);
    return declare(call, name, Searcher.VECTOR, vectors.definition());
  }

  /** Declaring an index again keeps its files, and writes those that are missing. */
  private static Output declare(Call call, String name, String kind, String definition) {
    OptionalModules.require(Searcher.class, MODULE, call);
    Index index =
        Index.of(call.snapshot()).stream()
            .filter(known -> known.kind().equals(kind) && known.definition().equals(definition))
            .findFirst()
            .orElseGet(() -> Index.create(name, kind, definition));
    index.declare(call.edit());
    return Output.of(row -> row.text(index.name()));
  }

  private static void describe(Call call, Index index, RowWriter row) {
    String covers;
    if (index.kind().equals(Searcher.VECTOR)) {
      covers = call.print(IndexedVectors.parse(index.definition()).property());
    } else {
      IndexedTexts texts = IndexedTexts.parse(index.definition());
      covers =
          switch (texts.kind()) {
            case NAMES -> "labels, synonyms, names and titles";
            case SHORT -> "short texts";
            case LISTED -> print(call, texts.properties(), ", ");
          };
    }
    long bytes =
        call.snapshot().slices().stream()
            .map(slice -> slice.file(index))
            .filter(Objects::nonNull)
            .mapToLong(IndexFile::bytes)
            .sum();
    row.text(index.name()).text(index.kind()).text(covers).integer(bytes);
  }

  private static Output drop(Call call) {
    List<Index> indexes = Index.of(call.snapshot());
    String name = call.get(NAME);
    indexes.stream()
        .filter(index -> index.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                call.error(
                    "There is no index '%s'.%s"
                        .formatted(
                            name,
                            Spelling.suggest(name, indexes.stream().map(Index::name).toList()))))
        .drop(call.edit());
    return Output.of(row -> row.text(name));
  }
}
