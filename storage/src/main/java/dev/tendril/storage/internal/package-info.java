/**
 * The store as the other modules see it, in ids. Not for applications: it changes without notice.
 *
 * <p>Nodes, literals, predicates and graph names each have an id space of their own, counted from 0
 * in the order first added. Node and edge ids are stable and never reused. Literal ids hold for one
 * snapshot only, because a merge drops the literals that nothing uses. A <em>value</em> is a
 * statement from a node to a literal.
 */
@NullMarked
package dev.tendril.storage.internal;

import org.jspecify.annotations.NullMarked;
