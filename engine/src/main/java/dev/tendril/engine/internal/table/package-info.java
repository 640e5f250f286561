/** Tables in flight: batches of rows, held column by column. */
@NullMarked
package dev.tendril.engine.internal.table;

import org.jspecify.annotations.NullMarked;
