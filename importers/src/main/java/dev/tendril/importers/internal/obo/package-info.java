/**
 * Reads the formats of the OBO community: OBO, OBO Graphs JSON, and annotations with their terms.
 */
@NullMarked
package dev.tendril.importers.internal.obo;

import org.jspecify.annotations.NullMarked;
