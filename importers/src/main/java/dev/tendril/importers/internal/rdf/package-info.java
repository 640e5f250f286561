/** Reads RDF: every syntax through Rio, and N-Triples and N-Quads also as bytes, in parallel. */
@NullMarked
package dev.tendril.importers.internal.rdf;

import org.jspecify.annotations.NullMarked;
