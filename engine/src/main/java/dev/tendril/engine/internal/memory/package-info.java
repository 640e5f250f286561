/** Holds rows: on the heap as far as a query's budget goes, and in temporary files beyond that. */
@NullMarked
package dev.tendril.engine.internal.memory;

import org.jspecify.annotations.NullMarked;
