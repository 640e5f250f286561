package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.importers.internal.write.OwlView.Restriction;
import dev.tendril.importers.internal.write.OwlView.Said;
import dev.tendril.storage.Blank;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Literal;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Prefixes;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns what is said of one term, relation or instance, or of the ontology, into OBO's lines. */
final class OboFrame {
  /** The frames, in the order in which a file has them. */
  enum Kind {
    HEADER,
    TERM,
    TYPEDEF,
    INSTANCE
  }

  /** The order that the format's guide gives the tags. Others come last. */
  private static final List<String> ORDER =
      List.of(
          ("format-version data-version date saved-by auto-generated-by subsetdef synonymtypedef"
                  + " default-namespace remark import ontology name namespace alt_id def comment subset"
                  + " synonym xref instance_of is_a domain range intersection_of union_of equivalent_to"
                  + " disjoint_from inverse_of relationship")
              .split(" ", -1));

  /** The tags for plain text. */
  private static final Map<String, String> TEXTS =
      Map.of(
          "rdfs:label", "name",
          "rdfs:comment", "comment",
          "oboInOwl:hasOBONamespace", "namespace",
          "oboInOwl:hasAlternativeId", "alt_id",
          "IAO:0100001", "replaced_by",
          "oboInOwl:consider", "consider",
          "oboInOwl:created_by", "created_by",
          "oboInOwl:creation_date", "creation_date");

  private static final Map<String, String> FLAGS =
      Map.of(
          "owl:deprecated", "is_obsolete",
          "IAO:0000427", "is_anti_symmetric",
          "oboInOwl:is_cyclic", "is_cyclic",
          "oboInOwl:is_class_level", "is_class_level",
          "oboInOwl:is_metadata_tag", "is_metadata_tag");

  private static final Map<String, String> TO_CLASSES =
      Map.of(
          "rdfs:subClassOf", "is_a",
          "owl:equivalentClass", "equivalent_to",
          "owl:disjointWith", "disjoint_from",
          "oboInOwl:inSubset", "subset",
          "rdfs:domain", "domain",
          "rdfs:range", "range");

  private static final Map<String, String> BETWEEN_RELATIONS =
      Map.of(
          "rdfs:subPropertyOf", "is_a",
          "owl:inverseOf", "inverse_of",
          "owl:equivalentProperty", "equivalent_to",
          "owl:propertyDisjointWith", "disjoint_from");

  private static final Pattern CHARACTERISTIC =
      Pattern.compile(
          "owl:(Transitive|Symmetric|Asymmetric|Reflexive|Functional|InverseFunctional)Property");
  private static final Pattern SYNONYM =
      Pattern.compile("oboInOwl:has(Exact|Broad|Narrow|Related)Synonym");
  private static final Pattern OWN_TYPE =
      Pattern.compile("owl:(Class|Ontology|ObjectProperty|AnnotationProperty|NamedIndividual)");

  /** The tags of which a frame has at most one. */
  private static final Set<String> SINGLE = Set.of("name", "def", "comment", "namespace");

  private final ExportedGraph graph;
  private final OwlView owl;
  private final OboSpelling spelling;
  private final Kind kind;
  private final Set<String> lines = new LinkedHashSet<>();
  private final Map<String, Term> singles = new HashMap<>();

  /** The relationships whose edge has been written with its qualifiers, and so with its axiom. */
  private final Set<String> qualified = new HashSet<>();

  OboFrame(ExportedGraph graph, OwlView owl, OboSpelling spelling, Kind kind) {
    this.graph = graph;
    this.owl = owl;
    this.spelling = spelling;
    this.kind = kind;
  }

  void add(String tag, String value) {
    lines.add(tag + ": " + value);
  }

  boolean has(String tag) {
    return lines.stream().anyMatch(line -> line.startsWith(tag + ": "));
  }

  void writeTo(Writer out) throws IOException {
    Comparator<String> byTag =
        Comparator.comparingInt(
            line ->
                Math.floorMod(
                    ORDER.indexOf(line.substring(0, line.indexOf(':'))), ORDER.size() + 1));
    for (String line :
        lines.stream().sorted(byTag.thenComparing(Comparator.naturalOrder())).toList()) {
      out.write(line + "\n");
    }
  }

  /** Adds the lines for a subject's statements, each with these qualifiers. */
  void describe(int subject, List<Said> statements, Map<String, String> qualifiers) {
    Map<List<Term>, IntList> axioms = owl.axiomsOf(subject);
    List<Said> edgesFirst = new ArrayList<>(statements);
    edgesFirst.sort(Comparator.comparing(said -> said.object() instanceof Blank));
    for (Said said : edgesFirst) {
      boolean written = true;
      for (int axiom :
          axioms.getOrDefault(List.of(said.predicate(), said.object()), IntList.of(ABSENT))) {
        List<Said> annotations =
            new ArrayList<>(axiom == ABSENT ? List.of() : owl.annotations(axiom));
        written &= statement(graph.snapshot.node(subject), said, new Line(annotations, qualifiers));
      }
      owl.settle(written);
      graph.lose("Statements that OBO cannot express left out", written ? 0 : 1);
    }
  }

  /** What is said about one statement, which its line takes as a list or as qualifiers. */
  private final class Line {
    private final List<Said> annotations;
    private final SortedMap<String, String> qualifiers;

    Line(List<Said> annotations, Map<String, String> qualifiers) {
      this.annotations = annotations;
      this.qualifiers = new TreeMap<>(qualifiers);
    }

    List<Term> take(String key) {
      List<Term> taken =
          annotations.stream().filter(said -> said.key().equals(key)).map(Said::object).toList();
      annotations.removeIf(said -> said.key().equals(key));
      return taken;
    }

    String xrefs() {
      return take("oboInOwl:hasDbXref").stream()
          .map(xref -> spelling.token(xref.text()))
          .sorted()
          .collect(Collectors.joining(", ", " [", "]"));
    }

    boolean write(String tag, String value) {
      SortedSet<String> pairs = new TreeSet<>();
      qualifiers.forEach((key, text) -> pairs.add(key + "=" + spelling.quoted(text)));
      for (Said said : annotations) {
        String key =
            said.key().equals("rdfs:comment")
                ? "comment"
                : said.key().replaceFirst("^oboInOwl:(?=[\\w-]+$)", "");
        String id =
            key.contains(":") || said.predicate() instanceof Name
                ? spelling.id(said.predicate())
                : key;
        boolean fits = id.matches("[^\\s=,{}\"\\\\]+") && !(said.object() instanceof Blank);
        if (fits) {
          pairs.add(id + "=" + spelling.quoted(said.object().text()));
        }
        graph.lose(
            "Annotations of axioms left out, or written as plain text",
            fits && isPlain(said.object()) ? 0 : 1);
      }
      if (annotations.stream()
          .anyMatch(said -> said.key().matches("oboInOwl:(all_only|.*ardinality)"))) {
        qualified.add(value);
      }
      add(tag, value + (pairs.isEmpty() ? "" : " {" + String.join(", ", pairs) + "}"));
      return true;
    }
  }

  private static boolean isPlain(Term term) {
    return term instanceof Literal literal && literal.datatype().equals(Vocabulary.STRING);
  }

  /** Returns false if OBO has no line for the statement. */
  private boolean statement(Node subject, Said said, Line line) {
    if (said.object() instanceof Literal literal) {
      return value(subject, said, literal, line);
    }
    if (said.object() instanceof Blank) {
      return kind == Kind.TYPEDEF
          ? chain(subject, said, line)
          : kind != Kind.HEADER && expression(said, line);
    }
    Node object = (Node) said.object();
    String key = said.key();
    if (key.equals("rdf:type")) {
      return type(object, line);
    }
    if (kind == Kind.HEADER && key.equals("owl:imports")) {
      return line.write("import", spelling.token(object.text()));
    }
    if (kind == Kind.TYPEDEF && BETWEEN_RELATIONS.containsKey(key)) {
      return line.write(BETWEEN_RELATIONS.get(key), spelling.relation(object));
    }
    if (kind != Kind.HEADER
        && TO_CLASSES.containsKey(key)
        && !(kind == Kind.TYPEDEF && key.contains(":subClass"))) {
      return line.write(TO_CLASSES.get(key), spelling.id(object));
    }
    boolean isRelationship =
        kind == Kind.TERM && !key.matches("(rdfs?|owl|oboInOwl|skos|dcterms|IAO|OMO):.*");
    return line.write(
        isRelationship ? "relationship" : "property_value",
        spelling.relation(said.predicate()) + " " + spelling.id(object));
  }

  private boolean type(Node type, Line line) {
    String name = Prefixes.NONE.print(type);
    Matcher characteristic = CHARACTERISTIC.matcher(name);
    if (kind == Kind.TYPEDEF && characteristic.matches()) {
      return line.write(
          "is" + characteristic.group(1).replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT),
          "true");
    }
    if (OWN_TYPE.matcher(name).matches()) {
      return switch (kind) {
        case HEADER -> name.equals("owl:Ontology");
        case TERM -> name.equals("owl:Class");
        case TYPEDEF -> name.endsWith("Property");
        case INSTANCE -> name.equals("owl:NamedIndividual");
      };
    }
    return kind == Kind.INSTANCE
        ? line.write("instance_of", spelling.id(type))
        : line.write("property_value", spelling.id(Vocabulary.TYPE) + " " + spelling.id(type));
  }

  private boolean value(Node subject, Said said, Literal value, Line line) {
    String key = said.key();
    String text = value.text();
    graph.lose("Language tags left out", value.language().isEmpty() ? 0 : 1);
    if (key.equals("oboInOwl:shorthand")
        && spelling.hasShorthand(subject)
        && spelling.relation(subject).equals(text)) {
      return true;
    }
    if (kind != Kind.HEADER
        && FLAGS.containsKey(key)
        && value.equals(Literal.of(Boolean.parseBoolean(text)))) {
      return line.write(FLAGS.get(key), text);
    }
    String tag =
        !value.isText() || text.isEmpty()
            ? null
            : kind == Kind.HEADER ? headerTag(key) : TEXTS.get(key);
    if (tag != null && isFirst(tag, value)) {
      return line.write(tag, spelling.prose(text));
    }
    Matcher synonym = SYNONYM.matcher(key);
    if (value.isText() && kind != Kind.HEADER) {
      if (key.equals("IAO:0000115") && isFirst("def", value)) {
        return line.write("def", spelling.quoted(text) + line.xrefs());
      }
      if (synonym.matches()) {
        StringBuilder words = new StringBuilder(" " + synonym.group(1).toUpperCase(Locale.ROOT));
        line.take("oboInOwl:hasSynonymType").stream()
            .limit(1)
            .forEach(
                type ->
                    words
                        .append(' ')
                        .append(
                            type instanceof Node node
                                ? spelling.id(node)
                                : spelling.token(type.text())));
        return line.write("synonym", spelling.quoted(text) + words + line.xrefs());
      }
      if (key.equals("oboInOwl:hasDbXref") && !text.isEmpty()) {
        String description =
            line.take("rdfs:label").stream()
                .findFirst()
                .map(label -> " " + spelling.quoted(label.text()))
                .orElse("");
        return line.write("xref", spelling.token(text) + description);
      }
    }
    String datatype = spelling.id(new Iri(value.isText() ? Vocabulary.STRING : value.datatype()));
    return line.write(
        "property_value",
        spelling.relation(said.predicate()) + " " + spelling.quoted(text) + " " + datatype);
  }

  private static @Nullable String headerTag(String key) {
    if (key.equals("rdfs:comment") || key.equals("oboInOwl:hasOBOFormatVersion")) {
      return key.equals("rdfs:comment") ? "remark" : "format-version";
    }
    return key.matches("oboInOwl:(date|[a-z]+(-[a-z]+)+)") && !key.endsWith("owl-axioms")
        ? key.substring(key.indexOf(':') + 1)
        : null;
  }

  private boolean isFirst(String tag, Term value) {
    return !SINGLE.contains(tag) || singles.computeIfAbsent(tag, unused -> value).equals(value);
  }

  private boolean expression(Said said, Line line) {
    if (said.key().equals("rdfs:subClassOf")) {
      Restriction restriction = owl.restriction(said.id());
      if (restriction == null) {
        return false;
      }
      boolean isPlain = restriction.qualifiers().isEmpty() && line.qualifiers.isEmpty();
      graph.lose("Restrictions written as relationships, which read as edges", isPlain ? 1 : 0);
      boolean isImplied =
          line.qualifiers.isEmpty() && qualified.contains(spell(restriction)) && !isPlain;
      line.qualifiers.putAll(restriction.qualifiers());
      return isImplied || line.write("relationship", spell(restriction));
    }
    return said.key().equals("owl:equivalentClass")
        && line.qualifiers.isEmpty()
        && (definition("intersection_of", owl.operands(said.id(), "owl:intersectionOf"), line)
            || definition("union_of", owl.operands(said.id(), "owl:unionOf"), line));
  }

  /** All lines of one tag make one definition, so a term can have only one of each kind. */
  private boolean definition(String tag, IntList operands, Line line) {
    List<Runnable> parts = new ArrayList<>();
    for (int operand : operands) {
      Restriction restriction = owl.restriction(operand);
      if (owl.isNamed(operand)) {
        parts.add(() -> add(tag, spelling.id(graph.snapshot.node(operand))));
      } else if (restriction != null) {
        parts.add(
            () -> new Line(List.of(), restriction.qualifiers()).write(tag, spell(restriction)));
      } else {
        return false;
      }
    }
    if (parts.isEmpty() || has(tag)) {
      return false;
    }
    parts.forEach(Runnable::run);
    graph.lose("Annotations of axioms left out, or written as plain text", line.annotations.size());
    return true;
  }

  private String spell(Restriction restriction) {
    return spelling.relation(graph.snapshot.node(restriction.relation()))
        + " "
        + spelling.id(graph.snapshot.node(restriction.filler()));
  }

  private boolean chain(Node subject, Said said, Line line) {
    IntList ids = said.key().equals("owl:propertyChainAxiom") ? owl.list(said.id()) : IntList.of();
    if (ids.size() != 2 || !ids.intStream().allMatch(owl::isNamed)) {
      return false;
    }
    Node first = graph.snapshot.node(ids.getInt(0));
    String second = spelling.relation(graph.snapshot.node(ids.getInt(1)));
    return first.equals(subject)
        ? line.write("transitive_over", second)
        : line.write("holds_over_chain", spelling.relation(first) + " " + second);
  }
}
