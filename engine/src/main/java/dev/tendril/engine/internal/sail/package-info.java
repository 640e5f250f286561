/**
 * A store as RDF4J sees it. Within this package a <em>term</em> is one int: a node's id, or the
 * complement of a literal's.
 */
@NullMarked
package dev.tendril.engine.internal.sail;

import org.jspecify.annotations.NullMarked;
