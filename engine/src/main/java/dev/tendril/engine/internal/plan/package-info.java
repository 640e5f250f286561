/**
 * Turns the algebra into steps: first by rules from plan to plan, and then by choosing an order of
 * joins and an operator for each from the store's statistics.
 */
@NullMarked
package dev.tendril.engine.internal.plan;

import org.jspecify.annotations.NullMarked;
