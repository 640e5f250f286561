/** The peers whose libraries are too large for the default build. */
@NullMarked
package dev.tendril.bench.heavy;

import org.jspecify.annotations.NullMarked;
