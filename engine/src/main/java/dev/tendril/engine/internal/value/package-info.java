/** Compares, orders and adds up values by what they mean, whatever their spelling. */
@NullMarked
package dev.tendril.engine.internal.value;

import org.jspecify.annotations.NullMarked;
