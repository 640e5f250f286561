/** Reads the formats of the OBO community: OBO, OBO Graphs JSON and GAF. */
@NullMarked
package dev.tendril.importers.internal.obo;

import org.jspecify.annotations.NullMarked;
