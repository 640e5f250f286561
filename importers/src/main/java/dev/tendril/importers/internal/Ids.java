package dev.tendril.importers.internal;

import dev.tendril.storage.Iri;
import dev.tendril.storage.Name;
import dev.tendril.storage.Node;
import dev.tendril.storage.Vocabulary;
import dev.tendril.storage.internal.OboIds;
import dev.tendril.storage.internal.Prefixes;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What the ids, edge labels and attribute names of graph and table files stand for, both ways. */
public final class Ids {
  /** Id spaces that are IRIs even before their ontology is imported. */
  private static final Set<String> COMMON_ID_SPACES =
      Set.of(
          ("BFO BTO CARO CHEBI CL CLO DOID ECO EMAPA ENVO FBbt FBcv FBdv FMA FOODON FYPO GENO GO HP"
                  + " IAO MA MAXO MI MOD MONDO MP MS NBO NCBITaxon NCIT OBA OBI OGMS PATO PO PR PW"
                  + " RO SO SYMP TO UBERON UO VO WBPhenotype WBbt WBls XAO ZFA ZFS")
              .split(" ", -1));

  private static final Pattern ABSOLUTE_IRI =
      Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:[^\\x00-\\x20<>\"]*");

  private Ids() {}

  /** Returns the IRI that an id spells in full, in brackets or with a known prefix, or its name. */
  public static Node node(String id, Prefixes prefixes) {
    int colon = id.indexOf(':');
    if (colon <= 0) {
      return new Name(id);
    }
    if (id.startsWith("<") && id.endsWith(">")) {
      String iri = id.substring(1, id.length() - 1);
      return ABSOLUTE_IRI.matcher(iri).matches() ? Node.ofIri(iri) : new Name(id);
    }
    if (id.chars().anyMatch(c -> c <= ' ' || c == '<' || c == '>' || c == '"')) {
      return new Name(id);
    }
    if (id.contains("://") || id.startsWith("urn:")) {
      return Node.ofIri(id);
    }
    String prefix = id.substring(0, colon);
    String local = id.substring(colon + 1);
    Node expanded = prefixes.expand(prefix, local);
    if (expanded != null) {
      return expanded;
    }
    return COMMON_ID_SPACES.contains(prefix) ? OboIds.iri(prefix, local) : new Name(id);
  }

  static Node predicate(String label, Prefixes prefixes) {
    return label.equals("is_a") ? Vocabulary.SUBCLASS_OF : node(label, prefixes);
  }

  /** An edge's label is an rdfs:label too: a predicate named label would hide the nodes' labels. */
  static Node key(String name, Prefixes prefixes) {
    return name.equals("label") ? Vocabulary.LABEL : node(name, prefixes);
  }

  /** Returns the shortest id that reads back as this node, in an empty store and in its own. */
  public static String of(Node node, Prefixes prefixes) {
    String shortest = node instanceof Iri ? Prefixes.NONE.print(node) : node.text();
    for (String id : List.of(shortest, node.text())) {
      if (!(node instanceof Iri && id.startsWith("<"))
          && node(id, Prefixes.NONE).equals(node)
          && node(id, prefixes).equals(node)) {
        return id;
      }
    }
    return node instanceof Name name ? name.toIri() : node.toString();
  }
}
