/** Maximum flows and minimum cuts. */
@NullMarked
package dev.tendril.algorithms.flow;

import org.jspecify.annotations.NullMarked;
