/**
 * The plan of a query, as an immutable tree that knows no storage. {@link
 * dev.tendril.querylang.traversal.Script#parse} builds it from text, and the engine's fluent API
 * builds the same tree from method calls. It serves back ends, not applications, and may change.
 */
@NullMarked
package dev.tendril.querylang;

import org.jspecify.annotations.NullMarked;
