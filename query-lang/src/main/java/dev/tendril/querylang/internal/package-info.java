/** The ANTLR grammar, and the step from its parse tree to the plan. */
@NullMarked
package dev.tendril.querylang.internal;

import org.jspecify.annotations.NullMarked;
