/** Training a network and a lasso, beside scikit-learn. */
@NullMarked
package dev.tendril.bench.learning;

import org.jspecify.annotations.NullMarked;
