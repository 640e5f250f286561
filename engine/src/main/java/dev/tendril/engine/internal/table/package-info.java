/** The kinds of column that procedures declare, and sets of stored terms. */
@NullMarked
package dev.tendril.engine.internal.table;

import org.jspecify.annotations.NullMarked;
