/** Rows in flight: batches of columns of cells, and what turns cells into terms and back. */
@NullMarked
package dev.tendril.engine.internal.batch;

import org.jspecify.annotations.NullMarked;
