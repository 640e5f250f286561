package dev.tendril.spark.internal.query;

import static java.util.Objects.requireNonNull;

import dev.tendril.engine.internal.batch.Values;
import dev.tendril.engine.internal.catalog.Catalog;
import dev.tendril.engine.internal.function.Evaluators;
import dev.tendril.engine.internal.function.NodeLabels;
import dev.tendril.engine.internal.run.Run;
import dev.tendril.querylang.algebra.Constant;
import dev.tendril.querylang.algebra.Expr;
import dev.tendril.querylang.cypher.CypherForms;
import dev.tendril.spark.internal.table.TermText;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Prefixes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions that read the graph, answered from the statements that came with a row. */
final class GraphReads {
  static final Set<String> OF_KEY = Set.of("cypher.#property", "cypher.#value");
  static final Set<String> OF_LABELS = Set.of("cypher.labels", "cypher.#label");
  static final Set<String> OF_ALL = Set.of("cypher.properties", "cypher.keys");

  private final ValueText texts;
  private final Prefixes prefixes;
  private final Map<String, String> shortNames;
  private final Map<Node, Map<Node, List<Term>>> known = new HashMap<>();

  GraphReads(ValueText texts, Prefixes prefixes, Map<String, String> shortNames) {
    this.texts = texts;
    this.prefixes = prefixes;
    this.shortNames = shortNames;
  }

  /** Takes one row's items: for each node and predicate, these two and then its objects as one. */
  void know(String statements) {
    known.clear();
    List<String> items =
        TermText.split(statements, 0).stream().map(Objects::requireNonNull).toList();
    for (int i = 0; i < items.size(); i += 3) {
      known
          .computeIfAbsent(TermText.node(items.get(i)), unused -> new LinkedHashMap<>())
          .put(
              TermText.node(items.get(i + 1)),
              TermText.split(items.get(i + 2), 0).stream()
                  .map(item -> TermText.parse(requireNonNull(item)))
                  .toList());
    }
  }

  /** Returns what a call makes of a node or an edge, or null if it does not read the graph. */
  @Nullable Function<Object, @Nullable Object> find(Expr.Call call) {
    return switch (call.function()) {
      case "cypher.#property", "cypher.#value" -> owner -> property(owner, call);
      case Expr.EDGE_PROPERTY -> ofEdge(call, edge -> edge.properties().get(named(call, 1)));
      case Expr.PREDICATE -> ofEdge(call, ValueText.Edge::predicate);
      case "cypher.type" -> ofEdge(call, edge -> nameOf(edge.predicate()));
      case "cypher.startnode" -> ofEdge(call, ValueText.Edge::source);
      case "cypher.endnode" -> ofEdge(call, ValueText.Edge::target);
      case "cypher.labels" -> owner -> labels(owner, call);
      case "cypher.#label" ->
          owner ->
              (owner instanceof Values.EdgeId id
                      ? List.of(nameOf(texts.edge(id).predicate()))
                      : labels(owner, call))
                  .contains(((Constant) call.arguments().get(1)).text());
      case "cypher.properties" -> this::properties;
      case "cypher.keys" -> owner -> new ArrayList<>(properties(owner).keySet());
      default -> null;
    };
  }

  private Function<Object, @Nullable Object> ofEdge(
      Expr.Call call, Function<ValueText.Edge, @Nullable Object> read) {
    return owner -> {
      if (owner instanceof Values.EdgeId id) {
        return read.apply(texts.edge(id));
      }
      throw Run.error(call.at(), "Expected an edge, and found a node.");
    };
  }

  private static @Nullable Node named(Expr.Call call, int index) {
    if (!(call.arguments().get(index) instanceof Constant constant)) {
      return null;
    }
    if (constant.isLiteral()) {
      throw Run.error(call.at(), constant.text());
    }
    return (Node) Values.of(constant);
  }

  private List<Term> objects(Object node, @Nullable Node predicate) {
    Map<Node, List<Term>> all = known.get(node);
    return all == null ? List.of() : all.getOrDefault(predicate, List.of());
  }

  private @Nullable Object property(Object owner, Expr.Call call) {
    if (owner instanceof Values.EdgeId id) {
      return Evaluators.cypherValue(texts.edge(id).properties().get(named(call, 3)));
    }
    List<Term> found =
        objects(owner, named(call, 2)).stream()
            .filter(term -> term instanceof Literal || call.function().equals(CypherForms.PROPERTY))
            .toList();
    return (found.isEmpty() && ((Constant) call.arguments().get(1)).text().equals("id"))
        ? idOf((Node) owner)
        : value(found);
  }

  private static @Nullable Object value(List<Term> terms) {
    return terms.isEmpty()
        ? null
        : terms.size() == 1
            ? Evaluators.cypherValue(terms.get(0))
            : terms.stream().map(Evaluators::cypherValue).toList();
  }

  private @Nullable Object idOf(Node node) {
    String name = prefixes.print(node);
    return node instanceof Blank
        ? null
        : (name.matches("0|-?[1-9]\\d{0,18}") && new BigInteger(name).bitLength() < Long.SIZE)
            ? (Object) Long.valueOf(name)
            : name;
  }

  private List<String> labels(Object owner, Expr.Call call) {
    if (!(owner instanceof Node)) {
      throw Run.error(call.at(), "Expected a node, and found an edge.");
    }
    return Stream.concat(
            NodeLabels.PROPERTIES.stream()
                .flatMap(key -> objects(owner, key).stream())
                .filter(Literal.class::isInstance)
                .map(Term::text),
            objects(owner, Vocabulary.TYPE).stream()
                .filter(type -> type instanceof Iri || type instanceof Name)
                .map(type -> Catalog.localName((Node) type)))
        .distinct()
        .toList();
  }

  private Map<String, @Nullable Object> properties(Object owner) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    if (owner instanceof Values.EdgeId id) {
      texts
          .edge(id)
          .properties()
          .forEach((key, value) -> map.put(nameOf(key), Evaluators.cypherValue(value)));
      return map;
    }
    map.put("id", idOf((Node) owner));
    known
        .getOrDefault(owner, Map.of())
        .forEach(
            (key, terms) ->
                map.put(
                    nameOf(key), value(terms.stream().filter(Literal.class::isInstance).toList())));
    map.entrySet()
        .removeIf(entry -> entry.getValue() == null || NodeLabels.isReserved(entry.getKey()));
    return map;
  }

  private String nameOf(Node predicate) {
    return shortNames.getOrDefault(TermText.of(predicate), predicate.text());
  }
}
