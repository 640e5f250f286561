/** The procedures that train, test and apply models. */
@NullMarked
package dev.tendril.engine.internal.procedure.learn;

import org.jspecify.annotations.NullMarked;
