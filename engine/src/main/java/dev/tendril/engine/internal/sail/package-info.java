/** A store as RDF4J sees it, and the translation of the queries that RDF4J parses. */
@NullMarked
package dev.tendril.engine.internal.sail;

import org.jspecify.annotations.NullMarked;
