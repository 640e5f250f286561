/**
 * Tendril's public API. Start at {@link dev.tendril.engine.Tendril}.
 *
 * <p>Wherever a method takes an {@code Object} for a node or a value, it accepts a {@link
 * dev.tendril.storage.Term}, {@code String}, {@code Number}, {@code Boolean}, {@code LocalDate},
 * {@code Instant} or {@code UUID}. A string means what it means in quotes in a query: a name, a
 * prefixed or full IRI, or text. It is never parsed as a query. The same holds for the strings that
 * name predicates. Where a node is named on a graph or in a transaction, a {@link
 * dev.tendril.engine.NodeHandle} does too.
 *
 * <p>Stores, snapshots, queries, paths and options may be shared between threads. A {@link
 * dev.tendril.engine.Result} belongs to one.
 */
@NullMarked
package dev.tendril.engine;

import org.jspecify.annotations.NullMarked;
