/** The procedures for matrices and simplicial complexes. */
@NullMarked
package dev.tendril.engine.internal.procedure.matrix;

import org.jspecify.annotations.NullMarked;
