/** Runs SPARQL's queries and updates on a store. */
@NullMarked
package dev.tendril.engine.internal.sparql;

import org.jspecify.annotations.NullMarked;
