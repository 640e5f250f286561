/** Finds the nodes, predicates and literals that a query's words stand for. */
@NullMarked
package dev.tendril.engine.internal.naming;

import org.jspecify.annotations.NullMarked;
