/** One operator for each kind of step, and the planner that rearranges them. */
@NullMarked
package dev.tendril.engine.internal.operator;

import org.jspecify.annotations.NullMarked;
