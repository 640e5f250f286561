/**
 * Cypher's expressions, which the traversal language's {@code Compute} and {@code Aggregate} take.
 */
@NullMarked
package dev.tendril.querylang.cypher;

import org.jspecify.annotations.NullMarked;
