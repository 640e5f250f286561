/** The procedures for hierarchies, and for the genes that are annotated with their classes. */
@NullMarked
package dev.tendril.engine.internal.procedure.ontology;

import org.jspecify.annotations.NullMarked;
