/** RDF4J's values, functions and remote services, as the engine uses them in any language. */
@NullMarked
package dev.tendril.engine.internal.rdf4j;

import org.jspecify.annotations.NullMarked;
