/**
 * Cypher's front end. The binders resolve a statement's names, check it, and state it as a {@link
 * dev.tendril.querylang.algebra.Routine}; {@code effect} runs that.
 */
@NullMarked
package dev.tendril.engine.internal.cypher;

import org.jspecify.annotations.NullMarked;
