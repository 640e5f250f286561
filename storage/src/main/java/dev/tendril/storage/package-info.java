/**
 * The vocabulary that every part of Tendril shares: terms, directions, monitors and exceptions.
 *
 * <p>A <em>term</em> is a {@link dev.tendril.storage.Node} or a {@link
 * dev.tendril.storage.Literal}, and an <em>id</em> is its number in one store. An <em>edge</em>
 * joins two nodes. A <em>property</em> gives a node or an edge a literal. Terms are immutable and
 * belong to no store.
 */
@NullMarked
package dev.tendril.storage;

import org.jspecify.annotations.NullMarked;
