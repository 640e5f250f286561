package dev.tendril.storage;

/** What an edge can join. Predicates and the names of graphs are spelled the same way. */
public sealed interface Node extends Term permits Iri, Blank, Name {
  /** Returns the node that an IRI stands for: a {@link Name} if it is the IRI of one. */
  static Node ofIri(String iri) {
    Name name = Name.fromIri(iri);
    return name != null ? name : new Iri(iri);
  }
}
