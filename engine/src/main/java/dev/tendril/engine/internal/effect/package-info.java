/** Runs routines: each stage's plan on the executor, and its effect on the transaction. */
@NullMarked
package dev.tendril.engine.internal.effect;

import org.jspecify.annotations.NullMarked;
