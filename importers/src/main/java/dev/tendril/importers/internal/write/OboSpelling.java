package dev.tendril.importers.internal.write;

import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Prefixes;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Spells ids and texts so that an OBO reader gets the same nodes and characters back. */
final class OboSpelling {
  private static final Pattern FULL_IRI = Pattern.compile("(https?|ftp|urn):\\S+");

  private final ExportedGraph graph;

  /** What the ids without a prefix stand for. */
  private final String namespace;

  private final Map<Node, String> shorthands = new HashMap<>();

  OboSpelling(ExportedGraph graph, String ontology) {
    this.graph = graph;
    this.namespace = (FULL_IRI.matcher(ontology).matches() ? "" : Vocabulary.OBO) + ontology + "#";
  }

  void addShorthand(Node relation, String shorthand) {
    shorthands.put(relation, shorthand);
  }

  boolean hasShorthand(Node relation) {
    return shorthands.containsKey(relation);
  }

  String relation(Node node) {
    String shorthand = shorthands.get(node);
    return shorthand == null ? id(node) : shorthand;
  }

  String id(Node node) {
    String iri = node instanceof Name name ? name.toIri() : node.text();
    String id = OboIds.id(iri);
    if (id != null && !Prefixes.BUILT_IN.containsKey(String.valueOf(OboIds.idSpace(iri)))) {
      return token(id);
    }
    if (iri.startsWith(namespace) && iri.substring(namespace.length()).matches("[\\w.-]+")) {
      return iri.substring(namespace.length());
    }
    if (iri.startsWith(Vocabulary.XSD)) {
      return "xsd:" + token(iri.substring(Vocabulary.XSD.length()));
    }
    if (FULL_IRI.matcher(iri).matches()) {
      return token(iri);
    }
    graph.lose("Uses of IRIs that OBO cannot spell, which were written as names", 1);
    return token(new Name(iri).toIri());
  }

  /** Spells an id or a cross-reference, which may stand in a list. */
  String token(String text) {
    return escape(text, "\"!{}[],");
  }

  /** Spells a name or comment, which runs to the end of its line. */
  String prose(String text) {
    return escape(text, "!{");
  }

  String quoted(String text) {
    return '"' + escape(text, "\"") + '"';
  }

  private String escape(String text, String special) {
    StringBuilder escaped = new StringBuilder(text.length());
    boolean isQuoted = special.length() == 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean atEdge = !isQuoted && (i == 0 || i == text.length() - 1);
      if (c == '\n' || c == '\t') {
        escaped.append(c == '\n' ? "\\n" : "\\t");
      } else if (c == '\r' || (atEdge && Character.isWhitespace(c))) {
        graph.lose("Carriage returns and unusual spaces written as spaces", c == ' ' ? 0 : 1);
        escaped.append("\\W");
      } else {
        escaped.append(c == '\\' || special.indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    return escaped.toString();
  }
}
