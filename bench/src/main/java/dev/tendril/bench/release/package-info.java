/** This build beside an earlier release. */
@NullMarked
package dev.tendril.bench.release;

import org.jspecify.annotations.NullMarked;
