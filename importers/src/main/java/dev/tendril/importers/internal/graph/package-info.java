/** Reads the file formats of graph libraries and drawing programs. */
@NullMarked
package dev.tendril.importers.internal.graph;

import org.jspecify.annotations.NullMarked;
