/** Matrix products, least squares and homology, beside OpenBLAS, EJML and GUDHI. */
@NullMarked
package dev.tendril.bench.matrices;

import org.jspecify.annotations.NullMarked;
