/** Analyses of a hierarchy of terms, and of the genes annotated with them. */
@NullMarked
package dev.tendril.algorithms.ontology;

import org.jspecify.annotations.NullMarked;
