/** Writes a snapshot, or the subgraph on some of its nodes, in each format. */
@NullMarked
package dev.tendril.importers.internal.write;

import org.jspecify.annotations.NullMarked;
