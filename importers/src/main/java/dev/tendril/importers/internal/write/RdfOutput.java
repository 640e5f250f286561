package dev.tendril.importers.internal.write;

import dev.tendril.storage.Iri;
import dev.tendril.storage.Node;
import dev.tendril.storage.Term;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes RDF statements grouped by graph, within it by subject, and within that by predicate. */
interface RdfOutput {
  /** Names come as their IRIs, and blank nodes with labels that every syntax allows. */
  void write(Node subject, Iri predicate, Term object, @Nullable Node graph) throws IOException;

  void finish() throws IOException;
}
