package dev.tendril.importers.internal.rdf;

import dev.tendril.importers.internal.Input;
import dev.tendril.storage.Node;
import dev.tendril.storage.internal.Prefixes;

/** Expands the IRIs that a file abbreviates with a built-in prefix. It belongs to one thread. */
final class IriExpander {
  private boolean expanded;

  Node node(String iri) {
    return Node.ofIri(expand(iri));
  }

  String expand(String iri) {
    if (iri.startsWith("http")) {
      return iri;
    }
    int colon = iri.indexOf(':');
    String namespace = Prefixes.BUILT_IN.get(iri.substring(0, Math.max(colon, 0)));
    if (namespace == null) {
      return iri;
    }
    expanded = true;
    return namespace + iri.substring(colon + 1);
  }

  /** Tells the user if any IRI was abbreviated. */
  void report(Input input) {
    if (expanded) {
      input.note("Expanded IRIs abbreviated with a built-in prefix, as in <rdfs:label>.");
    }
  }
}
