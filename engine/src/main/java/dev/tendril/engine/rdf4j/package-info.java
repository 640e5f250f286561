/** Tendril as an RDF4J store: {@code new SailRepository(new TendrilSail(folder))}. */
@NullMarked
package dev.tendril.engine.rdf4j;

import org.jspecify.annotations.NullMarked;
