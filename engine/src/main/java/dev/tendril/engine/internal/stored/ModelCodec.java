package dev.tendril.engine.internal.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tendril.algorithms.internal.JsonFields;
import dev.tendril.algorithms.learn.Activation;
import dev.tendril.algorithms.learn.Gcn;
import dev.tendril.algorithms.learn.Model;
import dev.tendril.engine.StoredModel;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bytes of a stored model: its JSON, with more fields. docs/file-format.md describes them. */
public final class ModelCodec {
  /** What can be told of a model without building it, which may need a user's activations. */
  public record Outline(
      String kind, int weights, List<Node> features, Optional<Node> target, boolean classifies) {}

  private ModelCodec() {}

  public static ByteBuffer encode(StoredModel stored) {
    JsonFields json =
        new JsonFields()
            .put("features", spell(stored.features()))
            .put("inputNames", stored.inputNames())
            .put("target", spell(stored.target().stream().toList()))
            .put("labels", spell(stored.labels()))
            .put("sequence", spell(stored.sequence().stream().toList()));
    if (stored.model() instanceof Gcn network) {
      network.edges().ifPresent(edges -> json.put("edges", edges));
      network.weight().ifPresent(weight -> json.put("weight", spell(List.of(weight))));
    }
    return ByteBuffer.wrap(json.addedTo(stored.model().toJson()).getBytes(UTF_8));
  }

  public static StoredModel decode(ByteBuffer bytes, Activation... own) {
    JsonFields json = parse(bytes);
    Model model = Model.fromJson(UTF_8.decode(bytes.duplicate()).toString(), own);
    if (model instanceof Gcn network && json.has("edges")) {
      model =
          network.withEdges(
              json.text("edges"), json.has("weight") ? nodes(json, "weight").get(0) : null);
    }
    return new StoredModel(
        model,
        nodes(json, "features"),
        json.texts("inputNames"),
        nodes(json, "target").stream().findFirst(),
        terms(json, "labels"),
        nodes(json, "sequence").stream().findFirst());
  }

  public static Outline outline(ByteBuffer bytes) {
    JsonFields json = parse(bytes);
    return new Outline(
        json.text("kind"),
        json.numbers("weights").length,
        nodes(json, "features"),
        nodes(json, "target").stream().findFirst(),
        !json.texts("labels").isEmpty());
  }

  private static JsonFields parse(ByteBuffer bytes) {
    byte[] copy = new byte[bytes.remaining()];
    bytes.duplicate().get(copy);
    return JsonFields.parse(copy, "the stored model");
  }

  private static List<String> spell(List<? extends Term> terms) {
    return terms.stream().flatMap(term -> Stream.of(type(term), term.text())).toList();
  }

  private static String type(Term term) {
    if (term instanceof Literal literal) {
      return literal.language().isEmpty() ? "^" + literal.datatype() : "@" + literal.language();
    }
    return term instanceof Name ? "name" : term instanceof Iri ? "iri" : "blank";
  }

  private static List<Term> terms(JsonFields json, String field) {
    List<String> pairs = json.texts(field);
    return IntStream.range(0, pairs.size() / 2)
        .mapToObj(i -> term(pairs.get(2 * i), pairs.get(2 * i + 1)))
        .toList();
  }

  private static List<Node> nodes(JsonFields json, String field) {
    return terms(json, field).stream().map(Node.class::cast).toList();
  }

  private static Term term(String type, String text) {
    return switch (type) {
      case "name" -> new Name(text);
      case "iri" -> new Iri(text);
      case "blank" -> new Blank(text);
      default ->
          type.startsWith("@")
              ? Literal.tagged(text, type.substring(1))
              : Literal.typed(text, type.substring(1));
    };
  }
}
