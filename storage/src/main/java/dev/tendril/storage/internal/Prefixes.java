package dev.tendril.storage.internal;

import dev.tendril.storage.Iri;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Immutable rules for shortening IRIs: built-in prefixes, declared ones, and OBO id spaces. */
public final class Prefixes {
  /** The prefixes that need no declaration, with their namespaces. */
  public static final Map<String, String> BUILT_IN =
      Map.of(
          "rdf", Vocabulary.RDF,
          "rdfs", Vocabulary.RDFS,
          "owl", Vocabulary.OWL,
          "xsd", Vocabulary.XSD,
          "skos", Vocabulary.SKOS,
          "dcterms", Vocabulary.DCTERMS,
          "obo", Vocabulary.OBO,
          "oboInOwl", Vocabulary.OBO_IN_OWL);

  /** The rules of an empty store. */
  public static final Prefixes NONE = new Prefixes(Map.of(), Set.of());

  private final SortedMap<String, String> declared;
  private final SortedSet<String> idSpaces;
  private final SortedMap<String, String> namespaces = new TreeMap<>(BUILT_IN);

  public Prefixes(Map<String, String> declared, Set<String> idSpaces) {
    this.declared = Collections.unmodifiableSortedMap(new TreeMap<>(declared));
    this.idSpaces = Collections.unmodifiableSortedSet(new TreeSet<>(idSpaces));
    namespaces.putAll(declared);
  }

  /** Returns the prefixes that files or users declared. */
  public SortedMap<String, String> declared() {
    return declared;
  }

  /** Returns the built-in and declared prefixes together. */
  public SortedMap<String, String> all() {
    return Collections.unmodifiableSortedMap(namespaces);
  }

  /** Returns the OBO id spaces that the store's nodes and predicates have used. */
  public SortedSet<String> idSpaces() {
    return idSpaces;
  }

  /** Returns these rules with a prefix declared anew, or undeclared if the namespace is null. */
  public Prefixes with(String prefix, @Nullable String namespace) {
    Map<String, String> next = new HashMap<>(declared);
    next.compute(prefix, (key, old) -> namespace);
    return new Prefixes(next, idSpaces);
  }

  /** Returns rules that know the node's id space: these very ones, if nothing is new. */
  public Prefixes withIdSpaceOf(Node node) {
    String idSpace = node instanceof Iri ? OboIds.idSpace(node.text()) : null;
    if (idSpace == null || idSpaces.contains(idSpace)) {
      return this;
    }
    Set<String> next = new HashSet<>(idSpaces);
    next.add(idSpace);
    return new Prefixes(declared, next);
  }

  /** Returns what {@code prefix:local} stands for, or null if the prefix is unknown. */
  public @Nullable Node expand(String prefix, String local) {
    String namespace = namespaces.get(prefix);
    if (namespace != null) {
      return Node.ofIri(namespace + local);
    }
    return idSpaces.contains(prefix) ? OboIds.iri(prefix, local) : null;
  }

  /** Returns a node's name, its OBO id, its prefixed form, or else its IRI in angle brackets. */
  public String print(Node node) {
    if (!(node instanceof Iri)) {
      return node.toString();
    }
    String iri = node.text();
    String id = OboIds.id(iri);
    if (id != null && expandsAsOboId(id.substring(0, id.indexOf(':')))) {
      return id;
    }
    String prefix = null;
    int longest = 0;
    for (Map.Entry<String, String> entry : namespaces.entrySet()) {
      if (entry.getValue().length() > longest && iri.startsWith(entry.getValue())) {
        prefix = entry.getKey();
        longest = entry.getValue().length();
      }
    }
    return prefix == null ? node.toString() : prefix + ":" + iri.substring(longest);
  }

  private boolean expandsAsOboId(String idSpace) {
    String namespace = namespaces.get(idSpace);
    return namespace == null || namespace.equals(OboIds.iri(idSpace, "").text());
  }
}
