/**
 * Reads SPARQL 1.1 queries and updates into the algebra, by the rules of the standard's section 18.
 */
@NullMarked
package dev.tendril.querylang.sparql;

import org.jspecify.annotations.NullMarked;
