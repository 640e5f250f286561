/** The procedures for reasoning, and the service that the reasoning module provides. */
@NullMarked
package dev.tendril.engine.internal.procedure.reasoning;

import org.jspecify.annotations.NullMarked;
