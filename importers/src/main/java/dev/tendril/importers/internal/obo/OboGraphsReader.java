package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.BadRecord;
import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.Json;
import dev.tendril.importers.internal.Sample;
import dev.tendril.importers.internal.Target;
import dev.tendril.importers.internal.obo.Owl.Annotation;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads OBO Graphs JSON into the same triples as the OBO form of the ontology. */
public final class OboGraphsReader {
  private static final Map<String, Iri> BUILT_IN_PREDICATES =
      Map.of(
          "is_a", Vocabulary.SUBCLASS_OF,
          "subClassOf", Vocabulary.SUBCLASS_OF,
          "subPropertyOf", Owl.SUBPROPERTY_OF,
          "inverseOf", Owl.owl("inverseOf"),
          "type", Vocabulary.TYPE,
          "instance_of", Vocabulary.TYPE);

  private final Input input;
  private final Owl owl;

  private OboGraphsReader(Input input, Target target) {
    this.input = input;
    this.owl = new Owl(target);
  }

  /** The JSON Graph Format has a list of graphs too, whose edges have a source. */
  public static boolean recognises(Sample sample) throws IOException {
    return sample.json().has("graphs") && !sample.json().has("graphs/edges/source");
  }

  public static void read(Input input, Target target) throws IOException {
    OboGraphsReader reader = new OboGraphsReader(input, target);
    Set<String> fields = new HashSet<>();
    Json.read(
        input,
        json ->
            json.fields(
                name -> {
                  fields.add(name);
                  if (name.equals("graphs")) {
                    json.elements(reader::graph);
                  } else {
                    json.skip();
                  }
                }));
    if (!fields.contains("graphs")) {
      throw input.error(1, "OBO Graphs JSON needs a list named 'graphs'.");
    }
  }

  private void graph(Json json) throws IOException {
    Map<String, Object> header = new HashMap<>();
    json.fields(
        name -> {
          switch (name) {
            case "nodes" -> json.records(this::entity);
            case "edges" -> json.records(this::edge);
            case "equivalentNodesSets" -> json.records(this::equivalence);
            case "logicalDefinitionAxioms" -> json.records(this::logicalDefinition);
            case "domainRangeAxioms" -> json.records(this::domainAndRange);
            case "propertyChainAxioms" -> json.records(this::chain);
            default -> header.put(name, json.value());
          }
        });
    if (header.get("id") instanceof String id) {
      owl.add(node(id), Vocabulary.TYPE, Owl.ONTOLOGY);
      describe(node(id), meta(header));
    }
  }

  private void entity(Map<String, Object> record) {
    Node subject = node(text(record, "id"));
    Object typeName = record.getOrDefault("propertyType", record.get("type"));
    Iri type =
        switch (String.valueOf(typeName).strip().toUpperCase(Locale.ROOT)) {
          case "CLASS" -> Owl.CLASS;
          case "INDIVIDUAL" -> Owl.INDIVIDUAL;
          case "PROPERTY", "OBJECT" -> Owl.OBJECT_PROPERTY;
          case "ANNOTATION" -> Owl.ANNOTATION_PROPERTY;
          case "DATA" -> Owl.owl("DatatypeProperty");
          default -> null;
        };
    Literal label = record.containsKey("lbl") ? Literal.of(text(record, "lbl")) : null;
    describe(subject, meta(record));
    if (type != null) {
      owl.add(subject, Vocabulary.TYPE, type);
    } else if (typeName != null) {
      input.note("The unknown type " + BadRecord.quote(typeName.toString()) + " is left out.");
    }
    if (label != null) {
      owl.add(subject, Vocabulary.LABEL, label);
    }
  }

  /** Reads all before it adds anything, so that a bad record leaves nothing behind. */
  private void describe(Node subject, Map<String, Object> meta) {
    record Triple(Node predicate, Term value, List<Annotation> annotations) {}
    List<Triple> triples = new ArrayList<>();
    for (Map<String, Object> definition : objects(meta, "definition")) {
      triples.add(new Triple(Owl.DEFINITION, literal(definition), annotations(definition)));
    }
    for (Map<String, Object> synonym : objects(meta, "synonyms")) {
      String scope = String.valueOf(synonym.getOrDefault("pred", "hasRelatedSynonym"));
      Node predicate = scope.contains(":") ? node(scope) : Owl.oio(scope);
      triples.add(new Triple(predicate, literal(synonym), annotations(synonym)));
    }
    for (Map<String, Object> xref : objects(meta, "xrefs")) {
      triples.add(new Triple(Owl.XREF, literal(xref), annotations(xref)));
    }
    for (Map<String, Object> value : objects(meta, "basicPropertyValues")) {
      triples.add(new Triple(node(text(value, "pred")), value(value), annotations(value)));
    }
    triples.forEach(t -> owl.add(subject, t.predicate(), t.value(), t.annotations()));
    texts(meta, "comments").forEach(comment -> owl.add(subject, Owl.COMMENT, Literal.of(comment)));
    nodes(meta, "subsets").forEach(subset -> owl.add(subject, Owl.IN_SUBSET, subset));
    nodes(meta, "version").forEach(version -> owl.add(subject, Owl.owl("versionIRI"), version));
    if (meta.get("deprecated") instanceof Boolean deprecated && deprecated) {
      owl.add(subject, Vocabulary.DEPRECATED, Literal.of(true));
    }
  }

  private static List<Annotation> annotations(Map<String, Object> axiom) {
    List<Annotation> annotations = new ArrayList<>();
    texts(axiom, "xrefs").forEach(id -> annotations.add(new Annotation(Owl.XREF, Literal.of(id))));
    nodes(axiom, "synonymType")
        .forEach(id -> annotations.add(new Annotation(Owl.SYNONYM_TYPE, id)));
    for (Map<String, Object> value : objects(meta(axiom), "basicPropertyValues")) {
      annotations.add(new Annotation(node(text(value, "pred")), value(value)));
    }
    return annotations;
  }

  private void edge(Map<String, Object> edge) {
    String name = text(edge, "pred");
    Node predicate = Objects.requireNonNullElseGet(BUILT_IN_PREDICATES.get(name), () -> node(name));
    Node subject = node(text(edge, edge.containsKey("subj") ? "subj" : "sub"));
    Node object = node(text(edge, "obj"));
    List<Annotation> annotations = annotations(edge);
    if (annotations.stream().anyMatch(a -> a.predicate().text().contains("#gci_"))) {
      input.tally("Conditional edges left out");
    } else {
      owl.add(subject, predicate, object, annotations);
    }
  }

  private void equivalence(Map<String, Object> set) {
    List<Node> members = nodes(set, "nodeIds");
    for (int i = 1; i < members.size(); i++) {
      owl.add(members.get(0), Owl.EQUIVALENT_CLASS, members.get(i));
    }
  }

  private void logicalDefinition(Map<String, Object> axiom) {
    Node defined = node(text(axiom, "definedClassId"));
    List<Node> operands = new ArrayList<>(nodes(axiom, "genusIds"));
    for (Map<String, Object> some : objects(axiom, "restrictions")) {
      operands.add(owl.some(node(text(some, "propertyId")), node(text(some, "fillerId"))));
    }
    owl.add(defined, Owl.EQUIVALENT_CLASS, owl.expression("intersectionOf", owl.list(operands)));
  }

  private void domainAndRange(Map<String, Object> axiom) {
    Node property = node(text(axiom, "predicateId"));
    for (Map<String, Object> edge : objects(axiom, "allValuesFromEdges")) {
      Node subject = node(text(edge, "sub"));
      Node only = owl.restriction(property, "allValuesFrom", node(text(edge, "obj")));
      owl.add(subject, Vocabulary.SUBCLASS_OF, only);
    }
    nodes(axiom, "domainClassIds").forEach(domain -> owl.add(property, Owl.rdfs("domain"), domain));
    nodes(axiom, "rangeClassIds").forEach(range -> owl.add(property, Owl.rdfs("range"), range));
  }

  private void chain(Map<String, Object> axiom) {
    owl.add(
        node(text(axiom, "predicateId")), Owl.CHAIN, owl.list(nodes(axiom, "chainPredicateIds")));
  }

  private static Node node(String id) {
    return id.indexOf(':') > 0 ? OboNames.prefixed(id, Prefixes.BUILT_IN) : new Name(id);
  }

  /** The format does not tell IRIs from text, so only those of OBO terms are taken as nodes. */
  private static Term value(Map<String, Object> record) {
    Literal literal = literal(record);
    return OboIds.id(literal.text()) != null ? new Iri(literal.text()) : literal;
  }

  private static Literal literal(Map<String, Object> record) {
    return Literal.of(String.valueOf(record.getOrDefault("val", "")));
  }

  private static Map<String, Object> meta(Map<String, Object> record) {
    Object meta = record.get("meta");
    return meta == null ? Map.of() : Json.object(meta);
  }

  private static String text(Map<String, Object> record, String field) {
    if (record.get(field) instanceof String text) {
      return text;
    }
    throw new BadRecord("This record needs a text named '" + field + "'.");
  }

  private static List<String> texts(Map<String, Object> record, String field) {
    return Json.list(record.get(field)).stream()
        .filter(Objects::nonNull)
        .map(Object::toString)
        .toList();
  }

  private static List<Node> nodes(Map<String, Object> record, String field) {
    return texts(record, field).stream().map(OboGraphsReader::node).toList();
  }

  private static List<Map<String, Object>> objects(Map<String, Object> record, String field) {
    return Json.list(record.get(field)).stream()
        .filter(Objects::nonNull)
        .map(Json::object)
        .toList();
  }
}
