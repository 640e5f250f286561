/**
 * Dense and sparse matrices, and their kernels.
 *
 * <p>Rows and columns count from 0, and a range's end is exclusive. A vector is a matrix of one
 * column. Dense matrices can be changed, and a change shows in every view of them; sparse ones
 * cannot. Views copy nothing. No operation makes a sparse operand dense: only {@code toDense} does.
 *
 * <p>A result is {@code float} if both operands are, and otherwise {@code double}. A destination
 * may overlap an operand. Results do not depend on the number of threads. Dense kernels use vector
 * instructions when the JVM has {@code --add-modules jdk.incubator.vector}.
 */
@NullMarked
package dev.tendril.algorithms.matrix;

import org.jspecify.annotations.NullMarked;
