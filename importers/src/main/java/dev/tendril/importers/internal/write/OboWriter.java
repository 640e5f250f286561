package dev.tendril.importers.internal.write;

import static dev.tendril.storage.internal.Snapshot.ABSENT;

import dev.tendril.importers.ExportOptions;
import dev.tendril.importers.internal.write.OboFrame.Kind;
import dev.tendril.importers.internal.write.OwlView.Restriction;
import dev.tendril.importers.internal.write.OwlView.Said;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Prefixes;
import dev.tendril.storage.internal.Snapshot;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.Writer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes OBO 1.4 by the published mapping from OWL, and any other edge as a relationship. */
public final class OboWriter {
  private static final Pattern OBO_ONTOLOGY =
      Pattern.compile(Pattern.quote(Vocabulary.OBO) + "([\\w/.-]+)\\.owl");

  private final ExportedGraph graph;
  private final Snapshot snapshot;
  private final OwlView owl;
  private final Map<Kind, IntList> frames = new EnumMap<>(Kind.class);

  /** The subsets and the types of synonyms, which the header declares, each with its tag. */
  private final Map<Integer, String> declared = new LinkedHashMap<>();

  /** For a term, the blank nodes that stand for a part of it of which something is said. */
  private final Map<Integer, IntList> conditioned = new HashMap<>();

  private final Map<Node, String> shorthands = new HashMap<>();

  private OboWriter(ExportedGraph graph) {
    this.graph = graph;
    this.snapshot = graph.snapshot;
    this.owl = new OwlView(graph);
  }

  public static void write(ExportedGraph graph, ExportOptions options, Writer out)
      throws IOException {
    OboWriter writer = new OboWriter(graph);
    graph.forEachNode(writer::sort);
    writer.document(out);
    writer.reportLosses();
  }

  private IntList frames(Kind kind) {
    return frames.computeIfAbsent(kind, unused -> new IntArrayList());
  }

  /** Decides which kind of frame a node gets, if any. */
  private void sort(int node) {
    List<Said> about = owl.about(node);
    if (snapshot.isBlank(node)) {
      IntList parts = isSubclass(about) ? owl.operands(node, "owl:intersectionOf") : IntList.of();
      if (parts.size() == 2 && owl.isNamed(parts.getInt(0))) {
        conditioned.computeIfAbsent(parts.getInt(0), unused -> new IntArrayList()).add(node);
      }
      owl.settle(false);
      return;
    }
    Set<String> types = objects(about, "rdf:type");
    Set<String> parents = objects(about, "rdfs:subPropertyOf");
    if (types.contains("owl:Ontology") && frames(Kind.HEADER).isEmpty()) {
      frames(Kind.HEADER).add(node);
    } else if (parents.contains("oboInOwl:SubsetProperty")
        || parents.contains("oboInOwl:SynonymTypeProperty")) {
      declared.put(
          node, parents.contains("oboInOwl:SubsetProperty") ? "subsetdef" : "synonymtypedef");
    } else if (types.contains("owl:ObjectProperty")
        || objects(about, "oboInOwl:is_metadata_tag").contains("true")) {
      frames(Kind.TYPEDEF).add(node);
      learnShorthand(snapshot.node(node), about);
    } else if (types.contains("owl:Class")) {
      frames(Kind.TERM).add(node);
    } else if (types.stream()
        .anyMatch(type -> type.matches("owl:(?!NamedIndividual|Thing).*|rdfs:Datatype"))) {
      graph.lose("Statements that OBO cannot express left out", about.size());
    } else if (!about.isEmpty() || !graph.isLinked(node)) {
      boolean isInstance = !types.isEmpty() && !isSubclass(about);
      frames(isInstance ? Kind.INSTANCE : Kind.TERM).add(node);
      graph.lose(
          "Nodes that become an owl:Class or owl:NamedIndividual",
          types.contains("owl:NamedIndividual") ? 0 : 1);
    }
  }

  private static boolean isSubclass(List<Said> about) {
    return about.stream().anyMatch(said -> said.predicate().equals(Vocabulary.SUBCLASS_OF));
  }

  private static Set<String> objects(List<Said> about, String key) {
    return about.stream()
        .filter(said -> said.key().equals(key))
        .map(
            said ->
                said.object() instanceof Node node
                    ? Prefixes.NONE.print(node)
                    : said.object().text())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * A reader finds a shorthand's IRI by the Typedef's cross-reference, preferring BFO's and RO's.
   */
  private void learnShorthand(Node relation, List<Said> about) {
    String id = String.valueOf(OboIds.id(relation.text()));
    Set<String> xrefs = objects(about, "oboInOwl:hasDbXref");
    Set<String> preferred =
        xrefs.stream().filter(xref -> xref.matches("(BFO|RO):.*")).collect(Collectors.toSet());
    if ((preferred.isEmpty() ? xrefs : preferred).equals(Set.of(id))) {
      objects(about, "oboInOwl:shorthand").stream()
          .filter(name -> name.matches("[\\w.-]+") && !shorthands.containsValue(name))
          .findFirst()
          .ifPresent(name -> shorthands.put(relation, name));
    }
  }

  private void document(Writer out) throws IOException {
    int ontology = frames(Kind.HEADER).isEmpty() ? ABSENT : frames(Kind.HEADER).getInt(0);
    String iri = ontology == ABSENT ? "" : snapshot.node(ontology).text();
    Matcher inLibrary = OBO_ONTOLOGY.matcher(iri);
    String name =
        inLibrary.matches()
            ? inLibrary.group(1)
            : iri.matches("(https?|ftp|urn):\\S+") ? iri : "TEMP";
    OboSpelling spelling = new OboSpelling(graph, name);
    shorthands.forEach(spelling::addShorthand);
    header(ontology, name, spelling).writeTo(out);
    for (Kind kind : List.of(Kind.TERM, Kind.TYPEDEF, Kind.INSTANCE)) {
      String heading = kind.name().charAt(0) + kind.name().substring(1).toLowerCase(Locale.ROOT);
      for (int node : frames(kind)) {
        graph.step("Exporting frames", node, snapshot.nodeLimit());
        Node term = snapshot.node(node);
        out.write(
            "\n["
                + heading
                + "]\nid: "
                + (kind == Kind.TYPEDEF ? spelling.relation(term) : spelling.id(term))
                + "\n");
        OboFrame frame = new OboFrame(graph, owl, spelling, kind);
        frame.describe(node, owl.about(node), Map.of());
        conditioned
            .getOrDefault(node, IntList.of())
            .intStream()
            .forEach(part -> describePart(part, frame, spelling));
        frame.writeTo(out);
      }
    }
  }

  private OboFrame header(int ontology, String name, OboSpelling spelling) {
    OboFrame header = new OboFrame(graph, owl, spelling, Kind.HEADER);
    if (ontology != ABSENT) {
      header.describe(ontology, owl.about(ontology), Map.of());
      header.add("ontology", spelling.token(name));
    }
    if (!header.has("format-version")) {
      header.add("format-version", "1.4");
    }
    declared.forEach(
        (node, tag) -> {
          List<Said> about = owl.about(node);
          Set<String> texts =
              objects(about, tag.equals("subsetdef") ? "rdfs:comment" : "rdfs:label");
          String text = texts.stream().findFirst().orElse("");
          header.add(tag, spelling.id(snapshot.node(node)) + " " + spelling.quoted(text));
          // Its type, its parent and this text are all that a declaration holds.
          graph.lose(
              "Statements that OBO cannot express left out",
              about.size() - (texts.isEmpty() ? 2 : 3));
        });
    return header;
  }

  /** Writes what is said of the part of a term that stands in some relation, as a general axiom. */
  private void describePart(int part, OboFrame frame, OboSpelling spelling) {
    Restriction condition = owl.restriction(owl.operands(part, "owl:intersectionOf").getInt(1));
    boolean fits = condition != null && condition.qualifiers().isEmpty();
    owl.settle(fits);
    if (condition != null && fits) {
      frame.describe(
          part,
          owl.about(part).stream()
              .filter(said -> !said.key().matches("rdf:type|owl:intersectionOf"))
              .toList(),
          Map.of(
              "gci_relation", spelling.relation(snapshot.node(condition.relation())),
              "gci_filler", spelling.id(snapshot.node(condition.filler()))));
    }
  }

  private void reportLosses() throws IOException {
    graph.forEachNode(
        node -> {
          if (snapshot.isBlank(node) && !owl.isWritten(node)) {
            graph.lose("Statements that OBO cannot express left out", owl.about(node).size());
          } else if (!snapshot.isBlank(node)) {
            List<Said> about = owl.about(node);
            graph.lose("Parallel edges merged", about.size() - about.stream().distinct().count());
          }
        });
    if (snapshot.edgePropertyKeys().length > 0) {
      graph.forEachEdge(
          edge -> graph.lose("Values of edges' properties left out", graph.facts(edge).size()));
    }
    graph.lose("Undirected edges written in one direction", graph.undirectedCount());
    graph.loseMetadata("graph", "key", "group");
  }
}
