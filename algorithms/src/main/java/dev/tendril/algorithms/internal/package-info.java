/** The algorithms' plumbing. Not for applications: it changes without notice. */
@NullMarked
package dev.tendril.algorithms.internal;

import org.jspecify.annotations.NullMarked;
