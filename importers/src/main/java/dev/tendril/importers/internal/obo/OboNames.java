package dev.tendril.importers.internal.obo;

import dev.tendril.importers.internal.Input;
import dev.tendril.importers.internal.RdfSyntax;
import dev.tendril.importers.internal.Target;
import dev.tendril.storage.Iri;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.Loader;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Prefixes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the ids of one OBO file stand for, which its header and its Typedefs decide. */
final class OboNames {
  private static final Pattern FULL_IRI = Pattern.compile("(https?|ftp|urn):");

  private final Target target;
  private final Map<String, String> idSpaces = new HashMap<>(Prefixes.BUILT_IN);
  private final Map<String, List<String>> typedefXrefs = new LinkedHashMap<>();
  private final Map<String, Node> shorthands = new HashMap<>();
  private final Set<String> metadataTags = new HashSet<>();
  private final Set<String> classLevel = new HashSet<>();
  private @Nullable Map<String, Node> storedShorthands;

  /** OWLAPI's name for an ontology that gives none. */
  private String ontology = "TEMP";

  /** Takes a pass over the file, since Typedefs come after the terms that use them. */
  OboNames(Input input, Target target) throws IOException {
    this.target = target;
    Stanza.readAll(input, false, (line, reason) -> {}, this::learn);
    typedefXrefs.forEach(this::chooseShorthand);
  }

  private void learn(Stanza frame) {
    String id = frame.first("id");
    if (frame.kind() == Stanza.Kind.HEADER) {
      ontology = Objects.requireNonNullElse(frame.first("ontology"), ontology);
      frame.all("idspace").forEach(text -> declare(OboText.words(text.beforeQuote())));
    } else if (frame.kind() == Stanza.Kind.TYPEDEF && id != null) {
      List<String> xrefs = typedefXrefs.computeIfAbsent(id, unused -> new ArrayList<>());
      frame
          .all("xref")
          .map(OboText::beforeQuote)
          .filter(x -> x.indexOf(':') > 0)
          .forEach(xrefs::add);
      if ("true".equalsIgnoreCase(frame.first("is_metadata_tag"))) {
        metadataTags.add(id);
      }
      if ("true".equalsIgnoreCase(frame.first("is_class_level"))) {
        classLevel.add(id);
      }
    }
  }

  private void declare(List<String> words) {
    if (words.size() >= 2) {
      idSpaces.put(words.get(0), words.get(1));
      target.declarePrefix(words.get(0), words.get(1));
    }
  }

  private void chooseShorthand(String id, List<String> xrefs) {
    if (id.indexOf(':') < 0) {
      xrefs.stream()
          .min(Comparator.comparingInt(this::rank))
          .ifPresent(xref -> shorthands.put(id, node(xref)));
    }
  }

  private int rank(String xref) {
    String idSpace = xref.substring(0, xref.indexOf(':'));
    return idSpace.equals("BFO") || idSpace.equals("RO")
        ? 0
        : idSpaces.containsKey(idSpace) ? 1 : 2;
  }

  Node ontology() {
    return ontology(ontology);
  }

  static Node ontology(String id) {
    return FULL_IRI.matcher(id).lookingAt()
        ? new Iri(id)
        : new Iri(Vocabulary.OBO + RdfSyntax.escape(id.replaceFirst("\\.(obo|owl)$", "")) + ".owl");
  }

  Node node(String id) {
    int colon = id.indexOf(':');
    if (colon <= 0) {
      String start =
          FULL_IRI.matcher(ontology).lookingAt()
              ? ontology
              : Vocabulary.OBO + RdfSyntax.escape(ontology);
      return new Iri(start + "#" + RdfSyntax.escape(id));
    }
    return prefixed(id, idSpaces);
  }

  /** Returns the node of an id that holds a colon. */
  static Node prefixed(String id, Map<String, String> idSpaces) {
    if (FULL_IRI.matcher(id).lookingAt()) {
      return Node.ofIri(id);
    }
    int colon = id.indexOf(':');
    String idSpace = id.substring(0, colon);
    String local = id.substring(colon + 1);
    String namespace = idSpaces.get(idSpace);
    return namespace != null
        ? Node.ofIri(namespace + local)
        : OboIds.iri(RdfSyntax.escape(idSpace), RdfSyntax.escape(local));
  }

  /** A relation that this file does not define may be one that an earlier file did. */
  Node relation(String id) {
    Node known = shorthands.get(id);
    if (known == null && id.indexOf(':') < 0 && !typedefXrefs.containsKey(id)) {
      if (storedShorthands == null) {
        storedShorthands = nodesByValue(target.loader(), Vocabulary.SHORTHAND);
      }
      known = storedShorthands.get(id);
    }
    return known != null ? known : node(id);
  }

  /** Returns the nodes so far that have a value of this predicate, by that value. */
  static Map<String, Node> nodesByValue(Loader loader, Node predicate) {
    Map<String, Node> nodes = new HashMap<>();
    loader.forEachValue(
        predicate,
        (node, value) -> nodes.putIfAbsent(loader.literalAt(value).text(), loader.nodeAt(node)));
    return nodes;
  }

  boolean isShorthand(String id) {
    return shorthands.containsKey(id);
  }

  boolean isClassLevel(String id) {
    return classLevel.contains(id);
  }

  boolean isMetadataTag(String id) {
    return metadataTags.contains(id);
  }
}
