/**
 * The mechanism behind {@code CALL}. A {@link dev.tendril.engine.internal.procedure.Procedure} is
 * declared once, and argument checks, the memory check, completion and the reference page follow
 * from that. To add one, declare it and list it in {@link
 * dev.tendril.engine.internal.procedure.registry.Procedures}.
 */
@NullMarked
package dev.tendril.engine.internal.procedure;

import org.jspecify.annotations.NullMarked;
